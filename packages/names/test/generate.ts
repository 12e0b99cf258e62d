import { equivalentModulo, type Support, type Term, type Type } from "@knotml/names";

interface Scope {
  variables: [string, Type][];
  names: Support;
  support: Support;
}

export const emptyScope: Scope = { variables: [], names: [], support: [] };
const int: Type = { tag: "Int" };

export function equivalent(support: Support, left: Type, right: Type): boolean {
  const result = equivalentModulo(support, left, right);
  if (!result.ok) throw new Error(result.diagnostic.message);
  return result.value;
}

/** Makes terms that are well typed by construction or, if `careless`, ignore the premise T ⊆ S. */
export class Generator {
  private count = 0;

  constructor(
    private readonly choices: Iterator<number>,
    private readonly careless = false,
  ) {}

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.choices.next().value % items.length]!;
  }

  private any<Item>(...makers: (() => Item)[]): Item {
    return this.pick(makers)();
  }

  subset(names: Support): Support {
    return names.filter(() => this.pick([true, false]));
  }

  type(names: Support, depth: number): Type {
    if (depth <= 0) return { tag: this.pick(["Unit", "Int", "Int", "Bool"] as const) };
    const part = () => this.type(names, depth - 1);
    const arrow = (): Type => ({
      tag: "Arrow",
      support: this.subset(names),
      param: part(),
      result: part(),
    });
    const name = `N${this.count++}`;
    return this.any<Type>(
      part,
      arrow,
      arrow,
      () => ({ tag: "Product", first: part(), second: part() }),
      () => ({
        tag: this.pick(["Box", "Comp"] as const),
        support: this.subset(names),
        content: part(),
      }),
      () => ({ tag: this.pick(["Ref", "List"] as const), content: part() }),
      () => ({ tag: "Forall", name, body: this.type([...names, name], depth - 1) }),
    );
  }

  /** The type with names of `support` added and removed at random. */
  perturb(type: Type, support: Support): Type {
    const changed: any = { ...type };
    if ("support" in type) {
      const kept = type.support.filter((name) => !support.includes(name));
      changed.support = [...kept, ...this.subset(support)];
    }
    for (const part of ["first", "second", "param", "result", "content", "body"]) {
      if (part in type) changed[part] = this.perturb(changed[part], support);
    }
    return changed;
  }

  term(scope: Scope, wanted: Type, depth: number): Term {
    const type = this.perturb(wanted, scope.support);
    const uses = scope.variables.flatMap((entry) => this.uses(scope, entry, type, depth));
    if (uses.length > 0 && this.pick([true, depth <= 0, false, depth <= 0]))
      return this.any(...uses);
    if (depth <= 0 || this.pick([true, false, false]))
      return this.introduce(scope, type, depth - 1);
    return this.any(
      ...this.eliminations(scope, type, depth - 1),
      ...this.binders(scope, type, depth - 1),
    );
  }

  /** The ways to get a `type` out of one variable. */
  private uses(scope: Scope, [variable, own]: [string, Type], type: Type, depth: number) {
    const use: Term = { tag: "Variable", variable };
    const fits = (found: Type) => equivalent(scope.support, found, type);
    const ready = (needs: Support) =>
      this.careless || needs.every((name) => scope.support.includes(name));
    const ways: (() => Term)[] = fits(own) ? [() => use] : [];
    if ((own.tag === "Box" || own.tag === "Comp") && ready(own.support) && fits(own.content)) {
      ways.push(() => ({ tag: own.tag === "Box" ? "Unbox" : "Force", operands: [use] }));
    }
    if (own.tag === "Arrow" && depth > 0 && ready(own.support) && fits(own.result)) {
      ways.push(() => ({ tag: "Apply", operands: [use, this.term(scope, own.param, depth - 1)] }));
    }
    if (own.tag === "Cont" && depth > 0) {
      ways.push(() => ({
        tag: "Throw",
        type,
        operands: [use, this.term(scope, own.content, depth - 1)],
      }));
    }
    return ways;
  }

  private introduce(scope: Scope, type: Type, depth: number): Term {
    const term = (wanted: Type, inner = scope) => this.term(inner, wanted, depth);
    const variable = `x${this.count++}`;
    switch (type.tag) {
      case "Int":
        if (depth < 0) return { tag: "Integer", value: this.pick([-1, 0, 1, 2]) };
        return {
          tag: "Arithmetic",
          operator: this.pick(["+", "-", "×"] as const),
          operands: [term(int), term(int)],
        };
      case "Bool":
        if (depth < 0) return { tag: "Boolean", value: this.pick([true, false]) };
        return {
          tag: "Arithmetic",
          operator: this.pick(["=", "≤"] as const),
          operands: [term(int), term(int)],
        };
      case "Product":
        return { tag: "Pair", operands: [term(type.first), term(type.second)] };
      case "Arrow": {
        const body = term(type.result, bind(assume(scope, type.support), variable, type.param));
        return { tag: "Lambda", support: type.support, variable, type: type.param, body };
      }
      case "Forall": {
        const name = `N${this.count++}`;
        const body = JSON.parse(
          JSON.stringify(type.body).replaceAll(`"${type.name}"`, `"${name}"`),
        );
        return {
          tag: "NameLambda",
          name,
          body: term(body, { ...scope, names: [...scope.names, name] }),
        };
      }
      case "Box":
        return { tag: "Box", support: type.support, operands: [term(type.content)] };
      case "Comp":
        return {
          tag: "Delay",
          support: type.support,
          body: term(type.content, assume(scope, type.support)),
        };
      case "Ref":
        return { tag: "Ref", operands: [term(type.content)] };
      case "List":
        if (depth < 0) return { tag: "Nil", type: type.content };
        return { tag: "Cons", operands: [term(type.content), term(type)] };
      default:
        if (depth < 0) return { tag: "Unit" };
        return { tag: "Set", operands: [term({ tag: "Ref", content: int }), term(int)] };
    }
  }

  private eliminations(scope: Scope, type: Type, depth: number): (() => Term)[] {
    const term = (wanted: Type, inner = scope) => this.term(inner, wanted, depth);
    const other = this.type(scope.names, 1);
    const support = this.subset(scope.support);
    const list: Type = { tag: "List", content: other };
    const [head, tail, name] = [`x${this.count++}`, `x${this.count++}`, `N${this.count++}`];
    return [
      () => ({ tag: "First", operands: [term({ tag: "Product", first: type, second: other })] }),
      () => ({ tag: "Second", operands: [term({ tag: "Product", first: other, second: type })] }),
      () => ({
        tag: "Apply",
        operands: [term({ tag: "Arrow", support, param: other, result: type }), term(other)],
      }),
      () => ({ tag: "Unbox", operands: [term({ tag: "Box", support, content: type })] }),
      () => ({ tag: "Force", operands: [term({ tag: "Comp", support, content: type })] }),
      () => ({ tag: "Get", operands: [term({ tag: "Ref", content: type })] }),
      () => ({ tag: "Ascribe", type, operands: [term(type)] }),
      () => ({
        tag: "If",
        operands: [term({ tag: "Bool" })],
        consequent: term(type),
        alternative: term(type),
      }),
      () => {
        const ifCons = term(type, bind(bind(scope, head, other), tail, list));
        return { tag: "Case", operands: [term(list)], ifNil: term(type), head, tail, ifCons };
      },
      () => {
        const body: Type = { tag: "Arrow", support: [name], param: other, result: type };
        const callee: Term = {
          tag: "Instantiate",
          support,
          operands: [term({ tag: "Forall", name, body })],
        };
        return { tag: "Apply", operands: [callee, term(other)] };
      },
    ];
  }

  private binders(scope: Scope, type: Type, depth: number): (() => Term)[] {
    const [variable, name] = [`x${this.count++}`, `X${this.count++}`];
    const body = (bound: Type, inner = scope, wanted = type) =>
      this.term(bind(inner, variable, bound), wanted, depth);
    const knot = (): Term => {
      const inner = { ...scope, names: [...scope.names, name] };
      const box: Type = { tag: "Box", support: [name], content: type };
      return {
        tag: "SafeRec",
        name,
        variable,
        type,
        body: body(box, inner, this.perturb(type, [name])),
      };
    };
    const local = (): Term => {
      const bound = this.type(scope.names, 2);
      return {
        tag: "Let",
        variable,
        operands: [this.term(scope, bound, depth)],
        body: body(bound),
      };
    };
    const jump = (): Term => {
      // A second continuation of the same type lets the two be compared (Rule 37).
      const use: Term = { tag: "Variable", variable };
      const cont: Type = { tag: "Cont", content: type };
      const copy: Term = {
        tag: "Ascribe",
        type: this.perturb(cont, scope.support),
        operands: [use],
      };
      return {
        tag: "Callcc",
        variable,
        type,
        body: { tag: "Let", variable, operands: [copy], body: body(cont) },
      };
    };
    const unrestricted = (): Term => {
      return {
        tag: "Rec",
        variable,
        type,
        body: body({ tag: "Comp", support: [], content: type }),
      };
    };
    return [knot, knot, knot, knot, local, local, local, jump, unrestricted];
  }
}

function bind(scope: Scope, variable: string, type: Type): Scope {
  return { ...scope, variables: [...scope.variables, [variable, type]] };
}

function assume(scope: Scope, support: Support): Scope {
  return { ...scope, support: [...new Set([...scope.support, ...support])] };
}
