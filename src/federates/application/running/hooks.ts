import type { Cancel } from "../../../sdk/cancel.ts";
import type { AppRunner } from "./app-runner.ts";
import type { AppInstance } from "./unit-host.ts";

interface Hook<Value> {
  readonly owner: AppInstance;
  handler: ((value: Value) => void) | undefined;
}

/** docs/apps.md states it. */
const MAX_HOOKS = 3_000_000;

/** Apps' handlers for one kind of occasion, called in the order in which they were added. */
export class Hooks<Value = void> {
  private hooks: Hook<Value>[] = [];

  add(owner: AppInstance, handler: (value: Value) => void): Cancel {
    if (this.hooks.length === MAX_HOOKS)
      throw new RangeError(`${MAX_HOOKS} handlers wait for one occasion, which is the limit. Add each only once.`);
    const hook: Hook<Value> = { owner, handler };
    this.hooks.push(hook);
    return () => {
      hook.handler = undefined;
    };
  }

  /** A handler that is added meanwhile waits for the next occasion. */
  fire(runner: AppRunner, value: Value): void {
    const { hooks } = this;
    let hasDead = false;
    for (let index = 0, count = hooks.length; index < count; index++) {
      const { owner, handler } = hooks[index]!;
      if (handler === undefined || owner.stopped) hasDead = true;
      else runner.call(owner, () => handler(value), handler);
    }
    if (hasDead) this.hooks = this.hooks.filter(({ owner, handler }) => handler !== undefined && !owner.stopped);
  }
}
