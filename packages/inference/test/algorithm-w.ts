/** Damas and Milner's Algorithm W, with substitutions, as a reference. It uses no solver. */
import { constraints, types, type Scheme, type Term, type Type } from "@knotml/inference";

type Substitution = ReadonlyMap<string, Type>;
type Context = ReadonlyMap<string, { readonly variables: string[]; readonly type: Type }>;

class Mismatch extends Error {}

const { apply, arrow, variable } = types;
const [int, bool] = [apply("int"), apply("bool")];

const free = (type: Type): string[] =>
  type.tag === "Variable" ? [type.name] : type.parts.flatMap(free);

function substitute(substitution: Substitution, type: Type): Type {
  if (type.tag === "Variable") return substitution.get(type.name) ?? type;
  return apply(type.head, ...type.parts.map((part) => substitute(substitution, part)));
}

const compose = (later: Substitution, earlier: Substitution): Substitution =>
  new Map([...later, ...[...earlier].map(([x, type]) => [x, substitute(later, type)] as const)]);

/** Robinson's unification, which extends `known`. */
function unify(known: Substitution, one: Type, other: Type): Substitution {
  const [left, right] = [substitute(known, one), substitute(known, other)];
  if (left.tag === "Variable") {
    if (right.tag === "Variable" && right.name === left.name) return known;
    if (free(right).includes(left.name)) throw new Mismatch();
    return compose(new Map([[left.name, right]]), known);
  }
  if (right.tag === "Variable") return unify(known, right, left);
  if (left.head !== right.head) throw new Mismatch();
  return left.parts.reduce((found, part, index) => unify(found, part, right.parts[index]!), known);
}

/** The principal scheme, with no value restriction, or `undefined` if there is none. */
export function algorithmW(root: Term): Scheme | undefined {
  let count = 0;
  let known: Substitution = new Map();
  const fresh = () => variable(`W${count++}`);
  const equate = (left: Type, right: Type) => void (known = unify(known, left, right));
  const bind = (context: Context, name: string, type: Type, variables: string[] = []) =>
    new Map(context).set(name, { variables, type });

  const generalise = (context: Context, name: string, found: Type) => {
    const type = substitute(known, found);
    const fixed = [...context.values()].flatMap((each) =>
      free(substitute(known, each.type)).filter((x) => !each.variables.includes(x)),
    );
    const variables = free(type).filter((x) => !fixed.includes(x));
    return bind(context, name, type, variables);
  };
  const call = (callee: Type, operands: Type[]) => {
    const result = fresh();
    equate(callee, arrow(operands, result));
    return result;
  };
  const constant = (name: string, [x, y, z] = [fresh(), fresh(), fresh()]): Type =>
    ({
      true: bool,
      "+": arrow([int, int], int),
      pair: arrow([x!, y!], apply("×", x!, y!)),
      π1: arrow([apply("×", x!, y!)], x!),
      π2: arrow([apply("×", x!, y!)], y!),
      inj1: arrow([x!], apply("+", x!, y!)),
      inj2: arrow([y!], apply("+", x!, y!)),
      case: arrow([apply("+", x!, y!), arrow([x!], z!), arrow([y!], z!)], z!),
    })[name]!;

  function infer(context: Context, term: Term): Type {
    const each = (parts: readonly Term[]) => parts.map((part) => infer(context, part));
    switch (term.tag) {
      case "Integer":
        return int;
      case "Variable": {
        const { variables, type } = context.get(term.name)!;
        return substitute(new Map(variables.map((name) => [name, fresh()])), type);
      }
      case "Lambda": {
        const parameter = fresh();
        return arrow([parameter], infer(bind(context, term.name, parameter), term.body));
      }
      case "Apply":
        return call(infer(context, term.operands[0]), each([term.operands[1]]));
      case "Constant":
        return call(constant(term.constant.name), each(term.operands));
      case "If": {
        const branch = fresh();
        const parts = each([term.operands[0], term.consequent, term.alternative]);
        return call(arrow([bool, branch, branch], branch), parts);
      }
      case "Let":
        return infer(generalise(context, term.name, infer(context, term.operands[0])), term.body);
      case "LetRec": {
        const own = fresh();
        equate(own, infer(bind(context, term.name, own), term.bound));
        return infer(generalise(context, term.name, own), term.body);
      }
      default:
        throw new Error(`W does not know ${term.tag}`);
    }
  }

  try {
    const found = infer(new Map(), root);
    const type = substitute(known, found);
    const names = [...new Set(free(type))];
    const pretty = names.map((_, index) => "XYZ"[index] ?? `X${index - 2}`);
    const renaming = new Map(names.map((name, index) => [name, variable(pretty[index]!)]));
    return constraints.scheme(pretty, substitute(renaming, type));
  } catch (thrown) {
    if (thrown instanceof Mismatch) return undefined;
    throw thrown;
  }
}
