/** Which closures become data, and the code that makes and applies that data. */
import type { CallGraph } from "../analysis/call-graph.js";
import type { Values } from "../analysis/value-sets.js";
import { bind, block, call, itemAt, lambda, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Expression, Functions } from "../untyped/tree.js";
import type { Lambda, Layout } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { findCarriedGroups, findFreeVariables } from "./lifting.js";

const mostFunctions = 32;
const mostFreeVariables = 10;

/** The functions that can reach the same calls. */
export interface Family {
  readonly members: readonly Lambda[];
  /** Its body is written last, when it is known what each member captures. */
  readonly apply: Lambda;
}

const escapes = ({ variable }: Lambda): boolean => variable.uses > variable.calls;

export function chooseFamilies(program: Block, graph: CallGraph): Map<Values, Family> {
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
  const carried = findCarriedGroups(free);
  const liftable = new Set(groups);
  for (let size = -1; size !== liftable.size;) {
    size = liftable.size;
    for (const group of liftable) {
      const needed = group.functions.filter(escapes).map(valuesOf);
      const isFit =
        (needed.length === 0 || sizeOf(group) <= mostFreeVariables) &&
        needed.every((values) => chosen.has(values)) &&
        carried(group).every((each) => liftable.has(each));
      if (isFit) continue;
      liftable.delete(group);
      for (const values of needed) chosen.delete(values);
    }
  }
  const familyOf = (values: Values): Family => ({
    members: values.lambdas ?? [],
    apply: lambda(new Variable("apply"), [new Variable("closure"), new Variable()], block(unit)),
  });
  return new Map([...chosen].map((values) => [values, familyOf(values)]));
}

/** Makes the closure of the member at `index`. */
type Build = (index: number, captured: Atom[]) => Expression;

/** Writes the body of `apply`. `sizes` says how many variables each member captures. */
export function codeFamily(family: Family, sizes: readonly number[]): Build {
  return sizes.length === 1 ? codeAsRecord(family, sizes) : codeAsDatatype(family, sizes);
}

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
