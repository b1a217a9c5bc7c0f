import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

export const LOOPBACK = "127.0.0.1";
/** A browser opens six. Without a limit, clients could take the descriptors that the run needs for its files. */
const MAX_CONNECTIONS = 128;

/** Whether a `Host` header names this machine. Any other name may be a web site that has pointed its own at it. */
export function isLoopbackHost(host: string | undefined): boolean {
  return /^(localhost|127(\.\d{1,3}){3}|\[::1\])(:\d+)?$/i.test(host ?? "");
}

/** Gives the port, which the system chooses if it is 0. */
export function listen(server: Server, host: string, port: number): Promise<number> {
  return new Promise((resolve, reject) => {
    server.maxConnections = MAX_CONNECTIONS;
    server.once("error", reject);
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}

/** Waits for no client. */
export function closeServer(server: Server): void {
  server.close();
  server.closeAllConnections();
}
