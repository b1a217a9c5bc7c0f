import type { Clock } from "../rti/federate.ts";
import { NS_PER_SECOND } from "../support/time.ts";
import { printStatus } from "./terminal.ts";

const TERMINAL_PERIOD_MS = 250;
const LOG_PERIOD_MS = 5000;
/** The rate is that of the last few seconds, as traffic builds up and thins out. */
const RATE_WINDOW_MS = 5000;

export function formatWallTime(seconds: number): string {
  const whole = Math.ceil(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor((whole % 3600) / 60)} min`;
}

export function describeProgress({ nowNs, beginNs, endNs }: Clock, realTimeFactor: number): string {
  const now = (nowNs / NS_PER_SECOND).toFixed(1);
  const rate = `${realTimeFactor.toFixed(realTimeFactor < 100 ? 1 : 0)}x real time`;
  if (!Number.isFinite(endNs)) return `${now} s, ${rate}`;
  const percent = Math.floor((100 * (nowNs - beginNs)) / Math.max(1, endNs - beginNs));
  const left = realTimeFactor > 0 ? `, ${formatWallTime((endNs - nowNs) / NS_PER_SECOND / realTimeFactor)} left` : "";
  return `${now} of ${endNs / NS_PER_SECOND} s (${percent} %), ${rate}${left}`;
}

/** Reports on stderr until the function that it gives is called. */
export function showProgress(clock: Clock): () => void {
  const samples = [{ wallMs: performance.now(), nowNs: clock.nowNs }];
  const report = (): void => {
    const latest = { wallMs: performance.now(), nowNs: clock.nowNs };
    while (samples.length > 1 && latest.wallMs - samples[1]!.wallMs >= RATE_WINDOW_MS) samples.shift();
    const first = samples[0]!;
    samples.push(latest);
    // A run that waits for its viewer would repeat one line for ever.
    if (latest.nowNs === clock.beginNs) return;
    printStatus(describeProgress(clock, (latest.nowNs - first.nowNs) / 1e6 / (latest.wallMs - first.wallMs)));
  };
  const timer = setInterval(report, process.stderr.isTTY ? TERMINAL_PERIOD_MS : LOG_PERIOD_MS);
  return () => {
    clearInterval(timer);
    printStatus("");
  };
}
