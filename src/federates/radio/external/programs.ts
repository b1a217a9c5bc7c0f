import type { ProgramSpec } from "../../../programs/external-program.ts";
import type { ExternalRadioSettings, Ns3Model, Ns3Wifi } from "../../../scenario/model/external-radio.ts";
import { FREE_PORT } from "../../../scenario/model/programs.ts";
import { LOOPBACK } from "../../../support/local-server.ts";
import { ownNs3Command } from "./ns3-installation.ts";

/** MOSAIC's script wants to be run among its own files, with the scenario's in `ns3config` or, until 25.0, `ns3/scratch`. */
const MOSAIC_NS3_SCRIPT =
  'if grep -q scratch/ "$1/run.sh"; then mkdir -p ns3/scratch && cp -R ns3config/. ns3/scratch; fi; ' +
  'for entry in "$1"/*; do [ -e "$(basename "$entry")" ] || ln -s "$entry" .; done; ' +
  'NS_GLOBAL_VALUE="RngRun=$3" exec ./run.sh "$2"';

function wifiArguments({ mode, qos, loss, delay, defaults }: Ns3Wifi): string[] {
  const settings = (option: string, values: Readonly<Record<string, string>>): string[] =>
    Object.entries(values).map(([name, value]) => `--${option}=${name}=${value}`);
  const model = (option: string, { type, attributes }: Ns3Model): string[] => [
    `--${option}=${type}`,
    ...settings("attribute", attributes),
  ];
  return [
    ...settings("default", defaults),
    `--mode=${mode}`,
    `--qos=${qos}`,
    ...loss.flatMap((each) => model("loss", each)),
    ...model("delay", delay),
  ];
}

/** How the simulator is started. `run` picks its random numbers. */
export function programOf({ simulator: id, launch, host, folder }: ExternalRadioSettings, run: number): ProgramSpec {
  const started = (...command: string[]): ProgramSpec => ({ id, host, folder, launch: { kind: "command", command } });
  switch (launch.kind) {
    case "ownNs3":
      return started(...ownNs3Command(host !== undefined), `--run=${run}`, ...wifiArguments(launch.wifi));
    case "mosaicNs3":
      return {
        ...started("/bin/sh", "-c", MOSAIC_NS3_SCRIPT, "sh", launch.installation, FREE_PORT, String(run)),
        filesPath: "ns3config",
      };
    case "mosaicOmnetpp": {
      const { installation, iniName } = launch;
      return started(
        `${installation}/omnetpp-federate/omnetpp-federate`,
        ...["-u", "Cmdenv", "-f", iniName, "-n", `${installation}/inet:${installation}/omnetpp-federate/src`],
        // OMNeT++ multiplies this by its number of generators, in 32 bits.
        `--seed-set=${run % 2 ** 24}`,
        `--mosaiceventscheduler-host=${LOOPBACK}`,
        "--mosaiceventscheduler-port=0",
      );
    }
    default:
      return { id, host, folder, launch };
  }
}
