import { spawn } from "node:child_process";

/** Opens the page if a person at a desktop started the command. The address is printed in any case. */
export function offerPage(text: string, url: string): void {
  process.stderr.write(`${text} ${url}\n`);
  const { platform, env } = process;
  const hasDesktop = platform === "darwin" || platform === "win32" || env.DISPLAY || env.WAYLAND_DISPLAY;
  if (!process.stderr.isTTY || !hasDesktop || env.BROWSER === "none") return;
  const opener = platform === "darwin" ? "open" : platform === "win32" ? "explorer" : "xdg-open";
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => process.stderr.write(`${opener} is missing, so open that address yourself.\n`))
    .unref();
}
