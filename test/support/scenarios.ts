import proj4 from "proj4";
import { folderWith } from "./folders.ts";

/** Local (0, 0) is this UTM coordinate in zone 33, on the zone's central meridian of 15° east. */
export const ORIGIN = { easting: 500_000, northing: 5_800_000 };

/** A straight road `main` from (0, 0) to the east, whose lanes lie below y = 0. */
export function straightNet({ lengthM = 2000, lanes = 2, speedMps = 30, projected = true } = {}) {
  const indices = Array.from({ length: lanes }, (_, index) => index);
  const lane = (index) => {
    const y = (-3.2 * (lanes - index - 0.5)).toFixed(2);
    return `<lane id="main_${index}" index="${index}" speed="${speedMps}" length="${lengthM}" shape="0,${y} ${lengthM},${y}"/>`;
  };
  const offset = projected ? `${-ORIGIN.easting},${-ORIGIN.northing}` : "0,0";
  const projection = projected ? "+proj=utm +zone=33 +ellps=WGS84 +datum=WGS84 +units=m +no_defs" : "!";
  return `<net version="1.9">
  <location netOffset="${offset}" convBoundary="0,0,${lengthM},0" origBoundary="0,0,${lengthM},0" projParameter="${projection}"/>
  <edge id="main" from="west" to="east" priority="1">${indices.map(lane).join("")}</edge>
  <junction id="west" type="dead_end" x="0" y="0" incLanes="" intLanes="" shape="0,0 0,-6"/>
  <junction id="east" type="dead_end" x="${lengthM}" y="0" incLanes="${indices.map((index) => `main_${index}`).join(" ")}" intLanes="" shape="${lengthM},-6 ${lengthM},0"/>
</net>`;
}

/** The source of an app file whose `start` has this body. */
export function appSource(body, rest = "") {
  return `import { defineApp, milliseconds, nanoseconds, seconds } from "roadcast";
export default defineApp({ ${rest} start(unit, params) {
${body}
} });`;
}

/**
 * A folder in MOSAIC's layout on `straightNet`, with the route `through`. `apps` holds bodies of `start` by app name,
 * and `files` adds to or replaces the rest. `traffic` is the federate's id: "traffic" (built in), "sumo" or null.
 */
export function scenarioWith({
  mapping = {},
  apps = {},
  files = {},
  federates = {},
  traffic = "traffic",
  seconds = 20,
  stepMs = 1000,
  net = straightNet(),
  routes = "",
} = {}) {
  const trafficFiles = {
    "sumo/road.net.xml": net,
    "sumo/road.rou.xml": `<routes><route id="through" edges="main"/>${routes}</routes>`,
    "sumo/road.sumocfg": `<configuration><input><net-file value="road.net.xml"/><route-files value="road.rou.xml"/></input></configuration>`,
    "sumo/sumo_config.json": { updateInterval: stepMs },
  };
  const projection = {
    centerCoordinates: { latitude: 52.35, longitude: 15 },
    cartesianOffset: { x: -ORIGIN.easting, y: -ORIGIN.northing },
  };
  return folderWith({
    "scenario_config.json": {
      simulation: { id: "test", duration: `${seconds} s`, randomSeed: 1, projection },
      federates: { application: true, sns: true, ...(traffic && { [traffic]: true }), ...federates },
    },
    "mapping/mapping_config.json": mapping,
    ...(traffic && trafficFiles),
    ...Object.fromEntries(Object.entries(apps).map(([name, body]) => [`application/${name}.ts`, appSource(body)])),
    ...files,
  });
}

/** A spawner on the route `through` whose cars drive at exactly `maxSpeed`. */
export function cars(applications, { maxSpeed = 20, ...spawner } = {}) {
  const types = [{ name: `car${maxSpeed}`, maxSpeed, sigma: 0, applications }];
  return { route: "through", maxNumberVehicles: 1, types, ...spawner };
}

/** The latitude and longitude of a local point, as the mapping wants them. */
export function geoAt(x, y = 0) {
  const [longitude, latitude] = proj4("+proj=utm +zone=33 +datum=WGS84").inverse([
    ORIGIN.easting + x,
    ORIGIN.northing + y,
  ]);
  return { latitude, longitude };
}

/** A roadside unit of the mapping at a local point. */
export function rsuAt(x, applications, y = 0) {
  return { position: geoAt(x, y), applications };
}
