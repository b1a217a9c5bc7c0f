// What a federate hands over is checked alike, whether it comes from a module without a type check or over TCP.

import * as v from "valibot";
import { isFixedUnitName } from "../../scenario/model/mapping.ts";

/** The message says what was found and what was expected. */
export class BadValue extends Error {}

const within = (min: number, max: number) => v.pipe(v.number(), v.minValue(min), v.maxValue(max));

export const name = v.pipe(v.string(), v.nonEmpty());
export const finite = v.pipe(v.number(), v.finite());
export const nanoseconds = (min: number) => v.pipe(v.number(), v.safeInteger(), v.minValue(min));
export const handler = v.pipe(
  v.function(),
  // What follows an `await` would run outside simulated time.
  v.check((action) => action.constructor.name !== "AsyncFunction", "expected a function that is not async"),
);

const coordinate = within(-1e8, 1e8);
const size = v.optional(v.pipe(finite, v.gtValue(0)));

export const vehicleStates = v.array(
  v.strictObject({
    id: v.pipe(
      name,
      v.check((id) => !isFixedUnitName(id), "expected an id that no unit of the mapping can have"),
    ),
    type: v.optional(name, "car"),
    position: v.union(
      [v.object({ lat: within(-90, 90), lon: within(-180, 180) }), v.object({ x: coordinate, y: coordinate })],
      "expected { x, y } in metres or { lat, lon } in degrees",
    ),
    speed: v.optional(v.pipe(finite, v.minValue(0))),
    heading: v.optional(finite),
    length: size,
    width: size,
  }),
);

function explain({ type, expected, received, input }: v.GenericIssue): string {
  if (type === "strict_object" && expected === "never") return "is not a known key";
  if (input === undefined) return "is missing";
  return `found ${received.slice(0, 80)}, expected ${expected ?? `a ${type.replace("_", " ")} value`}`;
}

export function checked<Schema extends v.GenericSchema>(
  what: string,
  schema: Schema,
  value: unknown,
): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true, message: explain });
  if (result.success) return result.output;
  const [issue] = result.issues;
  const path = (issue.path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${key}`)).join("");
  throw new BadValue(`${what}${path}: ${issue.message}`);
}
