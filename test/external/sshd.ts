// A real OpenSSH server of the tests' own: on loopback, unprivileged, with one account that only it knows.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { until } from "../support/cli.ts";

export const PASSWORD = "open sesame 42";
const PASSWORD_HASH =
  "$6$roadcast$k4EDGLvFKWLJun3GysXbTlVg2ZPtQWDFBWFyRaKTWPINCHvDVcX0U2af/kfervaruNI8DDaqUeS4xkOHsa8YN.";
export const PASSPHRASE = "the key's secret";
const NOBODY = 65_534;

const sshd = Bun.which("sshd", { PATH: `${process.env.PATH}:/usr/sbin` });
const nssWrapper = ["x86_64", "aarch64"].map((cpu) => `/usr/lib/${cpu}-linux-gnu/libnss_wrapper.so`).find(existsSync);

export const SSHD = { sshd, nss_wrapper: nssWrapper, "ssh-keygen": Bun.which("ssh-keygen") };

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

export async function startSshd(settings = "") {
  // Not below the tests' folder, which only its owner may enter.
  const home = mkdtempSync(join(tmpdir(), "roadcast-sshd-"));
  const at = (name) => join(home, name);
  const makeKey = (name, type, passphrase = "") =>
    execFileSync("ssh-keygen", ["-q", "-a", "1", "-t", type, "-N", passphrase, "-f", at(name)]);
  makeKey("host", "ed25519");
  makeKey("host-ecdsa", "ecdsa");
  makeKey("key", "ed25519");
  makeKey("locked-key", "ecdsa", PASSPHRASE);
  makeKey("stranger", "ed25519");
  const publicKey = (name) => readFileSync(at(`${name}.pub`), "utf8");
  const isRoot = process.getuid() === 0;
  const [uid, gid] = isRoot ? [NOBODY, NOBODY] : [process.getuid(), process.getgid()];
  const port = await freePort();
  mkdirSync(at("work dir's"));
  writeFileSync(at("authorized"), publicKey("key") + publicKey("locked-key"));
  writeFileSync(at("passwd"), `tester:${PASSWORD_HASH}:${uid}:${gid}::${home}:/bin/sh\n`);
  writeFileSync(at("group"), `tester:x:${gid}:\n`);
  writeFileSync(
    at("config"),
    [
      settings,
      `ListenAddress 127.0.0.1:${port}`,
      `HostKey ${at("host")}`,
      `HostKey ${at("host-ecdsa")}`,
      `AuthorizedKeysFile ${at("authorized")}`,
      "PidFile none\nUsePAM no\nStrictModes no\nLogLevel VERBOSE\nSubsystem sftp internal-sftp\n",
    ].join("\n"),
  );
  if (isRoot) execFileSync("chown", ["-R", `${uid}:${gid}`, home]);
  const asNobody = isRoot ? ["setpriv", `--reuid=${uid}`, `--regid=${gid}`, "--clear-groups"] : [];
  const accounts = [
    `LD_PRELOAD=${nssWrapper}`,
    `NSS_WRAPPER_PASSWD=${at("passwd")}`,
    `NSS_WRAPPER_GROUP=${at("group")}`,
  ];
  const [program, ...args] = [...asNobody, "env", ...accounts, realpathSync(sshd), "-D", "-e", "-f", at("config")];
  const server = spawn(program, args, { cwd: home, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  server.stderr.on("data", (text) => {
    log += text;
  });
  await until(() => log.includes("Server listening") || server.exitCode !== null);
  if (server.exitCode !== null) throw new Error(log);
  return {
    port,
    at,
    publicKey,
    log: () => log,
    workingDirectory: at("work dir's"),
    stop() {
      server.kill();
      rmSync(home, { recursive: true, force: true });
    },
  };
}
