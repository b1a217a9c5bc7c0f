import { expect, test } from "bun:test";
import { toEthernet } from "../../src/etsi/geonetworking.ts";
import { itsMsOfUnix } from "../../src/etsi/quantities.ts";
import { spatemDataOf, spatOf } from "../../src/etsi/spatem.ts";
import { decodeIncoming } from "../../src/federates/gateway/incoming.ts";
import { folderWith } from "../support/folders.ts";
import { testWith } from "../support/tools.ts";
import { SECOND, samplesAt } from "./samples.ts";
import { dissect, tshark } from "./tshark.ts";

const BERLIN = { lat: 52.513, lon: 13.329 };

test("ITS time has the value of the standard's example", () => {
  // ETSI TS 102 894-2, TimestampIts.
  expect(itsMsOfUnix(Date.UTC(2007, 0, 1))).toBe(94_694_401_000);
});

function captureOf(packets) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer);
  const frames = packets.map((packet) => toEthernet(packet, 1));
  const records = frames.flatMap((frame) => [words(0, 0, frame.length, frame.length), frame]);
  return folderWith({ "messages.pcap": Buffer.concat([words(0xa1b2c3d4, 0x40002, 0, 0, 65_535, 1), ...records]) });
}

testWith({ tshark })("at the last UTC second but one of 2026, a SPATEM has UTC and the others ITS time", async () => {
  const itsMs = Date.UTC(2026, 11, 31, 23, 59, 58) - Date.UTC(2004, 0, 1) + 5000;
  const samples = samplesAt(BERLIN, itsMs - 3_590_000);
  const [spatem, cam, denm] = await dissect(
    captureOf(["SPATEM", "CAM", "DENM"].map((type) => samples.packet(type, samples[type]))),
    {
      minute: "dsrc.moy",
      ms: "dsrc.timeStamp",
      end: "dsrc.minEndTime",
      generated: "cam.generationDeltaTime",
      detected: "denm.detectionTime",
      reference: "denm.referenceTime",
    },
  );
  // The red ends 5 s later, 3 s into the new year.
  expect(spatem).toMatchObject({ minute: String(365 * 1440 - 1), ms: "58000", end: "30" });
  expect(cam.generated).toBe(String(itsMs % 65_536));
  expect(denm).toMatchObject({ detected: String(itsMs - 2000), reference: String(itsMs) });
});

test("a phase that ends in more than an hour is marked so", () => {
  const phases = [3599, 3600, 5000].map((seconds) => ({ state: "r", endsAt: seconds * SECOND }));
  const { intersections } = spatOf({ intersectionId: 1, groups: [{ id: 1, phases }] }, { nowNs: 0, epochMs: 0 });
  expect(intersections[0].movements[0].events.map(({ timing }) => timing.minEndTime)).toEqual([35_990, 36_000, 36_000]);
});

test.each([
  [{}, {}, 10],
  [{ msOfMinute: 65_535 }, {}, undefined],
  [{ msOfMinute: 61_000 }, {}, undefined],
  [{ minuteOfYear: 527_040 }, {}, undefined],
  [{ minuteOfYear: 527_040, ofMessage: 61 }, {}, 10],
  [{}, { likelyTime: 950 }, 15],
  [{}, { likelyTime: 36_001 }, 10],
  [{}, { likelyTime: 36_000 }, undefined],
  [{}, { minEndTime: 36_001 }, undefined],
])("a SPATEM of 01:01:20 whose phase lasts to 01:01:30, with %j and %j, ends in %p s", (stamp, timing, seconds) => {
  const movements = [{ signalGroup: 1, events: [{ state: 3, timing: { minEndTime: 900, ...timing } }] }];
  const intersection = { id: { id: 1 }, minuteOfYear: 61, msOfMinute: 20_000, ...stamp, movements };
  const { groups } = spatemDataOf({ minuteOfYear: stamp.ofMessage, intersections: [intersection] }, { nowNs: 0 });
  expect(groups[0].phases[0].endsAt).toBe(seconds && seconds * SECOND);
});

test("a DENM that was detected before the run began still ends on time", () => {
  const { packet, DENM, surroundings } = samplesAt(BERLIN);
  const { data } = decodeIncoming(packet("DENM", DENM), { ...surroundings, nowNs: 0.5 * SECOND });
  expect(data.detectedAt + data.validity).toBe((0.5 - 2 + 30) * SECOND);
});
