import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { promisify } from "node:util";
import type { SFTPWrapper } from "ssh2";

/** Inputs get this time of modification, by which they are told from what the program has written. */
const INPUT_TIME_SECONDS = 1e9;

/** Copies what the links in the folder stand for. */
export async function upload(sftp: SFTPWrapper, local: string, remote: string): Promise<void> {
  for (const name of readdirSync(local)) {
    const [from, to] = [join(local, name), posix.join(remote, name)];
    const stats = statSync(from);
    if (stats.isDirectory()) {
      await promisify<string, void>(sftp.mkdir.bind(sftp))(to);
      await upload(sftp, from, to);
    } else if (stats.isFile()) {
      await promisify<string, string, object, void>(sftp.fastPut.bind(sftp))(from, to, { mode: stats.mode & 0o777 });
      await promisify(sftp.utimes.bind(sftp))(to, INPUT_TIME_SECONDS, INPUT_TIME_SECONDS);
    }
  }
}

/** Brings back the files that are new or changed. */
export async function downloadOutputs(sftp: SFTPWrapper, remote: string, local: string): Promise<void> {
  for (const { filename, attrs } of await promisify(sftp.readdir.bind(sftp))(remote)) {
    // The names are the host's, and must not lead out of the folder.
    if (/^\.{0,2}$|[/\\]/.test(filename)) continue;
    const [from, to] = [posix.join(remote, filename), join(local, filename)];
    if (attrs.isDirectory()) {
      await downloadOutputs(sftp, from, to);
    } else if (attrs.isFile() && attrs.mtime !== INPUT_TIME_SECONDS) {
      mkdirSync(local, { recursive: true });
      // It may be a link into the scenario.
      rmSync(to, { force: true });
      await promisify<string, string, void>(sftp.fastGet.bind(sftp))(from, to);
    }
  }
}
