/**
 * Signatures that name each other. A first round finds their shape. The members are then bound to
 * modules of that shape whose types are forward names, a second round learns what those stand for,
 * and they are defined once it is known that no cycle runs through them.
 */
import type { Diagnostic, Span } from "@knotml/source";
import type { Name, SignatureExpression } from "@knotml/syntax";
import { inspectorOf, report, withBindings, type Context } from "../context.js";
import { checkDistinctBindings } from "../core/restrictions.js";
import { typeAt } from "../environment/components.js";
import { addModule, brokenEnvironment, emptyEnvironment } from "../environment/environment.js";
import {
  entriesOf,
  freshInstance,
  substituteModule,
  templateOf,
} from "../environment/instances.js";
import type { Definition } from "../environment/knot.js";
import { forEachType } from "../environment/walk.js";
import { describeCycle } from "../errors/recursion.js";
import { contains } from "../errors/wording.js";
import { mapValues, remember, zip } from "../lists.js";
import { recordDeclarations } from "../modules/introduce.js";
import { elaborateSignatureOf } from "../modules/signatures.js";
import {
  constructorsAdmitEquality,
  refuteEquality,
  type EqualityClaim,
} from "../types/equality.js";
import {
  isFunctor,
  type Environment,
  type Module,
  type ModuleSort,
  type Signature,
  type Structure,
  type TypeEntry,
} from "../types/modules.js";
import { etaContract, pairUp, resolve } from "../types/substitute.js";
import {
  applyToNames,
  errorType,
  etaExpand,
  kindOfArity,
  lambda,
  newName,
  type Kind,
  type Type,
  type TypeName,
} from "../types/type.js";
import { someNode } from "../types/walk.js";
import { orderDefinitions } from "./cycles.js";

export interface MemberSignature {
  readonly name: Name;
  readonly signature: SignatureExpression;
  /** What to put before the texts of its abstract types. */
  readonly prefix: string;
  readonly sort?: ModuleSort;
}

/** Elaborates every member's signature once, in a context that binds the members. */
export type Round = (context: Context) => Signature[];

export function bindMembers(
  context: Context,
  members: readonly { readonly name: Name }[],
  modules: readonly Module[],
): Context {
  const environment = environmentOf(members, modules);
  const inspector = inspectorOf(context);
  for (const [{ name }, module] of inspector ? zip(members, modules) : []) {
    inspector?.noteDeclaration(isFunctor(module) ? "functors" : "structures", name.text, {
      ...module,
      span: name.span,
    });
  }
  return withBindings(context, environment);
}

export function environmentOf(
  members: readonly { readonly name: Name }[],
  modules: readonly Module[],
): Environment {
  const environment = emptyEnvironment();
  for (const [{ name }, module] of zip(members, modules))
    addModule(environment, name.text, { ...module, span: name.span });
  return environment;
}

export function elaborateMemberSignature(
  context: Context,
  { signature, sort, prefix }: MemberSignature,
): Signature {
  return freshInstance(elaborateSignatureOf(context, signature, sort), prefix);
}

/** `rec (X) S`, and `structure rec` as a specification. */
export function elaborateRecursiveSignatures(
  context: Context,
  members: readonly MemberSignature[],
): Signature[] {
  checkDistinctBindings(context, members, "member");
  const round: Round = (inner) => members.map((member) => elaborateMemberSignature(inner, member));
  const { signatures, problems } = tieSignatures(context, members, round);
  for (const signature of signatures) recordDeclarations(signature);
  refuteEquality(signatures.flatMap(({ names }) => names.flatMap((name) => datatypeClaim(name))));
  for (const problem of problems) report(context, problem);
  if (context.mode === "check")
    round(
      bindMembers(
        context,
        members,
        signatures.map(({ body }) => body),
      ),
    );
  return signatures;
}

/** The claim that a name admits equality because its constructors do, if it is a datatype. */
export function datatypeClaim(name: TypeName): EqualityClaim[] {
  const view = name.declaration?.view;
  return view?.tag === "Datatype" ? [{ name, holds: () => constructorsAdmitEquality(view) }] : [];
}

