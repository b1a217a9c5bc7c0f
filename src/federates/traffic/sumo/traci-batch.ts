import { RunError } from "../../../support/errors.ts";
import { hex, type TraciReader } from "./traci-reader.ts";
import { TraciWriter } from "./traci-writer.ts";

type Read = (reply: TraciReader) => void;
type Write = (content: TraciWriter) => void;
type Refused = (reason: string) => void;

/** By the name that a value is to have: its variable, and how it is read. */
type Variables<Values> = { readonly [Name in keyof Values]: readonly [number, (reply: TraciReader) => Values[Name]] };

export const readInteger = (reply: TraciReader): number => reply.typedInteger();
export const readDouble = (reply: TraciReader): number => reply.typedDouble();
export const readString = (reply: TraciReader): string => reply.typedString();
export const readStrings = (reply: TraciReader): string[] => reply.typedStrings();

/** For a command whose failure is reported by another one. */
export function ignoreRefusal(): void {}

/** Commands that travel in one message, each with what is to be done with its answer. */
export class TraciBatch {
  readonly writer = new TraciWriter();
  private readonly entries: { readonly command: number; readonly read?: Read; readonly refused?: Refused }[] = [];

  get isEmpty(): boolean {
    return this.entries.length === 0;
  }

  /** `read` gets the reply after the command's status. Without `refused`, a refusal ends the run. */
  add(command: number, write: Write, read?: Read, refused?: Refused): void {
    write(this.writer.begin(command));
    this.writer.end();
    this.entries.push({ command, ...(read && { read }), ...(refused && { refused }) });
  }

  get(command: number, variable: number, id: string, read: Read, refused?: Refused): void {
    const readValue: Read = (reply) => {
      reply.enterValue(command, variable);
      read(reply);
      reply.leaveCommand();
    };
    this.add(command, (content) => content.byte(variable).string(id), readValue, refused);
  }

  /** Several variables of one object. `use` is called once all have been read. */
  getAll<Values>(
    command: number,
    id: string,
    variables: Variables<Values>,
    use: (values: Values) => void,
    refused?: Refused,
  ): void {
    const values = {} as Values;
    const names = Object.keys(variables) as (keyof Values)[];
    for (const name of names) {
      const [variable, read] = variables[name];
      this.get(
        command,
        variable,
        id,
        (reply) => {
          values[name] = read(reply);
          if (name === names.at(-1)) use(values);
        },
        refused,
      );
    }
  }

  set(command: number, variable: number, id: string, write: Write, refused?: Refused): void {
    this.add(command, (content) => write(content.byte(variable).string(id)), undefined, refused);
  }

  readReply(reply: TraciReader): void {
    for (const { command, read, refused } of this.entries) {
      const refusal = reply.status(command);
      if (refusal === undefined) read?.(reply);
      else if (refused !== undefined) refused(refusal);
      else throw new RunError(`SUMO refused the TraCI command ${hex(command)}: ${refusal}`);
    }
  }
}
