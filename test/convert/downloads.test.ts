import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { kindOf } from "../../src/convert/files.ts";
import { fileWith } from "../roads/plain.ts";
import { roadcast, runScenario } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { testWith } from "../support/tools.ts";
import { imported, osmText, TOWN } from "./maps.ts";

const TEXT = osmText(TOWN);
const [NODES, WAYS, RELATIONS] = ["node", "way", "relation"].map((name) =>
  TEXT.split("\n").filter((line) => line.startsWith(`<${name}`)),
);
const osm = (...parts) =>
  `<osm version="0.6">\n<note>From OSM</note><meta osm_base="x"/>\n${parts.flat().join("\n")}</osm>`;
const withoutTags = (lines) => lines.map((line) => line.replace(/<tag [^>]*>/g, ""));
const placeOf = (id) => /lat="[^"]*" lon="[^"]*"/.exec(NODES.find((line) => line.includes(`id="${id}"`)))[0];
const GEOMETRY = WAYS.map((line) => line.replace(/ref="(\d+)"/g, (ref, id) => `${ref} ${placeOf(id)}`));

function read(content) {
  const warnings = [];
  const file = fileWith("map", content);
  kindOf(file, ["osm"]);
  const { nodes, roads, restrictions, buildings } = imported(file, {}, (text) => warnings.push(text));
  const lines = roads.map(({ id, laneCount, speedMps }) => `${id} ${laneCount} ${speedMps}`);
  return { map: { nodes, roads: lines, restrictions, buildings }, warnings };
}

const WHOLE = read(TEXT);

test.each([
  ["out body; >; out skel", osm(RELATIONS, WAYS, NODES[4], withoutTags(NODES).reverse(), withoutTags(WAYS))],
  ["everything twice", osm(NODES, WAYS, RELATIONS, NODES, WAYS, RELATIONS)],
  [
    "out geom",
    osm(NODES[4], GEOMETRY, RELATIONS[0].replace('role="from"/>', `role="from"><nd ${placeOf(4)}/></member>`)),
  ],
  ["what JOSM deleted", osm(NODES, WAYS, WAYS[0].replace('id="101"', 'id="-7" action="delete"'), RELATIONS)],
  ["gzip in two parts", Buffer.concat([gzipSync(TEXT.slice(0, 500)), gzipSync(TEXT.slice(500))])],
])("%s gives the whole map", (_, content) => {
  expect(read(content)).toEqual(WHOLE);
});

test("ways that carry their coordinates need no nodes", () => {
  expect(read(osm(GEOMETRY[0])).map.roads).toEqual(read(osm(NODES, WAYS[0])).map.roads);
});

test.each([
  ['runtime error: Query timed out in "print" at line 5 after 26 seconds.', "timed out, so the map is partial"],
  ["runtime error: Query run out of memory using about 2048 MB of RAM.", "ran out of memory, so the map is partial"],
])("Overpass's remark %j is passed on", (remark, message) => {
  expect(read(osm(NODES, WAYS, `<remark> ${remark} </remark>`)).warnings).toEqual([expect.stringContaining(message)]);
  expect(() => read(osm(WAYS, `<remark> ${remark} </remark>`))).toThrow(message);
});

test("ways without their nodes are counted", () => {
  expect(read(osm(NODES.slice(0, 6), WAYS)).warnings).toEqual([
    "2 of 8 ways lack their nodes and were left out, such as way 104.",
    "2 of 8 ways lack some of their nodes and were cut there, such as way 105.",
  ]);
});

test.each([
  [TEXT.slice(0, 900), "It was cut short: download it again"],
  [osm(WAYS), '"out body; >; out skel;"'],
  [osm(GEOMETRY.map((line) => line.replace(/ref="\d+"/g, ""))), 'Ask Overpass for "out geom"'],
  ['{\n"version": 0.6, "elements": []}', "[out:xml]"],
  [
    '<?xml version="1.0"?>\n<!DOCTYPE html>\n<html><body><br><p><strong>Error</strong>: The server is too busy.</p></body></html>',
    'found a web page that says "Error: The server is too busy."',
  ],
  ["You requested too many nodes (limit is 50000).", "You requested too many nodes"],
  [`<osmChange><modify>${WAYS[0]}</modify></osmChange>`, "osmium apply-changes"],
  [osm(`<action type="create">${WAYS[0]}</action>`), "osmium apply-changes"],
  ["BZh91AY&SY", "bunzip2 -k map"],
])("what is no map is refused with a way out (%#)", (content, message) => {
  expect(() => read(content)).toThrow(message);
});

test("a map drawn in JOSM, with negative ids, runs; its cleaned copy has each node once", async () => {
  const [drawn, out] = [osm(GEOMETRY, NODES, RELATIONS).replace(/ (id|ref)="/g, ' $1="-'), folderWith()];
  expect((await roadcast(["convert", fileWith("a.osm", drawn), "--out", out, "--vehicles", "9"])).exitCode).toBe(0);
  const { summary } = await runScenario(out, ["--traffic", "builtin"]);
  expect([summary.vehicles.arrived, summary.warnings]).toEqual([9, []]);
  await roadcast(["convert", "--osm2sumo", "-o", "-i", fileWith("a.osm", drawn), "--out", out]);
  const cleaned = readFileSync(join(out, "a_cleaned.osm"), "utf8");
  expect([cleaned.match(/<node /g).length, cleaned.includes("traffic_signals")]).toEqual([9, true]);
});

const osmium = Bun.which("osmium");

function written(name, text, ...args) {
  const { stdout, stderr, exitCode } = Bun.spawnSync([osmium, ...args, fileWith(name, text)]);
  expect([exitCode, String(stderr)]).toEqual([0, ""]);
  return stdout;
}

testWith({ osmium })("osmium's add-locations-to-ways gives the same map, also with a node missing", () => {
  for (const text of [TEXT, osm(NODES.slice(1), WAYS, RELATIONS)]) {
    for (const format of ["osm", "osm.gz", "pbf"])
      expect(read(written("a.osm", text, "add-locations-to-ways", "--ignore-missing-nodes", "-f", format))).toEqual(
        read(text),
      );
  }
});

testWith({ osmium })("a history file gives the map of today, as osmium's time-filter does", () => {
  const version = (line, number, more = "") =>
    line.replace(/id="\d+"/, `$& version="${number}" timestamp="202${number}-01-01T00:00:00Z"${more}`);
  const history = osm(
    NODES.flatMap((line) => [version(line.replace('lat="52.', 'lat="51.'), 1), version(line, 2)]),
    [version('<node id="30" lat="1" lon="1"/>', 1), version('<node id="30"/>', 2, ' visible="false"')],
    WAYS.map((line) => version(line, 1)),
    [version(WAYS[0].replace("101", "110"), 1), version('<way id="110"/>', 2, ' visible="false"')],
    [
      version(WAYS[0].replace("101", "111"), 1),
      version(WAYS[0].replace("101", "111").replace("residential", "path"), 2),
    ],
    RELATIONS.map((line) => version(line, 1)),
  );
  expect(read(written("a.osh", history, "time-filter", "-f", "pbf"))).toEqual(WHOLE);
  for (const format of ["osh", "osh.pbf", "osh.pbf,pbf_dense_nodes=false"]) {
    const warnings = ["The file has 15 older versions of its objects; only the latest are used."];
    expect(read(written("a.osh", history, "cat", "-f", format))).toEqual({ map: WHOLE.map, warnings });
  }
});
