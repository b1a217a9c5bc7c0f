import { chromium } from "playwright-core";
import { startRoadcast, until } from "../support/cli.ts";

export const chromiumPath = Bun.which("chromium") ?? Bun.which("chromium-browser") ?? Bun.which("google-chrome");

/** Headless, with WebGL in software, and without its own calls home. */
export function launchChromium() {
  const quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  const softwareGl = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"];
  return chromium.launch({ executablePath: chromiumPath, args: [...quiet, ...softwareGl] });
}

/** Starts a command that serves a page, and gives that page's address as well. */
export async function serve(args) {
  const started = startRoadcast(args);
  const url = await until(() => {
    if (started.child.exitCode !== null) throw new Error(`roadcast has ended:\n${started.output.stderr}`);
    return /(http:\S+)\n/.exec(started.output.stderr)?.[1];
  });
  return { ...started, url };
}
