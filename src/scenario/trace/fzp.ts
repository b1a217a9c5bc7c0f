import type { Point } from "../../geo/shapes.ts";
import { InputError } from "../../support/errors.ts";
import { textChunks } from "../../xml/text-chunks.ts";
import type { Sample, Tracks } from "./tracks.ts";

const MAX_LINE_CHARACTERS = 1 << 20;
const LENGTH_UNITS = new Map(Object.entries({ m: 1, ft: 0.3048 }));
const SPEED_UNITS = new Map(Object.entries({ "km/h": 1 / 3.6, "m/s": 1, mph: 0.44704 }));
/** The present names of the columns, by those of Vissim 5. Its speed is left to the positions. */
const FORMER_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    T: "SIMSEC",
    VEHNR: "NO",
    TYPE: "VEHTYPE",
    WORLDX: "COORDFRONTX",
    WORLDY: "COORDFRONTY",
    RWORLDX: "COORDREARX",
    RWORLDY: "COORDREARY",
  }),
);

type Fail = (message: string, column?: string) => never;

function* linesOf(file: string): Generator<string> {
  let unfinished = "";
  for (const chunk of textChunks(file)) {
    const lines = (unfinished + chunk).split("\n");
    unfinished = lines.pop()!;
    if (unfinished.length > MAX_LINE_CHARACTERS) throw new InputError({ file, message: "expected lines of text." });
    yield* lines;
  }
  yield unfinished;
}

const cellsOf = (line: string): string[] =>
  line
    .replace(/;$/, "")
    .split(";")
    .map((cell) => cell.trim());

/** The table of one file. The user picks its columns and, in the project's settings, their units. */
class Table {
  private readonly columns: readonly string[];
  private readonly factors: ReadonlyMap<string, number>;
  private readonly fail: Fail;
  private cells: readonly string[] = [];

  constructor(header: string, legend: readonly string[], fail: Fail) {
    const written = cellsOf(header.replace(/^\$VEHICLE:/i, "").toUpperCase());
    this.columns = written.map((name) => FORMER_NAMES.get(name) ?? name);
    this.fail = fail;
    const unitOf = (name: string): string | undefined =>
      legend
        .find(
          (line) =>
            line
              .toUpperCase()
              .split(/[^\w\\]+/)
              .find(Boolean) === name,
        )
        ?.match(/\[(.*?)\]/)?.[1];
    this.factors = new Map(
      this.columns.map((name, index) => {
        const units = name === "SPEED" ? SPEED_UNITS : LENGTH_UNITS;
        const known = [...units.keys()];
        const stated = /^(SPEED$|LENGTH$|WIDTH$|COORD)/.test(name) ? unitOf(written[index]!) : undefined;
        const unit = stated ?? known[0]!;
        return [name, units.get(unit) ?? fail(`is in [${unit}], expected ${known.join(", ")}.`, name)];
      }),
    );
    const missing = ["SIMSEC", "NO", ...(this.has("COORDFRONT") ? [] : ["COORDFRONTX", "COORDFRONTY"])].filter(
      (name) => !this.has(name),
    );
    if (missing.length > 0) {
      fail(
        `the record lacks ${missing.join(", ")}. In Vissim, add "Simulation second", "Number" and "Coordinate front".`,
      );
    }
  }

  sampleIn(line: string): Sample {
    this.cells = cellsOf(line);
    // A last cell that is empty looks like a closing semicolon.
    if (line.endsWith(";") && this.cells.length < this.columns.length) this.cells = [...this.cells, ""];
    if (this.cells.length !== this.columns.length) {
      this.fail(`found ${this.cells.length} values, expected the header's ${this.columns.length}.`);
    }
    const front = this.point("COORDFRONT") ?? this.fail("is empty, expected the position.", "COORDFRONT");
    const rear = this.point("COORDREAR");
    const hasAxis = rear !== undefined && (rear.x !== front.x || rear.y !== front.y);
    return {
      id: this.text("NO") ?? "",
      type: this.text("VEHTYPE"),
      seconds: this.number("SIMSEC") ?? this.fail("is empty, expected the time.", "SIMSEC"),
      ...front,
      speedMps: this.number("SPEED"),
      // Rounded, as runtimes differ in the last bit.
      headingDeg: hasAxis
        ? Math.round((Math.atan2(front.x - rear.x, front.y - rear.y) * 18e3) / Math.PI) / 100
        : undefined,
      lengthM: this.number("LENGTH"),
      widthM: this.number("WIDTH"),
    };
  }

  private has(name: string): boolean {
    return this.factors.has(name);
  }

  private text(name: string): string | undefined {
    return this.cells[this.columns.indexOf(name)] || undefined;
  }

  private number(name: string, text = this.text(name)): number | undefined {
    if (text === undefined) return undefined;
    const value = Number(text.replace(",", "."));
    if (!Number.isFinite(value)) this.fail(`found "${text.slice(0, 40)}", expected a number.`, name);
    return value * this.factors.get(name)!;
  }

  private point(name: string): Point | undefined {
    const parts = this.text(name)?.split(/\s+/);
    const [x, y] = ["X", "Y"].map((axis, index) =>
      parts === undefined ? this.number(name + axis) : this.number(name, parts[index] ?? "nothing"),
    );
    return x === undefined || y === undefined ? undefined : { x, y };
  }
}

/** Vissim's vehicle record. */
export function readFzp(file: string, tracks: Tracks): void {
  let line = 0;
  const fail: Fail = (message, key) => {
    throw new InputError({ file, line, ...(key !== undefined && { key }), message });
  };
  const legend: string[] = [];
  let table: Table | undefined;
  for (const rawText of linesOf(file)) {
    const text = rawText.trim();
    line++;
    if (table === undefined) {
      if (/^\$VEHICLE:|(^|;)\s*VehNr\s*;/i.test(text)) table = new Table(text, legend, fail);
      else if (text.includes("[")) legend.push(text);
    } else if (text !== "" && !text.startsWith("*")) {
      tracks.add(table.sampleIn(text), fail);
    }
  }
  if (table === undefined) throw new InputError({ file, message: 'found no header, expected one with "$VEHICLE:".' });
}
