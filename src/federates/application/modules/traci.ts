import { rawTraciRequest, rawTraciResponse, sumoVehicleId } from "../../../interactions/raw-traci.ts";
import type { Traci, TraciResponse } from "../../../sdk/traci.ts";
import { refuse } from "../running/arguments.ts";
import { Hooks } from "../running/hooks.ts";
import { PerUnit } from "../running/per-unit.ts";
import type { Runtime } from "../running/runtime.ts";
import type { AppInstance } from "../running/unit-host.ts";

/** Gives `unit.traci` for an app. */
export function traciModule({ context, runner, farewells }: Runtime): (owner: AppInstance) => Traci {
  const hooks = new PerUnit<Hooks<TraciResponse>>(farewells);
  context.subscribe(rawTraciResponse, ({ unit, id, error, result }) => {
    hooks.at(unit)?.fire(runner, Object.freeze({ id, error, result }));
  });
  return (owner) => {
    if (!context.hasSubscribers(rawTraciRequest)) {
      throw new Error("Raw TraCI needs SUMO, but this run has the built-in traffic. Run with --traffic sumo.");
    }
    const { host } = owner;
    return {
      get vehicleId() {
        return context.ask(sumoVehicleId, host.handle) ?? host.facts.name;
      },
      send(id, command) {
        if (typeof id !== "string") refuse("The identifier", "a text, which may be empty", id);
        if (!(command instanceof Uint8Array)) refuse("The command", "a Uint8Array", command);
        context.publish(rawTraciRequest, { unit: host.handle, id, command: Uint8Array.from(command) });
      },
      onResponse: (handler) =>
        (hooks.of(host) ?? hooks.set(host, new Hooks())).add(owner, runner.accept(owner, "The handler", handler)),
    };
  };
}
