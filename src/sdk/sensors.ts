export interface SensedEvent {
  /** Spelt like `Ice`, `Fog`, `Obstacle` or `ParkingLot`. */
  readonly type: string;
  readonly strength: number;
  /** The event's `value` in the scenario, if it has one. */
  readonly value: unknown;
}

/** What the unit senses of the scenario's events. A vehicle's readings hold from one traffic step to the next. */
export interface Sensors {
  readonly events: readonly SensedEvent[];
  /** The strongest reading of this type, in any spelling; 0 if there is none. */
  strength(type: string): number;
}
