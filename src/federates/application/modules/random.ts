import type { FederateContext } from "../../../rti/federate.ts";
import type { Random } from "../../../sdk/unit.ts";
import { amount, finiteNumber, wholeNumber } from "../running/arguments.ts";
import type { AppInstance } from "../running/unit-host.ts";

/** `unit.random` */
export function createRandom(context: FederateContext, owner: AppInstance): Random {
  const { host, loaded } = owner;
  const twins = host.apps.filter((app) => app.loaded.name === loaded.name);
  const stream = context.random.fork(`${host.facts.name} ${loaded.name} ${twins.indexOf(owner)}`);
  return Object.assign(() => stream.uniform(), {
    uniform: (min: number, max: number) =>
      finiteNumber("min", min) + (finiteNumber("max", max) - min) * stream.uniform(),
    integer: (min: number, max: number) =>
      wholeNumber("min", min, -(2 ** 31)) + stream.below(wholeNumber("max", max, min) - min + 1),
    normal: (mean: number, deviation: number) =>
      stream.normal(finiteNumber("mean", mean), amount("deviation", deviation)),
    exponential: (mean: number) => stream.exponential(amount("mean", mean)),
  });
}
