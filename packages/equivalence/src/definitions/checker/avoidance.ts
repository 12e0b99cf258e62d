/** Takes an interface out of the scope of a module variable. There may be no least way to do so. */
import { attempt, reject, type Span } from "@knotml/source";
import { quote } from "../../shared/rules.js";
import { mentions } from "../binders.js";
import { kind, type Interface } from "../syntax.js";
import { show } from "../text/print.js";
import { enter, moduleEntry, type Context, type Inside } from "./context.js";
import { checkInterface } from "./interfaces.js";
import { normalForm, normalKind } from "./normal-forms.js";

/** An interface of `context` that is above one which may mention the newest variable of `inner`. */
export function avoid(context: Context, inside: Inside<Interface>, span: Span | undefined): Interface {
  const { inner, name, body } = inside;
  if (!mentions(body, name)) return body;
  const avoided = rewrite({ ...inner, recorder: undefined }, name, body, true);
  const checked = attempt(() => checkInterface({ ...context, recorder: undefined }, avoided));
  if (checked.ok) return avoided;
  const message = `the interface ${quote(show(body))} needs \`${name}\`, which goes out of scope`;
  return reject(span, "avoidance", message, {
    note: "Such a module need not have a most precise interface (Exercise 9.2.3).",
    help: `Seal it with the one that you want, or define \`${name}\` in a phrase of its own.`,
  });
}

/** Unfolds the types that mention `name`, and where it `mayForget` drops those that still do. */
function rewrite(context: Context, name: string, subject: Interface, mayForget: boolean): Interface {
  if (!mentions(subject, name)) return subject;
  switch (subject.tag) {
    case "TermInterface":
      return { ...subject, operands: [normalForm(context, subject.operands[0], kind.star)] };
    case "Opaque":
      return { ...subject, operands: [normalKind(context, subject.operands[0])] };
    case "Transparent": {
      const at = normalKind(context, subject.operands[0]);
      const definition = normalForm(context, subject.operands[1], at);
      if (mayForget && mentions(definition, name)) return { tag: "Opaque", operands: [at] };
      return { ...subject, operands: [at, definition] };
    }
    case "PiInterface":
    case "SigmaInterface": {
      const isCovariant = mayForget && subject.tag === "SigmaInterface";
      const domain = rewrite(context, name, subject.domain, isCovariant);
      const inside = enter(context, subject, moduleEntry(subject.domain));
      const body = rewrite(inside.inner, name, inside.body, mayForget);
      return { tag: subject.tag, name: inside.name, domain, body };
    }
    default:
      return subject;
  }
}
