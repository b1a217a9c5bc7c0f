import { parseSeconds } from "../../support/sumo-values.ts";
import type { XmlElement } from "../../xml/element.ts";
import {
  type Bounds,
  MAX_COORDINATE_M,
  MAX_MAGNITUDE,
  type NetworkLocation,
  type SignalPhase,
  type SignalProgram,
} from "../network.ts";

const [SPACE, COMMA, MINUS, POINT, ZERO] = [32, 44, 45, 46, 48];

/** Points such as `1,2 3,4,5` as x, y, x, y; heights are dropped. Empty if the attribute is missing. */
export function shapeOf(element: XmlElement, attribute: string): number[] {
  const text = element.get(attribute) ?? "";
  const shape: number[] = [];
  for (let at = 0, axis = 0; at < text.length; at++) {
    if (text.charCodeAt(at) <= SPACE) continue;
    // Most of a network file is plain decimals. Up to 15 digits, one division rounds as `Number` does.
    const start = at;
    const sign = text.charCodeAt(at) === MINUS ? -1 : 1;
    let digits = 0;
    let divisor = 0;
    let code = 0;
    for (at += sign < 0 ? 1 : 0; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code <= SPACE || code === COMMA) break;
      if (code === POINT && divisor === 0) divisor = 1;
      else {
        digits = code >= ZERO && code <= ZERO + 9 ? digits * 10 + (code - ZERO) : Number.NaN;
        divisor *= 10;
      }
    }
    const value = at - start <= 15 && digits > 0 ? (sign * digits) / (divisor || 1) : Number(text.slice(start, at));
    if (Math.abs(value) > MAX_COORDINATE_M) element.fail(attribute, offEarth(value));
    if (at === start || Number.isNaN(value) || (axis === 0 && code !== COMMA)) {
      element.fail(attribute, `found "${text.slice(start, start + 30)}", expected points such as "0.5,1 2,3"`);
    }
    if (axis < 2) shape.push(value);
    axis = code === COMMA ? axis + 1 : 0;
  }
  if (shape.length % 2 === 1) element.fail(attribute, "ends after an x, expected a y");
  return shape;
}

/** Also as h:m:s. */
function secondsOf(element: XmlElement, attribute: string, fallback?: number): number {
  const seconds = parseSeconds(element.get(attribute) ?? "");
  return Math.abs(seconds) <= MAX_MAGNITUDE ? seconds : measureOf(element, attribute, fallback);
}

/** A coordinate, length, speed or time. */
export function measureOf(element: XmlElement, attribute: string, fallback?: number): number {
  const value = element.number(attribute, fallback);
  if (Math.abs(value) <= MAX_MAGNITUDE) return value;
  return element.fail(attribute, `found ${value}, expected a magnitude of at most ${MAX_MAGNITUDE}`);
}

export function coordinateOf(element: XmlElement, attribute: string, fallback?: number): number {
  const value = element.number(attribute, fallback);
  return Math.abs(value) <= MAX_COORDINATE_M ? value : element.fail(attribute, offEarth(value));
}

function offEarth(metres: number): string {
  return `found ${metres} m, which is larger than the Earth; expected at most ${MAX_COORDINATE_M}`;
}

export function wordsOf(text: string | undefined): string[] {
  const trimmed = text?.trim();
  return trimmed ? trimmed.split(/\s+/) : [];
}

function numbersOf(element: XmlElement, attribute: string, count: number): number[] {
  const text = element.get(attribute);
  const numbers =
    text?.split(",").map((part) => Number(part.replace(/inf$/, "1e10"))) ?? new Array<number>(count).fill(0);
  if (numbers.length >= count && numbers.every(Number.isFinite)) return numbers;
  return element.fail(attribute, `found "${text}", expected ${count} numbers with commas between them`);
}

function boundsOf(element: XmlElement, attribute: string): Bounds {
  const [minX, minY, maxX, maxY] = numbersOf(element, attribute, 4) as [number, number, number, number];
  return { minX, minY, maxX, maxY };
}

export function locationOf(element: XmlElement): NetworkLocation {
  const [x, y] = numbersOf(element, "netOffset", 2) as [number, number];
  if (Math.max(Math.abs(x), Math.abs(y)) > MAX_COORDINATE_M)
    element.fail("netOffset", offEarth(Math.abs(x) > Math.abs(y) ? x : y));
  const projection = element.get("projParameter") ?? "!";
  return {
    offset: { x, y },
    bounds: boundsOf(element, "convBoundary"),
    originalBounds: boundsOf(element, "origBoundary"),
    projection: projection === "!" ? undefined : projection,
  };
}

export interface SignalProgramDraft extends SignalProgram {
  readonly phases: SignalPhase[];
  readonly parameters: Map<string, string>;
}

/** A `<tlLogic>`, still without its phases and parameters. */
export function signalProgramOf(element: XmlElement): SignalProgramDraft {
  return {
    signalId: element.text("id"),
    programId: element.get("programID") ?? "0",
    type: element.get("type") ?? "static",
    offsetSeconds: element.get("offset") === "begin" ? "begin" : secondsOf(element, "offset", 0),
    phases: [],
    parameters: new Map(),
  };
}

export function signalPhaseOf(element: XmlElement): SignalPhase {
  const durationSeconds = secondsOf(element, "duration");
  if (durationSeconds <= 0) element.fail("duration", `found ${durationSeconds}, expected more than 0 seconds`);
  // SUMO lets a phase with only a minimum last as long as there is traffic.
  const longestSeconds = element.get("minDur") === undefined ? durationSeconds : 2147483;
  return {
    durationSeconds,
    minSeconds: secondsOf(element, "minDur", durationSeconds),
    maxSeconds: secondsOf(element, "maxDur", longestSeconds),
    state: element.text("state"),
    next: wordsOf(element.get("next")).map(Number),
  };
}
