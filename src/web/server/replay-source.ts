import type { TimelinePoint } from "../../results/profile.ts";
import { openReplay, type ReplayRecord } from "../../results/replay-file.ts";
import type { UnitFacts } from "../../results/view-format.ts";
import { InputError } from "../../support/errors.ts";
import type { Source } from "./source.ts";

/** Frames are read when they are asked for. Throws an InputError if the file is no recording. */
export function replaySource(file: string, resultsDirectory: string): Source {
  const records = Map.groupBy(openReplay(file), ({ kind }) => kind);
  const listIn = <Item>(record: ReplayRecord): Item[] => {
    const text = record.read().toString();
    try {
      return JSON.parse(text);
    } catch {
      throw new InputError({ file, message: `has a damaged record of ${record.kind}. Record the run again.` });
    }
  };
  const frames = records.get("frame") ?? [];
  const scene = records.get("scene")?.[0]?.read();
  if (scene === undefined || frames.length === 0) {
    throw new InputError({ file, message: "holds no frame, as the run ended before its first step." });
  }
  const units = (records.get("units") ?? []).flatMap(listIn<UnitFacts>);
  const timeline = (records.get("timeline") ?? []).flatMap(listIn<TimelinePoint>);
  return {
    resultsDirectory,
    scene: () => scene,
    status: () => ({ mode: "replay", timeline, frameTimesNs: frames.map(({ timeNs }) => timeNs) }),
    frame: (query) => frames[Number(query.get("index"))]?.read(),
    unit: (key) => units.find(({ id, name }) => key === id || key === name),
  };
}
