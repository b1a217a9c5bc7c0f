import type { Problem } from "../../support/errors.ts";
import type { XmlElement } from "../../xml/element.ts";

const MOST_LISTED = 10;

export interface Oddity extends Problem {
  /** The built-in traffic can make sense of it, but SUMO would stop. */
  readonly stopsSumo: boolean;
}

/** What is doubtful in the files, and does not keep them from running. */
export class Oddities {
  private readonly listed: Oddity[] = [];
  private unlisted = 0;

  get all(): Oddity[] {
    const more = { message: `The route files have ${this.unlisted} more oddities like these.`, stopsSumo: false };
    return this.unlisted > 0 ? [...this.listed, more] : this.listed;
  }

  add(problem: Problem, stopsSumo = false): void {
    if (this.listed.filter((other) => other.stopsSumo === stopsSumo).length >= MOST_LISTED) this.unlisted++;
    else
      this.listed.push({ ...problem, message: problem.message + (stopsSumo ? " SUMO refuses this." : ""), stopsSumo });
  }

  note({ file, line, name }: XmlElement, attribute: string, message: string, stopsSumo = false): void {
    this.add({ file, line, key: `<${name}> ${attribute}`.trim(), message }, stopsSumo);
  }
}
