import {
  closeSync,
  openSync,
  readFileSync,
  readlinkSync,
  renameSync,
  rmSync,
  statSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { codeOf } from "../support/errors.ts";
import { LOCK_FILE } from "./names.ts";

const SIGN_OF_LIFE_MS = 10_000;
/** For a holder whose process cannot be looked up from here. It allows for long steps, and for NFS's caches. */
const EXPIRY_MINUTES = 5;
/** A lock is empty between its making and its writing, and stays so if its maker dies just then. */
const EMPTY_EXPIRY_MS = 10_000;

interface Holder {
  readonly host: string;
  readonly pid: number;
  /** On Linux: the boot and the container within which the id means something, and when the process began. */
  readonly pidSpace: string | undefined;
  readonly startTicks: string | undefined;
  readonly slurmJob: string | undefined;
  readonly slurmRestarts: number;
  /** Tells two locks of one process apart. */
  readonly token: string;
}

/** Another process has the folder. The message continues a sentence that begins with the folder's name. */
export class FolderInUse extends Error {}

function orUndefined<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** Fields 3 and 22 of proc_pid_stat(5). */
function statusOf(pid: number | "self"): { isZombie: boolean; startTicks: string | undefined } | undefined {
  const text = orUndefined(() => readFileSync(`/proc/${pid}/stat`, "utf8"));
  const fields = text?.slice(text.lastIndexOf(")") + 2).split(" ");
  return fields && { isZombie: fields[0] === "Z", startTicks: fields[19] };
}

function thisProcess(): Holder {
  return {
    host: hostname(),
    pid: process.pid,
    pidSpace: orUndefined(
      () => readFileSync("/proc/sys/kernel/random/boot_id", "utf8").trim() + readlinkSync("/proc/self/ns/pid"),
    ),
    startTicks: statusOf("self")?.startTicks,
    slurmJob: process.env.SLURM_JOB_ID,
    slurmRestarts: Number(process.env.SLURM_RESTART_COUNT ?? 0),
    token: crypto.randomUUID(),
  };
}

/** Undefined if that cannot be told from here. */
function isAlive(holder: Holder, self: Holder): boolean | undefined {
  const isRequeued = holder.slurmJob === self.slurmJob && holder.slurmRestarts < self.slurmRestarts;
  if (isRequeued) return false;
  if (holder.host !== self.host || holder.pidSpace !== self.pidSpace) return undefined;
  try {
    process.kill(holder.pid, 0);
  } catch (error) {
    if (codeOf(error) !== "EPERM") return false;
  }
  // The id may have gone to another process since.
  const status = statusOf(holder.pid);
  return status && !status.isZombie && status.startTicks === holder.startTicks;
}

/** Keeps other runs and studies out of a folder, also those of other hosts. A lock whose holder has died is taken over. */
export class FolderLock {
  private readonly file: string;
  private readonly self = thisProcess();
  private readonly text = JSON.stringify(this.self);
  private readonly slurmJobsHaveEnded: boolean;
  private readonly timer: ReturnType<typeof setInterval>;

  /** Throws FolderInUse, or the system's error. */
  constructor(folder: string, { slurmJobsHaveEnded = false } = {}) {
    this.file = join(folder, LOCK_FILE);
    this.slurmJobsHaveEnded = slurmJobsHaveEnded;
    this.take(this.file);
    const showLife = (): unknown => this.isHeld && orUndefined(() => utimesSync(this.file, new Date(), new Date()));
    this.timer = setInterval(showLife, SIGN_OF_LIFE_MS).unref();
  }

  /** False once the folder was removed, or the lock taken over. */
  get isHeld(): boolean {
    try {
      return readFileSync(this.file, "utf8") === this.text;
    } catch (error) {
      return !["ENOENT", "ENOTDIR", "ESTALE"].includes(codeOf(error) ?? "");
    }
  }

  release(): void {
    clearInterval(this.timer);
    if (this.isHeld) orUndefined(() => rmSync(this.file));
  }

  private take(file: string): void {
    if (this.create(file)) return;
    this.refuseIfLive(file);
    // Of all who find the same dead lock, only the holder of a second lock may replace it.
    const next = `${file}.next`;
    this.take(next);
    try {
      if (this.create(file)) return;
      this.refuseIfLive(file);
      renameSync(next, file);
    } finally {
      if (orUndefined(() => readFileSync(next, "utf8")) === this.text) rmSync(next);
    }
  }

  private create(file: string): boolean {
    let descriptor: number;
    try {
      descriptor = openSync(file, "wx");
    } catch (error) {
      if (codeOf(error) === "EEXIST") return false;
      throw error;
    }
    try {
      writeFileSync(descriptor, this.text);
    } catch (error) {
      rmSync(file);
      throw error;
    } finally {
      closeSync(descriptor);
    }
    return true;
  }

  private refuseIfLive(file: string): void {
    const holder: Holder | undefined = orUndefined(() => JSON.parse(readFileSync(file, "utf8")));
    const ageMs = Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0);
    if (!holder) {
      if (ageMs < EMPTY_EXPIRY_MS) throw new FolderInUse("is in use by a process that has just started.");
      return;
    }
    const lives = isAlive(holder, this.self);
    if (lives) throw new FolderInUse(`is in use by process ${holder.pid}.`);
    const jobHasEnded = this.slurmJobsHaveEnded && holder.slurmJob !== undefined;
    if (lives === false || jobHasEnded || ageMs > EXPIRY_MINUTES * 60_000) return;
    throw new FolderInUse(
      `is in use by process ${holder.pid} on ${holder.host}. If that has ended, wait ${EXPIRY_MINUTES} minutes or remove ${file}.`,
    );
  }
}
