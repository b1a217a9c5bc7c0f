// Writes the executables for all platforms to dist/release, with their checksums.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import packageJson from "../package.json" with { type: "json" };
import { sha256 } from "../src/support/sha256.ts";
import { buildAssets, buildExecutable } from "./build.ts";

const OUTPUT = "dist/release";
const PLATFORMS = ["linux-x64", "linux-arm64", "darwin-x64", "darwin-arm64", "windows-x64"] as const;

/** Bun for another platform comes from npm, like our own. */
function runtimeFor(platform: string): string {
  const name = `bun-${platform.replace("arm64", "aarch64")}`;
  const folder = join("dist/runtimes", `${name}-${Bun.version}`);
  const program = join(folder, "package/bin", platform.startsWith("windows") ? "bun.exe" : "bun");
  if (existsSync(program)) return program;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("npm", ["pack", "--silent", `@oven/${name}@${Bun.version}`], {
    cwd: folder,
    encoding: "utf8",
  });
  execFileSync("tar", ["xzf", archive.trim()], { cwd: folder });
  return program;
}

await buildAssets();
rmSync(OUTPUT, { recursive: true, force: true });
const checksums: string[] = [];
for (const platform of PLATFORMS) {
  const name = `roadcast-${packageJson.version}-${platform}${platform.startsWith("windows") ? ".exe" : ""}`;
  await buildExecutable({
    outfile: join(OUTPUT, name),
    target: `bun-${platform}`,
    executablePath: runtimeFor(platform),
  });
  const content = readFileSync(join(OUTPUT, name));
  checksums.push(`${sha256(content, "hex")}  ${name}\n`);
  console.log(`${name}  ${(content.length / 1e6).toFixed(0)} MB`);
}
writeFileSync(join(OUTPUT, "SHA256SUMS"), checksums.join(""));
