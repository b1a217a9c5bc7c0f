import type { Duration } from "./duration.ts";
import type { Place, Position } from "./position.ts";

/** The data of a message of type `DENM`: a warning of a hazard. */
export interface DenmData {
  /** Spelt like a sensed event's type, such as `Ice`. */
  readonly hazard: string;
  readonly strength: number;
  /** Where the hazard is. */
  readonly position: Position;
  /** The roads that it is known to cover. It may be none: the standard's DENM has only a position. */
  readonly roads: readonly string[];
  /** The speed that it allows, in m/s. */
  readonly speed: number | undefined;
  /** Metres around the position in which the warning is relevant. */
  readonly radius: number;
  /** Nanoseconds of simulated time. */
  readonly detectedAt: number;
  readonly validity: Duration;
  /** Counts the sender's DENMs from 0, modulo 65,536. */
  readonly sequenceNumber: number;
}

export interface DenmRequest {
  readonly hazard: string;
  /** Default 1. */
  readonly strength?: number;
  /** Default: the unit's own. */
  readonly position?: Place;
  readonly roads?: readonly string[];
  readonly speed?: number;
  /** Default 1000. The DENM is a geocast to this circle. */
  readonly radius?: number;
  /** Default: now. */
  readonly detectedAt?: number;
  /** Default 600 s, as in the standard. */
  readonly validity?: Duration;
  /** Default `adhoc`. */
  readonly via?: "adhoc" | "cell";
  /** A unit's id. The DENM then goes to that unit alone. */
  readonly to?: string;
  readonly bytes?: number;
}

export interface DenmService {
  send(request: DenmRequest): void;
}
