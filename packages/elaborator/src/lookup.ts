/** Finds what identifiers name. A failure is reported here, once, and gives `undefined`. */
import type { LongName, Name } from "@knotml/syntax";
import { inspectorOf, report, type Context } from "./context.js";
import { isBroken } from "./environment/environment.js";
import { entriesOf } from "./environment/instances.js";
import { describeNoComponent, describeUnbound } from "./errors/unbound.js";
import type { Entries, Space, Structure } from "./types/modules.js";

export function longText({ qualifiers, name }: LongName): string {
  return qualifiers.length === 0
    ? name.text
    : [...qualifiers, name].map(({ text }) => text).join(".");
}

export function lookupName<S extends Space>(
  context: Context,
  space: S,
  name: Name,
  noun?: string,
): Entries[S] | undefined {
  const { frame } = context;
  const entry = frame.lookup(space, name.text);
  if (entry) inspectorOf(context)?.noteUse(name.span, space, name.text, entry);
  if (entry || context.mode !== "check") return entry;
  const explanation = frame.explain(space, name);
  if (explanation) report(context, explanation);
  else if (!frame.broken) context.unit.addLater(() => describeUnbound(name, space, frame, noun));
  return undefined;
}

/** A structure, with the text that named it. */
export interface Owner {
  readonly environment: Structure;
  readonly text: string;
}

export function lookupIn<S extends Space>(
  context: Context,
  { environment, text }: Owner,
  space: S,
  name: Name,
  noun?: string,
): Entries[S] | undefined {
  const entry = entriesOf(environment, space).get(name.text);
  if (entry) inspectorOf(context)?.noteUse(name.span, space, name.text, entry);
  if (!entry && context.mode === "check" && !isBroken(environment)) {
    report(context, describeNoComponent(name, space, text, environment, noun));
  }
  return entry;
}

/** The structure that a sequence of qualifiers names, starting from `start` or from the scope. */
export function lookupOwner(
  context: Context,
  qualifiers: readonly Name[],
  start?: Owner,
): Owner | undefined {
  let owner = start;
  for (const name of qualifiers) {
    const environment = owner
      ? lookupIn(context, owner, "structures", name)
      : lookupName(context, "structures", name);
    if (!environment) return undefined;
    owner = { environment, text: owner?.text ? `${owner.text}.${name.text}` : name.text };
  }
  return owner;
}

export function lookupLong<S extends Space>(
  context: Context,
  space: S,
  { qualifiers, name }: LongName,
  noun?: string,
): Entries[S] | undefined {
  if (qualifiers.length === 0) return lookupName(context, space, name, noun);
  const owner = lookupOwner(context, qualifiers);
  return owner && lookupIn(context, owner, space, name, noun);
}

/** What a long identifier names, if anything. It reports nothing, and tells an editor nothing. */
export function tryLookup<S extends Space>(
  { frame }: Context,
  space: S,
  { qualifiers, name }: LongName,
): Entries[S] | undefined {
  const [first, ...rest] = qualifiers;
  if (!first) return frame.lookup(space, name.text);
  const owner = rest.reduce(
    (outer, { text }) => outer && entriesOf(outer, "structures").get(text),
    frame.lookup("structures", first.text),
  );
  return owner && entriesOf(owner, space).get(name.text);
}
