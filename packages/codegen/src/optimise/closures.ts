/**
 * Defunctionalisation (Reynolds, "Definitional Interpreters"). V8 pays for a closure twice: it
 * allocates a function and a context, and links the function at its first call. So where closures
 * are made over and over, and only a few functions can reach their calls, they become values of a
 * datatype, and the calls go to one known function that switches on it. Tail calls to such
 * continuations can then become loops.
 */
import type { CallGraph } from "../analysis/call-graph.js";
import { takeCensus, type Census } from "../analysis/census.js";
import type { Values } from "../analysis/value-sets.js";
import { bind, block, call, copyOf, itemAt, lambda, primitive, unit } from "../untyped/build.js";
import { forEachBlock, replaceOperands, rewriteExpressions } from "../untyped/traverse.js";
import type {
  Atom,
  Binding,
  Block,
  Expression,
  Functions,
  Lambda,
  Layout,
} from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { reorder } from "./knots.js";
import { findFreeVariables, liftFunctions } from "./lifting.js";

const mostFunctions = 32;
const mostFreeVariables = 10;

/** The functions that can reach the same calls. */
interface Family {
  readonly members: readonly Lambda[];
  /** Its body is written last, when it is known what each member captures. */
  readonly apply: Lambda;
}

export function convertClosures(_: Census, program: Block, graphOf: () => CallGraph): boolean {
  const graph = graphOf();
  const families = chooseFamilies(program, graph);
  if (families.size === 0) return false;
  const members = new Set(
    [...families.values()].flatMap((each) => each.members.map(({ variable }) => variable)),
  );
  redirect(program, graph, families, members);
  for (const { apply } of families.values())
    program.bindings.push({ tag: "Functions", functions: [apply] });
  takeCensus(program, false);
  const captured = liftFunctions(program, members);

  const builders = new Map<Atom, (args: Atom[]) => Expression>();
  for (const family of families.values()) {
    const sizes = family.members.map(({ variable }) => captured.get(variable)?.length ?? 0);
    const build = sizes.length === 1 ? codeAsRecord(family, sizes) : codeAsDatatype(family, sizes);
    family.members.forEach(({ variable }, index) =>
      builders.set(variable, (args) => build(index, args)),
    );
  }
  rewriteExpressions(program, (node) => {
    if (node.tag !== "Primitive" || node.name !== "closure_new") return node;
    return builders.get(itemAt(node.args, 0))?.(node.args.slice(1)) ?? node;
  });
  program.bindings = reorder(program.bindings);
  return true;
}

const escapes = ({ variable }: Lambda): boolean => variable.uses > variable.calls;

function chooseFamilies(program: Block, graph: CallGraph): Map<Values, Family> {
  const free = findFreeVariables(program);
  const topLevel = new Set(program.bindings);
  const groups = [...free.keys()].filter((group) => !topLevel.has(group));
  const valuesOf = ({ variable }: Lambda): Values => graph.flow.valuesOf(variable);
  const repeated = graph.repeated();
  const isMadeOften = (each: Lambda): boolean => {
    const { maker, isMadeInLoop } = graph.ofLambda(each);
    return isMadeInLoop || (maker !== undefined && repeated.has(maker));
  };
  const sizeOf = (group: Functions): number => free.get(group)?.size ?? 0;

  const often = groups.filter((group) => sizeOf(group) > 0).flatMap(({ functions }) => functions);
  const chosen = new Set(often.filter(escapes).filter(isMadeOften).map(valuesOf));
  for (const values of chosen) {
    if (values.isExternal || (values.lambdas?.length ?? 0) > mostFunctions) chosen.delete(values);
  }
  // A group is lifted whole, so all of its closures are converted or none is.
  for (let size = -1; size !== chosen.size;) {
    size = chosen.size;
    for (const group of groups) {
      const needed = group.functions.filter(escapes).map(valuesOf);
      const isFit =
        sizeOf(group) <= mostFreeVariables && needed.every((values) => chosen.has(values));
      if (!isFit) for (const values of needed) chosen.delete(values);
    }
  }
  const familyOf = (values: Values): Family => ({
    members: values.lambdas ?? [],
    apply: lambda(new Variable("apply"), [new Variable("closure"), new Variable()], block(unit)),
  });
  return new Map([...chosen].map((values) => [values, familyOf(values)]));
}

/** Sends unknown calls to `apply`, and puts a `closure_new` wherever a member is a value. */
function redirect(
  program: Block,
  graph: CallGraph,
  families: ReadonlyMap<Values, Family>,
  members: ReadonlySet<Atom>,
): void {
  const closures = new Map<Atom, Variable>();
  rewriteExpressions(program, (node, before) => {
    const closureOf = (atom: Atom): Atom => {
      if (atom.tag !== "Variable" || !members.has(atom)) return atom;
      if (atom.recursive) return bind(before, primitive("closure_new", [atom]));
      if (!closures.has(atom)) closures.set(atom, copyOf(atom));
      return closures.get(atom) ?? atom;
    };
    if (node.tag !== "Call") return replaceOperands(node, closureOf);
    const { callee, span } = node;
    const isKnown = callee.tag === "Variable" && callee.lambda;
    const family = isKnown ? undefined : families.get(graph.flow.valuesOf(callee));
    const args = node.args.map(closureOf);
    return family ? call(family.apply.variable, [callee, ...args], span) : call(callee, args, span);
  });
  forEachBlock(program, (each) => {
    each.bindings = each.bindings.flatMap((binding): Binding[] => {
      const made = (binding.tag === "Functions" ? binding.functions : []).flatMap(
        (code): Binding[] => {
          const variable = closures.get(code.variable);
          return variable
            ? [{ tag: "Let", variable, value: primitive("closure_new", [code.variable]) }]
            : [];
        },
      );
      return [binding, ...made];
    });
  });
}

/** Makes the closure of the member at `index`. */
type Build = (index: number, captured: Atom[]) => Expression;

const numerals = (length: number): string[] => Array.from({ length }, (_, index) => `${index + 1}`);

/** With one function, a closure is just what it captures. */
function codeAsRecord({ members, apply }: Family, [size = 0]: readonly number[]): Build {
  const [subject, argument] = [itemAt(apply.params, 0), itemAt(apply.params, 1)];
  const labels = numerals(size);
  const bindings: Binding[] = [];
  const captured = labels.map((label) =>
    size === 1 ? subject : bind(bindings, { tag: "Select", subject, label }),
  );
  apply.body = block(call(itemAt(members, 0).variable, [...captured, argument]), bindings);
  return (_, args) => (size > 1 ? { tag: "Record", labels, args } : (args[0] ?? unit));
}

function codeAsDatatype({ members, apply }: Family, sizes: readonly number[]): Build {
  const [subject, argument] = [itemAt(apply.params, 0), itemAt(apply.params, 1)];
  const layout: Layout = members.map(({ variable }, index) => ({
    name: `${variable.name || "fn"}_${index}`,
    argument: sizes[index] === 0 ? "none" : numerals(itemAt(sizes, index)),
  }));
  const arms = members.map(({ variable }, index) => {
    const bindings: Binding[] = [];
    const captured = numerals(itemAt(sizes, index)).map((_, position) =>
      bind(bindings, { tag: "Field", subject, layout, index, position }),
    );
    return { key: index, body: block(call(variable, [...captured, argument]), bindings) };
  });
  apply.body = block({ tag: "Switch", subject, layout, arms, fallback: undefined });
  return (index, args) =>
    args.length === 0
      ? { tag: "Nullary", layout, index }
      : { tag: "Construct", layout, index, args };
}
