/** What an `exception` declaration makes. Tags are told apart by identity. */
export class Tag {
  declare bare?: Exn;

  constructor(
    readonly name: string,
    /** What follows the name, if such an exception is not caught. */
    readonly show?: (argument: unknown) => string,
  ) {}
}

export function tag_shown({ name }: Tag, show: Tag["show"]): Tag {
  return new Tag(name, show);
}

/** The user's line that last raised an exception, or called something of the library's that may. */
export const raised = { at: "" };

/** An exception value. It is no `Error`, so raising it captures no stack. */
export class Exn {
  constructor(
    readonly tag: Tag,
    readonly value?: unknown,
  ) {}
}

/** An exception without argument, which is made only once. */
export function bare(tag: Tag): Exn {
  return (tag.bare ??= new Exn(tag));
}

export const Match = new Tag("Match");
export const Bind = new Tag("Bind");
export const Overflow = new Tag("Overflow", () => " (--default-type widens int)");
export const Div = new Tag("Div");
export const Subscript = new Tag("Subscript");
export const Size = new Tag("Size");
export const Chr = new Tag("Chr");
export const Domain = new Tag("Domain");
export const Undefined = new Tag("Undefined", (read) => (Array.isArray(read) ? `: ${read}` : ""));

export function raiseOverflow(place: string = raised.at): never {
  raised.at = place;
  throw new Exn(Overflow);
}

export function raiseDiv(): never {
  throw new Exn(Div);
}

export function raiseSubscript(place: string = raised.at): never {
  raised.at = place;
  throw new Exn(Subscript);
}

export function raiseSize(): never {
  throw new Exn(Size);
}

export function raiseChr(): never {
  throw new Exn(Chr);
}

export function raiseDomain(): never {
  throw new Exn(Domain);
}

/** Starts every handler. A stack overflow or an exit is no exception, and goes on its way. */
export function caught(thrown: unknown): Exn {
  if (thrown instanceof Exn) return thrown;
  throw thrown;
}

export function exn_name(exception: Exn): string {
  return exception.tag.name;
}

/** What a function returns in place of throwing, where the optimiser has chosen that. */
export const Failure: { exception?: Exn } = { exception: undefined };

export function fail(exception: Exn): object {
  Failure.exception = exception;
  return Failure;
}
