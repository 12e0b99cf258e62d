/** Takes an interface out of the scope of a module variable. There may be no least way to do so. */
import { attempt, reject, type Span } from "@knotml/source";
import { quote } from "../../shared/rules.js";
import { instantiate, mapParts, mentions, sameSyntax } from "../binders.js";
import { firstOf, kind, secondOf, type, variable } from "../syntax.js";
import type { Interface, Kind, Module, Node, Type } from "../syntax.js";
import { show } from "../text/print.js";
import { enter, moduleEntry, type Context, type Inside } from "./context.js";
import { checkInterface } from "./interfaces.js";
import { normalForm, normalKind } from "./normal-forms.js";
import { normaliseHead } from "./reduction.js";

/** An interface of `context`, above one that may mention the newest variable of `inner`. */
export function avoid(
  context: Context,
  inside: Inside<Interface>,
  span: Span | undefined,
): Interface {
  const { inner, name, body } = inside;
  if (!mentions(body, name)) return body;
  const avoided = rewrite(
    { context: { ...inner, recorder: undefined }, name, aliases: [] },
    body,
    true,
  );
  const checked = attempt(() => checkInterface({ ...context, recorder: undefined }, avoided));
  if (checked.ok) return avoided;
  const message = `the interface ${quote(show(body))} needs \`${name}\`, which goes out of scope`;
  return reject(span, "avoidance", message, {
    note: "Such a module need not have a most precise interface (Exercise 9.2.3).",
    help: `Seal it with the one that you want, or define \`${name}\` in a phrase of its own.`,
  });
}

/**
 * A type that needs the variable, and an earlier component of the interface that is equal to it.
 */
interface Alias {
  readonly hidden: Type;
  readonly component: Type;
}

interface Avoiding {
  readonly context: Context;
  readonly name: string;
  readonly aliases: readonly Alias[];
}

/**
 * Unfolds the types that need the variable. Where it `mayForget`, drops definitions that still do.
 */
function rewrite(avoiding: Avoiding, subject: Interface, mayForget: boolean): Interface {
  const { context, name } = avoiding;
  if (!mentions(subject, name)) return subject;
  const unfold = (part: Type, at: Kind): Type =>
    useAliases(avoiding, normalForm(context, part, at));
  const unfoldKind = (part: Kind): Kind => useAliases(avoiding, normalKind(context, part));
  switch (subject.tag) {
    case "TermInterface":
      return { ...subject, operands: [unfold(subject.operands[0], kind.star)] };
    case "Opaque":
      return { ...subject, operands: [unfoldKind(subject.operands[0])] };
    case "Transparent": {
      const at = unfoldKind(subject.operands[0]);
      const definition = unfold(subject.operands[1], at);
      if (mayForget && mentions(definition, name)) return { tag: "Opaque", operands: [at] };
      return { ...subject, operands: [at, definition] };
    }
    case "PiInterface":
    case "SigmaInterface": {
      const isCovariant = mayForget && subject.tag === "SigmaInterface";
      const domain = rewrite(avoiding, subject.domain, isCovariant);
      const inside = enter(context, subject, moduleEntry(subject.domain));
      const within = { ...avoiding, context: inside.inner };
      const aliases = [
        ...avoiding.aliases,
        ...aliasesIn(within, variable(inside.name), subject.domain),
      ];
      const body = rewrite({ ...within, aliases }, inside.body, mayForget);
      return { tag: subject.tag, name: inside.name, domain, body };
    }
    default:
      return subject;
  }
}

function aliasesIn(avoiding: Avoiding, module: Module, specified: Interface): Alias[] {
  const { context, name } = avoiding;
  if (specified.tag === "SigmaInterface") {
    const second = instantiate(specified, firstOf(module), context.fuel);
    return [
      ...aliasesIn(avoiding, firstOf(module), specified.domain),
      ...aliasesIn(avoiding, secondOf(module), second),
    ];
  }
  if (specified.tag !== "Transparent") return [];
  const [at, definition] = specified.operands;
  const head = normaliseHead(context, definition);
  const hidden = head.tag === "Extract" ? head : normalForm(context, head, at);
  return mentions(hidden, name) ? [{ hidden, component: type.extract(module) }] : [];
}

function useAliases<Sort extends Node>(avoiding: Avoiding, node: Sort): Sort {
  const { context, name, aliases } = avoiding;
  if (!mentions(node, name)) return node;
  context.fuel.spend();
  const alias = aliases.find(({ hidden }) => sameSyntax(hidden, node, context.fuel));
  return (alias?.component ?? mapParts(node, (part) => useAliases(avoiding, part))) as Sort;
}
