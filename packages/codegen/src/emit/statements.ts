/** The JavaScript for blocks, functions and control. It needs a census. */
import { isCaptured } from "../analysis/census.js";
import { itemAt } from "../untyped/build.js";
import type { Block, Expression, Functions, Handle, Join, Jump } from "../untyped/tree.js";
import type { Lambda, Let, Loop, Variable } from "../untyped/tree.js";
import { emitSwitch } from "./branches.js";
import {
  atLeast,
  Code,
  invoke,
  isWord,
  line,
  type Lines,
  mentions,
  Precedence,
  word,
} from "./code.js";
import { addLabelled, assignment, goTo, Label, type Destination } from "./destination.js";
import type { Names } from "./names.js";
import type { Printer } from "./print.js";
import { ValueEmitter, type Simple } from "./values.js";
import { Writer } from "./writer.js";

/** A deeper expression is named, so that no engine's limit is met. */
const deepestExpression = 24;

function isSimple(node: Expression): node is Simple {
  const { tag } = node;
  const branches = tag === "Switch" || tag === "Join" || tag === "Loop" || tag === "Handle";
  return !branches && tag !== "Jump" && tag !== "Raise";
}

function startsWithBrace({ parts: [first] }: Code): boolean {
  return first instanceof Code
    ? startsWithBrace(first)
    : typeof first === "string" && first.startsWith("{");
}

/** A statement, or the body of an arrow, cannot start with an object. */
function guarded(code: Code): Code {
  return startsWithBrace(code) ? atLeast(Infinity, code) : code;
}

export class Emitter {
  readonly values: ValueEmitter;
  private readonly labels = new Map<Variable, Label>();
  /** The parameters of a function that starts with a loop, which may take their names. */
  private spareParams: readonly Variable[] = [];

  constructor(
    readonly names: Names,
    notesAllocations: boolean,
  ) {
    this.values = new ValueEmitter(names, notesAllocations);
  }

  /** Hands each statement to the printer as soon as it is made, and gives the size of them all. */
  program({ bindings, result }: Block, printer: Printer): Pick<Lines, "count" | "depth"> {
    const exit = new Label("return", "");
    const to: Destination = { target: "drop", exit, next: exit, loop: undefined };
    const writer = new Writer(this.names);
    for (const binding of bindings) {
      if (binding.tag === "Let") this.let(binding, to, writer);
      else if (binding.tag === "Functions") this.functions(binding, writer, true);
      printer.take(writer.lines);
    }
    this.expression(result, to, writer);
    printer.take(writer.lines);
    return writer.lines;
  }

  block({ bindings, result }: Block, to: Destination, writer = new Writer(this.names)): Lines {
    for (const binding of bindings) {
      if (binding.tag === "Let") this.let(binding, to, writer);
      else if (binding.tag === "Functions") this.functions(binding, writer, false);
    }
    this.expression(result, to, writer);
    return writer.lines;
  }

  deliver(code: Code, to: Destination, writer: Writer): void {
    const alone = writer.isEmpty;
    const lines = writer.flush();
    const { target } = to;
    if (target === "return" && !isWord(code, "undefined")) {
      lines.add(line("return ", code, ";")).ends = true;
    } else {
      if (typeof target === "function") lines.add(assignment(target(), code));
      else if (code.ordered) lines.add(line(guarded(code), ";"));
      goTo(to.exit, to, lines, this.names);
    }
    lines.value = alone ? code : undefined;
  }

  private let({ variable, value }: Let, outer: Destination, writer: Writer): void {
    if (value.tag === "Primitive" && value.name === "variable_new") {
      const [initial] = this.values.atoms(value.args, writer);
      return this.declareMutable(this.names.of(variable), initial, writer);
    }
    if (value.tag === "Primitive" && value.name === "hole_new")
      return this.names.alias(variable, "null");
    const isProjection = value.tag === "Select" || value.tag === "Field";
    if (isSimple(value)) {
      return this.define(variable, this.values.value(value, writer), writer, isProjection);
    }
    const exit = new Label("break", "done");
    const target = variable.uses > 0 ? () => this.names.of(variable) : "drop";
    const inner = new Writer(this.names);
    this.expression(value, { target, exit, next: exit, loop: outer.loop }, inner, writer);
    const { lines } = inner;
    if (lines.value && variable.uses > 0) return this.define(variable, lines.value, writer);
    if (variable.uses > 0) this.declareMutable(this.names.of(variable), undefined, writer);
    addLabelled(exit, lines, writer.flush());
    writer.lines.ends = false;
  }

  private declareMutable(name: string, initial: Code | undefined, writer: Writer): void {
    const isSet = initial && !isWord(initial, "undefined");
    writer.flush().add(isSet ? line("let ", name, " = ", initial, ";") : line("let ", name, ";"));
  }

  /** A value that the programmer named is declared, unless its text says as much as its name. */
  private define(variable: Variable, code: Code, writer: Writer, isPlain = false): void {
    const mayNest = variable.uses === 1 && (isPlain || variable.name === "");
    if (variable.uses === 0) {
      if (code.ordered) writer.flush().add(line(guarded(code), ";"));
    } else if (mayNest && code.depth < deepestExpression) {
      writer.hold(variable, code);
    } else {
      writer.flush().add(line("const ", this.names.of(variable), " = ", code, ";"));
    }
  }

