import { createSumoFederate } from "../../src/federates/traffic/sumo/federate.ts";
import { localHost } from "../../src/federates/traffic/sumo/host.ts";
import { findSumo } from "../../src/federates/traffic/sumo/installation.ts";
import { sumoFolders, testWith } from "../support/tools.ts";

/** Both versions that we test against: `name`, `installation`, the federate's factory `create`, and a `test`. */
export const SUMO_VERSIONS = Object.entries(sumoFolders).map(([which, folder]) => {
  const installation = findSumo({ PATH: folder });
  return {
    name: `SUMO (${which})`,
    installation,
    create: (context, settings) => createSumoFederate(context, settings, localHost(installation)),
    test: testWith({ [`the ${which} SUMO`]: installation }),
  };
});
