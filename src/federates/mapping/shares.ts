import type { RandomStream } from "../../core/random.ts";
import type { Equipment } from "../../interactions/equipment.ts";
import type { EquipmentShares } from "../../scenario/model/mapping.ts";
import { typeOrder } from "./type-order.ts";

/** What each further unit of a kind gets from the XML mapping. Undefined is nothing. */
export function shareOut(shares: EquipmentShares | undefined, random: RandomStream): () => Equipment | undefined {
  if (shares === undefined) return () => undefined;
  const { equipped, choices, drawsUnits, drawsApps } = shares;
  const units = typeOrder([equipped, 1 - equipped], drawsUnits ? "random" : "patterned", random.fork("units"));
  const weights = choices.map(({ weight }) => weight);
  const apps = typeOrder(weights, drawsApps ? "random" : "patterned", random.fork("apps"));
  return () => (units.next().value === 0 ? choices[apps.next().value] : undefined);
}
