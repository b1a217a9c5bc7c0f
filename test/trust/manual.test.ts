import { expect, test } from "bun:test";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { repository } from "../support/cli.ts";

const pages = readdirSync(join(repository, "docs")).filter((name) => name.endsWith(".md"));
const proseOf = (file) => readFileSync(file, "utf8").replace(/```.*?```/gs, "");
const linksIn = (file) => [...proseOf(file).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, link]) => link);
const anchorsIn = (file) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test("every link leads to a file, and to a heading in it", () => {
  const broken = ["README.md", ...pages.map((name) => `docs/${name}`)].flatMap((page) => {
    const file = join(repository, page);
    const isBroken = (link) => {
      const [path, anchor] = link.split("#");
      const target = path === "" ? file : join(dirname(file), path);
      return !existsSync(target) || (anchor !== undefined && !anchorsIn(target).includes(anchor));
    };
    return linksIn(file)
      .filter(isBroken)
      .map((link) => `${page}: ${link}`);
  });
  expect(broken).toEqual([]);
});

test("the index has every page", () => {
  expect(["README.md", ...linksIn(join(repository, "docs", "README.md"))].sort()).toEqual(pages.toSorted());
});
