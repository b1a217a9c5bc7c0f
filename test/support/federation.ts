import { RECORD_FILES } from "../../src/results/names.ts";
import { OwnedFolder } from "../../src/results/owned-folder.ts";
import { Federation } from "../../src/rti/federation.ts";
import { folderWith } from "./folders.ts";

/**
 * A federation for testing federates without the rest of the product. Join them, then join a probe:
 * `const probe = rig.probe()` is a context that subscribes, publishes and asks, and `probe.at(ns, action)` acts later.
 */
export function createRig({ beginNs = 0, endNs = 60e9, seed = 1, watchdogSeconds = 0 } = {}) {
  const warnings = [];
  const resultsDirectory = folderWith();
  const federation = new Federation({
    beginNs,
    endNs,
    seed,
    results: new OwnedFolder(resultsDirectory, RECORD_FILES.run, (text) => warnings.push(text)),
    logLevel: "info",
    watchdogSeconds,
    warn: (text) => warnings.push(text),
  });
  return {
    federation,
    units: federation.core.units,
    resultsDirectory,
    warnings,
    join: (id, create) => federation.join({ id, create }),
    probe(start = () => {}) {
      const actions = new Map();
      const advance = (timeNs) => {
        for (const action of actions.get(timeNs)) action();
      };
      const context = federation.join({ id: "probe", create: () => ({ start, advance }) });
      context.at = (timeNs, action) => {
        actions.set(timeNs, [...(actions.get(timeNs) ?? []), action]);
        context.requestAdvance(timeNs, 2);
      };
      return context;
    },
    /** Runs to the end and gives what the federates put into the summary. */
    async run() {
      let closeErrors = [];
      try {
        await federation.start();
        await federation.runUntil(Number.POSITIVE_INFINITY);
        await federation.finish();
      } finally {
        closeErrors = await federation.close();
      }
      if (closeErrors.length > 0) throw closeErrors[0];
      const summary = {};
      federation.summarize(summary);
      return summary;
    },
  };
}
