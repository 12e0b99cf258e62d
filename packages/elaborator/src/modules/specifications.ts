/** Specifications. */
import type { Span } from "@knotml/source";
import type {
  ModuleKeyword,
  Name,
  Specification,
  TypeDescription,
  TypeVariable,
  ValueDescription,
} from "@knotml/syntax";
import { inspectorOf, report, withNewEnvironment, type Context } from "../context.js";
import {
  datatypeNames,
  elaborateDatatypes,
  elaborateReplication,
  maximiseEquality,
  settleEqualityEarly,
} from "../core/datatypes.js";
import { checkConstructorName, checkDistinct, checkValueName } from "../core/restrictions.js";
import {
  bindTypeParameters,
  elaborateAbbreviation,
  elaborateType,
  withTypeVariables,
} from "../core/type-expressions.js";
import { typeVariablesOf } from "../core/type-variables.js";
import { isBroken, ownEntries, spaces } from "../environment/environment.js";
import { entriesOf, freshInstance } from "../environment/instances.js";
import { describeDuplicate, spaceNouns } from "../errors/names.js";
import { zip } from "../lists.js";
import { elaborateRecursiveSignatures } from "../recursion/signatures.js";
import {
  isFunctor,
  nowhere,
  type Entries,
  type Environment,
  type ModuleSort,
  type Signature,
  type Space,
  type Structure,
  type TypeEntry,
  type ValueEntry,
} from "../types/modules.js";
import {
  applyName,
  applyToNames,
  kindOfArity,
  newName,
  newTypeVariable,
  type Equality,
  type TypeName,
} from "../types/type.js";
import { canonicalScheme, canonicalSignature } from "./canonical.js";
import { mergeIncluded, shareStructures, shareTypes } from "./constraints.js";
import { elaborateSignature, elaborateSignatureOf } from "./signatures.js";

/** What a binding or specification that starts with `keyword` must be. `module` may be either. */
export function sortOf(keyword: ModuleKeyword): ModuleSort | undefined {
  return keyword === "module" ? undefined : keyword;
}

/** Rules 76 and 77. */
export function elaborateSpecifications(
  outer: Context,
  specifications: readonly Specification[],
): Signature {
  const [context, environment] = withNewEnvironment(outer);
  const builder = new SignatureBuilder(context, environment);
  const inspector = inspectorOf(context);
  for (const specification of specifications) {
    inspector?.noteScope(specification.span, context.frame);
    builder.add(specification);
  }
  return { names: [...builder.flexible], body: environment };
}

class SignatureBuilder {
  /** The abstract types specified so far. */
  readonly flexible = new Set<TypeName>();

  constructor(
    private readonly context: Context,
    private readonly environment: Environment,
  ) {}

  add(specification: Specification): void {
    const { context, environment, flexible } = this;
    switch (specification.tag) {
      case "Val": // Rule 68
        if (context.mode === "shape") return;
        return this.values(specification);
      case "Type": // Rules 69 and 70
        return specification.descriptions.forEach((each) =>
          this.bind("types", each.name, this.type(each, specification.equality)),
        );
      case "Datatype": {
        // Rule 71
        const names = datatypeNames(context, specification);
        settleEqualityEarly(context, specification, names);
        const { environment: specified, views } = elaborateDatatypes(context, specification, {
          names,
        });
        maximiseEquality(names, views);
        return this.include({ names, body: specified });
      }
      case "Replication": // Rule 72
        return this.include(
          { names: [], body: elaborateReplication(context, specification) },
          specification.name.span,
        );
      case "Packtype": // Thesis rule 9.69
        return this.packtype(specification);
      case "Exception": // Rule 73
        return this.exceptions(specification);
      case "Module":
      case "RecursiveModules": // Rule 74
        return this.modules(specification);
      case "Include": // Rule 75
        return specification.signatures.forEach((each) =>
          this.include(freshInstance(elaborateSignatureOf(context, each, "structure")), each.span),
        );
      case "SharingTypes": // Rule 78
        return shareTypes(context, { environment, flexible }, specification.names);
      case "SharingStructures": // Thesis rule 9.74
        return shareStructures(context, { environment, flexible }, specification.names);
    }
  }

  /** Rule 77: nothing is specified twice. */
  private bind<S extends Space>(space: S, name: Name, entry: Entries[S]): void {
    const entries = ownEntries(this.environment, space);
    const earlier = entries.get(name.text);
    if (earlier)
      report(
        this.context,
        describeDuplicate(name, earlier.span, spaceNouns[space], "this signature"),
      );
    entries.set(name.text, entry);
    if (entry.span === name.span)
      inspectorOf(this.context)?.noteDeclaration(space, name.text, entry, name.span);
  }

