/** A name that is not in scope, and the likely reasons why. */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { spaces } from "../environment/environment.js";
import type { Scope } from "../environment/frame.js";
import { entriesOf, templateOf } from "../environment/instances.js";
import type { Space, Structure } from "../types/modules.js";
import { spaceNouns } from "./names.js";
import { didYouMean } from "./suggest.js";
import { cause, error, type Details } from "./wording.js";

function unbound(name: Name, space: Space, message: string, details: Details): Diagnostic {
  return error(`unbound-${spaceNouns[space]}`, name.span, message, {
    caption: "not found",
    ...details,
  });
}

export function describeNoComponent(
  name: Name,
  space: Space,
  owner: string,
  environment: Structure,
  noun = spaceNouns[space],
): Diagnostic {
  const other = spaces.find((each) => entriesOf(environment, each).has(name.text));
  const help = didYouMean(name.text, entriesOf(environment, space).keys(), owner && `${owner}.`);
  const hidden =
    owner && !help
      ? `If \`${owner}\` has a signature, only what that specifies can be reached.`
      : undefined;
  const message = `${owner ? `\`${owner}\`` : "the signature"} has no ${noun} \`${name.text}\``;
  return unbound(name, space, message, {
    note: other ? wrongSpaceNote(name, other, noun) : hidden,
    help,
  });
}

function wrongSpaceNote(name: Name, found: Space, noun: string): string {
  return `\`${name.text}\` is a ${spaceNouns[found]}, but a ${noun} is needed here.`;
}

/** `scope` is the place of the use as it is at the end of the file, with the declarations that came later. */
export function describeUnbound(
  name: Name,
  space: Space,
  scope: Scope,
  noun = spaceNouns[space],
): Diagnostic {
  const later = scope.lookup(space, name.text)?.span;
  const details = later
    ? explainTooEarly(name, space, later)
    : (explainWrongSpace(name, space, scope, noun) ?? suggest(name, space, scope));
  return unbound(name, space, `unknown ${noun} \`${name.text}\``, details);
}

const recursiveForms: Partial<Record<Space, { own: string; later: string }>> = {
  values: {
    own: "A `val` cannot mention itself. Write `fun`, or `val rec`.",
    later: "Move its declaration up. Functions that call each other are joined by `and`.",
  },
  types: {
    own: "A `type` cannot mention itself. A recursive type is a `datatype`.",
    later: "Move its declaration up. Datatypes that mention each other are joined by `and`.",
  },
  structures: {
    own: "Structures that mention themselves or each other are declared with `structure rec`, each with a signature.",
    later:
      "Move its declaration up, or declare both with `structure rec … and …`, each with a signature.",
  },
};

function explainTooEarly({ span }: Name, space: Space, declared: Span): Details {
  const isLater = declared.start > span.start;
  const forms = recursiveForms[space];
  return {
    caption: "not yet in scope",
    causes: [
      cause(declared, isLater ? "declared here, later" : "in scope only after this declaration"),
    ],
    help: isLater ? (forms?.later ?? "Move its declaration up.") : forms?.own,
  };
}

function explainWrongSpace(
  name: Name,
  space: Space,
  scope: Scope,
  noun: string,
): Details | undefined {
  const other = spaces.find((each) => scope.lookup(each, name.text));
  if (!other) return undefined;
  const repairs: Partial<Record<Space, string>> = {
    values: `A field of a record is taken with \`#field ${name.text}\`.`,
    functors: `Apply it first: \`structure M = ${name.text} (…)\`.`,
    signatures: "A signature only describes structures. Name a structure that has it.",
  };
  const help = space === "structures" ? repairs[other] : didYouMean(name.text, scope.names(space));
  return { note: wrongSpaceNote(name, other, noun), help };
}

/** What other languages call things. */
const translations = new Map([
  ["&&", "andalso"],
  ["||", "orelse"],
  ["==", "="],
  ["!=", "<>"],
  ["/=", "<>"],
  ["%", "mod"],
  ["++", "@"],
  ["<-", ":="],
  ["True", "true"],
  ["False", "false"],
  ["Some", "SOME"],
  ["None", "NONE"],
  ["float", "real"],
]);

const commonStructures = [
  "List",
  "String",
  "Char",
  "Int",
  "Real",
  "Math",
  "Option",
  "ListPair",
  "Array",
  "Vector",
  "TextIO",
];

function suggest({ text }: Name, space: Space, scope: Scope): Details {
  const translation = translations.get(text);
  if (translation) return { help: `Standard ML writes \`${translation}\`.` };
  const owner = commonStructures.find((each) => {
    const structure = scope.lookup("structures", each);
    return structure && templateOf(structure)[space].has(text);
  });
  return {
    help: owner ? `Did you mean \`${owner}.${text}\`?` : didYouMean(text, scope.names(space)),
  };
}
