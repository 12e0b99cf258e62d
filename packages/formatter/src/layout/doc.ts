/**
 * The algebra of Wadler's "A prettier printer", as Prettier has it. A `group` is set on one line if
 * it fits, and otherwise each of its own `line`s breaks. `align` adds to the indentation, and knows
 * nothing of the current column: a form that uses it must start where a line's indentation ends.
 */
import { builders } from "prettier/doc";

export type Doc = builders.Doc;

export const {
  align,
  breakParent,
  group,
  hardline,
  ifBreak,
  indent,
  indentIfBreak,
  join,
  line,
  lineSuffix,
  trim,
} = builders;

/** Lets a group break with the one around it. */
export function ungrouped(doc: Doc): Doc {
  return typeof doc === "object" && "type" in doc && doc.type === "group" ? doc.contents : doc;
}

/** An item of a `flow`, with the place before it where the line may break. */
export interface Step {
  readonly gap: Doc;
  readonly item: Doc;
}

export interface FlowOptions {
  /** Of every line but the first. */
  readonly indentation?: number;
  /** Names the group, so that later text can ask whether it broke. */
  readonly id?: symbol;
}

/**
 * As many items on each line as fit, while one that takes several lines has them to itself. Unlike
 * Prettier's `fill`, it leaves room for the closing brackets that follow the last item.
 */
export function flow(first: Doc, steps: readonly Step[], options: FlowOptions = {}): Doc {
  const { indentation = 0, id } = options;
  const head = named(first);
  let previous = head;
  const rest = steps.map(({ gap, item }): Doc => {
    const groupId = typeof previous === "string" ? undefined : previous.id;
    previous = named(item);
    const step = [gap, previous];
    return groupId ? ifBreak(step, group(step), { groupId }) : group(step);
  });
  return group([head, indentation > 0 ? align(indentation, rest) : rest], id && { id });
}

function named(item: Doc): string | builders.Group {
  return typeof item === "string" ? item : group(item, { id: Symbol() });
}
