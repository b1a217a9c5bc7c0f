// A radio reference case: a folder with case.json and nodes.csv. See docs/validation.md.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as v from "valibot";
import { InputError, messageOf } from "../../src/support/errors.ts";

const number = v.number();
const numbers = v.array(number);

// The sections are strict: a parameter that is not known would go unsimulated.
const caseSchema = v.object({
  node_count: v.optional(number),
  duration_s: number,
  traffic: v.strictObject({
    payload_bytes: number,
    period_s: number,
    jitter_s: v.tuple([number, number]),
    sends_per_node: v.pipe(number, v.integer(), v.minValue(1)),
  }),
  path_loss: v.variant("model", [
    v.strictObject({ model: v.picklist(["friis", "two_ray_ground"]), system_loss: v.optional(number, 1) }),
    v.strictObject({
      model: v.literal("three_log_distance"),
      reference_loss_db: number,
      distances_m: v.tuple([number, number, number]),
      exponents: v.tuple([number, number, number]),
    }),
  ]),
  fading: v.variant("model", [
    v.strictObject({ model: v.picklist(["none", "rayleigh"]) }),
    v.strictObject({ model: v.literal("nakagami"), distances_m: numbers, m: numbers }),
  ]),
  phy: v.strictObject({
    frequency_hz: number,
    bandwidth_hz: number,
    rate_bps: number,
    tx_power_dbm: number,
    tx_gain_db: number,
    rx_gain_db: number,
    antenna_height_m: number,
    noise_figure_db: number,
    noise_floor_dbm: v.optional(number),
    ignore_below_dbm: number,
    preamble_min_rssi_dbm: number,
    preamble_min_sinr_db: number,
    preamble_detect_us: number,
    cca_busy_dbm: number,
    cca_energy_detect_dbm: number,
    error_model: v.literal("nist"),
    frame_capture: v.literal(false),
    overhead_bytes: number,
    airtime_us: v.optional(number),
  }),
  mac: v.strictObject({
    access: v.literal("dcf"),
    slot_us: number,
    sifs_us: number,
    aifsn: number,
    aifs_us: v.optional(number),
    eifs_us: number,
    cw: number,
    queue_packets: number,
    queue_max_delay_s: number,
  }),
});

interface CaseNode {
  readonly xM: number;
  readonly yM: number;
  readonly firstSendSeconds: number;
}

export interface RadioCase extends v.InferOutput<typeof caseSchema> {
  readonly nodes: readonly CaseNode[];
}

function readAs<T>(file: string, parse: (text: string) => T): T {
  try {
    return parse(readFileSync(file, "utf8").replace(/^\uFEFF/, ""));
  } catch (error) {
    throw new InputError({ file, message: messageOf(error) });
  }
}

/** The named columns of a file of numbers. */
export function readColumns(file: string, names: readonly string[]): number[][] {
  const [header = [], ...rows] = readAs(file, (text) => text.trim().split(/\r?\n/)).map((line) => line.split(","));
  return rows.map((row, index) =>
    names.map((key) => {
      const text = row[header.indexOf(key)]?.trim() ?? "";
      if (text !== "" && Number.isFinite(Number(text))) return Number(text);
      throw new InputError({ file, line: index + 2, key, message: `expected a number, found "${text}".` });
    }),
  );
}

export function readRadioCase(folder: string): RadioCase {
  const file = join(folder, "case.json");
  const parsed = v.safeParse(caseSchema, readAs<unknown>(file, JSON.parse));
  if (!parsed.success) {
    throw new InputError(
      parsed.issues.map((issue) => ({ file, key: v.getDotPath(issue) ?? "", message: issue.message })),
    );
  }
  const nodes = readColumns(join(folder, "nodes.csv"), ["x_m", "y_m", "first_send_s"]).map(([xM, yM, first]) => ({
    xM: xM!,
    yM: yM!,
    firstSendSeconds: first!,
  }));
  const { node_count: count = nodes.length } = parsed.output;
  if (count !== nodes.length || count < 2) {
    const message = `found ${count}, expected the ${nodes.length} rows of nodes.csv, and at least 2.`;
    throw new InputError({ file, key: "node_count", message });
  }
  return { ...parsed.output, nodes };
}

/** The case's road laid end to end so many times. */
export function lengthened(radioCase: RadioCase, times: number): RadioCase {
  const { nodes, traffic } = radioCase;
  const xs = nodes.map(({ xM }) => xM);
  const lengthM = xs.reduce((a, b) => Math.max(a, b)) - xs.reduce((a, b) => Math.min(a, b));
  // Each copy is shifted in time, or neighbouring copies would send in step.
  const shiftSeconds = 0.382 * traffic.period_s;
  const copies = Array.from({ length: times }, (_, copy) =>
    nodes.map(({ xM, yM, firstSendSeconds }) => ({
      xM: xM + copy * lengthM,
      yM,
      firstSendSeconds: copy === 0 ? firstSendSeconds : (firstSendSeconds + copy * shiftSeconds) % traffic.period_s,
    })),
  );
  return { ...radioCase, nodes: copies.flat() };
}
