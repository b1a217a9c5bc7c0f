import { Ledger } from "./ledger.ts";
import { Units } from "./units.ts";
import { Wasm } from "./wasm.ts";

/** The parts of the core that all federates of one simulation share. */
export interface Core {
  readonly wasm: Wasm;
  readonly units: Units;
  readonly ledger: Ledger;
}

export function createCore(): Core {
  const wasm = new Wasm();
  return { wasm, units: new Units(wasm), ledger: new Ledger(wasm) };
}
