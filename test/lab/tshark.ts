import { join } from "node:path";

export const tshark = Bun.which("tshark");

/** Each frame of a run's capture, with the first value of each field under the name that it is given. */
export async function dissect(out, fields) {
  const all = { time: "frame.time_epoch", length: "frame.len", protocols: "frame.protocols", ...fields };
  const columns = [...Object.values(all), "_ws.malformed", "_ws.expert.message"].flatMap((field) => ["-e", field]);
  const command = [tshark, "-n", "-r", join(out, "messages.pcap"), "-T", "fields", "-E", "occurrence=f", ...columns];
  const child = Bun.spawn(command, { stderr: "pipe" });
  const [text, errors] = await Promise.all([child.stdout.text(), child.stderr.text()]);
  if ((await child.exited) !== 0) throw new Error(errors);
  const names = [...Object.keys(all), "malformed", "remark"];
  const lines = text.split("\n").filter((line) => line !== "");
  return lines.map((line) => Object.fromEntries(line.split("\t").map((value, index) => [names[index], value])));
}
