import { type CamOptions, defineApp } from "../sdk/index.ts";
import type { AdhocOptions } from "../sdk/radios.ts";

const sending = (radio: AdhocOptions, options: CamOptions) =>
  defineApp({
    runsOn: ["vehicle", "rsu", "trafficLight"],
    reads: [],
    start(unit) {
      unit.adhoc.enable(radio);
      unit.cam.start(options);
    },
  });

/** Sends CAMs by the ETSI rules, with the thresholds of the scenario's `EtsiApplication.json`. */
export const cam = sending({}, {});

/** The values of MOSAIC 25.2's `AbstractCamSendingApp` and `CEtsi`. */
export const mosaicCam = sending({ powerMw: 50, channel: "CCH" }, { minBytes: 200 });
