/**
 * Whose constructors, or package signature, a place in a recursive group can see. A member's
 * specification is no evidence of that, since the member may satisfy it with itself.
 */
import type { Span } from "@knotml/source";
import { viewsOf } from "../environment/components.js";
import { emptyEnvironment, ownEntries } from "../environment/environment.js";
import type { Scope } from "../environment/frame.js";
import { entriesOf } from "../environment/instances.js";
import { withOpened, type Enclosure, type Knot, type KnotPosition } from "../environment/knot.js";
import { remember } from "../lists.js";
import { isFunctor, type Module, type Space, type View } from "../types/modules.js";
import { headNormalise } from "../types/substitute.js";
import type { TypeName } from "../types/type.js";

export interface OfferedView {
  readonly view: View;
  readonly path: string;
  readonly span: Span | undefined;
}

function headOf(view: View): TypeName | undefined {
  const type = headNormalise(view.type);
  return type.tag === "Apply" ? type.name : undefined;
}

/** The views that a module gives to its users, less those that a functor asks of its argument. */
export function* offeredViews(module: Module, prefix = ""): Generator<OfferedView> {
  if (isFunctor(module)) {
    if (!module.total && !module.isConstructive) return;
    const asked = new Set(viewsOf(module.param.body).map(headOf));
    for (const offered of offeredViews(module.result.body, prefix))
      if (!asked.has(headOf(offered.view))) yield offered;
    return;
  }
  const seen = new Set<View>();
  for (const [name, { view, span }] of entriesOf(module, "types")) {
    if (view) yield { view, path: prefix + name, span };
    if (view) seen.add(view);
  }
  for (const [name, entry] of entriesOf(module, "values")) {
    if (entry.tag !== "Constructor" || seen.has(entry.datatype)) continue;
    yield { view: entry.datatype, path: prefix + name, span: entry.span };
    seen.add(entry.datatype);
  }
  for (const [name, inner] of entriesOf(module, "structures"))
    yield* offeredViews(inner, `${prefix}${name}.`);
  for (const [name, inner] of entriesOf(module, "functors"))
    yield* offeredViews(inner, `${prefix}${name}().`);
}

function offeredNames(module: Module): Set<TypeName | undefined> {
  return new Set(Array.from(offeredViews(module), ({ view }) => headOf(view)));
}

const spacesWithViews = ["types", "structures", "functors", "values"] as const;

export class Visibility {
  private readonly shown = new Map<Enclosure, Set<TypeName | undefined>>();
  private readonly foundOutside = new Set<TypeName | undefined>();
  private readonly searched = new Set<string>();

  /** `outside` is what is in scope around the outermost group. */
  constructor(
    private readonly knot: Knot,
    private readonly outside: Scope,
  ) {}

  isVisible(name: TypeName, from: KnotPosition): boolean {
    const made = this.knot.positionOf(name);
    if (!made) return from.lifting.includes(name) || this.isOfferedOutside(name);
    return made.enclosures.every(
      (enclosure) => from.enclosures.includes(enclosure) || this.shownBy(enclosure).has(name),
    );
  }

  private shownBy(enclosure: Enclosure): Set<TypeName | undefined> {
    const { open, shows = emptyEnvironment() } = enclosure;
    return remember(this.shown, enclosure, () => withOpened(open, () => offeredNames(shows)));
  }

  private isOfferedOutside(name: TypeName): boolean {
    for (const [space, text] of this.placesToLook(name)) {
      if (this.foundOutside.has(name)) break;
      this.search(space, text);
    }
    return this.foundOutside.has(name);
  }

  /** A lookup may load a library, so the likely places come first, and then the latest bindings. */
  private *placesToLook({ text }: TypeName): Generator<[Space, string]> {
    const path = text.split(".");
    yield ["structures", path.at(0) ?? text];
    yield ["types", path.at(-1) ?? text];
    for (const space of spacesWithViews)
      for (const bound of [...this.outside.names(space)].reverse()) yield [space, bound];
  }

  private search(space: Space, text: string): void {
    const key = `${space} ${text}`;
    if (this.searched.has(key)) return;
    this.searched.add(key);
    const entry = this.outside.lookup(space, text);
    const holder = emptyEnvironment();
    if (entry) ownEntries(holder, space).set(text, entry);
    for (const name of offeredNames(holder)) this.foundOutside.add(name);
  }
}
