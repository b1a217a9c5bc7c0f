import { defineApp } from "roadcast";

/** Counts the people who pass, from the user value in their cars' CAMs. */
export default defineApp({
  params: { distance: 100 },
  runsOn: "rsu",
  start(unit, { distance }) {
    const counted = new Set<string>();
    unit.adhoc.enable();
    unit.onMessage("CAM", ({ sender, data }) => {
      const { people } = (data?.userValue ?? {}) as { people?: number };
      if (people === undefined || counted.has(sender) || unit.distanceTo(data.position) > distance) return;
      counted.add(sender);
      unit.log(`${sender} passes with ${people} on board`);
      unit.record("peoplePerCar", people);
    });
  },
});
