import { isFolder } from "../support/files.ts";
import { didYouMean } from "../support/nearest-name.ts";
import type { ActiveFederate, BaseContext } from "./context.ts";
import { holdsCustomFederate } from "./custom-federates.ts";
import { BUILT_IN, CUSTOM, FEDERATES, NOT_OFFERED, RADIOS } from "./federates.ts";
import { displayPath, namesIn, resolvePath } from "./input/paths.ts";
import type { FederateRole } from "./model/scenario.ts";
import type { FederateDefaults, Plan } from "./plan.ts";

type Context = Omit<BaseContext, "federates">;
type Request = Plan["federates"][number];

const KNOWN_IDS = [...FEDERATES.keys(), ...NOT_OFFERED, ...BUILT_IN];
const roleOf = ({ id }: Request): FederateRole | undefined => FEDERATES.get(id)?.role;

/** The main file's federates, as the command line changes them. */
function requestedFederates({ plan, options, location, files: { findings } }: Context): Request[] {
  const byOption = (id: string, key: string): Request => {
    const { error } = findings.reporter({ key });
    // What the command line asks for is never skipped.
    return { id, place: { error, warn: error } };
  };
  let requests = plan.federates.map(({ id, place }) => ({
    id: KNOWN_IDS.find((known) => known.toLowerCase() === id.toLowerCase()) ?? id,
    place,
  }));
  const lacks = (role: FederateRole): boolean => !requests.some((request) => roleOf(request) === role);
  // An unknown one has been reported, and loading goes on to find the other problems.
  const radio = options.radio && RADIOS[options.radio]?.id;
  if (radio !== undefined) {
    requests = [...requests.filter((request) => roleOf(request) !== "adhoc"), byOption(radio, "--radio")];
  }
  if (options.traffic !== undefined) {
    requests = requests.filter((request) => roleOf(request) !== "traffic" || !FEDERATES.get(request.id)?.read);
  }
  if (options.traffic !== undefined && lacks("traffic")) requests.push(byOption("sumo", "--traffic"));
  if ((options.apps?.length ?? 0) > 0 && lacks("application")) {
    const hasNewFolder = isFolder(resolvePath(location.directory, "applicationNT"));
    requests.push(byOption(hasNewFolder ? "applicationNT" : "application", "--app"));
  }
  if ((options.gateways?.length ?? 0) > 0 && lacks("gateway")) requests.push(byOption("gateway", "--gateway"));
  return requests;
}

function reportUnavailable({ id, place }: Request, defaults: readonly FederateDefaults[]): void {
  if (BUILT_IN.includes(id)) return;
  if (KNOWN_IDS.includes(id) || defaults.some((each) => each.id === id)) {
    place.warn(`roadcast has no federate "${id}", so the scenario runs without it.`);
  } else {
    const hint = didYouMean(id, KNOWN_IDS) || ` Expected one of ${[...FEDERATES.keys()].join(", ")}.`;
    place.error(`the federate "${id}" is not known.${hint} One of your own needs ${id}/federate.ts or federate.json.`);
  }
}

function chooseConfig({ files }: Context, folder: string, name: string, olderName: string | undefined): string {
  const [file, older] = [resolvePath(folder, name), resolvePath(folder, olderName ?? name)];
  // The defaults of an older release may name an XML file, which the federate's reader finds by itself.
  if (older === file || /\.xml$/i.test(name)) return older;
  if (!files.has(older)) return file;
  if (!files.has(file)) return older;
  files.findings.warn({ file: displayPath(older), message: `is not read, as ${name} is. That takes the same keys.` });
  return file;
}

/** Releases name the folder of one federate differently, so a manual may send a file to the one that is not read. */
function reportTwinFolders({ location, files }: Context, id: string, folder: string): void {
  const kind = FEDERATES.get(id);
  if (kind?.read === undefined || (kind.role !== "application" && isFolder(folder))) return;
  for (const [twinId, { read }] of FEDERATES) {
    const twin = resolvePath(location.directory, twinId);
    // The road database is looked for in both.
    if (twinId === id || read !== kind.read || namesIn(twin).every((name) => name.endsWith(".db"))) continue;
    const message = `is not read, as the active federate is "${id}". Move its files to ${id}/.`;
    files.findings.warn({ file: displayPath(twin), message });
  }
}

function defaultsOf({ options }: Context, id: string, all: readonly FederateDefaults[]): FederateDefaults | undefined {
  const own = all.find((each) => each.id === id);
  // `--traffic sumo` hands the federate `traffic` to SUMO, which runs where its own entry says.
  const sumo = id === "traffic" && options.traffic === "sumo" ? all.find((each) => each.id === "sumo") : undefined;
  return sumo === undefined || own?.host ? own : { ...sumo, configName: own?.configName, priority: own?.priority };
}

/** The federates that will run, one for each role at most. The others are reported. */
export function activeFederates(context: Context, allDefaults: readonly FederateDefaults[]): ActiveFederate[] {
  const active: ActiveFederate[] = [];
  for (const request of requestedFederates(context)) {
    const { id, place } = request;
    const own = resolvePath(context.location.directory, id);
    const kind = FEDERATES.get(id) ?? (/^\w[\w.-]*$/.test(id) && holdsCustomFederate(own) ? CUSTOM : undefined);
    const rival = active.find((other) => (kind === CUSTOM ? other.id === id : other.role === kind?.role));
    if (kind === undefined || (kind.read === undefined && kind.role !== "traffic")) {
      reportUnavailable(request, allDefaults);
    } else if (rival === undefined) {
      const defaults = defaultsOf(context, id, allDefaults);
      // The built-in model reads SUMO's files, so one folder serves both.
      const folderName = id === "traffic" && !isFolder(own) ? "sumo" : id;
      const folder = resolvePath(context.location.directory, folderName);
      reportTwinFolders(context, id, folder);
      const name = defaults?.configName || kind.configName || `${folderName}_config.json`;
      const configFile = chooseConfig(context, folder, name, kind.olderConfigName);
      active.push({ id, role: kind.role, read: kind.read, folder, configFile, defaults, place });
    } else if (rival.id !== id && kind.role === "adhoc") {
      place.warn(`"${rival.id}" and "${id}" are both active. A run has one ad hoc radio, so "${id}" is left out.`);
    } else if (rival.id !== id) {
      place.error(`"${rival.id}" and "${id}" are both active and do the same job. Switch one of them off.`);
    }
  }
  return active;
}
