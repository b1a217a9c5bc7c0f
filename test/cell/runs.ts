import { runScenario } from "../support/cli.ts";
import { geoAt, scenarioWith } from "../support/scenarios.ts";

/** A scenario with the federate `cell`, whose files are given by name. Every app first switches its module on. */
export function cellScenario({ cell = {}, apps = {}, id = "cell", ...rest }) {
  return scenarioWith({
    ...rest,
    federates: { [id]: true },
    apps: Object.fromEntries(
      Object.entries({ Node: "", ...apps }).map(([name, body]) => [name, `unit.cell.enable();\n${body}`]),
    ),
    files: Object.fromEntries(Object.entries(cell).map(([name, text]) => [`${id}/${name}.json`, text])),
  });
}

/** Runs it. `got(type)` lists the receptions as "receiver@seconds", and `delaysMs(type)` how long each took. */
export async function runCell(options) {
  const run = await runScenario(cellScenario(options), ["--record", "messages"]);
  const rows = run.csv("messages.csv");
  const sentAt = new Map(rows.filter(({ event }) => event === "sent").map((row) => [row.message_id, row.time_s]));
  const received = (type) => rows.filter((row) => row.event === "received" && (type ?? row.type) === row.type);
  return {
    ...run,
    received,
    got: (type) =>
      received(type)
        .map((row) => `${row.receiver}@${row.time_s}`)
        .sort(),
    delaysMs: (type) => received(type).map((row) => Math.round(1e9 * (row.time_s - sentAt.get(row.message_id))) / 1e6),
  };
}

/** The files of VSimRTI 0.13, with this global delay. */
export const geoserver = (delay = {}, files = {}) => ({ network: { delay }, ...files });

/** The corners of a rectangle along the road, from one x to another. */
export const stretch = (fromX, toX) => ({ a: geoAt(fromX, 100), b: geoAt(toX, -100) });

export const at = (seconds, code) => `unit.after(seconds(${seconds}), () => { ${code} });`;
export const circle = (x, radius) => `{ center: { x: ${x}, y: 0 }, radius: ${radius} }`;
export const geocast = (type, x, radius) => `unit.cell.geocast({ type: "${type}" }, ${circle(x, radius)});`;
