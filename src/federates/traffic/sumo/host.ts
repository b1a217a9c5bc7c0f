import type { Duplex } from "node:stream";
import { connectWhileRunning, type Host, type HostedProcess } from "../../../programs/host.ts";
import { type PortReservation, thisMachine } from "../../../programs/this-machine.ts";
import { FREE_PORT } from "../../../scenario/model/programs.ts";
import { InputError } from "../../../support/errors.ts";
import { findSumo, HOW_TO_GET_SUMO, type SumoInstallation } from "./installation.ts";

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

interface SumoServer extends SumoProcess {
  /** Waits for the TraCI port to open. Undefined if the process ends first. */
  connect(): Promise<Duplex | undefined>;
}

/** Where SUMO's programs run. None of them may outlive our process, however that ends. */
export interface SumoHost {
  run(job: SumoJob): Promise<SumoProcess>;
  /** Adds `--remote-port` with a port of the host's choice. */
  serve(job: SumoJob): Promise<SumoServer>;
}

/** Runs SUMO on this machine. */
export function localHost(installation = findSumo(), reserve?: () => Promise<PortReservation>): SumoHost {
  return sumoOn(thisMachine(reserve), (program) => pathOf(program, installation));
}

/** Without `locate`, the programs are looked for on the host's PATH. */
export function sumoOn(host: Host, locate = (program: SumoJob["program"]): string => program): SumoHost {
  const start = (job: SumoJob, ...more: string[]): HostedProcess =>
    host.start({ ...job, command: [locate(job.program), ...job.arguments, ...more] });
  return {
    run: async (job) => start(job),
    async serve(job) {
      const server = start(job, `--remote-port=${FREE_PORT}`);
      return {
        ended: server.ended,
        kill: () => server.kill(),
        connect: async () => connectWhileRunning(server, await server.started()),
      };
    },
  };
}

function pathOf(program: SumoJob["program"], installation: SumoInstallation | undefined): string {
  const path = installation?.[program === "sumo-gui" ? "sumoGui" : program];
  if (path !== undefined) return path;
  throw new InputError({
    message: `This run needs SUMO's program "${program}", which was not found. ${HOW_TO_GET_SUMO}`,
  });
}
