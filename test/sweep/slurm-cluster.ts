import { spawn } from "node:child_process";
import { randomBytes } from "node:crypto";
import { chmodSync, copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { dirname, join } from "node:path";
import { repository, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";

const PROGRAMS = ["slurmctld", "slurmd", "sbatch", "munged", "unshare", "nsenter", "ip", "setpriv"];
const PATH = `${process.env.PATH}:/usr/sbin:/sbin`;

const isRoot = process.getuid?.() === 0;
/** An ordinary user gets a network namespace inside a user namespace, and runs the daemons as that user. */
const UNSHARE = isRoot ? ["--net"] : ["--net", "--map-current-user", "--keep-caps"];
const ENTER = isRoot ? ["--net"] : ["--net", "--user", "--preserve-credentials"];
/** Root sees all partitions and is held to no limit, so it never submits. */
const AS_USER = isRoot ? ["setpriv", "--reuid=65534", "--regid=65534", "--clear-groups"] : [];

const hasPrograms = PROGRAMS.every((program) => Bun.which(program, { PATH }) !== null);
export const slurmNeeds = {
  Slurm: hasPrograms,
  "a network namespace": hasPrograms && Bun.spawnSync(["unshare", ...UNSHARE, "true"], { env: { PATH } }).success,
};

/** Lets the user who submits read and write in a folder of the tests. */
export function opened(folder) {
  chmodSync(dirname(folder), 0o711);
  chmodSync(folder, 0o777);
  return folder;
}

const configuration = (folder) => `ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
SlurmUser=${userInfo().username}
SlurmdUser=${userInfo().username}
AuthType=auth/munge
AuthInfo=socket=${folder}/munge.socket
StateSaveLocation=${folder}/state
SlurmdSpoolDir=${folder}/spool
SlurmctldPidFile=${folder}/slurmctld.pid
SlurmdPidFile=${folder}/slurmd.pid
SlurmctldLogFile=${folder}/slurmctld.log
SlurmdLogFile=${folder}/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=batch_sched_delay=0,sched_interval=1,sched_min_interval=0
MaxArraySize=16
NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=8 RealMemory=8000
PartitionName=main Nodes=node Default=YES State=UP
PartitionName=other Nodes=node State=UP
PartitionName=secret Nodes=node State=UP Hidden=YES
`;

// Slurm resolves names only on a host that has an address besides loopback. The daemons end when stdin closes.
const START = `ip link set lo up
ip link add one type veth peer name two && ip address add 10.99.0.1/24 dev one && ip link set one up && ip link set two up
munged -F -f --socket=munge.socket --key-file=munge.key --pid-file=munge.pid --seed-file=munge.seed 2>munge.log & munge=$!
until [ -S munge.socket ]; do sleep 0.1; done
slurmctld -D 2>/dev/null & controller=$!
slurmd -D -N node 2>/dev/null & node=$!
echo started
cat
scancel --partition=main,other,secret
kill $node $controller $munge
wait`;

/** One real Slurm node in a network namespace of its own. */
export async function startSlurm() {
  const folder = folderWith({ "munge.key": randomBytes(128) });
  chmodSync(opened(folder), 0o755);
  chmodSync(join(folder, "munge.key"), 0o600);
  for (const name of ["state", "spool"]) mkdirSync(join(folder, name));
  writeFileSync(join(folder, "slurm.conf"), configuration(folder));
  const env = { PATH, SLURM_CONF: join(folder, "slurm.conf") };
  const script = START.replaceAll("=munge.", `=${folder}/munge.`);
  const shell = spawn("unshare", [...UNSHARE, "sh", "-c", script], {
    cwd: folder,
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
  const exited = new Promise((resolve) => shell.on("exit", resolve));
  await Promise.race([new Promise((resolve) => shell.stdout.once("data", resolve)), exited]);
  if (shell.exitCode !== null) throw new Error("Slurm did not start.");

  const inside = ["nsenter", "-t", String(shell.pid), ...ENTER];
  const call = (...command) =>
    Bun.spawnSync([...inside, ...command], { env })
      .stdout.toString()
      .trim();
  await until(() => call("sinfo", "-h", "-p", "main", "-o", "%t") === "idle");
  const home = opened(folderWith());
  copyFileSync(join(repository, "dist", "roadcast"), join(home, "roadcast"));
  return {
    call,
    /** For `roadcast` and `startRoadcast`. */
    options: (cwd = folderWith(), moreEnv = {}) => ({
      command: [...inside, ...AS_USER, join(home, "roadcast")],
      cwd: opened(cwd),
      env: { ...env, HOME: home, XDG_CACHE_HOME: home, ...moreEnv },
    }),
    stop() {
      shell.stdin.end();
      return exited;
    },
  };
}
