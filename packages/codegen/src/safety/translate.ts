import type { Analysis } from "@knotml/names";
import { unreachable } from "@knotml/source";
import type {
  Binding,
  Block,
  Construct,
  Expression,
  Field,
  Join,
  Lambda,
  Recursive,
  Variable,
} from "../untyped/tree.js";
import { choice, inert, primitiveFlow, record, select, summariseList, unknown } from "./flow.js";

type Code = Analysis.Code;

/** Restates a program, as erasure leaves it, in the language of the safe-recursion analysis. */
export class Translation {
  /** The group that each group of the translation came from. */
  readonly sources = new Map<Analysis.Group, Recursive>();
  private readonly names = new Map<Variable, string>();
  /** Variables whose binding was dropped, with the code that stands in their place. */
  private readonly aliases = new Map<Variable, Code>();
  /** The arguments of the jumps to each join. */
  private readonly jumps = new Map<Variable, Code[][]>();
  /** A function that a named one returns goes by that name, as the rest of a curried function. */
  private readonly curried = new Map<Variable, string>();
  private count = 0;

  block({ bindings, result }: Block): Code {
    const translated = bindings.flatMap((binding, index) => {
      const next = bindings[index + 1];
      const following = next === undefined ? result : next.tag === "Let" ? next.value : undefined;
      return this.binding(binding, following);
    });
    const body = this.expression(result);
    return translated.length === 0 ? body : { tag: "Let", bindings: translated, body };
  }

  private fresh(): string {
    this.count += 1;
    return String(this.count);
  }

  private name(variable: Variable): string {
    const name = this.names.get(variable) ?? this.fresh();
    this.names.set(variable, name);
    return name;
  }

  private define(variable: Variable, value: Code): Analysis.Binding {
    return { tag: "Value", variable: this.name(variable), value };
  }

  private binding(binding: Binding, following: Expression | undefined): Analysis.Binding[] {
    switch (binding.tag) {
      case "Let": {
        const value = this.expression(binding.value);
        const isSelected = following?.tag === "Select" && following.subject === binding.variable;
        if (value.tag !== "Read" || !isSelected) return [this.define(binding.variable, value)];
        // `B.f` is kept in one piece, so that a function that escapes gives away only `f` of `B`.
        this.aliases.set(binding.variable, value);
        return [];
      }
      case "Functions": {
        const functions = binding.functions.map((lambda) => ({
          variable: this.name(lambda.variable),
          lambda: this.lambda(lambda),
        }));
        return [{ tag: "Functions", functions }];
      }
      case "Recursive":
        return this.group(binding);
      default:
        return unreachable(binding);
    }
  }

  private lambda({ variable, params, body }: Lambda): Analysis.Lambda {
    const name = variable.name || this.curried.get(variable);
    if (name !== undefined && body.result.tag === "Variable") this.curried.set(body.result, name);
    return { tag: "Lambda", parameter: this.name(only(params)), body: this.block(body), name };
  }

  private group(source: Recursive): Analysis.Binding[] {
    const members = source.members.map(({ cell, body }) => ({
      variable: this.name(cell),
      name: cell.name,
      body: this.block(body),
    }));
    const group: Analysis.Group = { tag: "Group", members };
    this.sources.set(group, source);
    const results = source.members.map(({ cell, variable }) =>
      this.define(variable, { tag: "Read", member: this.name(cell) }),
    );
    return [group, ...results];
  }

  private all(expressions: readonly Expression[]): Code[] {
    return expressions.map((expression) => this.expression(expression));
  }

  private expression(expression: Expression): Code {
    switch (expression.tag) {
      case "Constant":
      case "Nullary":
      case "Builtin":
        return inert;
      case "Variable":
        return this.aliases.get(expression) ?? { tag: "Variable", variable: this.name(expression) };
      case "Record":
        return record(expression.labels, this.all(expression.args));
      case "Select":
        return select(this.expression(expression.subject), expression.label);
      case "Construct":
        return this.construct(expression);
      case "Field":
        return this.field(expression);
      case "Sequence":
        return expression.kind === "list"
          ? summariseList(this.all(expression.args), this.fresh())
          : { tag: "NewCell", contents: choice(this.all(expression.args)) };
      case "Primitive":
        return primitiveFlow(expression.name, this.all(expression.args), expression.span);
      case "Call": {
        const callee = this.expression(expression.callee);
        const argument = this.expression(only(expression.args));
        return { tag: "Call", callee, argument, span: expression.span };
      }
      case "Fetch":
        return { tag: "Read", member: this.name(expression.cell), span: expression.span };
      case "Switch": {
        const blocks = [...expression.arms.map((arm) => arm.body), expression.fallback];
        return choice(blocks.map((block) => (block === undefined ? inert : this.block(block))));
      }
      case "Join":
        return this.join(expression);
      case "Jump":
        this.jumps.get(expression.label)?.push(this.all(expression.args));
        return inert;
      case "Raise":
        return { tag: "Escape", value: this.expression(expression.subject), span: expression.span };
      case "Handle": {
        const bindings = [this.define(expression.variable, unknown)];
        const body = this.block(expression.body);
        return choice([body, { tag: "Let", bindings, body: this.block(expression.handler) }]);
      }
      case "Loop":
        throw new Error("safe recursion is proved before the optimiser makes loops");
      default:
        return unreachable(expression);
    }
  }

  /** A constructor holds its argument whole, whether or not the layout spreads it. */
  private construct({ layout, index, args }: Construct): Code {
    const { name = "", argument } = layout[index] ?? {};
    const values = this.all(args);
    return record([name], typeof argument === "object" ? [record(argument, values)] : values);
  }

  private field({ subject, layout, index, position }: Field): Code {
    const { name = "", argument } = layout[index] ?? {};
    const whole = select(this.expression(subject), name);
    return typeof argument === "object" ? select(whole, argument[position] ?? "") : whole;
  }

  /** Each parameter takes the arguments of all the jumps, whose variables are still known. */
  private join({ label, params, body, target }: Join): Code {
    const jumps: Code[][] = [];
    this.jumps.set(label, jumps);
    const before = this.block(body);
    const bindings = params.map((param, index) =>
      this.define(param, choice(jumps.map((args) => args[index] ?? inert))),
    );
    return choice([before, { tag: "Let", bindings, body: this.block(target) }]);
  }
}

function only<Item>(items: readonly Item[]): Item {
  const [item] = items;
  if (item !== undefined && items.length === 1) return item;
  throw new Error("before the optimiser, a function has exactly one parameter");
}
