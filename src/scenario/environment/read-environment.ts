import type { FederateReader } from "../context.ts";
import { filesIn } from "../input/paths.ts";
import { eventsOf } from "./events.ts";
import { ENVIRONMENT_CONFIG, EVENTSERVER_CONFIG } from "./format.ts";

export const readEnvironment: FederateReader = (context, { id, folder, configFile }) => {
  const format = id === "environment" ? ENVIRONMENT_CONFIG : EVENTSERVER_CONFIG;
  const events = [configFile, ...filesIn(folder, /\.geojson$/i)].flatMap((file) => {
    const config = context.files.read(file, format);
    return config === undefined ? [] : eventsOf(context, config);
  });
  return { environment: { events } };
};
