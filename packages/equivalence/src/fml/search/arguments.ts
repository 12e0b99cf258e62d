/** Makes up well-typed arguments from what a context holds. */
import { unreachable, type Fuel } from "@knotml/source";
import { isValue, term, type Term } from "../language/terms.js";
import { instantiate, sameType, type as types, type Type } from "../language/types.js";
import type { Choices } from "./choices.js";

/** A variable that is at hand, or a field of one. */
export interface Known {
  readonly term: Term;
  readonly type: Type;
}

export class ArgumentMaker {
  private names = 0;

  constructor(
    private readonly choices: Choices,
    private readonly fuel: Fuel,
  ) {}

  /** A value, or a field of one, if one is found. `size` bounds the bodies of its functions. */
  value(type: Type, known: readonly Known[], size: number): Term | undefined {
    const { choices, fuel } = this;
    fuel.spend();
    if (type.tag === "Variable" || choices.oneIn(3)) {
      const fitting = known.filter((each) => sameType(each.type, type, fuel));
      if (fitting.length > 0 || type.tag === "Variable") return choices.recent(fitting)?.term;
    }
    switch (type.tag) {
      case "Int":
        return term.constant(choices.integer());
      case "Bool":
        return term.constant(choices.oneIn(2));
      case "Arrow": {
        const name = this.fresh("y");
        const inner = this.knowing(known, term.variable(name), type.parameter);
        return term.lambda(name, type.parameter, this.computation(type.result, inner, size));
      }
      case "Record": {
        const fields: [string, Term][] = [];
        for (const [label, field] of type.fields) {
          const value = this.value(field, known, size);
          if (value === undefined) return undefined;
          fields.push([label, value]);
        }
        return term.record(fields);
      }
      case "All": {
        const name = this.fresh("Y");
        const body = this.value(instantiate(type, types.variable(name), fuel), known, size);
        return body && isValue(body) ? term.generalise(name, body) : undefined;
      }
      case "Exists": {
        const witness = choices.oneIn(3) ? types.bool : types.int;
        const body = this.value(instantiate(type, witness, fuel), known, size);
        return body && term.pack(witness, body, type);
      }
      default:
        return unreachable(type);
    }
  }

  /** A body: it may test or use what it knows, and then it returns or diverges. */
  private computation(type: Type, known: readonly Known[], size: number): Term {
    const { choices } = this;
    const subject = size > 0 && !choices.oneIn(4) ? choices.recent(known) : undefined;
    const used = subject && this.use(subject, type, known, size - 1);
    if (used !== undefined) return used;
    return (choices.oneIn(5) ? undefined : this.value(type, known, size - 1)) ?? term.diverge(type);
  }

  private use(subject: Known, type: Type, known: readonly Known[], size: number): Term | undefined {
    const { choices, fuel } = this;
    const name = this.fresh("y");
    const goOnWith = (result: Type): Term =>
      this.computation(type, this.knowing(known, term.variable(name), result), size);
    const branch = (test: Term): Term =>
      term.if(test, this.computation(type, known, size), this.computation(type, known, size));
    switch (subject.type.tag) {
      case "Bool":
        return branch(subject.term);
      case "Int": {
        const operands = [subject.term, term.constant(choices.integer())];
        if (type.tag === "Int" && choices.oneIn(2)) return term.operation("+", ...operands);
        return branch(term.operation(choices.oneIn(2) ? "=" : "<", ...operands));
      }
      case "Arrow": {
        const argument = this.value(subject.type.parameter, known, size);
        const { result } = subject.type;
        return argument && term.let(name, term.apply(subject.term, argument), goOnWith(result));
      }
      case "All": {
        const instance = instantiate(subject.type, types.int, fuel);
        return term.let(name, term.instantiate(subject.term, types.int), goOnWith(instance));
      }
      case "Exists": {
        const typeName = this.fresh("Y");
        const contents = instantiate(subject.type, types.variable(typeName), fuel);
        return term.unpack(typeName, name, subject.term, goOnWith(contents));
      }
      default:
        return undefined;
    }
  }

  /** Adds a term, or if it is a record its fields. */
  private knowing(known: readonly Known[], subject: Term, type: Type): readonly Known[] {
    this.fuel.spend();
    if (type.tag !== "Record") return [...known, { term: subject, type }];
    return [...type.fields].reduce(
      (before, [label, field]) => this.knowing(before, term.project(subject, label), field),
      known,
    );
  }

  private fresh(base: string): string {
    this.names += 1;
    return `${base}${this.names}`;
  }
}