  private functions({ functions }: Functions, writer: Writer, topLevel: boolean): void {
    for (const lambda of functions) {
      const { variable } = lambda;
      const isOperand = variable.uses === 1 && variable.name === "" && variable.calls === 0;
      if (isOperand && !lambda.measure.recursive) {
        this.define(variable, this.arrow(lambda), writer);
      } else if (topLevel) {
        const name = this.names.of(variable);
        const [params, body] = this.lambda(lambda);
        const head = line("function ", name, params);
        head.span = lambda.span;
        writer.flush().addClauses({ head, body });
      } else {
        const name = this.names.of(variable);
        writer.flush().add(line("const ", name, " = ", this.arrow(lambda), ";"));
      }
    }
  }

  private arrow(lambda: Lambda): Code {
    const [params, body] = this.lambda(lambda);
    const code = new Code(Precedence.Assignment, [
      params,
      " => ",
      body.value ? guarded(body.value) : body,
    ]);
    code.ordered = code.calls = false;
    code.span = lambda.span;
    return code;
  }

  private lambda({ params, body }: Lambda): [string, Lines] {
    return this.names.inFunction(() => {
      const needed = params.slice(0, params.findLastIndex(({ uses }) => uses > 0) + 1);
      for (const param of needed) param.name ||= "arg";
      const head = `(${needed.map((param) => this.names.of(param)).join(", ")})`;
      const exit = new Label("return", "");
      this.spareParams = body.bindings.length === 0 && body.result.tag === "Loop" ? params : [];
      return [head, this.block(body, { target: "return", exit, next: exit, loop: undefined })];
    });
  }

  /** `source` holds the values from which the first operands may be taken. */
  private expression(node: Expression, to: Destination, writer: Writer, source = writer): void {
    switch (node.tag) {
      case "Switch":
        return emitSwitch(this, node, to, writer, source);
      case "Join":
        return this.join(node, to, writer);
      case "Loop":
        return this.loop(node, to, writer, source);
      case "Jump":
        return this.jump(node, to, writer);
      case "Raise": {
        const statement = this.values.raise(node, source);
        writer.flush().add(statement).ends = true;
        return;
      }
      case "Handle":
        return this.handle(node, to, writer);
      default:
        return this.deliver(this.values.value(node, writer), to, writer);
    }
  }

  private join(node: Join, to: Destination, writer: Writer): void {
    const label = new Label("break", node.label.name || "join");
    label.slots = node.params.map((param) => (param.uses > 0 ? this.names.of(param) : undefined));
    this.labels.set(node.label, label);
    const declared = label.slots.filter((slot) => slot !== undefined);
    const lines = writer.flush();
    if (declared.length > 0) lines.add(line("let ", declared.join(", "), ";"));
    addLabelled(label, this.block(node.body, { ...to, next: label }), lines);
    lines.append(this.block(node.target, to));
  }

  /** A closure must see the values of its own turn, so a parameter that it captures is copied. */
  private loop(node: Loop, to: Destination, writer: Writer, source: Writer): void {
    const spare = new Set<unknown>(this.spareParams);
    this.spareParams = [];
    const initial = this.values.atoms(node.args, source);
    const label = new Label("continue", node.label.name || "loop");
    const turn = new Writer(this.names);
    label.slots = node.params.map((param, index) => {
      const [arg, code] = [itemAt(node.args, index), itemAt(initial, index)];
      const reuses = arg.tag === "Variable" && arg.uses === 1 && spare.has(arg);
      const slot = reuses ? this.names.of(arg) : this.names.fresh(param.name);
      if (!reuses) this.declareMutable(slot, code, writer);
      if (isCaptured(param)) turn.lines.add(line("const ", this.names.of(param), " = ", slot, ";"));
      else this.names.alias(param, slot);
      return slot;
    });
    this.labels.set(node.label, label);
    const body = this.block(node.body, { ...to, next: label, loop: label }, turn);
    const head = line(label.name === undefined ? "" : `${label.name}: `, "for (;;)");
    writer.flush().addClauses({ head, body }).ends = true;
  }

  /** Assigns the parameters as if all at once. */
  private jump(node: Jump, to: Destination, writer: Writer): void {
    const label = this.labels.get(node.label);
    if (!label) throw new Error(`a jump leaves the scope of \`${node.label.name}\``);
    const codes = this.values.atoms(node.args, writer);
    const lines = writer.flush();
    const delayed: Code[] = [];
    codes.forEach((code, index) => {
      const slot = label.slots[index];
      if (slot === undefined) {
        if (code.ordered) lines.add(line(guarded(code), ";"));
      } else if (isWord(code, slot)) {
        return;
      } else if (
        label.kind === "continue" &&
        codes.some((later, at) => at > index && mentions(later, slot))
      ) {
        const next = this.names.fresh("next");
        lines.add(line("const ", next, " = ", code, ";"));
        delayed.push(assignment(slot, word(next)));
      } else {
        lines.add(assignment(slot, code));
      }
    });
    for (const statement of delayed) lines.add(statement);
    goTo(label, to, lines, this.names);
  }

  private handle({ body, variable, handler }: Handle, to: Destination, writer: Writer): void {
    const lines = writer.flush();
    const attempt = this.block(body, to);
    const thrown = this.names.fresh("thrown");
    const inner = new Writer(this.names);
    const exception = invoke(this.values.piece("caught"), [word(thrown)]);
    if (variable.uses === 0) inner.lines.add(line(exception, ";"));
    else inner.lines.add(line("const ", this.names.of(variable), " = ", exception, ";"));
    const recovery = this.block(handler, to, inner);
    lines.addClauses(
      { head: line("try"), body: attempt },
      { head: line("catch (", thrown, ")"), body: recovery },
    );
    lines.ends = attempt.ends && recovery.ends;
  }
}
