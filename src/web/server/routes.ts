import { readFileSync } from "node:fs";
import { readAsset } from "../../platform/assets.ts";
import { RESULT_FILES } from "../../results/names.ts";
import type { Control } from "../protocol.ts";
import { readUnitLog, resultFile } from "./result-files.ts";
import type { Source } from "./source.ts";

export const REPORT_PATH = `/${RESULT_FILES.report}`;

export interface Reply {
  readonly status: number;
  readonly type?: string;
  readonly body?: string | Uint8Array;
}

const HTML = "text/html; charset=utf-8";
const PAGE_FILES = new Map([
  ["/", ["index.html", HTML]],
  ["/page.js", ["page.js", "text/javascript; charset=utf-8"]],
  ["/page.css", ["page.css", "text/css; charset=utf-8"]],
]);

export const refusal = (status: number, reason: string): Reply => ({ status, type: "text/plain", body: `${reason}\n` });
const json = (value: unknown): Reply => ({
  status: 200,
  type: "application/json",
  body: JSON.stringify(value ?? null),
});

export function reportReply(resultsDirectory: string): Reply {
  const file = resultFile(resultsDirectory, RESULT_FILES.report);
  return file === undefined
    ? refusal(404, "There is no report.")
    : { status: 200, type: HTML, body: readFileSync(file) };
}

function controlIn(query: URLSearchParams): Control | undefined {
  const action = query.get("action");
  if (action === "pause" || action === "play" || action === "step") return { action };
  const speed = query.get("speed") === "max" ? null : Number(query.get("speed"));
  return action === "speed" && (speed === null || speed > 0) ? { action, speed } : undefined;
}

/** No path of a request ever becomes the path of a file. */
export function answer(source: Source, method: string, url: URL, tiles: string | undefined): Reply {
  const { pathname, searchParams: query } = url;
  const { resultsDirectory } = source;
  if (method === "POST" && pathname === "/api/control" && source.control !== undefined) {
    const control = controlIn(query);
    if (control === undefined) return refusal(400, "Expected the action pause, play, step or speed.");
    source.control(control);
    return { status: 204 };
  }
  if (method !== "GET") return refusal(405, "Expected GET.");
  const [file, type] = PAGE_FILES.get(pathname) ?? [];
  if (file !== undefined) return { status: 200, type, body: readAsset(`dist/page/${file}`) };
  switch (pathname) {
    case REPORT_PATH:
      return reportReply(resultsDirectory);
    case "/api/scene":
      return { status: 200, type: "application/json", body: source.scene() };
    case "/api/status":
      return json({
        ...source.status(),
        tiles,
        hasReport: resultFile(resultsDirectory, RESULT_FILES.report) !== undefined,
      });
    case "/api/frame": {
      const body = source.frame(query);
      return body === undefined ? { status: 204 } : { status: 200, type: "application/octet-stream", body };
    }
    case "/api/unit":
      return json(source.unit(query.get("name") ?? Number(query.get("id"))));
    case "/api/log": {
      const name = query.get("name") ?? "";
      source.flushLog?.(name);
      return json(readUnitLog(resultsDirectory, name, Number(query.get("until"))));
    }
    default:
      return refusal(404, "There is no such page.");
  }
}
