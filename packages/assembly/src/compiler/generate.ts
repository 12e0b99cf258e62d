/**
 * The code generator. Locals and temporaries live in the stack frame, an expression leaves its
 * value in `r1`, and each block gets its type from the frame's layout. None of this is trusted.
 */
import { Fuel, NameMap, unreachable } from "@knotml/source";
import { int, pointer } from "../checker/types.js";
import type { Block, Operand, Type } from "../syntax.js";
import {
  entryType,
  returnAddress,
  translate,
  typeVariable,
  variable,
  type Convention,
} from "./conventions.js";
import { Frame, instantiated, Output, type Slot } from "./frame.js";
import type { Expression, Parameter, SourceFunction, SourceType, Statement } from "./syntax.js";
import { checkSource, type Annotations } from "./typing.js";

export interface Compiled {
  readonly blocks: readonly Block[];
  /** The label of each function, which is its name unless that is a register or `exit`. */
  readonly labels: ReadonlyMap<string, string>;
}

interface Program {
  readonly convention: Convention;
  readonly annotations: Annotations;
  readonly labels: ReadonlyMap<string, string>;
  readonly output: Output;
  /** The code of λs, to be written when the function in hand is finished. */
  readonly pending: Procedure[];
}

/** A function, or the code of a λ, whose first parameter is a tuple of what it has copied. */
interface Procedure extends Omit<SourceFunction, "name"> {
  readonly label: string;
  readonly captures?: readonly Parameter[];
}

/** Where a variable is: in a slot, or in a field of the tuple in that slot. */
type Scope = NameMap<{ readonly slot: Slot; readonly field?: number }>;

export function compileFunctions(
  functions: readonly SourceFunction[],
  convention: Convention,
): Compiled {
  const output = new Output();
  const labels = new Map(functions.map(({ name }) => [name, output.label(name)]));
  const program: Program = {
    convention,
    annotations: checkSource(functions),
    labels,
    output,
    pending: [],
  };
  for (const source of functions) {
    program.pending.push({ ...source, label: labels.get(source.name) ?? source.name });
    for (let next; (next = program.pending.shift());) new Generator(program, next).procedure();
  }
  return { blocks: output.blocks, labels };
}

const register = (name: string): Operand => ({ tag: "Register", name });
const integer = (value: bigint): Operand => ({ tag: "Integer", value });
const tupleOf = (variables: readonly Parameter[]): SourceType => ({
  tag: "Tuple",
  fields: variables.map(({ type }) => type),
});

class Generator {
  /** Small, because types are written out: a source type may be exponentially larger than its text. */
  private readonly fuel = new Fuel(500_000);
  private readonly frame: Frame;
  private readonly parameterTypes: readonly Type[];
  /** The slot of the return address, just above the parameters. */
  private readonly returnSlot: Slot;

  constructor(
    private readonly program: Program,
    private readonly source: Procedure,
  ) {
    const { label, typeParameters, parameters, captures, result } = source;
    const types = [...(captures ? [tupleOf(captures)] : []), ...parameters.map(({ type }) => type)];
    this.parameterTypes = types.map((type) => this.translate(type));
    this.returnSlot = types.length;
    const address = program.convention === "stack" ? [returnAddress(this.translate(result))] : [];
    this.frame = new Frame(program.output, label, typeParameters, [
      ...address,
      ...this.parameterTypes,
    ]);
  }

  private translate(type: SourceType): Type {
    return translate(this.program.convention, type, this.fuel);
  }

  private sourceTypeOf(expression: Expression): SourceType {
    const type = this.program.annotations.types.get(expression);
    if (type === undefined) throw new Error("an expression was not checked");
    return type;
  }

  private typeOf(expression: Expression): Type {
    return this.translate(this.sourceTypeOf(expression));
  }

  procedure(): void {
    const { frame, source, program } = this;
    const result = this.translate(source.result);
    frame.span = source.span;
    frame.begin(source.label, {}, entryType(program.convention, this.parameterTypes, result));
    if (program.convention === "register") frame.push("r4", returnAddress(result));
    const copied = (source.captures ?? []).map(
      ({ name }, field) => [name, { slot: this.returnSlot - 1, field }] as const,
    );
    const passed = source.parameters.map(
      ({ name }, position) => [name, { slot: source.parameters.length - 1 - position }] as const,
    );
    this.statements(NameMap.of([...copied, ...passed]), source.body);
  }

