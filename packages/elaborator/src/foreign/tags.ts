/**
 * A handle is sealed with a tag of its type, as an exception is, so opening one needs no cast. The
 * tag is made as far out as the type is in scope, so that the imports of a file share it.
 */
import type { Term } from "@knotml/modules";
import type { Block, Context, UnitState } from "../context.js";
import { variableTerm } from "../emit/terms.js";
import { remember } from "../lists.js";
import { printType } from "../types/print.js";
import type { Type, TypeName } from "../types/type.js";
import { walkFree } from "../types/walk.js";
import type { TypeKeys } from "./keys.js";

interface Made {
  readonly type: Type;
  readonly tag: Term;
}

/** The top-level phrases of a unit are one scope. */
const made = new WeakMap<Block | UnitState, Made[]>();

export function handleTag(context: Context, keys: TypeKeys, type: Type): Term {
  const { unit } = context;
  const chain: Block[] = [];
  for (let block: Block | undefined = context.block; block; block = block.outer) chain.push(block);
  const tagsOf = (block: Block): Made[] =>
    remember(made, block.phraseStart === undefined ? block : unit, () => []);
  const known = chain.flatMap(tagsOf).find((each) => keys.of(each.type) === keys.of(type));
  if (known) return known.tag;

  const home = chain[outermostScope(chain, type)] ?? context.block;
  const variable = unit.variable("handle");
  const name = printType(type);
  home.add(() => ({
    tag: "Value",
    variable,
    term: { tag: "NewTag", name, content: unit.cons.type(type) },
  }));
  const tag = variableTerm(variable);
  tagsOf(home).push({ type, tag });
  return tag;
}

/** The last block, from the inside out, that is sure to see all the type's names. */
function outermostScope(chain: readonly Block[], type: Type): number {
  const start = chain.at(-1)?.phraseStart ?? 0;
  const scopeOf = (name: TypeName): number => {
    if (name.birth <= start) return chain.length - 1;
    const declaring = chain.findIndex(({ names }) => names.includes(name));
    return Math.max(declaring, 0);
  };
  let position = chain.length - 1;
  walkFree(type, (free) => {
    if (free.tag === "Name") position = Math.min(position, scopeOf(free));
  });
  return position;
}
