import { defineApp } from "roadcast";

export default defineApp({
  start(unit) {
    let heard = 0;
    let speedSum = 0;
    unit.onMessage("CAM", (message) => {
      heard++;
      speedSum += message.data.speed;
    });
    unit.onStop(() => {
      unit.record("heard", heard);
      unit.record("meanSpeedHeard", speedSum / Math.max(1, heard));
    });
  },
});
