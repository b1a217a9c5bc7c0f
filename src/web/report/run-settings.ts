import type { Summary } from "../../results/summary.ts";
import type { AdhocSettings } from "../../scenario/model/adhoc.ts";
import { appsIn } from "../../scenario/model/mapping-apps.ts";
import type { Scenario } from "../../scenario/model/scenario.ts";
import { formatSeconds } from "../../support/time.ts";
import type { Content } from "./html.ts";
import { formatNumber } from "./numbers.ts";
import { factTable } from "./page.ts";

/** `freeSpace` gives "free space". */
export const inWords = (name: string): string => name.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function describeRadio(adhoc: AdhocSettings, { radio }: Summary): string {
  switch (adhoc.kind) {
    case "simple": {
      const loss = formatNumber(100 * adhoc.singleHop.lossProbability);
      return `simple: range ${formatNumber(adhoc.rangeM)} m, ${loss} % loss per attempt, at most ${adhoc.maxHops} hops`;
    }
    case "packet":
      return [
        `packet: ${formatNumber(adhoc.frequencyHz / 1e9)} GHz`,
        `${formatNumber(adhoc.rateBps / 1e6)} Mbit/s`,
        `${formatNumber(adhoc.vehicle.txPowerDbm)} dBm`,
        `path loss ${inWords(adhoc.pathLoss.model)}`,
        `fading ${adhoc.fading.model}`,
        `congestion control ${adhoc.congestionControl}`,
      ].join(", ");
    case "external":
      return radio ?? adhoc.simulator;
  }
}

export function settingsTable(scenario: Scenario, summary: Summary): Content {
  const { traffic, beginNs, mapping, overrides } = scenario;
  const endSeconds = formatNumber(beginNs / 1e9 + summary.simulatedSeconds, 9);
  return factTable([
    ["Seed", String(summary.seed)],
    ["Fingerprint", summary.fingerprint],
    ["Simulated time", `${formatSeconds(beginNs)} s to ${endSeconds} s`],
    ["Traffic", traffic && summary.traffic && `${summary.traffic}, in steps of ${formatSeconds(traffic.stepNs)} s`],
    ["Ad hoc radio", scenario.adhoc && describeRadio(scenario.adhoc, summary)],
    ["Cellular network", scenario.cell && "on"],
    ["Apps", [...new Set(appsIn(mapping).map(([{ name }]) => name))].join(", ")],
    ["Equipped share", mapping.equip.share < 1 && `${formatNumber(100 * mapping.equip.share)} %`],
    ...(overrides ?? []).map((text) => ["--set", text] as const),
  ]);
}
