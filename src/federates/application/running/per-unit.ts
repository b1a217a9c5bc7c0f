import type { UnitHandle } from "../../../core/units.ts";
import type { UnitHost } from "./unit-host.ts";

/** What is done for each unit that leaves, after its apps' last word. */
export type Farewells = ((handle: UnitHandle) => void)[];

/** A module's state for the units that have used it. It is dropped when the unit leaves. */
export class PerUnit<State> {
  private readonly states: (State | undefined)[] = [];

  constructor(farewells: Farewells) {
    farewells.push((handle) => {
      if (handle < this.states.length) this.states[handle] = undefined;
    });
  }

  at(handle: UnitHandle): State | undefined {
    return handle < this.states.length ? this.states[handle] : undefined;
  }

  of(host: UnitHost): State | undefined {
    return host.gone ? undefined : this.at(host.handle);
  }

  set(host: UnitHost, state: State): State {
    if (host.gone) return state;
    // Without holes, the array stays flat.
    while (this.states.length < host.handle) this.states.push(undefined);
    this.states[host.handle] = state;
    return state;
  }

  all(): State[] {
    return this.states.filter((state) => state !== undefined);
  }
}
