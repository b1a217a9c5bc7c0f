import { RECORD_FILES } from "./names.ts";
import { OwnedFolder } from "./owned-folder.ts";
import { unrecordedRunIn } from "./unrecorded-run.ts";

const MAX_NAMED = 10;

/** Removes the files of the run that a folder holds, as they would pass for those of the next. Lock the folder first. */
export function clearedRunFolder(path: string, warn: (text: string) => void): OwnedFolder {
  const folder = new OwnedFolder(path, RECORD_FILES.run, warn);
  const { certain = [], doubtful = [] } = folder.record.exists ? {} : unrecordedRunIn(path);
  folder.record.add(certain);
  const left = [...doubtful, ...folder.record.removeAll()];
  if (left.length > 0) {
    const names = left.slice(0, MAX_NAMED).join(", ") + (left.length > MAX_NAMED ? " and more" : "");
    warn(`The results folder has files that were changed or may be of another run, and are not removed: ${names}.`);
  }
  return folder;
}
