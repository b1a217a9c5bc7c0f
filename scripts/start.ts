// Runs the bundled Schwanebeck scenario on the built executable.
import { spawnSync } from "node:child_process";

console.log(
  "Schwanebeck: the A 11 is icy. Equipped cars warn each other and take a detour; unequipped cars go unwarned.\n",
);
const { status } = spawnSync("dist/roadcast", ["run", "schwanebeck", ...process.argv.slice(2)], { stdio: "inherit" });
process.exit(status ?? 1);
