// Bundles the map page with its libraries into dist/page, which the executable carries.
import { copyFileSync } from "node:fs";

const SOURCE = "src/web/page";
const OUTPUT = "dist/page";

export async function buildPage(): Promise<void> {
  await Bun.build({
    entrypoints: [`${SOURCE}/page.ts`, `${SOURCE}/page.css`],
    outdir: OUTPUT,
    target: "browser",
    minify: true,
    define: { "process.env.NODE_ENV": '"production"' },
  });
  copyFileSync(`${SOURCE}/index.html`, `${OUTPUT}/index.html`);
}

if (import.meta.main) await buildPage();
