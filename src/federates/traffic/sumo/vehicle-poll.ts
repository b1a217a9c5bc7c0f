import { RunError } from "../../../support/errors.ts";
import type { TraciBatch } from "./traci-batch.ts";
import { Command } from "./traci-codes.ts";
import { hex, type TraciReader } from "./traci-reader.ts";
import { TraciWriter } from "./traci-writer.ts";
import type { SumoVehicle } from "./vehicle.ts";

/** Variables that are asked of every vehicle after every step. */
export interface PollPart {
  readonly variables: readonly number[];
  /** Reads one value for each variable, in their order. Questions that arise go into `followUp`. */
  read(values: PolledValues, vehicle: SumoVehicle, followUp: TraciBatch): void;
}

/** Walks through the answers to a poll. */
export class PolledValues {
  private readonly reply: TraciReader;

  constructor(reply: TraciReader) {
    this.reply = reply;
  }

  /** Moves to the next value. */
  next(variable: number): TraciReader {
    const { reply } = this;
    reply.leaveCommand();
    const refusal = reply.status(Command.getVehicle);
    if (refusal !== undefined) throw new RunError(`SUMO refused the vehicle variable ${hex(variable)}: ${refusal}`);
    reply.enterValue(Command.getVehicle, variable);
    return reply;
  }
}

/**
 * One message of get commands for all vehicles. They cost SUMO no more than a context subscription, and half as much as
 * one subscription for each vehicle. The answers come in an order that we know, so no id is ever looked up. The message
 * is kept until the vehicles or the parts change.
 */
export class VehiclePoll {
  private readonly parts: PollPart[] = [];
  private readonly writer = new TraciWriter();
  private written = 0;

  include(part: PollPart): void {
    if (this.parts.includes(part)) return;
    this.parts.push(part);
    this.invalidate();
  }

  /** Call when the vehicles change other than by appending. */
  invalidate(): void {
    this.writer.clear();
    this.written = 0;
  }

  message(vehicles: readonly SumoVehicle[]): Uint8Array {
    for (; this.written < vehicles.length; this.written++) {
      const { idBytes } = vehicles[this.written]!;
      for (const { variables } of this.parts) {
        for (const variable of variables) {
          this.writer.begin(Command.getVehicle).byte(variable).integer(idBytes.length).bytes(idBytes).end();
        }
      }
    }
    return this.writer.message();
  }

  read(reply: TraciReader, vehicles: readonly SumoVehicle[], followUp: TraciBatch): void {
    const values = new PolledValues(reply);
    const { parts } = this;
    for (const vehicle of vehicles) {
      for (let index = 0; index < parts.length; index++) parts[index]!.read(values, vehicle, followUp);
    }
  }
}