/** Reports nothing: a further round, with the members bound to the results, does that. */
export function tieSignatures(
  context: Context,
  members: readonly MemberSignature[],
  round: Round,
): { signatures: Signature[]; problems: Diagnostic[] } {
  let signatures = round(
    bindMembers({ ...context, mode: "shape" }, members, members.map(brokenEnvironment)),
  );
  if (context.mode === "shape") return { signatures, problems: [] };

  // A replicated datatype or an applied functor is borrowed whole from the round before, so that a
  // chain of them needs a round for each link. Until then, parts of it are the error type.
  const forwarders = members.map((member) => new Forwarder(member));
  const unknowns: number[] = [];
  do {
    const modules = zip(forwarders, signatures).map(([forwarder, signature]) =>
      forwarder.standIn(signature),
    );
    signatures = round(bindMembers({ ...context, mode: "outline" }, members, modules));
    unknowns.unshift(countUnknowns(signatures));
  } while (unknowns[0] !== 0 && !hasStalled(unknowns));

  const definitions = new Map(
    zip(forwarders, signatures).flatMap(([forwarder, signature]) =>
      forwarder.definitions(signature),
    ),
  );
  const { cycles, circular } = orderDefinitions(
    definitions,
    members.map(({ signature }) => signature.span),
  );
  for (const [name, { type }] of definitions)
    name.definition = circular.has(name) ? errorType : type;
  return { signatures, problems: cycles.map(describeCycle) };
}

const MOST_ROUNDS = 1000;

function hasStalled(unknowns: readonly number[]): boolean {
  return (
    (unknowns[0] === unknowns[1] && unknowns[1] === unknowns[2]) || unknowns.length >= MOST_ROUNDS
  );
}

function countUnknowns(signatures: readonly Signature[]): number {
  let count = 0;
  const countIfUnknown = (type: Type): void => {
    if (someNode(type, ({ tag }) => tag === "Error")) count++;
  };
  for (const { body } of signatures) forEachType(body, countIfUnknown);
  return count;
}

/** Keeps the forward names of one member, which are the same in every round. */
class Forwarder {
  private readonly abstract = new Map<number, TypeName>();
  private readonly defined = new Map<string, { name: TypeName; path: readonly string[] }>();

  constructor(private readonly member: MemberSignature) {}

  private forwardName(text: string, params: Kind, lifted = 0): TypeName {
    return {
      ...newName(`${this.member.name.text}.${text}`, params, "arguments", lifted),
      provisional: true,
    };
  }

  /** A module like the signature's body, all of whose types are forward names. */
  standIn({ names, body }: Signature): Module {
    const forward = names.map((name, index) =>
      remember(this.abstract, index, () => this.forwardName(name.text, name.params, name.lifted)),
    );
    const renamed = substituteModule(body, pairUp(names, forward));
    return isFunctor(renamed) ? renamed : this.hideDefinitions(renamed, [], new Set(forward));
  }

  private hideDefinitions(
    structure: Structure,
    outer: readonly string[],
    abstract: ReadonlySet<TypeName>,
  ): Environment {
    const hide = (entry: TypeEntry, last: string): TypeEntry => {
      const head = etaContract(entry.params, resolve(entry.body));
      if (entry.broken || (head && abstract.has(head))) return entry;
      const path = [...outer, last];
      const make = (): { name: TypeName; path: string[] } => ({
        name: this.forwardName(path.join("."), kindOfArity(entry.params.length)),
        path,
      });
      return {
        ...entry,
        body: applyToNames(remember(this.defined, path.join("."), make).name, entry.params),
      };
    };
    return {
      ...templateOf(structure),
      values: new Map(entriesOf(structure, "values")),
      functors: new Map(entriesOf(structure, "functors")),
      types: mapValues(entriesOf(structure, "types"), hide),
      structures: mapValues(entriesOf(structure, "structures"), (inner, name) =>
        this.hideDefinitions(inner, [...outer, name], abstract),
      ),
    };
  }

  /** What each forward name stands for in the final signature. */
  definitions({ names, body }: Signature): [TypeName, Definition][] {
    const { span } = this.member.signature;
    const abstract = [...this.abstract].map(([index, forward]): [TypeName, Definition] => {
      const name = names[index];
      return [
        forward,
        { type: name?.params.length === forward.params.length ? etaExpand(name) : errorType, span },
      ];
    });
    const defined = [...this.defined.values()].map(({ name, path }): [TypeName, Definition] => [
      name,
      definitionAt(body, path, name, span),
    ]);
    return [...abstract, ...defined];
  }
}

function definitionAt(
  module: Module,
  path: readonly string[],
  name: TypeName,
  whole: Span,
): Definition {
  const entry = isFunctor(module) ? undefined : typeAt(module, path);
  if (entry?.params.length !== name.params.length) return { type: errorType, span: whole };
  const body = entry.body.tag === "Alias" ? { ...entry.body, text: name.text } : entry.body;
  return { type: lambda(entry.params, body), span: declarationSpan(entry, whole) };
}

/** Where a type is declared, if that is inside `whole`. */
export function declarationSpan(entry: TypeEntry | undefined, whole: Span): Span {
  const span = entry?.body.tag === "Alias" ? entry.body.definedAt : entry?.span;
  return contains(whole, span) ? span : whole;
}
