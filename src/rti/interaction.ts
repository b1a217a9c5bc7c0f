/** Names a kind of interaction and carries the type of its content. */
export interface InteractionType<Content> {
  readonly name: string;
  /** Never set: it only binds the type. */
  readonly content?: (content: Content) => Content;
}

/** Names a question that one federate answers at once. */
export interface QueryType<Question, Answer> {
  readonly name: string;
  /** Never set: it only binds the types. */
  readonly signature?: (question: Question, answer: Answer) => [Question, Answer];
}

export function defineInteraction<Content>(name: string): InteractionType<Content> {
  return { name };
}

export function defineQuery<Question, Answer>(name: string): QueryType<Question, Answer> {
  return { name };
}
