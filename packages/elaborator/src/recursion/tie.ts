/** The step between the outline of a recursive group and the check of its bodies. */
import { report, type Context } from "../context.js";
import { withOpened, type Knot } from "../environment/knot.js";
import { describeCycle } from "../errors/recursion.js";
import { refuteEquality } from "../types/equality.js";
import { errorType, sealedDefinitions } from "../types/type.js";
import { orderDefinitions } from "./cycles.js";
import { checkSpecifiedViews } from "./real-datatypes.js";
import { datatypeClaim } from "./signatures.js";

export function tieKnot(context: Context, knot: Knot): void {
  defineInOrder(context, knot);
  settleEquality(knot);
  if (context.mode === "check") checkSpecifiedViews(context, knot);
}

function defineInOrder(context: Context, knot: Knot): void {
  const { order, cycles, circular } = orderDefinitions(knot.definitions, knot.regions);
  for (const cycle of cycles) report(context, describeCycle(cycle));
  for (const [name, { type, isSealed }] of knot.definitions) {
    if (circular.has(name)) name.definition = errorType;
    else if (isSealed) sealedDefinitions.set(name, type);
    else name.definition = type;
  }
  knot.sealed = order.filter((name) => !name.definition);
}

/** A datatype's constructors are judged by what can be seen where it is declared. */
function settleEquality(knot: Knot): void {
  for (const name of knot.made.keys()) name.provisional = undefined;
  // A datatype that an application or `unpack` makes counts as declared in the group.
  for (const name of knot.namesOf("late"))
    if (name.declaration?.view.tag === "Datatype") name.equality = "arguments";
  const claims = [...knot.made].flatMap(([name, { position }]) =>
    datatypeClaim(name).map(({ holds }) => ({
      name,
      holds: () => withOpened(position.open, holds),
    })),
  );
  refuteEquality(claims);
}
