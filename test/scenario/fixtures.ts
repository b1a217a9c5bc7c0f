import { join } from "node:path";
import { DatabaseSync } from "node:sqlite";
import { loadScenario } from "../../src/scenario/load.ts";
import { describeProblem, InputError } from "../../src/support/errors.ts";
import { folderWith } from "../support/folders.ts";

/** On the central meridian of UTM zone 33 the easting is 500 km, and the northing 0.9996 times the meridian's arc. */
export const ORIGIN = { lat: 52, lon: 15, easting: 500_000, northing: 5_761_038.21 };
export const OFFSET = { x: -ORIGIN.easting, y: -ORIGIN.northing };
export const UTM_33 = "+proj=utm +zone=33 +ellps=WGS84 +datum=WGS84 +units=m +no_defs";

/** Two roads eastwards from the origin, with a light between them. */
export function net({ offset = OFFSET, projection = UTM_33 } = {}) {
  const road = (id, from, to, x) =>
    `<edge id="${id}" from="${from}" to="${to}">
      <lane id="${id}_0" index="0" speed="13.9" length="500" shape="${x},0 ${x + 500},0"/>
    </edge>`;
  const junction = (id, x) => `<junction id="${id}" type="dead_end" x="${x}" y="0" incLanes="" intLanes="" shape=""/>`;
  return `<net version="1.9">
    <location netOffset="${offset.x},${offset.y}" convBoundary="0,0,1000,0" origBoundary="0,0,1000,0" projParameter="${projection}"/>
    ${road("west", "a", "b", 0)} ${road("east", "b", "c", 500)}
    <tlLogic id="crossing" type="static" programID="0" offset="0"><phase duration="30" state="G"/></tlLogic>
    ${junction("a", 0)} ${junction("b", 500)} ${junction("c", 1000)}
  </net>`;
}

export function sumocfg(more = "") {
  return `<configuration>
  <input><net-file value="town.net.xml"/><route-files value="town.rou.xml"/></input>
  ${more}
</configuration>`;
}

export const SUMO_FILES = {
  "sumo/town.sumocfg": sumocfg(),
  "sumo/town.net.xml": net(),
  "sumo/town.rou.xml": '<routes><vType id="bus"/><route id="main" edges="west east"/></routes>',
};

export const PROJECTION = {
  centerCoordinates: { latitude: ORIGIN.lat, longitude: ORIGIN.lon },
  cartesianOffset: OFFSET,
};

export function scenarioConfig(simulation = {}, federates = {}) {
  return {
    simulation: { id: "town", duration: "60 s", randomSeed: 7, projection: PROJECTION, ...simulation },
    federates: { application: true, sumo: true, sns: true, ...federates },
  };
}

export function vsimrtiConfig({ simulation = "", federates = ["sumo", "mapping3", "applicationNT", "sns"] } = {}) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<configuration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="x.xsd">
  <simulation>
    <id>town</id>
    <starttime>0</starttime>
    <endtime>60</endtime>
    ${simulation}
  </simulation>
  <federates>
    ${federates.map((id) => `<federate id="${id}" active="true"/>`).join("\n    ")}
    <federate id="ns3" active="false"/>
  </federates>
</configuration>`;
}

/** A file that is given as undefined is left out. */
function folderOf(files) {
  return folderWith(Object.fromEntries(Object.entries(files).filter(([, content]) => content !== undefined)));
}

export function mosaicFolder(files = {}) {
  return folderOf({
    "scenario_config.json": scenarioConfig(),
    "mapping/mapping_config.json": {},
    ...SUMO_FILES,
    ...files,
  });
}

export function vsimrtiFolder(files = {}) {
  return folderOf({
    "vsimrti/vsimrti_config.xml": vsimrtiConfig(),
    "mapping3/mapping_config.json": {},
    ...SUMO_FILES,
    ...files,
  });
}

/** A database of the newest generation, with one node and these routes of connection ids. */
export function addDatabase(folder, name, routes, { lat, lon } = ORIGIN) {
  const database = new DatabaseSync(join(folder, name));
  database.exec("CREATE TABLE Node (id TEXT, lat REAL, lon REAL)");
  database.exec("CREATE TABLE Route (id TEXT, sequence_number INTEGER, connection_id TEXT)");
  database.prepare("INSERT INTO Node VALUES ('a', ?, ?)").run(lat, lon);
  for (const [id, roads] of Object.entries(routes)) {
    for (const [index, road] of roads.entries())
      database.prepare("INSERT INTO Route VALUES (?, ?, ?)").run(id, index, road);
  }
  database.close();
  return folder;
}

const withoutFolder = (text) => text.replace(/(?<!\S)\S{0,200}roadcast-test-[^/]+\/[^/\s:]+\/?/g, "");

/** The scenario, with its folder's path cut from the warnings. */
export async function load(reference, options = {}) {
  const scenario = await loadScenario(reference, options);
  return { ...scenario, warnings: scenario.warnings.map(withoutFolder) };
}

/** The problems as the user reads them; none if the scenario loads. */
export async function problemsOf(reference, options = {}) {
  try {
    await loadScenario(reference, options);
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map((problem) => withoutFolder(describeProblem(problem)));
  }
}
