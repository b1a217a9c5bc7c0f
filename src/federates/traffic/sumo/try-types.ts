import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { VehicleType } from "../../../interactions/vehicle-type.ts";
import type { TrafficSettings } from "../../../scenario/model/traffic.ts";
import type { Problem } from "../../../support/errors.ts";
import { formatSeconds } from "../../../support/time.ts";
import type { SumoInstallation } from "./installation.ts";
import { vTypeOf } from "./mapping-types.ts";

const TIMEOUT_MS = 30_000;
const ONE_ROAD = `<net version="1.9">
  <location netOffset="0,0" convBoundary="0,0,999,0" origBoundary="0,0,999,0" projParameter="!"/>
  <edge id="road" from="a" to="b"><lane id="road_0" index="0" speed="9" length="999" shape="0,0 999,0"/></edge>
  <junction id="a" type="dead_end" x="0" y="0" incLanes="" intLanes=""/>
  <junction id="b" type="dead_end" x="999" y="0" incLanes="road_0" intLanes=""/>
</net>`;
/** These name files, or other parts of the scenario, which the trial lacks. */
const NEEDS_SCENARIO = /file$|\b(toc|taxi|stationfinder|fcd-replay)\b/i;

type Attributes = readonly (readonly [string, string])[];

/** SUMO's first error on a vehicle of the type with these further attributes. */
function errorOf(
  sumo: string,
  folder: string,
  settings: TrafficSettings,
  type: VehicleType,
  extras: Attributes,
): string | undefined {
  const extraTypeAttributes = new Map([[type.name, Object.fromEntries(extras)]]);
  const vType = vTypeOf("type", type, undefined, { ...settings, extraTypeAttributes });
  const vehicle = '<vehicle id="vehicle" type="type" depart="0"><route edges="road"/></vehicle>';
  writeFileSync(join(folder, "trial.rou.xml"), `<routes>${vType}${vehicle}</routes>`);
  const step = formatSeconds(settings.stepNs);
  const args = [
    "-n",
    "trial.net.xml",
    "-r",
    "trial.rou.xml",
    "--step-length",
    step,
    "--end",
    step,
    "--xml-validation=never",
  ];
  const { status, stderr } = spawnSync(sumo, args, { cwd: folder, encoding: "utf8", timeout: TIMEOUT_MS });
  return status === 0 ? undefined : /^Error: (.*)/m.exec(stderr ?? "")?.[1];
}

/** What SUMO refuses of `additionalVehicleTypeParameters`. It is asked, as the valid values depend on its version. */
export function refusedTypeAttributes(settings: TrafficSettings, { sumo }: SumoInstallation): Problem[] {
  const byName = new Map(settings.vehicleTypes.map((type) => [type.name, type]));
  const types = [...byName.values()].filter(({ name }) => settings.extraTypeAttributes.has(name));
  if (types.length === 0) return [];
  const folder = mkdtempSync(join(tmpdir(), "roadcast-types-"));
  try {
    writeFileSync(join(folder, "trial.net.xml"), ONE_ROAD);
    return types.flatMap((type) => {
      const extras = Object.entries(settings.extraTypeAttributes.get(type.name)!).filter(
        ([name]) => !NEEDS_SCENARIO.test(name),
      );
      const error = errorOf(sumo, folder, settings, type, extras);
      if (error === undefined) return [];
      const without = (name: string): Attributes => extras.filter(([other]) => other !== name);
      const culprit = extras.findLast(([name]) => errorOf(sumo, folder, settings, type, without(name)) !== error);
      if (culprit === undefined) return [];
      return [
        {
          ...settings.extraTypeOrigins?.get(type.name),
          message: `SUMO refuses ${culprit[0]}="${culprit[1]}": ${error}`,
        },
      ];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
