import { UnitFlag, type UnitHandle } from "../../../core/units.ts";
import type { Projection } from "../../../geo/projection.ts";
import { fixedUnitRegistration } from "../../../interactions/fixed-units.ts";
import { vehicleDetailsRequest, vehicleUpdates } from "../../../interactions/vehicles.ts";
import { csvField } from "../../../results/escape.ts";
import { RESULT_FILES } from "../../../results/names.ts";
import { TextFile } from "../../../results/text-file.ts";
import type { Federate, FederateContext } from "../../../rti/federate.ts";
import { formatSeconds } from "../../../support/time.ts";

/** Writes `positions.csv`: each vehicle after each step, and each unit that stands still once. */
export function createPositionRecorder(context: FederateContext, projection: Projection | undefined): Federate {
  const { units } = context.core;
  const file = new TextFile(context.results, RESULT_FILES.positions);
  file.write("time_s,unit,lat,lon,x_m,y_m,speed_mps,heading_deg,road,lane,lane_pos_m\n");

  const writeRow = (time: string, unit: UnitHandle): void => {
    const x = units.x[unit]!;
    const y = units.y[unit]!;
    const geo = projection?.toGeo(x, y);
    const road = units.roadOf(unit);
    const place = `${geo?.lat.toFixed(7) ?? ""},${geo?.lon.toFixed(7) ?? ""},${x.toFixed(2)},${y.toFixed(2)}`;
    const heading = ((Math.round(units.headingDeg[unit]! * 100) % 36_000) / 100).toFixed(2);
    const onRoad =
      road === undefined ? ",," : `${csvField(road)},${units.lane[unit]},${units.lanePositionM[unit]!.toFixed(2)}`;
    file.write(
      `${time},${csvField(units.nameOf(unit))},${place},${units.speedMps[unit]!.toFixed(3)},${heading},${onRoad}\n`,
    );
  };

  context.subscribe(fixedUnitRegistration, ({ unit }) => {
    if (!units.has(unit, UnitFlag.placeless)) writeRow(formatSeconds(context.clock.nowNs), unit);
  });
  context.subscribe(vehicleUpdates, () => {
    const time = formatSeconds(context.clock.nowNs);
    for (const unit of units.present(UnitFlag.moves)) writeRow(time, unit);
  });
  return { start: () => context.publish(vehicleDetailsRequest, ["road"]), close: () => file.flush() };
}
