import { FREE_PORT } from "../../scenario/model/external.ts";
import { InputError } from "../../support/errors.ts";
import { connectWhileRunning, type Host, type HostedProcess } from "../shared/programs/host.ts";
import { type PortReservation, thisMachine } from "../shared/programs/this-machine.ts";
import type { SumoHost, SumoJob } from "./host.ts";
import { findSumo, HOW_TO_GET_SUMO, type SumoInstallation } from "./installation.ts";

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