  /** Leaves the frame as it found it. What follows a `return` is dropped. */
  private statements(outer: Scope, statements: readonly Statement[]): void {
    const { frame } = this;
    const { size } = frame;
    let scope = outer;
    for (const statement of statements) {
      if (frame.isClosed) break;
      frame.span = statement.span;
      scope = this.statement(scope, statement) ?? scope;
    }
    frame.shrinkTo(size, frame.isClosed);
  }

  private statement(scope: Scope, statement: Statement): Scope | void {
    const { frame } = this;
    switch (statement.tag) {
      case "Declare":
        return scope.set(statement.name, { slot: this.push(scope, statement.value) });
      case "Assign":
        return this.assign(scope, statement.target, statement.value);
      case "Evaluate":
        return this.expression(scope, statement.value);
      case "Return":
        this.expression(scope, statement.value);
        frame.load("r4", this.returnSlot);
        frame.emit({ tag: "Sfree", size: frame.size });
        return frame.emit({ tag: "Jump", destination: register("r4") });
      case "If":
        return this.conditional(scope, statement);
      case "While": {
        const [loop, done] = [frame.newLabel(), frame.newLabel()];
        frame.jump(loop);
        frame.begin(loop);
        this.unless(scope, statement.test, done);
        this.statements(scope, statement.body);
        if (!frame.isClosed) frame.jump(loop);
        return frame.begin(done);
      }
      default:
        return unreachable(statement);
    }
  }

  private unless(scope: Scope, test: Expression, label: string): void {
    this.expression(scope, test);
    this.frame.emit({ tag: "Branch", source: "r1", destination: this.frame.address(label) });
  }

  private conditional(scope: Scope, statement: Statement & { tag: "If" }): void {
    const { frame } = this;
    const otherwise = frame.newLabel();
    let join: string | undefined;
    const arm = (statements: readonly Statement[]): void => {
      this.statements(scope, statements);
      if (!frame.isClosed) frame.jump((join ??= frame.newLabel()));
    };
    this.unless(scope, statement.test, otherwise);
    arm(statement.then);
    frame.begin(otherwise);
    arm(statement.else);
    if (join !== undefined) frame.begin(join);
  }

  private assign(scope: Scope, target: Expression, value: Expression): void {
    if (target.tag === "Field") {
      this.operands(scope, target.tuple, value);
      return this.frame.emit({ tag: "Store", base: "r2", offset: target.index, source: "r1" });
    }
    const place = target.tag === "Name" ? scope.get(target.name) : undefined;
    if (place === undefined) throw new Error("an assignment was not checked");
    this.expression(scope, value);
    return this.frame.store(place.slot, "r1", this.typeOf(value));
  }

  private push(scope: Scope, expression: Expression): Slot {
    this.expression(scope, expression);
    return this.frame.push("r1", this.typeOf(expression));
  }

  /** Leaves the first in `r2`, and the second in `r1`. */
  private operands(scope: Scope, first: Expression, second: Expression): void {
    const slot = this.push(scope, first);
    this.expression(scope, second);
    this.frame.load("r2", slot);
    this.frame.shrinkTo(slot);
  }

  private expression(scope: Scope, expression: Expression): void {
    const { frame } = this;
    switch (expression.tag) {
      case "Integer":
        return frame.move("r1", integer(expression.value));
      case "Name":
        return scope.has(expression.name)
          ? this.variable(scope, expression.name)
          : frame.move("r1", this.functionNamed(expression));
      case "Operate":
        return this.operation(scope, expression);
      case "Tuple":
        return this.tuple(expression.fields.map((field) => () => this.push(scope, field)));
      case "Field":
        this.expression(scope, expression.tuple);
        return frame.emit({ tag: "Load", target: "r1", base: "r1", offset: expression.index });
      case "Call":
        return this.call(scope, expression);
      case "Lambda":
        return this.closure(scope, expression);
      default:
        return unreachable(expression);
    }
  }

  private variable(scope: Scope, name: string): void {
    const { slot = 0, field } = scope.get(name) ?? {};
    this.frame.load("r1", slot);
    if (field !== undefined)
      this.frame.emit({ tag: "Load", target: "r1", base: "r1", offset: field });
  }

  private functionNamed(use: Expression & { tag: "Name" }): Operand {
    const { labels, annotations } = this.program;
    return instantiated(
      labels.get(use.name) ?? use.name,
      (annotations.instances.get(use) ?? []).map((type) => this.translate(type)),
    );
  }

