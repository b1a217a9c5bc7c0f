import type { InteractionType, QueryType } from "./interaction.ts";

/** Typed publish and subscribe. Delivery is synchronous, in the order of subscribing. */
export class InteractionBus {
  private readonly handlersByType = new Map<object, unknown[]>();
  private readonly responders = new Map<object, unknown>();

  subscribe<Content>(type: InteractionType<Content>, handler: (content: Content) => void): void {
    this.handlersOf(type).push(handler);
  }

  publish<Content>(type: InteractionType<Content>, content: Content): void {
    const handlers = this.handlersOf(type);
    for (let index = 0; index < handlers.length; index++) handlers[index]!(content);
  }

  hasSubscribers<Content>(type: InteractionType<Content>): boolean {
    return this.handlersOf(type).length > 0;
  }

  answer<Question, Answer>(type: QueryType<Question, Answer>, responder: (question: Question) => Answer): void {
    if (this.responders.has(type)) throw new Error(`Two federates answer the query "${type.name}".`);
    this.responders.set(type, responder);
  }

  ask<Question, Answer>(type: QueryType<Question, Answer>, question: Question): Answer | undefined {
    return (this.responders.get(type) as ((question: Question) => Answer) | undefined)?.(question);
  }

  private handlersOf<Content>(type: InteractionType<Content>): ((content: Content) => void)[] {
    let handlers = this.handlersByType.get(type);
    if (handlers === undefined) {
      handlers = [];
      this.handlersByType.set(type, handlers);
    }
    return handlers as ((content: Content) => void)[];
  }
}
