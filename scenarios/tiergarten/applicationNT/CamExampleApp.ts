import { defineApp } from "roadcast";

/** Sends CAMs that carry a value of its own: how many people are in the car. */
export default defineApp({
  params: { seats: 4 },
  runsOn: "vehicle",
  reads: [],
  start(unit, { seats }) {
    const people = unit.random.integer(1, seats);
    unit.adhoc.enable();
    unit.cam.onBeforeSend(() => unit.cam.setUserValue({ people }));
    unit.cam.start();
  },
});
