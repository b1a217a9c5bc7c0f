import type { AppReference } from "../interactions/equipment.ts";
import type { Findings } from "../scenario/input/findings.ts";
import type { AppConfiguration } from "../scenario/model/applications.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { FoundApp } from "./app-lookup.ts";

type Params = Readonly<Record<string, unknown>>;

/** A text that spells a value of the default's type counts as that value, as in all configuration files. */
function converted(value: unknown, expectedType: string): unknown {
  if (expectedType === "string" && typeof value === "number") return String(value);
  if (typeof value !== "string") return value;
  if (expectedType === "number" && value.trim() !== "" && Number.isFinite(Number(value))) return Number(value);
  if (expectedType === "boolean" && /^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  return value;
}

type Given = Pick<AppReference, "params" | "overriddenParams" | "origin">;

function checked(found: FoundApp, { params: values, overriddenParams, origin }: Given, findings: Findings): Params {
  const defaults = found.app.params ?? {};
  const params: Record<string, unknown> = {};
  for (const [name, given] of Object.entries(values)) {
    if (name.startsWith("_")) continue;
    if (!Object.hasOwn(defaults, name)) {
      const message = `The app ${found.name} has no parameter "${name}".${didYouMean(name, Object.keys(defaults))}`;
      // A study would otherwise vary a value that nothing reads.
      if (overriddenParams?.includes(name)) findings.error({ key: "--set", message });
      else findings.warn({ ...origin, message });
      continue;
    }
    const expectedType = typeof defaults[name];
    params[name] = converted(given, expectedType);
    if (defaults[name] !== undefined && defaults[name] !== null && typeof params[name] !== expectedType) {
      const message = `The parameter "${name}" of ${found.name} is ${JSON.stringify(given)}; expected a ${expectedType}.`;
      findings.error({ ...origin, message });
    }
  }
  return params;
}

function givenIn({ file, values, overriddenParams, problems = [] }: AppConfiguration, findings: Findings): Given {
  for (const problem of problems) findings.error(problem);
  return { params: values, overriddenParams, origin: { file } };
}

/** Each overrides the one before: the defaults, `<App>.json` or else `<App>_<unit>.json`, the mapping. */
export function resolveParams(
  found: FoundApp,
  reference: AppReference,
  configurations: ReadonlyMap<string, AppConfiguration>,
  findings: Findings,
): (unitName: string) => Params {
  const names = Object.keys(found.app.params ?? {});
  if (reference.args.length > names.length) {
    const message = `The app ${found.name} has ${names.length} parameters, but is given ${reference.args.length} arguments.`;
    findings.error({ ...reference.origin, message });
  }
  const positional = Object.fromEntries(reference.args.slice(0, names.length).map((arg, index) => [names[index], arg]));
  const fromMapping = checked(found, { ...reference, params: { ...positional, ...reference.params } }, findings);
  const merged = (configuration: AppConfiguration | undefined): Params =>
    Object.freeze({
      ...found.app.params,
      ...(configuration && checked(found, givenIn(configuration, findings), findings)),
      ...fromMapping,
    });

  const common = merged(configurations.get(found.name));
  const prefix = `${found.name}_`;
  const byUnit = new Map(
    [...configurations]
      .filter(([stem]) => stem.startsWith(prefix))
      .map(([stem, configuration]) => [stem.slice(prefix.length), merged(configuration)]),
  );
  return (unitName) => byUnit.get(unitName) ?? common;
}

/** Any JSON file may lie among the apps, but one that `--set` changes must be that of an app. */
export function reportOverridesOfNoApp(
  appNames: readonly string[],
  configurations: ReadonlyMap<string, AppConfiguration>,
  findings: Findings,
): void {
  for (const [stem, { overriddenParams }] of configurations) {
    const isRead = appNames.some((name) => stem === name || stem.startsWith(`${name}_`));
    if (overriddenParams.length === 0 || isRead) continue;
    const message = `${stem}.json has no effect, as no unit has an app "${stem}".${didYouMean(stem, appNames)}`;
    findings.error({ key: "--set", message });
  }
}
