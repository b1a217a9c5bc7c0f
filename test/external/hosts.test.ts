import { afterAll, describe, expect, test } from "bun:test";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { basename, join } from "node:path";
import { inspect } from "node:util";
import fc from "fast-check";
import { knownKeys } from "../../src/programs/known-hosts.ts";
import { loadScenario } from "../../src/scenario/load.ts";
import { runScenario, startRoadcast, until } from "../support/cli.ts";
import { folderWith } from "../support/folders.ts";
import { cars, scenarioWith } from "../support/scenarios.ts";
import { sumoFolders, testWith } from "../support/tools.ts";
import { installedNs3, NS3 } from "./ns3-tool.ts";
import { PASSPHRASE, PASSWORD, SSHD, startSshd } from "./sshd.ts";
import { attempt, isRunning, mutationsOf, problemsOf, simulate } from "./support.ts";

const PYTHON = "/usr/bin/python3";
const withSshd = testWith({ ...SSHD, Python: existsSync(PYTHON) });

let started = null;
const server = () => {
  started ??= startSshd();
  return started;
};
afterAll(async () => (await started)?.stop());

/** hosts.json and runtime.json that put the federate on the server, as load options and as arguments. */
function placing(id, sshd, host = {}, federate = {}) {
  const entry = {
    id: "far",
    address: "127.0.0.1",
    port: sshd.port,
    user: "tester",
    workingDirectory: sshd.workingDirectory,
    privateKeyFile: sshd.at("key"),
    hostKey: sshd.publicKey("host"),
    knownHostsFile: "none",
    ...host,
  };
  const etc = folderWith({
    "hosts.json": { remoteHosts: [entry] },
    "runtime.json": { federates: [{ id, host: "far", ...federate }] },
  });
  const [hostsFile, defaultsFile] = [join(etc, "hosts.json"), join(etc, "runtime.json")];
  return { hostsFile, defaultsFile, args: ["--hosts", hostsFile, "--defaults", defaultsFile] };
}

const PROGRAM = `import json, os, socket, subprocess, sys, time
fault = sys.argv[1]
helper = subprocess.Popen(["sleep", "600"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
os.mkdir("out")
with open("out/note.txt", "w") as note: note.write(open("data/input.txt").read() + " and back")
with open("pids", "w") as pids: pids.write(f"{os.getpid()} {helper.pid}")
server = socket.create_server(("127.0.0.1", 0))
print(f"OutPort={server.getsockname()[1]}", flush=True)
stream = server.accept()[0].makefile("rw")
stream.readline()
print(json.dumps({"type": "join", "version": 1}), file=stream, flush=True)
for line in stream:
    print("in", os.getcwd(), flush=True)
    if fault == "dies": sys.exit(5)
    if fault == "hangs": open("hanging", "w"); time.sleep(600)
    print(json.dumps({"type": "done"}), file=stream, flush=True)
`;

const remoteProgram = (fault = "it's fine; $HOME") =>
  scenarioWith({
    traffic: null,
    federates: { probe: true },
    files: {
      "probe/federate.json": { command: [PYTHON, "probe.py", fault] },
      "probe/probe.py": PROGRAM,
      "probe/data/input.txt": "there",
    },
  });

async function expectCleanHost(sshd, pids) {
  await until(() => readdirSync(sshd.workingDirectory).length === 0 && !pids.split(" ").some(isRunning));
}

const everythingIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join();

describe("a program binds its {port} without SO_REUSEADDR", () => {
  const binding = () =>
    scenarioWith({
      traffic: null,
      federates: { probe: true },
      files: {
        "probe/federate.json": { command: [PYTHON, "probe.py", "{port}"] },
        "probe/probe.py": PROGRAM.replace(
          /^server = .*/m,
          `server = socket.socket(); server.bind(("127.0.0.1", int(sys.argv[1]))); server.listen()`,
        ),
        "probe/data/input.txt": "",
      },
    });

  testWith({ Python: existsSync(PYTHON) })("here, in runs that start together", async () => {
    const runs = await Promise.all([1, 2, 3].map(() => simulate(binding())));
    expect(runs.map(({ summary }) => summary.error ?? summary.status)).toEqual(Array(3).fill("completed"));
  });

  withSshd("over SSH", async () => {
    const { summary } = await simulate(binding(), placing("probe", await server()));
    expect(summary.error ?? summary.status).toBe("completed");
  });
});