  /** A duplicate is blamed on `place`, or else on its own specification. */
  private include({ names, body }: Signature, place?: Span): void {
    if (isFunctor(body)) return;
    for (const name of names) this.flexible.add(name);
    for (const space of spaces) {
      for (const [text, entry] of entriesOf(body, space)) {
        const span = place ?? entry.span;
        if (span && !(space === "types" && this.mergeType(body, { text, span })))
          this.bind(space, { text, span }, entry);
      }
    }
    if (isBroken(body)) this.environment.broken = true;
  }

  private mergeType(included: Structure, { text, span }: Name): boolean {
    const { context, environment, flexible } = this;
    const [earlier, entry] = [environment.types.get(text), entriesOf(included, "types").get(text)];
    if (!earlier || !entry) return false;
    return mergeIncluded(context, { environment, flexible }, { entry, text, span }, earlier);
  }

  private values({ typeVariables = [], descriptions }: Specification & { tag: "Val" }): void {
    checkDistinct(this.context, typeVariables, "type variable", "this specification");
    for (const each of descriptions)
      this.bind("values", each.name, this.value(each, typeVariables));
  }

  /**
   * Rule 79, and thesis rule 9.58. The type variables that it lists are quantified, and so are
   * those that nothing around the signature binds.
   */
  private value({ name, type }: ValueDescription, listed: readonly TypeVariable[]): ValueEntry {
    const { context } = this;
    checkValueName(context, name);
    const isQuantified = ({ text }: Name): boolean =>
      !context.typeVariables.has(text) || listed.some((each) => each.text === text);
    const free = [...typeVariablesOf(type)].filter(isQuantified);
    const variables = free.map(({ text }) =>
      newTypeVariable(text, listed.find((each) => each.text === text && each.isAffine)?.span),
    );
    const scheme = canonicalScheme(
      variables,
      elaborateType(withTypeVariables(context, variables), type),
    );
    const entry = { tag: "Value", scheme, access: nowhere, span: name.span } as const;
    return context.unit.settings.specifiesAdditions ? { ...entry, isAddition: true } : entry;
  }

  private abstractName({ text, span }: Name, arity: number, equality: Equality): TypeName {
    const name = { ...newName(text, kindOfArity(arity), equality), origin: { span } };
    this.flexible.add(name);
    return name;
  }

  /** Rule 80. */
  private type(description: TypeDescription, admitsEquality: boolean): TypeEntry {
    const { name, definition } = description;
    if (definition)
      return elaborateAbbreviation(this.context, name.text, { ...description, definition });
    const [, params] = bindTypeParameters(this.context, description.params);
    const abstract = this.abstractName(name, params.length, admitsEquality ? "arguments" : "never");
    if (description.isAffine) abstract.affine = description.span;
    return { params, body: applyToNames(abstract, params), span: name.span };
  }

  private packtype({ name, signature: written }: Specification & { tag: "Packtype" }): void {
    const signature = canonicalSignature(elaborateSignature(this.context, written));
    const type = applyName(this.abstractName(name, 0, "never"));
    const view = { tag: "Packtype", type, signature, access: nowhere } as const;
    this.bind("types", name, { params: [], body: type, view, span: name.span });
  }

  /** Rule 83. */
  private exceptions({ descriptions }: Specification & { tag: "Exception" }): void {
    for (const { name, argument: written } of descriptions) {
      checkConstructorName(this.context, name);
      const argument = written && elaborateType(this.context, written);
      this.bind("values", name, { tag: "Exception", argument, access: nowhere, span: name.span });
    }
  }

  /** Rule 84. */
  private modules({
    tag,
    keyword,
    descriptions,
  }: Specification & { tag: "Module" | "RecursiveModules" }): void {
    const { context } = this;
    const members = descriptions.map((each) => ({
      ...each,
      prefix: `${each.name.text}.`,
      sort: sortOf(keyword),
    }));
    const signatures =
      tag === "RecursiveModules"
        ? elaborateRecursiveSignatures(context, members)
        : members.map(({ signature, sort, prefix }) =>
            freshInstance(elaborateSignatureOf(context, signature, sort), prefix),
          );
    for (const [{ name }, { names, body }] of zip(descriptions, signatures)) {
      for (const each of names) this.flexible.add(each);
      if (isFunctor(body)) this.bind("functors", name, { ...body, span: name.span });
      else this.bind("structures", name, { ...body, span: name.span });
    }
  }
}
