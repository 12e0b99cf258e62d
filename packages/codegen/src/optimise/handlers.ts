/** Which exceptions a handler is there for, and which a `raise` may raise. */
import { boolLayout } from "../untyped/build.js";
import type { Atom, Block, Expression, Handle, Raise, Variable } from "../untyped/tree.js";
import { definitionOf } from "./folding.js";
import { branchFor } from "./switches.js";

/** A set of tags, as bits. Many tags may share a bit, so a set may seem larger than it is. */
export type TagSet = number;

/** `Match` and `Bind`, which mean a fault rather than control flow. */
const faults: TagSet = 1;
/** The run time's other tags. */
const builtins: TagSet = 2;
const declaredBits = 28;
const anyTag: TagSet = 2 ** (declaredBits + 2) - 1;
export const controlFlow: TagSet = anyTag & ~faults;

export interface Purpose {
  /** The tags for which the handler may do something but raise again. */
  readonly catches: TagSet;
  /** Whether every other exception, and any that the run time throws, passes through untouched. */
  readonly isSelective: boolean;
}

/** This follows the simplifier, whose definitions it reads. */
export class Tags {
  private readonly bits = new Map<Atom, TagSet>();

  raisedBy({ subject }: Raise): TagSet {
    const exception = definitionOf(subject);
    const isKnown = exception?.tag === "Primitive" && exception.name === "exn_new";
    return isKnown ? this.of(exception.args[0]) : anyTag;
  }

  purposeOf({ variable, handler }: Handle): Purpose {
    let [catches, isSelective] = [0, true];
    const targets = new Map<Variable, Block>();
    // Follows the path of an exception that no test accepts.
    for (let next: Block | undefined = handler; next;) {
      const { bindings, result }: Block = next;
      const tested = result.tag === "Switch" ? testedTag(result.subject, variable) : undefined;
      isSelective &&= bindings.every(
        (each) => each.tag === "Let" && testedTag(each.variable, variable),
      );
      if (result.tag === "Switch" && result.layout === boolLayout && tested) {
        catches |= this.of(tested);
        next = branchFor(result, 0);
      } else if (result.tag === "Join") {
        targets.set(result.label, result.target);
        next = result.body;
      } else if (result.tag === "Jump" && targets.has(result.label)) {
        next = targets.get(result.label);
      } else {
        isSelective &&= raisesAgain(result, variable);
        if (result.tag !== "Raise") catches |= controlFlow;
        break;
      }
    }
    return { catches, isSelective: isSelective && (catches & (faults | builtins)) === 0 };
  }

  private of(tag: Atom | undefined): TagSet {
    if (tag?.tag === "Builtin")
      return tag.name === "Match" || tag.name === "Bind" ? faults : builtins;
    const made = definitionOf(tag);
    if (!tag || made?.tag !== "Primitive" || made.name !== "tag_new") return anyTag;
    if (!this.bits.has(tag)) this.bits.set(tag, 4 << (this.bits.size % declaredBits));
    return this.bits.get(tag) ?? anyTag;
  }
}

function testedTag(condition: Atom, exception: Variable): Atom | undefined {
  const test = definitionOf(condition);
  const isTest = test?.tag === "Primitive" && test.name === "exn_is" && test.args[0] === exception;
  return isTest ? test.args[1] : undefined;
}

function raisesAgain(result: Expression, exception: Variable): boolean {
  return result.tag === "Raise" && result.subject === exception;
}
