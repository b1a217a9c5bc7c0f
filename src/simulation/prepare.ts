import type { UnitKind } from "../core/units.ts";
import type { LoadedApp, LoadedApps } from "../federates/application/loaded-app.ts";
import type { ApplicationSettings, AppReference } from "../scenario/model/applications.ts";
import type { Mapping } from "../scenario/model/mapping.ts";
import type { Scenario } from "../scenario/model/scenario.ts";
import { describeProblem, InputError } from "../support/errors.ts";
import { describeMissingApp, type FoundApp, findApp } from "./app-lookup.ts";
import { type Findings, resolveParams } from "./app-params.ts";

/** A scenario with its apps loaded: nothing more can be wrong with it before it starts. */
export interface PreparedScenario {
  /** Its mapping names only apps that will run. */
  readonly scenario: Scenario;
  readonly apps: LoadedApps;
}

const KIND_NAMES: Readonly<Record<UnitKind, string>> = {
  vehicle: "a vehicle",
  rsu: "a roadside unit",
  trafficLight: "a traffic light",
  server: "a server",
};

/** The mapping with only the apps that `keeps` accepts. It is asked about every app on every kind of unit. */
function filterApps(mapping: Mapping, keeps: (reference: AppReference, kind: UnitKind) => boolean): Mapping {
  const filtered = <Entry extends { readonly applications: readonly AppReference[] }>(
    entry: Entry,
    kind: UnitKind,
  ): Entry => ({
    ...entry,
    applications: entry.applications.filter((reference) => keeps(reference, kind)),
  });
  const equip = filtered(mapping.equip, "vehicle");
  return {
    ...mapping,
    spawners: mapping.spawners.map((spawner) => ({
      ...spawner,
      choices: spawner.choices.map((choice) => filtered(choice, "vehicle")),
    })),
    routeFileEquipment: new Map(
      [...mapping.routeFileEquipment].map(([type, choices]) => [
        type,
        choices.map((choice) => filtered(choice, "vehicle")),
      ]),
    ),
    servers: mapping.servers.map((server) => filtered(server, "server")),
    roadsideUnits: mapping.roadsideUnits.map((rsu) => filtered(rsu, "rsu")),
    namedLights: mapping.namedLights.map((light) => filtered(light, "trafficLight")),
    weightedLights: mapping.weightedLights.map((light) => filtered(light, "trafficLight")),
    // A share that was meant for skipped apps must not fall on the mapping's own.
    equip: equip.applications.length === 0 && mapping.equip.applications.length > 0 ? { ...equip, share: 1 } : equip,
  };
}

async function findApps(
  references: readonly AppReference[],
  { directories }: ApplicationSettings,
  skipMissing: boolean,
  findings: Findings,
): Promise<Map<string, FoundApp | undefined>> {
  const found = new Map<string, FoundApp | undefined>();
  for (const { name, origin } of references) {
    if (found.has(name)) continue;
    found.set(name, undefined);
    try {
      const app = await findApp(name, directories);
      found.set(name, app);
      if (app !== undefined) continue;
      const missing = describeMissingApp(name, directories);
      if (skipMissing) findings.warnings.push({ ...origin, message: `${missing} It is skipped.` });
      else findings.problems.push({ ...origin, message: `${missing} --skip-missing-apps runs without it.` });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      findings.problems.push(...error.problems);
    }
  }
  return found;
}

/** Loads the scenario's apps. Throws one InputError with all that is wrong with them. */
export async function prepareScenario(scenario: Scenario, skipMissingApps: boolean): Promise<PreparedScenario> {
  const findings: Findings = { problems: [], warnings: [] };
  const settings = scenario.applications;
  const references: AppReference[] = [];
  filterApps(scenario.mapping, (reference) => references.push(reference) > 0);

  const found = settings && (await findApps(references, settings, skipMissingApps, findings));
  const apps = new Map<AppReference, LoadedApp>();
  const mapping = filterApps(scenario.mapping, (reference, kind) => {
    const app = found?.get(reference.name);
    if (settings === undefined || app === undefined) return false;
    const kinds = [app.app.runsOn ?? kind].flat();
    if (!kinds.includes(kind)) {
      const fits = kinds.map((other) => KIND_NAMES[other]).join(" or ");
      findings.problems.push({
        ...reference.origin,
        message: `The app ${app.name} is for ${fits}, not ${KIND_NAMES[kind]}.`,
      });
    }
    if (!apps.has(reference)) {
      apps.set(reference, { ...app, paramsFor: resolveParams(app, reference, settings.configurations, findings) });
    }
    return true;
  });

  const warnings = [...new Set([...scenario.warnings, ...findings.warnings.map(describeProblem)])];
  const problems = new Map(findings.problems.map((problem) => [describeProblem(problem), problem]));
  if (problems.size > 0) throw new InputError([...problems.values()], warnings);
  return { scenario: { ...scenario, mapping, warnings }, apps };
}
