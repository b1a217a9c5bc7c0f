import { existsSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { dirname, join, resolve } from "node:path";
import * as v from "valibot";
import { fingerprintOf } from "../../support/key-fingerprint.ts";
import { didYouMean } from "../../support/nearest-name.ts";
import type { ActiveFederate, BaseContext } from "../context.ts";
import { type Config, ConfigFiles } from "../input/config-files.ts";
import { parseJson } from "../input/json.ts";
import { defineFormat, ignored, optional, required } from "../input/keys.ts";
import { UnreadableError } from "../input/node.ts";
import { displayPath, resolvePath, suggestFile } from "../input/paths.ts";
import type { Place } from "../input/place.ts";
import { wholeNumber } from "../input/quantities.ts";
import { readText } from "../input/text.ts";
import { findInEtc } from "../locate.ts";
import type { RemoteHost } from "../model/programs.ts";

/** What the shipped defaults call this machine. */
const LOCAL_ID = "local";

const id = required(v.string(), "The name by which a federate's `host` refers to it.");
const secret = v.string("expected a text.");

const remoteHost = v.object({
  id,
  address: optional(v.string(), "Its name or IP address. Required."),
  port: optional(wholeNumber(0, 65_535), "The port of its SSH server.", 22),
  user: optional(v.string(), "The account there. By default, your own name."),
  workingDirectory: optional(v.string(), "Each run makes a folder below it, and removes it again.", "/tmp"),
  operatingSystem: optional(v.string(), "Anything with a POSIX shell, so not `windows`.", "linux"),
  privateKeyFile: optional(v.string(), "With neither this nor a password: the SSH agent, then `~/.ssh/id_*`."),
  passphraseVariable: optional(v.string(), "The environment variable that holds the key's passphrase."),
  password: optional(secret, "The password. A key or `passwordVariable` keeps it out of this file."),
  passwordVariable: optional(v.string(), "The environment variable that holds the password."),
  hostKey: optional(v.string(), "The host's public key, or its fingerprint as in `SHA256:...`."),
  knownHostsFile: optional(v.string(), "Where the host's key is looked up without `hostKey`.", "~/.ssh/known_hosts"),
});

const localHost = v.object({
  id,
  address: ignored("Federates on this machine are reached over loopback."),
  workingDirectory: ignored("They work in the results folder."),
  operatingSystem: ignored("It is known."),
});

export const HOSTS = defineFormat(
  "hosts.json",
  "The machines on which external simulators run, in `etc/`. It is read only if a federate names a host.",
  v.object({
    localHosts: optional(v.array(localHost), "Names for this machine."),
    remoteHosts: optional(v.array(remoteHost), "Machines that are reached by SSH."),
  }),
);

type HostsConfig = Config<v.InferOutput<typeof HOSTS.schema>>;

/** The usual messages quote the text around a fault, and `--set` would put a password on the command line. */
function readHostsFile({ files: { findings } }: BaseContext, file: string): HostsConfig | undefined {
  try {
    if (existsSync(file)) parseJson(readText(file), () => {});
  } catch (error) {
    if (!(error instanceof UnreadableError)) throw error;
    const { line } = error;
    const message =
      line === undefined ? error.message : "is not valid JSON here. It is not quoted, as it may hold a password.";
    findings.error({ file: displayPath(file), ...(line !== undefined && { line }), message });
    return undefined;
  }
  return new ConfigFiles(dirname(file), [], findings).require(file, HOSTS);
}

function hostKeyIn(hostKey: string, place: Place): RemoteHost["hostKey"] {
  const fingerprint = /SHA256:[A-Za-z0-9+/]{43}/.exec(hostKey)?.[0];
  const key = /(?:^|\s)(AAAA[A-Za-z0-9+/]+=*)(?:\s|$)/.exec(hostKey)?.[1];
  if (fingerprint === undefined && key === undefined) {
    place.error('expected "SHA256:..." as "ssh-keygen -l" prints it, or the line of the host\'s .pub file.');
  }
  const type = /\b(?:ssh|ecdsa)-[\w-]+/.exec(hostKey)?.[0];
  return { fingerprint: fingerprint ?? fingerprintOf(Buffer.from(key ?? "", "base64")), type };
}

function remoteHostOf(values: v.InferOutput<typeof remoteHost>, place: Place, folder: string): RemoteHost {
  const pathOf = (path: string): string =>
    path.startsWith("~/") ? join(homedir(), path.slice(2)) : resolvePath(folder, path);
  const fromVariable = (key: "passwordVariable" | "passphraseVariable"): string | undefined => {
    const name = values[key];
    if (name !== undefined && !process.env[name]) place.at(key).error("names an environment variable that is not set.");
    return name && process.env[name];
  };
  const password = fromVariable("passwordVariable") ?? (values.password || undefined);
  const passphrase = fromVariable("passphraseVariable");
  if (values.password && values.passwordVariable) place.at("password").warn("has no effect beside passwordVariable.");
  if (!values.address) place.at("address").error("is missing, expected the host's name or IP address.");
  if (values.port === 0) place.at("port").error("expected the port of an SSH server, found 0.");
  if (/^win/i.test(values.operatingSystem)) {
    place.at("operatingSystem").error("a remote host needs a POSIX shell. On Windows, run the SSH server in WSL.");
  }
  const privateKeyFile = values.privateKeyFile && pathOf(values.privateKeyFile);
  if (privateKeyFile && !existsSync(privateKeyFile)) {
    place.at("privateKeyFile").error(`there is no file ${displayPath(privateKeyFile)}.${suggestFile(privateKeyFile)}`);
  }
  return {
    id: values.id,
    address: values.address ?? "",
    port: values.port,
    user: values.user || userInfo().username,
    workingDirectory: values.workingDirectory.replace(/^~(\/|$)/, "") || ".",
    password: () => password,
    privateKeyFile: privateKeyFile || undefined,
    passphrase: () => passphrase,
    hostKey: values.hostKey === undefined ? undefined : hostKeyIn(values.hostKey, place.at("hostKey")),
    knownHostsFile: pathOf(values.knownHostsFile),
  };
}

/** The remote host that the federate's defaults name. Undefined is this machine. */
export function hostOf(context: BaseContext, { defaults }: ActiveFederate): RemoteHost | undefined {
  const { hostsFile } = context.options;
  const name = defaults?.host || LOCAL_ID;
  if (name === LOCAL_ID && hostsFile === undefined) return undefined;
  const file = hostsFile === undefined ? findInEtc(context.location, HOSTS.fileName) : resolve(hostsFile);
  const key = defaults?.place.at("host");
  if (file === undefined) {
    key?.error(`names the host "${name}", but there is no etc/hosts.json. --hosts names another file.`);
    return undefined;
  }
  const config = readHostsFile(context, file);
  if (config === undefined || name === LOCAL_ID) return undefined;
  const { localHosts = [], remoteHosts = [] } = config.values;
  const ids = [...remoteHosts, ...localHosts].map((host) => host.id);
  const index = ids.indexOf(name);
  if (index < 0) key?.error(`${displayPath(file)} has no host "${name}".${didYouMean(name, ids)}`);
  if (index !== ids.lastIndexOf(name)) key?.error(`${displayPath(file)} has more than one host "${name}".`);
  const values = remoteHosts[index];
  if (values === undefined) return undefined;
  if (defaults?.deploy === false && defaults.start !== false) {
    defaults.place.at("deploy").warn("has no effect: the files of a federate that is started are always copied.");
  }
  return remoteHostOf(values, config.place.at("remoteHosts", index), dirname(file));
}

/** The built-in model has no host. */
export function sumoHostOf(context: BaseContext, federate: ActiveFederate): RemoteHost | undefined {
  if ((context.options.traffic ?? federate.id) !== "sumo") return undefined;
  const { defaults } = federate;
  if (defaults?.start === false) defaults.place.at("start").warn("has no effect: roadcast starts SUMO itself.");
  return hostOf(context, federate);
}
