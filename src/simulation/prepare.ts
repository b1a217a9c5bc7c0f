import { byPlacedKind, hasPlace, KINDS, UNIT_KINDS, type UnitKind } from "../core/unit-kinds.ts";
import type { LoadedApp, LoadedApps } from "../federates/application/running/loaded-app.ts";
import type { AppReference } from "../interactions/equipment.ts";
import { Findings } from "../scenario/input/findings.ts";
import type { ApplicationSettings } from "../scenario/model/applications.ts";
import type { Mapping } from "../scenario/model/mapping.ts";
import { appsIn, rewriteMapping } from "../scenario/model/mapping-apps.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { InputError } from "../support/errors.ts";
import { describeMissingApp, type FoundApp, findApp } from "./app-lookup.ts";
import { reportOverridesOfNoApp, resolveParams } from "./app-params.ts";
import { loadCustomFederates, mappingForTraffic, type PreparedFederate } from "./custom-federates.ts";
import type { CodeOptions } from "./options.ts";
import { unrepeatableCallsIn } from "./user-sources.ts";

/** A scenario with its apps loaded: nothing more can be wrong with it before it starts. */
export interface PreparedScenario {
  /** Its mapping names only apps that will run. */
  readonly scenario: Scenario;
  readonly apps: LoadedApps;
  readonly customFederates: readonly PreparedFederate[];
}

function directoriesFor({ directories, kindDirectories }: ApplicationSettings, kind: UnitKind): readonly string[] {
  const own = hasPlace(kind) ? kindDirectories[kind] : undefined;
  return own === undefined ? directories : [own, ...directories];
}

/** Without `--app`, `--equip` only thins out the mapping's apps. */
function isEquipIdle(mapping: Mapping): boolean {
  return mapping.equip.share < 1 && !appsIn(mapping).some(([, kind]) => kind === "vehicle");
}

/** One name may stand for another file on each kind of unit. */
const keyOf = ({ name }: AppReference, kind: UnitKind): string => `${kind} ${name}`;

/** By `keyOf`. */
async function findApps(
  { mapping }: Scenario,
  settings: ApplicationSettings,
  findings: Findings,
  options: CodeOptions,
): Promise<Map<string, FoundApp | undefined>> {
  const found = new Map<string, FoundApp | undefined>();
  const broken = new Set<string>();
  const find = async (reference: AppReference, kind: UnitKind): Promise<void> => {
    const key = keyOf(reference, kind);
    if (found.has(key)) return;
    found.set(key, undefined);
    try {
      found.set(key, await findApp(reference.name, directoriesFor(settings, kind), options));
    } catch (error) {
      findings.keep(error);
      broken.add(key);
    }
  };
  const reported = new Set<string>();
  const reportMissing = (reference: AppReference, kind: UnitKind): void => {
    const missing = describeMissingApp(reference.name, directoriesFor(settings, kind));
    if (reported.has(missing) || broken.has(keyOf(reference, kind))) return;
    reported.add(missing);
    if (options.skipMissingApps) findings.warn({ ...reference.origin, message: `${missing} It is skipped.` });
    else findings.error({ ...reference.origin, message: `${missing} --skip-missing-apps runs without it.` });
  };

  for (const [reference, kind] of appsIn(mapping)) {
    await find(reference, kind);
    if (found.get(keyOf(reference, kind)) === undefined) reportMissing(reference, kind);
  }
  // An interceptor may be there for some kinds of unit only.
  const kinds = KINDS.filter(hasPlace);
  for (const reference of new Set(Object.values(settings.interceptors).flat())) {
    for (const kind of kinds) await find(reference, kind);
    if (kinds.every((kind) => found.get(keyOf(reference, kind)) === undefined)) reportMissing(reference, "vehicle");
  }
  return found;
}

/** Loads the scenario's apps. Throws one InputError with all that is wrong with them. */
export async function prepareScenario(loaded: Scenario, options: CodeOptions): Promise<PreparedScenario> {
  const findings = new Findings();
  const customFederates = await loadCustomFederates(loaded, findings, options);
  const scenario = { ...loaded, mapping: mappingForTraffic(loaded, customFederates, findings) };
  const settings = scenario.applications;
  const found = settings && (await findApps(scenario, settings, findings, options));
  const apps = new Map<AppReference, LoadedApp>();
  const load = (reference: AppReference, kind: UnitKind, isInterceptor: boolean): AppReference[] => {
    const app = found?.get(keyOf(reference, kind));
    if (settings === undefined || app === undefined) return [];
    const kinds = [app.app.runsOn ?? kind].flat();
    if (!kinds.includes(kind)) {
      if (isInterceptor) return [];
      const fits = kinds.map((other) => UNIT_KINDS[other].noun).join(" or ");
      const message = `The app ${app.name} is for ${fits}, not ${UNIT_KINDS[kind].noun}.`;
      findings.error({ ...reference.origin, message });
    }
    const known = apps.get(reference);
    if (known?.app === app.app) return [reference];
    const own = known === undefined ? reference : { ...reference };
    apps.set(own, { ...app, paramsFor: resolveParams(app, reference, settings.configurations, findings) });
    return [own];
  };
  const mapping = rewriteMapping(scenario.mapping, (references, kind) =>
    references.flatMap((each) => load(each, kind, false)),
  );
  const applications = settings && {
    ...settings,
    interceptors: byPlacedKind((kind) => settings.interceptors[kind].flatMap((each) => load(each, kind, true))),
  };

  if (settings !== undefined && !findings.hasErrors) {
    const appNames = [...apps.values()].map(({ name }) => name);
    reportOverridesOfNoApp(appNames, settings.configurations, findings);
  }
  if (isEquipIdle(scenario.mapping)) {
    findings.warn({ key: "--equip", message: "has no effect, as no vehicle has an app. Add one with --app." });
  }
  for (const call of unrepeatableCallsIn(scenario, apps)) findings.warn(call);
  const warnings = [...new Set([...scenario.warnings, ...findings.warnings()])];
  if (findings.hasErrors) throw new InputError(findings.toError().problems, warnings);
  return { scenario: { ...scenario, mapping, applications, warnings }, apps, customFederates };
}
