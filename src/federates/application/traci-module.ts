import { rawTraciRequest, sumoVehicleId } from "../../interactions/raw-traci.ts";
import type { FederateContext } from "../../rti/federate.ts";
import type { Cancel } from "../../sdk/cancel.ts";
import type { Traci, TraciResponse } from "../../sdk/traci.ts";
import type { AppInstance, AppRunner } from "./app-runner.ts";
import { refuse } from "./arguments.ts";
import { Hooks } from "./hooks.ts";
import type { Services } from "./services.ts";
import type { UnitHost } from "./unit-host.ts";

/** `unit.traci` */
export class TraciModule implements Traci {
  readonly #context: FederateContext;
  readonly #runner: AppRunner;
  readonly #host: UnitHost;
  readonly #owner: AppInstance;

  constructor({ context, runner }: Services, host: UnitHost, owner: AppInstance) {
    if (!context.hasSubscribers(rawTraciRequest)) {
      throw new Error("Raw TraCI needs SUMO, but this run has the built-in traffic. Run with --traffic sumo.");
    }
    this.#context = context;
    this.#runner = runner;
    this.#host = host;
    this.#owner = owner;
  }

  get vehicleId(): string {
    return this.#context.ask(sumoVehicleId, this.#host.handle) ?? this.#host.facts.name;
  }

  send(id: string, command: Uint8Array): void {
    if (typeof id !== "string") refuse("The identifier", "a text, which may be empty", id);
    if (!(command instanceof Uint8Array)) refuse("The command", "a Uint8Array", command);
    this.#context.publish(rawTraciRequest, { unit: this.#host.handle, id, command: Uint8Array.from(command) });
  }

  onResponse(handler: (response: TraciResponse) => void): Cancel {
    this.#host.traciHooks ??= new Hooks();
    return this.#host.traciHooks.add(this.#owner, this.#runner.accept(this.#owner, "The handler", handler));
  }
}
