import { TrafficCore } from "../../../core/traffic/traffic-core.ts";
import type { Wasm } from "../../../core/wasm.ts";
import type { Demand } from "../../../roads/demand/demand.ts";
import { readDemand } from "../../../roads/demand/read-demand.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import { Itineraries } from "./itineraries.ts";
import { loadNetwork } from "./load-network.ts";
import { MappingTypes } from "./mapping-types.ts";
import { readOptions, type TrafficOptions } from "./options.ts";
import { Routes } from "./routes.ts";
import { Signals } from "./signals.ts";

/** The traffic files, read and loaded into a core. A run and a check of the scenario begin with it. */
export interface TrafficModel {
  readonly core: TrafficCore;
  readonly options: TrafficOptions;
  readonly demand: Demand;
  readonly routes: Routes;
  readonly signals: Signals;
  readonly itineraries: Itineraries;
  readonly mappingTypes: MappingTypes;
  /** The demand's own set, not a copy of it, so that what is added to either is named. */
  readonly unmodelled: Set<string>;
}

export function loadTrafficModel(
  wasm: Wasm,
  settings: TrafficSettings,
  { beginNs, endNs }: { readonly beginNs: number; readonly endNs: number },
  randomKey: number,
): TrafficModel {
  const roads = settings.roads();
  const network = { ...roads, sumoRelease: settings.defaultsOfRelease ?? roads.sumoRelease };
  const options = readOptions(settings, network.sumoRelease);
  const files = [...settings.additionalFiles, ...settings.routeFiles];
  const demand = readDemand(files, network, { ...options, routes: settings.routes, beginNs, endNs });
  const core = new TrafficCore(wasm);
  core.calls.trafficSetUp({ beginNs, stepNs: settings.stepNs, randomKey, leftHand: network.leftHand, options });
  const links = loadNetwork(core, network);
  const routes = new Routes(core, network);
  const signals = new Signals(core, network, links, demand.signalPrograms);
  signals.start(beginNs, options.signalsAreOff);
  const mappingTypes = new MappingTypes(settings, demand.types);
  for (const oddity of network.oddities ?? []) demand.oddities.add(oddity, oddity.stopsSumo);
  const { unmodelled } = demand;
  for (const part of [network, signals, options, mappingTypes]) {
    for (const name of part.unmodelled ?? []) unmodelled.add(name);
  }
  if (settings.showSumoWindow) unmodelled.add("SUMO's window");
  return {
    core,
    options,
    demand,
    routes,
    signals,
    itineraries: new Itineraries(options, routes),
    mappingTypes,
    unmodelled,
  };
}

export function unmodelledWarning(names: ReadonlySet<string>): string {
  return `The built-in traffic does not model: ${[...names].join(", ")}. With --traffic sumo, SUMO does.`;
}
