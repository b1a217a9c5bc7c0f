import * as v from "valibot";
import { conform } from "./conform.ts";
import { MAX_NESTING } from "./limits.ts";
import { explain } from "./messages.ts";
import type { KeyPath } from "./node.ts";
import { Place, pathId, type Source } from "./place.ts";

const valueAt = (input: unknown, path: KeyPath): unknown =>
  path.reduce((value, step) => (value as Record<string, unknown> | undefined)?.[step], input);

/** The nearest key at or around `path` that has a value. Empty if there is none. */
function removableKey(input: unknown, path: KeyPath): KeyPath {
  const last = path.findLastIndex(
    (step, index) => typeof step === "string" && valueAt(input, path.slice(0, index + 1)) !== undefined,
  );
  return path.slice(0, last + 1);
}

/** A union says only that no option fits. The option of the value's own kind knows why. */
function faultsOf(issue: v.GenericIssue, outer: KeyPath = []): { path: KeyPath; message: string }[] {
  const path = [...outer, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  const inner = issue.issues?.filter((each) => each.path !== undefined || each.kind !== "schema") ?? [];
  return inner.length > 0 ? inner.flatMap((each) => faultsOf(each, path)) : [{ path, message: issue.message }];
}

/**
 * Reports every invalid value, and gives the file's content without them, so that the checks that follow can still
 * find their own problems. Undefined if nothing usable is left.
 */
export function validate<S extends v.GenericSchema>(source: Source, schema: S): v.InferOutput<S> | undefined {
  const place = new Place(source);
  const input = conform(source.root, schema, place);
  for (let pass = 0; pass <= MAX_NESTING; pass++) {
    const result = v.safeParse(schema, input, { message: explain });
    if (result.success) return result.output;
    const faults = result.issues.flatMap((issue) => faultsOf(issue));
    for (const { path, message } of pass === 0 ? faults : []) place.at(...path).error(message);
    const keys = faults.map(({ path }) => removableKey(input, path));
    if (keys.some((key) => key.length === 0)) return undefined;
    for (const key of keys) {
      Reflect.deleteProperty(valueAt(input, key.slice(0, -1)) ?? {}, key.at(-1)!);
      source.refused.add(pathId(key));
    }
  }
  return undefined;
}
