import { type CAC, cac } from "cac";
import packageJson from "../../package.json" with { type: "json" };
import { describeProblem, InputError, RunError } from "../support/errors.ts";
import { didYouMean } from "../support/nearest-name.ts";
import { Interrupted } from "../support/signals.ts";
import { checkCommand } from "./check.ts";
import { allOptionsOf, type Command, ExitCode, HELP_OPTION } from "./command.ts";
import { convertCommand } from "./convert.ts";
import { doctorCommand } from "./doctor.ts";
import { Flags, shieldNumbers, unshield, usageError } from "./flags.ts";
import { helpOf, overviewOf } from "./help.ts";
import { installCommand } from "./install.ts";
import { translateLegacyArguments } from "./legacy-arguments.ts";
import { newCommand } from "./new.ts";
import { runCommand } from "./run.ts";
import { schemasCommand } from "./schemas.ts";
import { forbidExit } from "./stray-errors.ts";
import { sweepCommand } from "./sweep.ts";
import { describeSystemError } from "./system-errors.ts";
import { printError, printLine, printWarning } from "./terminal.ts";
import { viewCommand } from "./view.ts";

const COMMANDS: readonly Command[] = [
  runCommand,
  checkCommand,
  viewCommand,
  newCommand,
  convertCommand,
  sweepCommand,
  doctorCommand,
  installCommand,
  schemasCommand,
];

const nameOf = ({ usage }: Command): string => usage.split(" ")[0]!;

function createParser(): CAC {
  const parser = cac("roadcast");
  for (const command of COMMANDS) {
    const known = parser.command(command.usage, command.help);
    for (const option of allOptionsOf(command)) known.option(...option);
  }
  return parser.option("--version", "Show the version").option(...HELP_OPTION);
}

function refuseUnknownOptions(command: Command, args: readonly string[]): void {
  const known = allOptionsOf(command).flatMap(([spelling]) => spelling.match(/(?<![\w<[-])--?[\w-]+/g) ?? []);
  for (const argument of args) {
    const name = /^--?[^=]+/.exec(argument)?.[0];
    if (name === undefined || known.includes(name)) continue;
    const advice = didYouMean(name, known) || ` See roadcast ${nameOf(command)} --help.`;
    throw usageError(name, `roadcast ${nameOf(command)} has no such option.${advice}`);
  }
}

function refuseWrongOperands({ usage }: Command, operands: readonly string[]): void {
  const slots = usage.split(" ").slice(1);
  const missing = slots.filter((slot) => slot.startsWith("<"))[operands.length];
  if (missing !== undefined) throw usageError(undefined, `${missing} is missing. Usage: roadcast ${usage} [options]`);
  if (operands.length > slots.length) {
    throw usageError(undefined, `Unexpected argument "${operands[slots.length]}". Usage: roadcast ${usage} [options]`);
  }
}

async function dispatch(rawArguments: readonly string[]): Promise<number> {
  const [first, ...rest] = rawArguments;
  const args = translateLegacyArguments(first === "help" ? [...rest, "--help"] : rawArguments).map(shieldNumbers);
  const parser = createParser();
  const parsed = parser.parse(["", "", ...args], { run: false });
  const operands = parsed.args.map((operand) => unshield(String(operand)));
  const command = COMMANDS.find((candidate) => nameOf(candidate) === parser.matchedCommandName);
  if (parsed.options.version) {
    printLine(`roadcast ${packageJson.version}`);
    return ExitCode.done;
  }
  if (parsed.options.help || (command === undefined && operands.length === 0)) {
    printLine(command === undefined ? overviewOf(COMMANDS) : helpOf(command));
    return parsed.options.help ? ExitCode.done : ExitCode.badInput;
  }
  if (command === undefined) {
    const advice = didYouMean(operands[0]!, COMMANDS.map(nameOf)) || ` To run it: roadcast run ${operands[0]}`;
    throw usageError(undefined, `There is no command "${operands[0]}".${advice}`);
  }
  refuseUnknownOptions(command, args);
  refuseWrongOperands(command, operands);
  return command.execute(operands, new Flags(parsed.options));
}

/** Runs one command line and gives its exit code. */
export async function runCommandLine(args: readonly string[]): Promise<number> {
  const allowExit = forbidExit();
  try {
    return await dispatch(args).finally(allowExit);
  } catch (error) {
    return reportError(error);
  }
}

/** Gives the exit code. */
function reportError(error: unknown): number {
  if (error instanceof Interrupted) return ExitCode.SIGINT;
  if (error instanceof InputError) {
    for (const warning of error.warnings) printWarning(warning);
    for (const problem of error.problems) printError(describeProblem(problem));
    return ExitCode.badInput;
  }
  const explanation = error instanceof RunError ? error.message : describeSystemError(error);
  const stack = (error as Error | undefined)?.stack ?? error;
  printError(explanation ?? `roadcast has a fault. Please report it with this text:\n${stack}`);
  return ExitCode.failed;
}
