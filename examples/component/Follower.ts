// Follower.c in TypeScript. With one seed, both give the same run.
import { defineApp, nanoseconds, seconds } from "roadcast";

export default defineApp({
  params: { range: 80 },
  runsOn: "vehicle",
  start(unit, { range }) {
    let heard = 0;
    unit.adhoc.enable();
    unit.cam.start();
    unit.onMessage("CAM", ({ data: { speed, position } }) => {
      heard++;
      if (speed < unit.speed - 1 && unit.distanceTo({ x: position.x, y: position.y }) < range) {
        unit.slowDown(speed, seconds(3));
      }
    });
    unit.every(nanoseconds(Math.floor((1 + unit.random()) * seconds(1))), () => {
      unit.adhoc.broadcast({ type: "Hello", data: { from: "Follower" }, bytes: 50 + (heard % 100) });
    });
    unit.onStop(() => unit.record("heard", heard));
  },
});