describe("on a real sshd", () => {
  testWith({ ...SSHD, SUMO: sumoFolders.system })("Schwanebeck has the same fingerprint with SUMO there", async () => {
    const sshd = await server();
    const args = ["--traffic", "sumo", "--end", "200"];
    const [here, there] = await Promise.all([
      runScenario("schwanebeck", args),
      runScenario("schwanebeck", [...args, ...placing("sumo", sshd).args]),
    ]);
    expect(there.summary.vehicles.departed).toBeGreaterThan(10);
    expect(there.summary.fingerprint).toBe(here.summary.fingerprint);
    expect(sshd.log()).toContain("Accepted publickey for tester");
    expect(readdirSync(sshd.workingDirectory)).toEqual([]);
  });

  testWith({ ...SSHD, SUMO: sumoFolders.system })("SUMO's outputs and its complaints come back", async () => {
    const sshd = await server();
    const withOptions = (additionalSumoParameters) =>
      scenarioWith({
        traffic: "sumo",
        mapping: { vehicles: [cars([])] },
        files: { "sumo/sumo_config.json": { additionalSumoParameters } },
      });
    const { text } = await simulate(withOptions("--fcd-output traces/fcd.xml"), placing("sumo", sshd));
    expect(text("sumo/traces/fcd.xml").trim()).toEndWith("</fcd-export>");
    const { error } = await simulate(withOptions("--no-such-option 1"), placing("sumo", sshd));
    expect(error.message).toContain("no-such-option");
  });

  withSshd("a SUMO that hangs there is ended by an interrupt", async () => {
    // A job's folder lies two below the server's own.
    const sshd = await startSshd("SetEnv PATH=../..:/usr/bin:/bin");
    const script = '#!/bin/sh\necho $$ > "$0.new"; mv "$0.new" "$0.pid"\nexec sleep 600\n';
    writeFileSync(sshd.at("sumo"), script, { mode: 0o755 });
    try {
      const args = ["run", scenarioWith({ traffic: "sumo" }), "-w", "0", ...placing("sumo", sshd).args];
      const { child, done } = startRoadcast(args);
      const pid = await until(() => existsSync(sshd.at("sumo.pid")) && readFileSync(sshd.at("sumo.pid"), "utf8"));
      child.kill("SIGINT");
      expect((await done).exitCode).toBe(130);
      await expectCleanHost(sshd, pid.trim());
    } finally {
      sshd.stop();
    }
  });

  testWith({ ...SSHD, ...NS3 })("ns-3 gives the same there, once it is installed there", async () => {
    const sshd = await server();
    const installed = await installedNs3();
    const args = ["--radio", "ns3", "--end", "8", ...placing("ns3", sshd).args];
    expect((await attempt("tiergarten", args)).stderr).toContain('run "roadcast install ns3" on its host');
    cpSync(installed.path, sshd.at(`.local/share/roadcast/${basename(installed.path)}`));
    const [here, there] = await Promise.all([
      runScenario("tiergarten", args.slice(0, 4), installed),
      runScenario("tiergarten", args),
    ]);
    expect(there.summary.messages.received).toBeGreaterThan(0);
    expect(there.summary.fingerprint).toBe(here.summary.fingerprint);
  });

  withSshd("files go there, logs and outputs come back, and nothing stays", async () => {
    const sshd = await server();
    const { summary, text } = await simulate(remoteProgram(), placing("probe", sshd));
    expect(summary).toMatchObject({ status: "completed", warnings: [] });
    expect(text("probe/out/note.txt")).toBe("there and back");
    expect(text("logs/probe.log")).toContain(`in ${sshd.workingDirectory}/roadcast-`);
    await expectCleanHost(sshd, text("probe/pids"));
  });

  withSshd("a federate that dies there is named, and its files still come back", async () => {
    const sshd = await server();
    const { summary, text } = await simulate(remoteProgram("dies"), placing("probe", sshd));
    expect(summary.error).toMatch(/"probe" stopped at 0 s \(exit code 5\).*\n {2}in \//s);
    await expectCleanHost(sshd, text("probe/pids"));
  });

  for (const signal of ["SIGINT", "SIGKILL"]) {
    withSshd(`${signal} leaves no process and no folder there`, async () => {
      const sshd = await server();
      const { child, done } = startRoadcast(["run", remoteProgram("hangs"), "-w", "0", ...placing("probe", sshd).args]);
      const folder = await until(() =>
        readdirSync(sshd.workingDirectory)
          .map((name) => join(sshd.workingDirectory, name))
          .find((each) => existsSync(join(each, "hanging"))),
      );
      const pids = readFileSync(join(folder, "pids"), "utf8");
      child.kill(signal);
      expect((await done).exitCode).toBe(signal === "SIGINT" ? 130 : null);
      await expectCleanHost(sshd, pids);
    });
  }

  withSshd("a federate that is running there is reached through the tunnel", async () => {
    const sshd = await server();
    const folder = remoteProgram();
    const program = spawn(PYTHON, ["probe.py", "none"], { cwd: join(folder, "probe") });
    const port = Number(/OutPort=(\d+)/.exec((await once(program.stdout, "data"))[0])[1]);
    const logins = sshd.log().split("Accepted").length;
    const { summary } = await simulate(folder, placing("probe", sshd, {}, { start: false, port }));
    process.kill(Number(readFileSync(join(folder, "probe", "pids"), "utf8").split(" ")[1]));
    expect(summary.status).toBe("completed");
    await until(() => sshd.log().split("Accepted").length > logins);
  });

  withSshd("a password, a locked key and the agent log in, and no secret is shown", async () => {
    const sshd = await server();
    const socket = join(folderWith(), "agent");
    const agent = spawn("ssh-agent", ["-D", "-a", socket], { stdio: "ignore" });
    try {
      await until(() => existsSync(socket));
      const env = { SSH_AUTH_SOCK: socket, HOME: folderWith(), SECRET: PASSWORD, PHRASE: PASSPHRASE };
      execFileSync("ssh-add", ["-q", "-"], { env: { ...process.env, ...env }, input: readFileSync(sshd.at("key")) });
      const logins = [
        { privateKeyFile: undefined, password: PASSWORD },
        { privateKeyFile: undefined, passwordVariable: "SECRET" },
        { privateKeyFile: sshd.at("locked-key"), passphraseVariable: "PHRASE" },
        { privateKeyFile: undefined },
      ];
      for (const login of logins) {
        const args = [...placing("probe", sshd, login).args, "--log-level", "debug"];
        const { out, stdout, stderr } = await runScenario(remoteProgram(), args, { env });
        for (const secret of [PASSWORD, PASSPHRASE]) expect(stdout + stderr + everythingIn(out)).not.toContain(secret);
      }
      expect(sshd.log().match(/Accepted password/g)).toHaveLength(2);
    } finally {
      agent.kill();
    }
  });

  withSshd("a wrong password, a stranger's key and a locked key are refused by name", async () => {
    const sshd = await server();
    const errorWith = async (login) => (await simulate(remoteProgram(), placing("probe", sshd, login))).summary.error;
    const refused = `Cannot log in to host "far" (tester@127.0.0.1, port ${sshd.port}). It refused the password or key.`;
    expect(await errorWith({ privateKeyFile: undefined, password: "wrong" })).toBe(refused);
    expect(await errorWith({ privateKeyFile: sshd.at("stranger") })).toBe(refused);
    expect(await errorWith({ privateKeyFile: sshd.at("locked-key") })).toContain("its passphrase is missing or wrong");
  });

  withSshd("the host's key is verified before a secret is sent", async () => {
    const sshd = await server();
    const fingerprint = /SHA256:\S+/.exec(execFileSync("ssh-keygen", ["-lf", sshd.at("host.pub")]))[0];
    const line = (key) => `[127.0.0.1]:${sshd.port} ${sshd.publicKey(key)}`;
    const known = (text, hashed = false) => {
      const knownHostsFile = join(folderWith({ known: text }), "known");
      if (hashed) execFileSync("ssh-keygen", ["-H", "-f", knownHostsFile], { stdio: "ignore" });
      return { hostKey: undefined, knownHostsFile };
    };
    const errorWith = async (host) => (await simulate(remoteProgram(), placing("probe", sshd, host))).summary.error;
    const password = { privateKeyFile: undefined, password: PASSWORD };
    const before = sshd.log().split("password").length;
    expect(await errorWith({ ...password, ...known("") })).toContain(`Its key is ${fingerprint}, which`);
    expect(await errorWith({ ...password, ...known(line("stranger")) })).toContain("may be an impostor");
    expect(await errorWith({ ...password, ...known(`${line("host")}@revoked ${line("host")}`) })).toContain("revokes");
    expect(await errorWith({ ...password, hostKey: sshd.publicKey("stranger") })).toContain('but "hostKey" is');
    expect(sshd.log().split("password")).toHaveLength(before);
    const trusted = [
      known(line("host-ecdsa"), true),
      { hostKey: fingerprint },
      { hostKey: sshd.publicKey("host-ecdsa") },
    ];
    for (const host of trusted) expect(await errorWith(host)).toBeUndefined();
  });

  withSshd("a host that no federate names is not contacted", async () => {
    const sshd = await server();
    const connections = () => sshd.log().split("Connection from").length;
    const before = connections();
    const { summary } = await simulate(scenarioWith(), placing("ns3", sshd));
    expect([summary.status, connections()]).toEqual(["completed", before]);
  });

  withSshd(
    "a server without forwarding, a folder that cannot be made and one that hangs up are explained",
    async () => {
      const sshd = await startSshd("AllowTcpForwarding no");
      const errorWith = async (options) => (await simulate(remoteProgram(), options)).summary.error;
      const usual = placing("probe", sshd);
      try {
        expect(await errorWith(usual)).toContain('needs "AllowTcpForwarding yes"');
        expect(readdirSync(sshd.workingDirectory)).toEqual([]);
        const belowFile = placing("probe", sshd, { workingDirectory: sshd.at("config/below") });
        expect(await errorWith(belowFile)).toMatch(/On host "far".*working directory cannot be made.*Not a directory/);
      } finally {
        sshd.stop();
      }
      const rude = createServer((socket) => socket.destroy()).listen(0, "127.0.0.1");
      await once(rude, "listening");
      expect(await errorWith(placing("probe", await server(), { port: rude.address().port }))).toContain(
        'Cannot log in to host "far"',
      );
      rude.close();
    },
  );
});

describe("hosts.json", () => {
  const scenario = remoteProgram();
  const optionsWith = (hosts, host = "far") => {
    const etc = folderWith({ "hosts.json": hosts, "runtime.json": { federates: [{ id: "probe", host }] } });
    return { hostsFile: join(etc, "hosts.json"), defaultsFile: join(etc, "runtime.json") };
  };
  const SHIPPED = JSON.stringify({
    localHosts: [{ id: "local", workingDirectory: "./tmp", address: "localhost", operatingSystem: "linux" }],
    remoteHosts: [
      {
        id: "far",
        workingDirectory: "~/work",
        address: "127.0.0.1",
        operatingSystem: "linux",
        user: "me",
        password: "qzxjv",
        port: 22,
      },
      { id: "placeholder", address: "", operatingSystem: "windows", user: "", password: "", port: 0 },
    ],
  });

  test("the manual's form is read, and printing the scenario shows no password", async () => {
    const loaded = await loadScenario(scenario, optionsWith(SHIPPED));
    const { host } = loaded.customFederates[0];
    expect(host).toMatchObject({ user: "me", port: 22, workingDirectory: "work" });
    expect([host.password(), loaded.warnings]).toEqual(["qzxjv", []]);
    expect(inspect(loaded, { depth: 9 }) + JSON.stringify(loaded)).not.toContain("qzxjv");
    expect((await loadScenario(scenario, optionsWith(SHIPPED, "local"))).customFederates[0].host).toBeUndefined();
  });

  test("what is wrong with a named host is listed", async () => {
    expect(await problemsOf(scenario, optionsWith(SHIPPED, "fat"))).toMatch(/has no host "fat". Did you mean "far"/);
    expect(await problemsOf(scenario, { ...optionsWith(SHIPPED), hostsFile: undefined })).toContain(
      "no etc/hosts.json",
    );
    expect(await problemsOf(scenario, optionsWith(SHIPPED, "placeholder"))).toMatch(
      /address: is missing.*POSIX shell/s,
    );
    const host = {
      id: "far",
      address: "127.0.0.1",
      privateKeyFile: "gone",
      passwordVariable: "NOT_SET_",
      hostKey: "x",
    };
    const problems = await problemsOf(scenario, optionsWith({ remoteHosts: [host] }));
    for (const key of ["privateKeyFile", "passwordVariable", "hostKey"])
      expect(problems).toContain(`remoteHosts[0].${key}`);
  });

  test("a damaged file is refused without quoting the password", async () => {
    const options = optionsWith("");
    const property = fc.asyncProperty(mutationsOf(SHIPPED), async (bytes) => {
      writeFileSync(options.hostsFile, bytes);
      const outcome = await loadScenario(scenario, options).catch((error) => error);
      if (outcome instanceof Error) expect(outcome.name).toBe("InputError");
      // An edit may make it part of another value, where it is no password any more.
      if (/"password":"qzxjv"/.test(bytes)) expect(`${outcome.message}${outcome.warnings}`).not.toContain("qzxjv");
    });
    await fc.assert(property, { seed: 1, numRuns: 200 });
  });
});

describe("known_hosts", () => {
  const TEXT = `# comment lab.example ssh-rsa AAAA
*.example,!bad.example ssh-ed25519 AAAA comment
[lab.example]:2222,10.0.0.? ssh-rsa BBBB\r
@cert-authority * ssh-rsa CCCC
@revoked * ssh-dss DDDD`;

  test("ports, wildcards, negations and markers count as in OpenSSH", () => {
    const types = (address, port) => knownKeys(TEXT, address, port).flatMap((key) => (key.isRevoked ? [] : key.type));
    expect([types("LAB.example", 22), types("lab.example", 2222), types("10.0.0.7", 22)]).toEqual([
      ["ssh-ed25519"],
      ["ssh-rsa"],
      ["ssh-rsa"],
    ]);
    expect([types("bad.example", 22), types("10.0.0.77", 22), types("lab.example.org", 22)]).toEqual([[], [], []]);
  });

  test("a damaged file gives at most a key for each line", () => {
    const property = fc.property(
      mutationsOf(TEXT),
      (bytes) => knownKeys(String(bytes), "lab.example", 22).length <= String(bytes).split("\n").length,
    );
    fc.assert(property, { seed: 1, numRuns: 1000 });
  });
});
