/** The rules of Figure 10-11 that turn a `let` frame into a scheme. They need a standard U. */
import { constraints } from "../../syntax/constraints.js";
import { renameType, types, type Type } from "../../syntax/types.js";
import {
  bindIn,
  namesIn,
  structuresOf,
  variablesOf,
  type LetFrame,
  type Move,
  type MultiEquation,
  type SolverState,
} from "./state.js";
import { dominance } from "./unifier.js";

/** The moves at a state whose goal is `true`, and whose innermost frame is `frame`. */
export function* letMoves(
  state: SolverState,
  frame: LetFrame,
  fresh: () => Type,
): Generator<Move<SolverState>> {
  if (frame.type.tag !== "Variable") {
    yield { rule: "S-Name-2", apply: () => nameBody(state, frame, fresh()) };
    return;
  }
  let isSimplified = true;
  for (const move of simplifications(state, frame)) {
    isSimplified = false;
    yield move;
  }
  if (isSimplified) yield { rule: "S-Pop-Let", apply: () => popLet(state, frame) };
}

function* simplifications(state: SolverState, frame: LetFrame): Generator<Move<SolverState>> {
  const young = new Set(frame.variables);
  const used = new Set(namesIn([frame.type, ...state.equations.flatMap(structuresOf)]));
  for (const [index, equation] of state.equations.entries()) {
    const members = variablesOf(equation);
    for (const name of members.toReversed().filter((member) => young.has(member))) {
      const others = members.filter((member) => member !== name);
      const alias = others.find((other) => !young.has(other)) ?? others[0];
      if (!used.has(name)) {
        yield { rule: "S-UnName", apply: () => unname(state, frame, index, name) };
      } else if (alias !== undefined) {
        yield { rule: "S-Compress", apply: () => compress(state, frame, index, name, alias) };
      }
    }
  }
  const old = determined(state.equations, young);
  if (old.size > 0) yield { rule: "S-LetAll", apply: () => hoist(state, frame, old) };
}

const withFrame = (state: SolverState, frame: LetFrame): SolverState => ({
  ...state,
  stack: state.stack.with(-1, frame),
});

const without = (equation: MultiEquation, name: string): MultiEquation =>
  equation.filter((member) => member.tag !== "Variable" || member.name !== name);

/** S-Name-2: the body of a scheme becomes a variable. */
function nameBody(state: SolverState, frame: LetFrame, name: Type): SolverState {
  const equations = [...state.equations, [name, frame.type]];
  return withFrame({ ...state, equations }, { ...frame, type: name });
}

/** S-Compress: a young variable gives way to another of its multi-equation, and is left alone. */
function compress(
  state: SolverState,
  frame: LetFrame,
  index: number,
  name: string,
  alias: string,
): SolverState {
  const substitute = (type: Type): Type =>
    renameType(type, (each) => (each === name ? alias : each));
  const equations = state.equations.map((equation, position) => {
    if (position === index) return without(equation, name).map(substitute);
    return namesIn(equation).includes(name) ? equation.map(substitute) : equation;
  });
  const compressed = { ...state, equations: [...equations, [types.variable(name)]] };
  return withFrame(compressed, { ...frame, type: substitute(frame.type) });
}

/** S-UnName: a young variable that nothing uses goes. */
function unname(state: SolverState, frame: LetFrame, index: number, name: string): SolverState {
  const equations = state.equations.with(index, without(state.equations[index] ?? [], name));
  const variables = frame.variables.filter((variable) => variable !== name);
  return withFrame({ ...state, equations }, { ...frame, variables });
}

/** The young variables that the old ones determine, by the two parts of Lemma 10.6.7. */
function determined(equations: readonly MultiEquation[], young: ReadonlySet<string>): Set<string> {
  const found = new Set<string>();
  const isOld = (name: string): boolean => !young.has(name) || found.has(name);
  const below = dominance(equations);
  for (let before = -1; found.size > before;) {
    before = found.size;
    for (const equation of equations) {
      const members = variablesOf(equation);
      const parts = below.get(members[0] ?? "") ?? [];
      const hasOldTerm = structuresOf(equation).length > 0 && parts.every(isOld);
      if (!members.some(isOld) && !hasOldTerm) continue;
      for (const name of [...members, ...parts]) if (young.has(name)) found.add(name);
    }
  }
  return found;
}

/** S-LetAll: variables that could take only one value leave the scheme, and become old. */
function hoist(state: SolverState, frame: LetFrame, old: ReadonlySet<string>): SolverState {
  const variables = frame.variables.filter((name) => !old.has(name));
  const outer = bindIn(state.stack.slice(0, -1), [...old]);
  return { ...state, stack: [...outer, { ...frame, variables }] };
}

/** S-Pop-Let: the equations on young variables become the scheme, and the others stay. */
function popLet({ stack, equations }: SolverState, frame: LetFrame): SolverState {
  const young = new Set(frame.variables);
  const isYoung = (equation: MultiEquation): boolean =>
    variablesOf(equation).some((name) => young.has(name));
  const own = equations.filter(isYoung);
  const used = new Set(namesIn([frame.type, ...own.flat()]));
  const scheme = constraints.scheme(
    frame.variables.filter((name) => used.has(name)), // C-Ex*
    frame.type,
    constraints.and(own.map((members) => constraints.equal(...members))),
  );
  return {
    stack: stack.with(-1, { tag: "Environment", name: frame.name, scheme }),
    equations: equations.filter((equation) => !isYoung(equation)),
    goal: frame.next,
  };
}
