// Turns a radio reference case into an ordinary scenario: a roadside unit with a beacon app for each node.

import { createProjection, utmDefinition } from "../../src/geo/projection.ts";
import { writeFiles } from "../write-files.ts";
import type { RadioCase } from "./radio-case.ts";

/** The run goes on for so long after the case's duration, so that the queues empty. */
const DRAIN_SECONDS = 1;
/** Left out of the busy ratio, at both ends. */
const MARGIN_SECONDS = 0.2;
const BOLTZMANN_MJ_PER_K = 1.380649e-20;
const TEMPERATURE_K = 290;

// Any place will do. This one is on the central meridian of its UTM zone.
const CENTER = { lat: 48, lon: 9 };
const OFFSET = { x: -500_000, y: -5_316_000 };

function beaconApp({ traffic, nodes }: RadioCase): string {
  const [minJitter, maxJitter] = traffic.jitter_s;
  return `import { defineApp, nanoseconds, seconds } from "roadcast";

const FIRST_SEND_SECONDS = ${JSON.stringify(nodes.map(({ firstSendSeconds }) => firstSendSeconds))};
const BEACON = { type: "Beacon", bytes: ${traffic.payload_bytes} };

export default defineApp({
  start(unit) {
    unit.adhoc.enable();
    const first = FIRST_SEND_SECONDS[Number(unit.id.slice("rsu_".length))];
    const times = new Float64Array(${traffic.sends_per_node});
    for (let k = 0; k < times.length; k++) {
      times[k] = seconds(first + k * ${traffic.period_s} + unit.random.uniform(${minJitter}, ${maxJitter}));
    }
    times.sort();
    let sent = 0;
    const send = () => {
      unit.adhoc.broadcast(BEACON);
      if (++sent < times.length) unit.after(nanoseconds(times[sent] - unit.now), send);
    };
    unit.after(nanoseconds(times[0]), send);
  },
});
`;
}

function pathLossOf({ path_loss: loss }: RadioCase): object {
  if (loss.model !== "three_log_distance") {
    return {
      model: loss.model === "friis" ? "freespace" : "tworayground",
      systemLoss: 10 * Math.log10(loss.system_loss),
    };
  }
  const [[d0, d1, d2], [n0, n1, n2]] = [loss.distances_m, loss.exponents];
  return { model: "threelogdistance", d0, d1, d2, n0, n1, n2, referenceLoss: loss.reference_loss_db };
}

function radioConfigOf(radioCase: RadioCase): object {
  const { phy, mac, fading } = radioCase;
  const transceiver = {
    antennaheight: phy.antenna_height_m,
    txpower: phy.tx_power_dbm,
    txantennagain: phy.tx_gain_db,
    rxantennagain: phy.rx_gain_db,
    rxsensitivity: Math.min(phy.cca_busy_dbm, phy.cca_energy_detect_dbm),
    rxthreshold: phy.preamble_min_rssi_dbm,
  };
  return {
    common: {
      pathloss: pathLossOf(radioCase),
      fastfading:
        fading.model === "nakagami" ? { model: "nakagami", m: fading.m, distances: fading.distances_m } : fading,
      frequency: phy.frequency_hz,
      bandwidth: phy.rate_bps,
      temperature: TEMPERATURE_K,
      tempfactor: 10 ** (phy.noise_figure_db / 10),
    },
    vehicle: transceiver,
    rsu: transceiver,
    phy: {
      channelWidth: phy.bandwidth_hz / 1e6,
      ignoreBelow: phy.ignore_below_dbm,
      preambleSinr: phy.preamble_min_sinr_db,
      preambleDetection: `${phy.preamble_detect_us} us`,
    },
    mac: {
      access: mac.access,
      aifsn: mac.aifsn,
      cwMin: mac.cw,
      cwMax: mac.cw,
      slot: `${mac.slot_us} us`,
      sifs: `${mac.sifs_us} us`,
      errorWait: `${mac.eifs_us - mac.sifs_us - mac.aifsn * mac.slot_us} us`,
      overheadBytes: phy.overhead_bytes,
      queuePackets: mac.queue_packets,
      queueLifetime: `${mac.queue_max_delay_s} s`,
    },
    busyRatioWindow: { from: MARGIN_SECONDS, to: radioCase.duration_s - MARGIN_SECONDS },
    ns3Quirks: true,
  };
}

/** Three parameters follow from the others. This names those that the case gives otherwise. */
export function contradictionsIn({ phy, mac, traffic }: RadioCase): string[] {
  const noiseDbm = 10 * Math.log10(BOLTZMANN_MJ_PER_K * TEMPERATURE_K * phy.bandwidth_hz) + phy.noise_figure_db;
  const bits = 22 + 8 * (traffic.payload_bytes + phy.overhead_bytes);
  const airtimeUs = 400e6 / phy.bandwidth_hz + 4 * Math.ceil((bits * 1e6) / (4 * phy.rate_bps));
  const derived = [
    ["phy.noise_floor_dbm", phy.noise_floor_dbm, noiseDbm],
    ["phy.airtime_us", phy.airtime_us, airtimeUs],
    ["mac.aifs_us", mac.aifs_us, mac.sifs_us + mac.aifsn * mac.slot_us],
  ] as const;
  return derived
    .filter(([, given, implied]) => given !== undefined && Math.abs(given - implied) > 0.05)
    .map(([key, given, implied]) => `${key} is ${given}, but the other parameters make it ${implied.toFixed(2)}.`);
}

export function writeCaseScenario(radioCase: RadioCase, folder: string): string {
  const projection = createProjection(utmDefinition(CENTER), OFFSET);
  return writeFiles(folder, {
    "scenario_config.json": {
      simulation: {
        id: "radio-case",
        duration: `${radioCase.duration_s + DRAIN_SECONDS} s`,
        projection: { centerCoordinates: { latitude: CENTER.lat, longitude: CENTER.lon }, cartesianOffset: OFFSET },
      },
      federates: { application: true, swans: true },
    },
    "mapping/mapping_config.json": {
      prototypes: [{ name: "Node", applications: ["Beacon"] }],
      rsus: radioCase.nodes.map(({ xM, yM }) => ({ name: "Node", ...projection.toGeo(xM, yM) })),
    },
    "swans/swans_config.json": radioConfigOf(radioCase),
    "application/Beacon.ts": beaconApp(radioCase),
  });
}
