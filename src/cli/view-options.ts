import { LOOPBACK } from "../support/local-server.ts";
import type { ServerOptions } from "../web/server/server.ts";
import { type Flags, type Option, usageError } from "./flags.ts";

export const VIEW_OPTIONS: readonly Option[] = [
  ["--listen <address>", `Where the map page is served: PORT or HOST:PORT; default a free port on ${LOOPBACK}`],
  ["--tiles <url>", "Draw map tiles from this URL with {z}, {x} and {y} under the roads"],
];

export function serverOptionsOf(flags: Flags): ServerOptions {
  const address = flags.text("listen") ?? "0";
  const [, bracketed, named, port] = /^(?:(?:\[([\da-f:]+)\]|([\w.-]+)):)?(\d{1,5})$/i.exec(address) ?? [];
  if (port === undefined || Number(port) > 65_535) {
    throw usageError("--listen", `Found "${address}"; expected a port or a host and a port, as in 0.0.0.0:8080.`);
  }
  const tiles = flags.text("tiles");
  const isTemplate = (url: string): boolean =>
    /^https?:\/\/[\w.:-]+\//.test(url) &&
    URL.canParse(url) &&
    ["{z}", "{x}", "{y}"].every((slot) => url.includes(slot));
  if (tiles !== undefined && !isTemplate(tiles)) {
    throw usageError("--tiles", `Found "${tiles}"; expected a URL such as https://example.org/{z}/{x}/{y}.png.`);
  }
  return { host: bracketed ?? named ?? LOOPBACK, port: Number(port), tiles };
}

export const LIVE_VIEW_OPTIONS: readonly Option[] = [
  ["-v, --view", "Watch the run on a map in the browser; it waits for the page"],
  ...VIEW_OPTIONS,
];

/** Undefined without `--view`. */
export function liveViewOptionsOf(flags: Flags): ServerOptions | undefined {
  return flags.isSet("view") ? serverOptionsOf(flags) : flags.refuseWithout("view", VIEW_OPTIONS);
}
