import { expect, test } from "bun:test";
import { readdirSync, readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { FolderInUse, FolderLock } from "../../src/results/folder-lock.ts";
import { RECORD_FILES } from "../../src/results/names.ts";
import { OwnedFolder } from "../../src/results/owned-folder.ts";
import { TextFile } from "../../src/results/text-file.ts";
import { folderWith } from "../support/folders.ts";
import { testWith } from "../support/tools.ts";

/** A folder with a lock as this process makes it, but for the changes. */
function lockedBy(changes, { ageMinutes = 0, names = [".roadcast-lock"] } = {}) {
  const own = folderWith();
  const lock = new FolderLock(own);
  const holder = { ...JSON.parse(readFileSync(join(own, ".roadcast-lock"), "utf8")), ...changes };
  lock.release();
  const folder = folderWith(Object.fromEntries(names.map((name) => [name, changes === undefined ? "" : holder])));
  const time = new Date(Date.now() - ageMinutes * 60_000);
  for (const name of names) utimesSync(join(folder, name), time, time);
  return folder;
}

function isTakenOver(folder, options) {
  try {
    new FolderLock(folder, options).release();
  } catch (error) {
    expect(error).toBeInstanceOf(FolderInUse);
    return false;
  }
  expect(readdirSync(folder)).toEqual([]);
  return true;
}

testWith({ Linux: process.platform === "linux" })("a lock of this host lasts as long as its very process", () => {
  expect(isTakenOver(lockedBy({}, { ageMinutes: 600 }))).toBe(false);
  expect(isTakenOver(lockedBy({ startTicks: "1" }))).toBe(true);
  expect(isTakenOver(lockedBy({ pid: Bun.spawnSync(["true"]).pid }))).toBe(true);
  expect(isTakenOver(lockedBy({ startTicks: "1" }, { names: [".roadcast-lock", ".roadcast-lock.next"] }))).toBe(true);
});

test("a lock of another host or container, or an empty one, lasts while it is fresh", () => {
  for (const holder of [{ host: "node7", pid: 2 ** 30 }, { pidSpace: "other", pid: 2 ** 30 }, undefined]) {
    expect(isTakenOver(lockedBy(holder))).toBe(false);
    expect(isTakenOver(lockedBy(holder, { ageMinutes: 6 }))).toBe(true);
  }
});

test("a lock of a Slurm job ends with the job", () => {
  const holder = { host: "node7", slurmJob: "41", slurmRestarts: 0 };
  expect(isTakenOver(lockedBy(holder), { slurmJobsHaveEnded: true })).toBe(true);
  const { env } = process;
  try {
    process.env = { ...env, SLURM_JOB_ID: "41" };
    expect(isTakenOver(lockedBy(holder))).toBe(false);
    process.env = { ...env, SLURM_JOB_ID: "41", SLURM_RESTART_COUNT: "1" };
    expect(isTakenOver(lockedBy(holder))).toBe(true);
  } finally {
    process.env = env;
  }
});

test("all logs together hold back at most 2^23 characters, and none is lost", () => {
  const folder = new OwnedFolder(folderWith(), RECORD_FILES.run, () => {});
  const files = Array.from({ length: 300 }, (_, index) => new TextFile(folder, `apps/${index}.log`));
  const onDisk = () =>
    readdirSync(join(folder.path, "apps")).reduce(
      (sum, name) => sum + Bun.file(join(folder.path, "apps", name)).size,
      0,
    );
  for (const file of files) file.write("x".repeat(60_000));
  expect(300 * 60_000 - onDisk()).toBeLessThan(2 ** 23);
  for (const file of files) file.flush();
  expect(onDisk()).toBe(300 * 60_000);
});
