import * as v from "valibot";
import { alsoSpelt, defineFormat, forgiven, ignored, optional } from "../input/keys.ts";
import { time, wholeNumber } from "../input/quantities.ts";

const enabled = optional(v.boolean(), "Whether it takes effect.", true);

const moment = forgiven(time("s", { isUnbounded: true }));

const subscription = v.object({
  id: optional(v.string(), "The interaction, such as `VehicleUpdates`. Required."),
  enabled,
  entries: optional(
    v.object({ entry: optional(v.array(v.string()), "A column: a literal in quotes, or a property.", []) }),
    "The columns of a file's rows.",
  ),
});

const output = v.object({
  id: optional(v.string(), "A name for the output."),
  loader: optional(v.string(), "A class name with `File` or `Websocket` in it. Required."),
  enabled,
  update: optional(moment, "How often a file is flushed; 0 is at once. It never thins the data.", 1),
  start: optional(moment, "A file leaves out what happens earlier, but for registrations."),
  end: optional(moment, "A file leaves out what happens later, but for registrations."),
  filename: optional(v.string(), "The file's name."),
  directory: optional(v.string(), "The file's folder, inside the results folder.", "."),
  separator: optional(v.string(), "The character between columns; `\\t` is a tab.", ","),
  decimalSeparator: optional(v.string(), "The character before decimals.", "."),
  write: optional(
    forgiven(v.picklist(["log", "file", "file+compress"])),
    "`file+compress` writes gzip and adds `.gz`.",
    "log",
  ),
  append: ignored("A file holds one run."),
  port: optional(
    forgiven(wholeNumber(1, 65_535)),
    "The WebSocket server's port, on this machine's loopback address.",
    46_587,
  ),
  synchronized: ignored("A run waits for a viewer only with `--view`."),
  host: ignored("It is eWorld's."),
  subscriptions: alsoSpelt(
    optional(
      v.object({ subscription: alsoSpelt(optional(v.array(subscription), "One kind of row.", []), "message") }),
      "What is written or served.",
    ),
    "messages",
  ),
});

export type OutputValues = v.InferOutput<typeof output>;

export const OUTPUT_CONFIG = defineFormat(
  "output_config.xml",
  "File and WebSocket outputs, in `output/`. VSimRTI's `visualizer/visualizer_config.xml` is read the same way.",
  v.object({ output: alsoSpelt(optional(v.array(output), "One file or server.", []), "visualizer") }),
);
