import { test } from "bun:test";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The folder with the real scenarios and the reference results, which are not part of the project. */
export const shared = existing(process.env.ROADCAST_SHARED);

/** Where `pip install --target` put the packages of .ci/python-packages.txt. */
const pythonTools = existing(process.env.ROADCAST_PYTHON_TOOLS);

const systemSumo = Bun.which("sumo");

/** The folders that hold the `sumo` program, for both versions that we test against. */
export const sumoFolders = {
  system: systemSumo === null ? undefined : dirname(systemSumo),
  latest: existing(pythonTools && join(pythonTools, "sumo", "bin")),
};

function existing(path) {
  return path && existsSync(path) ? path : undefined;
}

/**
 * `test`, if everything in `needs` is there, as in `testWith({ SUMO: sumoFolders.system })("name", body)`.
 * Otherwise the test is skipped with the reason in its name, or fails in CI.
 */
export function testWith(needs) {
  const missing = Object.keys(needs).filter((name) => !needs[name]);
  if (missing.length === 0) return test;
  const reason = `needs ${missing.join(" and ")}`;
  return (name, body) => {
    if (!process.env.CI) return test.skip(`${name} (${reason})`, body);
    return test(name, () => {
      throw new Error(`This test ${reason}, which CI must install.`);
    });
  };
}
