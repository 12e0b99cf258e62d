/**
 * Runs the machine on terms with unknowns. Each of its steps is a conversion (Corollary 7.5.8), and
 * so holds of open terms too. Where it would stick at an unknown, the run goes on case by case.
 */
import type { Fuel } from "@knotml/source";
import { isRecursive } from "../language/terms.js";
import { instantiate, sameType, type as types, type Type, type TypeOf } from "../language/types.js";
import { RepetitionDetector } from "../machine/divergence.js";
import type { Outcome } from "../machine/run.js";
import { resultOf, returning, step, type State } from "../machine/step.js";
import { typeFrom, valueOf, type Pair, type Value } from "../machine/values.js";
import { agreement, operateOnUnknowns } from "./arithmetic.js";
import { decide, type Call, type Path } from "./path.js";
import { anyValue } from "./unknowns.js";

/** What a run needs of the prover. */
export interface Oracle {
  readonly fuel: Fuel;
  readonly solverFuel: Fuel;
  /** Whether arguments that may or may not be equal make two cases, or just count as unequal. */
  readonly splitsOnArguments: boolean;
  /** Whether two calls are of equivalent functions, found without following either. */
  sameCallee(path: Path, callees: Pair, type: TypeOf<"Arrow">): boolean;
  sameArgument(path: Path, values: Pair, type: Type): boolean;
}

/** How a run ends in one case, provided that its `calls` return. If one does not, it diverges. */
export interface Ending {
  readonly path: Path;
  readonly outcome: Outcome;
  readonly calls: readonly Call[];
}

interface Thread {
  readonly path: Path;
  readonly state: State;
  readonly calls: readonly Call[];
  /** How many more calls of recursive functions on unknown arguments it follows. */
  readonly unfoldings: number;
  readonly detector: RepetitionDetector;
}

/** What an operation on an unknown gives in one case, and the call that it made. */
type Case = [Path, Value, Call?];

/** A recursion on an unknown has cases without end. */
const mostAssumptions = 64;

/** Every way in which a run can end, those with fewest cases first. */
export function* explore(
  oracle: Oracle,
  path: Path,
  state: State,
  unfoldings: number,
): Generator<Ending> {
  const queue: Thread[] = [
    { path, state, calls: [], unfoldings, detector: new RepetitionDetector() },
  ];
  for (const thread of queue) {
    const next = advance(oracle, thread);
    if (Array.isArray(next)) for (const each of next) queue.push(each);
    else yield { path: thread.path, outcome: next, calls: thread.calls };
  }
}

/** Steps until the run ends, or meets an unknown. */
function advance(oracle: Oracle, thread: Thread): Outcome | Thread[] {
  const { path, detector } = thread;
  const assumptions = path.facts.length + path.calls.length + path.instances.length;
  if (assumptions > mostAssumptions) return { tag: "Unfinished" };
  let { state, unfoldings } = thread;
  for (;;) {
    oracle.fuel.spend();
    if (detector.repeats(state)) return { tag: "Diverges" };
    const recurs = isRecursionOnUnknown(state);
    const next = recurs && unfoldings === 0 ? undefined : step(state);
    if (next?.tag === "Done") return { tag: "Returns", value: resultOf(state) };
    if (next?.tag !== "Next") break;
    if (recurs) unfoldings -= 1;
    state = next.state;
  }
  return [...casesOf(oracle, path, state)].map(([next, value, call]) => ({
    path: next,
    state: returning(state.stack, value),
    calls: call && !thread.calls.includes(call) ? [...thread.calls, call] : thread.calls,
    unfoldings,
    detector: detector.copy(),
  }));
}

function isRecursionOnUnknown({ term, bindings }: State): boolean {
  if (term.tag !== "Apply") return false;
  const callee = valueOf(term.callee, bindings);
  if (callee.tag !== "Function" || !isRecursive(callee.code)) return false;
  const isConstant = (value: Value): boolean => value.tag === "Constant";
  const argument = valueOf(term.argument, bindings);
  return !(argument.tag === "Record" ? [...argument.fields.values()] : [argument]).every(
    isConstant,
  );
}

function casesOf(oracle: Oracle, path: Path, { term, bindings }: State): Iterable<Case> {
  if (term.tag === "Operation") {
    const operands = term.operands.map((operand) => valueOf(operand, bindings));
    return operateOnUnknowns(path, term.operator, operands, oracle.solverFuel);
  }
  if (term.tag !== "Apply" && term.tag !== "Instantiate") throw new Error("a proof is stuck");
  const callee = valueOf(term.callee, bindings);
  const type = typeOfCallee(callee, oracle.fuel);
  if (term.tag === "Instantiate" && type.tag === "All") {
    const argument = typeFrom({ type: term.argument, bindings }, oracle.fuel);
    return instantiateUnknown(oracle, path, { callee, type, argument });
  }
  if (term.tag !== "Apply" || type.tag !== "Arrow") throw new Error("a proof is ill typed");
  const earlier = path.calls.filter(
    (call) =>
      sameType(call.type, type, oracle.fuel) &&
      oracle.sameCallee(path, { left: call.callee, right: callee }, type),
  );
  return call(oracle, path, { callee, type, argument: valueOf(term.argument, bindings) }, earlier);
}

function typeOfCallee(callee: Value, fuel: Fuel): Type {
  if (callee.tag === "Unknown") return callee.type;
  if (callee.tag !== "Function" || !callee.code.self) throw new Error("this call can be followed");
  const type = types.arrow(callee.code.parameter, callee.code.self.result);
  return typeFrom({ type, bindings: callee.bindings }, fuel);
}

/** F_ML is pure: a call gives what an earlier one gave for an equivalent argument, or anything. */
function* call(
  oracle: Oracle,
  path: Path,
  wanted: { callee: Value; type: TypeOf<"Arrow">; argument: Value },
  [earlier, ...others]: readonly Call[],
): Generator<Case> {
  const { fuel, solverFuel } = oracle;
  if (earlier === undefined) {
    for (const [next, result] of anyValue(path, wanted.type.result, fuel)) {
      const made = { ...wanted, result };
      yield [{ ...next, calls: [...next.calls, made] }, result, made];
    }
    return;
  }
  const values = { left: earlier.argument, right: wanted.argument };
  const cases = decide(path, agreement(values.left, values.right, fuel), solverFuel);
  if (cases.length > 1 && !oracle.splitsOnArguments)
    return yield* call(oracle, path, wanted, others);
  for (const [next, agree] of cases) {
    const isSame = agree && oracle.sameArgument(next, values, wanted.type.parameter);
    if (isSame) yield [next, earlier.result, earlier];
    else yield* call(oracle, next, wanted, others);
  }
}

function* instantiateUnknown(
  { fuel }: Oracle,
  path: Path,
  { callee, type, argument }: { callee: Value; type: TypeOf<"All">; argument: Type },
): Generator<Case> {
  const earlier = path.instances.find(
    (instance) => instance.callee === callee && sameType(instance.argument, argument, fuel),
  );
  if (earlier !== undefined) return yield [path, earlier.result];
  for (const [next, result] of anyValue(path, instantiate(type, argument, fuel), fuel)) {
    yield [{ ...next, instances: [...next.instances, { callee, argument, result }] }, result];
  }
}
