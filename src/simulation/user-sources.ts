import type { PreparedScenario } from "./prepare.ts";

/** The files of the user's own apps and federates. */
export function userFilesOf({ apps, scenario }: Pick<PreparedScenario, "apps" | "scenario">): string[] {
  const modules = (scenario.customFederates ?? []).flatMap((each) => (each.kind === "program" ? [] : each.file));
  return [...new Set([...[...apps.values()].flatMap(({ file }) => file ?? []), ...modules])];
}
