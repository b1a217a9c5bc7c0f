import { asideName, isFixedResult, isOwnResult } from "../../results/names.ts";
import type { Place } from "../input/place.ts";
import type { FileOutput } from "../model/output.ts";
import type { OutputValues } from "./format.ts";

/** MOSAIC, too, reads an absolute path from the results folder on. It follows `..` out of it, which we never do. */
function stepsInside(written: string): string[] {
  const steps: string[] = [];
  for (const step of written.replace(/^[a-z]:/i, "").split(/[\\/]/)) {
    if (step === "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps;
}

/** Where an output's file goes in the results folder. MOSAIC runs with any name, so one that cannot be had is changed. */
export function pathOf(output: OutputValues, place: Place, earlier: readonly FileOutput[]): string {
  const { directory, filename = "", write } = output;
  const isNamed = !/(^|[\\/])\.{0,2}$/.test(filename);
  const written = `${directory || "."}/${isNamed ? filename : "output.csv"}`;
  let path = stepsInside(written).join("/");
  if (write === "file+compress" && !path.endsWith(".gz")) path += ".gz";

  let reason: string | undefined;
  if (!isNamed) reason = "names no file";
  else if ([directory, filename].some((part) => /^([a-z]:)?[\\/]|(^|[\\/])\.\.([\\/]|$)/i.test(part))) {
    reason = "stays inside the results folder";
  }
  const folderOf = (file: string): string => `${file.toLowerCase()}/`;
  const clashes = (other: string): boolean =>
    folderOf(other).startsWith(folderOf(path)) || folderOf(path).startsWith(folderOf(other));
  while (isFixedResult(path) || earlier.some((other) => clashes(other.path))) {
    reason = isFixedResult(path) ? "is a name that roadcast needs" : "is taken by an earlier output";
    path = `output-${path}`;
  }
  if (reason !== undefined) place.at("filename").warn(`${reason}, so this output is written to "${path}".`);
  const first = path.split("/")[0]!.toLowerCase();
  if (isOwnResult(first) && first.includes(".")) {
    place
      .at("filename")
      .warn(`takes the name of roadcast's ${first}, which is "${asideName(first)}" if it is written.`);
  }
  return path;
}
