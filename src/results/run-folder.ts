import { RECORD_FILES } from "./names.ts";
import { OwnedFolder } from "./owned-folder.ts";
import { unrecordedRunIn } from "./unrecorded-run.ts";

/** Removes the files of the run that a folder holds, as they would pass for those of the next. Lock the folder first. */
export function clearedRunFolder(path: string, warn: (text: string) => void): OwnedFolder {
  const folder = new OwnedFolder(path, RECORD_FILES.run, warn);
  if (!folder.record.exists) {
    const { certain, doubtful } = unrecordedRunIn(path);
    folder.record.add(certain);
    if (doubtful.length > 0) {
      warn(`The results folder has files that may be of another run, and are not removed: ${doubtful.join(", ")}.`);
    }
  }
  folder.record.removeAll();
  return folder;
}
