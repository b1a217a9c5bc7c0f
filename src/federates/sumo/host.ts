import type { Duplex } from "node:stream";

export interface SumoJob {
  readonly program: "sumo" | "sumo-gui" | "netconvert";
  /** The working folder. It holds every input, some as links, and is where the outputs belong. */
  readonly folder: string;
  /** Their paths are relative to the folder. */
  readonly arguments: readonly string[];
  /** Gets each line of both output streams. */
  onLine(line: string): void;
}

export interface SumoProcess {
  /** The exit code, once the output is complete and the files are in the job's folder. It never rejects. */
  readonly ended: Promise<number>;
  kill(): void;
}

export interface SumoServer extends SumoProcess {
  /** Waits for the TraCI port to open. Undefined if the process ends first. */
  connect(): Promise<Duplex | undefined>;
}

/** Where SUMO's programs run. None of them may outlive our process, however that ends. */
export interface SumoHost {
  run(job: SumoJob): Promise<SumoProcess>;
  /** Adds `--remote-port` with a port of the host's choice. */
  serve(job: SumoJob): Promise<SumoServer>;
}
