import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";
import { codeOf, InputError, messageOf } from "../../support/errors.ts";
import { closeServer, isLoopbackHost, listen } from "../../support/local-server.ts";
import { answer, REPORT_PATH, type Reply, refusal, reportReply } from "./routes.ts";
import type { Source } from "./source.ts";

export interface ServerOptions {
  readonly host: string;
  /** 0 takes any that is free. */
  readonly port: number;
  /** A URL with {z}, {x} and {y}: the only place outside that the page may load from. */
  readonly tiles: string | undefined;
}

const bracketed = (host: string): string => (isIP(host) === 6 ? `[${host}]` : host);

/** Serves the map page. It answers requests and pushes nothing, so a slow page costs the run neither time nor memory. */
export class ViewServer {
  private readonly options: ServerOptions;
  private readonly server = createServer((request, response) => this.serve(request, response));
  private source: Source | undefined;
  private reportFolder: string | undefined;
  private pages = 0;

  constructor(options: ServerOptions) {
    this.options = options;
  }

  /** Gives the page's address. */
  async listen(): Promise<string> {
    const { host, port } = this.options;
    try {
      const shownHost = host === "0.0.0.0" || host === "::" ? hostname() : bracketed(host);
      return `http://${shownHost}:${await listen(this.server, host, port)}/`;
    } catch (error) {
      const isTaken = codeOf(error) === "EADDRINUSE";
      const reason = isTaken ? "The port is taken; name another, or 0 for any." : messageOf(error);
      throw new InputError({ key: "--listen", message: `Cannot listen on ${bracketed(host)}:${port}. ${reason}` });
    }
  }

  show(source: Source): void {
    this.source = source;
  }

  showOnlyReport(resultsDirectory: string): void {
    this.reportFolder = resultsDirectory;
  }

  close(): void {
    closeServer(this.server);
  }

  /** Another site's page must not reach this server, neither directly nor by pointing its own name at it. */
  private isTrusted({ headers: { host = "", origin, "sec-fetch-site": site }, url }: IncomingMessage): boolean {
    if (origin !== undefined && origin !== `http://${host}`) return false;
    if (url?.startsWith("/api/") && (site === "cross-site" || site === "same-site")) return false;
    if (isLoopbackHost(host)) return true;
    if (isLoopbackHost(bracketed(this.options.host))) return false;
    const name = host.replace(/:\d+$/, "").toLowerCase();
    const ownNames = [this.options.host, hostname()].map((own) => own.toLowerCase());
    return isIP(name.replace(/^\[|\]$/g, "")) !== 0 || ownNames.includes(name);
  }

  private serve(request: IncomingMessage, response: ServerResponse): void {
    const isTrusted = this.isTrusted(request);
    if (isTrusted && this.source !== undefined && request.url === "/api/presence") {
      this.keepPresence(this.source, response);
      return;
    }
    const { status, type, body } = isTrusted ? this.reply(request) : refusal(403, "This host or origin is not served.");
    const { tiles } = this.options;
    const images = tiles === undefined ? "" : ` ${new URL(tiles).origin}`;
    const policy = `default-src 'self'; connect-src 'self'${images}; img-src data: blob:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'`;
    response.writeHead(status, {
      ...(type && { "Content-Type": type }),
      "Content-Security-Policy": policy,
      "Cache-Control": "no-store",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(body);
  }

  private reply({ method = "GET", url = "/" }: IncomingMessage): Reply {
    try {
      if (this.source !== undefined)
        return answer(this.source, method, new URL(url, "http://host"), this.options.tiles);
      if (this.reportFolder === undefined) return refusal(503, "The run is starting. Reload in a moment.");
      return url === "/" || url === REPORT_PATH
        ? reportReply(this.reportFolder)
        : refusal(404, "There is no such page.");
    } catch (error) {
      return refusal(500, messageOf(error));
    }
  }

  /** A page holds this request open. Unlike its polling, that goes on while its tab is in the background. */
  private keepPresence(source: Source, response: ServerResponse): void {
    response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    response.write("retry: 500\n\n");
    this.pages++;
    source.notePages?.(this.pages);
    response.on("close", () => {
      this.pages--;
      source.notePages?.(this.pages);
    });
  }
}
