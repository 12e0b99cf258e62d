/** A module that does not match a signature. Each message gives the path to the component. */
import type { Diagnostic, Span } from "@knotml/source";
import { smlnjAdvice } from "@knotml/syntax";
import type { ModuleSort, Space } from "../types/modules.js";
import { printType, TypePrinter } from "../types/print.js";
import type { Type } from "../types/type.js";
import type { Clash } from "../types/unify.js";
import { adviseOnCurrying } from "./advice.js";
import { describeTypes, explainClash } from "./mismatch.js";
import { spaceNouns } from "./names.js";
import { nearestName } from "./suggest.js";
import { cause, contains, count, error, lines, quotedList, type Details } from "./wording.js";

/** A place where a module is matched against a signature. */
export interface MatchSite {
  /** What is blamed for a component that is not written in `module`. */
  readonly span: Span;
  readonly module: Span;
  /** The signature, if it is written beside the module. */
  readonly signature?: Span;
  /** Who asks for the components: `the signature`, `the functor`. */
  readonly asker: string;
  /** What to suggest when a component is missing, and none has a near name. */
  readonly remedy?: (space: Space, name: string) => string;
}

/** A component of the module, and its specification. */
export interface Component {
  readonly site: MatchSite;
  readonly path: string;
  readonly specified: Span | undefined;
  readonly declared?: Span | undefined;
}

function mismatch(
  { site, specified, declared }: Component,
  message: string,
  details: Details = {},
): Diagnostic {
  const isInside = contains(site.module, declared);
  const causes = [
    cause(specified, "specified here"),
    isInside ? undefined : cause(declared, "declared here"),
    ...(details.causes ?? []),
  ];
  return error("signature-mismatch", isInside ? declared : site.span, message, {
    ...details,
    causes,
  });
}

export function describeMissing(
  component: Component,
  space: Space,
  name: string,
  present: Iterable<string>,
): Diagnostic {
  const { site, path, specified } = component;
  const nearest = nearestName(name, present);
  const isInline = site.signature !== undefined && contains(site.signature, specified);
  return mismatch(
    isInline ? { site: { ...site, span: specified }, path, specified: undefined } : component,
    `${site.asker} needs a ${spaceNouns[space]} \`${path}\`, which is missing`,
    {
      help: nearest
        ? `It has \`${nearest}\`: is one of the two misspelt?`
        : (site.remedy?.(space, name) ?? `Declare \`${name}\` in the structure.`),
    },
  );
}

/** For the argument of a functor whose parameter is a list of specifications. */
export function passByName(space: Space, name: string): string {
  const keyword = space === "values" ? "val" : spaceNouns[space];
  return `This functor takes its arguments by name: write \`(${keyword} ${name} = …)\`.`;
}

/** For the argument that a functor's signature promises it. */
export function widenParameter(): string {
  return "A functor may not ask for more than the parameter of its signature gives.";
}

export function describeSortMismatch(site: MatchSite, needed: ModuleSort): Diagnostic {
  const found = needed === "functor" ? "structure" : "functor";
  return error(
    `not-a-${needed}`,
    site.module,
    `this is a ${found}, but ${site.asker} needs a ${needed}`,
  );
}

export function describeArityMismatch(
  component: Component,
  expected: number,
  found: number,
): Diagnostic {
  const { site, path } = component;
  return mismatch(
    component,
    `type \`${path}\` takes ${count(found, "argument")}, but ${site.asker} says ${expected || "none"}`,
  );
}

export interface Disagreement {
  readonly noun: "type" | "value" | "constructor" | "exception";
  readonly expected: Type;
  readonly found: Type;
  readonly clash: Clash;
}

export function describeDisagreement(
  component: Component,
  { noun, expected, found, clash }: Disagreement,
): Diagnostic {
  const { site, path } = component;
  const printer = new TypePrinter(expected, found);
  const caption = describeTypes(printer, clash, expected, found);
  const verb = noun === "type" ? "is not the type" : "does not have the type";
  const message = `${noun} \`${path}\` ${verb} that ${site.asker} needs`;
  if (clash.tag === "Escape" && clash.name.text.startsWith("'")) {
    const note = "It is computed, so the value restriction keeps it from being polymorphic.";
    return mismatch(component, message, {
      caption,
      note,
      help: "If it is a function, give it an explicit argument.",
    });
  }
  const currying = noun === "value" ? adviseOnCurrying(expected, found) : undefined;
  if (currying) return mismatch(component, message, { caption, help: currying });
  const explanation = explainClash(printer, clash, expected, found);
  const note = lines(explanation.message && `Here ${explanation.message}.`, explanation.note);
  return mismatch(component, message, { ...explanation, caption, note });
}

export function describeMissingEquality(
  component: Component,
  obstacle: Type,
  isDatatype: boolean,
): Diagnostic {
  return mismatch(
    component,
    `type \`${component.path}\` must admit equality, but \`${printType(obstacle)}\` does not`,
    isDatatype
      ? {
          note:
            "Its specification admits equality by its constructors. " +
            "SML/NJ's dialect does not ask the same of its declaration.",
          help: smlnjAdvice,
        }
      : { help: "Specify it with `type`, if nothing compares it." },
  );
}

/** `sort` is `a datatype`, `an exception`, and so on. */
export function describeWrongStatus(component: Component, sort: string): Diagnostic {
  return mismatch(component, `${component.site.asker} needs \`${component.path}\` to be ${sort}`);
}

export function describeDifferentConstructors(
  component: Component,
  missing: readonly string[],
  extra: readonly string[],
): Diagnostic {
  const note = lines(
    missing.length > 0 ? `It lacks ${quotedList(missing)}.` : undefined,
    extra.length > 0 ? `The specification does not list ${quotedList(extra)}.` : undefined,
  );
  return mismatch(
    component,
    `datatype \`${component.path}\` does not have the constructors that are specified`,
    { note },
  );
}

export function describeDifferentPackages(component: Component): Diagnostic {
  return mismatch(
    component,
    `packtype \`${component.path}\` holds another signature than is specified`,
    {
      note: "The two signatures must be equivalent: each matches the other.",
    },
  );
}

export function describePartialForTotal(component: Component): Diagnostic {
  const functor = component.path ? `functor \`${component.path}\`` : "this functor";
  return mismatch(
    component,
    `${functor} is partial, but ${component.site.asker} needs a total one`,
    {
      help: "Define it as `functor (X : S) -> …`, or ask for `->>`.",
    },
  );
}