  private operation(
    scope: Scope,
    { operator, left, right, span }: Expression & { tag: "Operate" },
  ): void {
    const { frame } = this;
    this.operands(scope, left, right);
    frame.span = span;
    if (operator === "+" || operator === "-" || operator === "×") {
      return frame.emit({
        tag: "Arithmetic",
        target: "r1",
        source: "r2",
        operator,
        operand: register("r1"),
      });
    }
    const join = frame.newLabel();
    frame.move("r3", register("r1"));
    frame.move("r1", integer(1n));
    frame.emit({
      tag: "Branch",
      source: "r2",
      test: { relation: operator, operand: register("r3") },
      destination: frame.address(join),
    });
    frame.move("r1", integer(0n));
    frame.jump(join);
    return frame.begin(join, { r1: int });
  }

  /** Each field is pushed first, since a unique pointer cannot be saved across a call. */
  private tuple(fields: readonly (() => Slot)[]): void {
    const { frame } = this;
    const { size } = frame;
    const slots = fields.map((pushField) => pushField());
    frame.emit({ tag: "Malloc", target: "r1", size: slots.length });
    slots.forEach((slot, offset) => {
      frame.load("r2", slot);
      frame.emit({ tag: "Store", base: "r1", offset, source: "r2" });
    });
    frame.emit({ tag: "Commit", target: "r1" });
    frame.shrinkTo(size);
  }

  private closure(scope: Scope, lambda: Expression & { tag: "Lambda" }): void {
    const { frame, program } = this;
    const { typeParameters } = frame;
    const { parameters, body, span } = lambda;
    const captures = program.annotations.captures.get(lambda) ?? [];
    const label = program.output.label(`${this.source.label}_lambda`);
    program.pending.push({
      label,
      typeParameters,
      parameters,
      captures,
      result: this.sourceTypeOf(body),
      body: [{ tag: "Return", value: body, span }],
      span,
    });
    const environment = pointer(
      false,
      captures.map(({ type }) => this.translate(type)),
    );
    const pushCopy =
      ({ name, type }: Parameter) =>
      (): Slot => {
        this.variable(scope, name);
        return frame.push("r1", this.translate(type));
      };
    this.tuple(captures.map(pushCopy));
    frame.move("r2", register("r1"));
    frame.move("r3", instantiated(label, typeParameters.map(typeVariable).map(variable)));
    frame.emit({ tag: "Malloc", target: "r1", size: 2 });
    frame.emit({ tag: "Store", base: "r1", offset: 0, source: "r3" });
    frame.emit({ tag: "Store", base: "r1", offset: 1, source: "r2" });
    frame.emit({ tag: "Commit", target: "r1" });
    frame.move("r1", {
      tag: "Pack",
      witnesses: [environment],
      operand: register("r1"),
      type: this.typeOf(lambda),
    });
  }

  /** The checker infers what the callee's `s` is: all of this frame, and the rest. */
  private call(scope: Scope, call: Expression & { tag: "Call" }): void {
    const { frame, program } = this;
    const { callee, arguments: args } = call;
    const { size } = frame;
    const type = this.sourceTypeOf(callee);
    const isClosure = type.tag === "Function" && type.isClosure;
    const direct =
      callee.tag === "Name" && !scope.has(callee.name) ? this.functionNamed(callee) : undefined;
    const calleeSlot = direct ? undefined : this.push(scope, callee);
    const kept = frame.size;
    const top = frame.allocate(args.length);
    args.forEach((argument, position) => {
      this.expression(scope, argument);
      frame.store(top - position, "r1", this.typeOf(argument));
    });
    if (calleeSlot !== undefined) frame.load("r1", calleeSlot);
    if (isClosure) {
      frame.emit({ tag: "Unpack", variables: ["e"], target: "r1", operand: register("r1") });
      frame.emit({ tag: "Load", target: "r2", base: "r1", offset: 1 });
      frame.push("r2", variable("e"));
      frame.emit({ tag: "Load", target: "r1", base: "r1", offset: 0 });
    }
    const continuation = frame.newLabel();
    frame.move("r4", frame.address(continuation));
    // The callee pops it before any block's type could say more.
    if (program.convention === "stack") frame.push("r4", int);
    frame.emit({ tag: "Jump", destination: direct ?? register("r1") });
    frame.shrinkTo(kept, true);
    frame.begin(continuation, { r1: this.typeOf(call) });
    frame.shrinkTo(size);
  }
}
