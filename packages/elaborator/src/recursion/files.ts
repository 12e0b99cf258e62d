/** A `rec … end` group of files. Its types are outlined together; each file is checked by itself. */
import type { Member } from "@knotml/modules";
import type { Diagnostic } from "@knotml/source";
import type { Declaration, Program } from "@knotml/syntax";
import {
  Clock,
  inspectorOf,
  report,
  rootContext,
  UnitState,
  withBindings,
  type Context,
} from "../context.js";
import { checkDistinctBindings } from "../core/restrictions.js";
import { emptyEnvironment, extend } from "../environment/environment.js";
import type { Scope } from "../environment/frame.js";
import { Knot } from "../environment/knot.js";
import type { MemberSyntax, OutlinedGroup } from "../environment/outline.js";
import type { Settings } from "../environment/settings.js";
import { describeGroupMember } from "../errors/recursion.js";
import type { Inspector } from "../inspection/inspector.js";
import { itemAt } from "../lists.js";
import { elaborateSignatureBindings } from "../modules/bindings.js";
import { isFunctor, type Environment, type Signature } from "../types/modules.js";
import { endPhrase, withinLimits, type Unit } from "../unit.js";
import { sealGroup } from "./group.js";
import { checkMember, enterGroup, outlineGroup, signatureOfMember } from "./members.js";
import { elaborateMemberSignature, type Round } from "./signatures.js";
import { tieKnot } from "./tie.js";

export interface GroupFile {
  readonly program: Program;
  readonly id: string;
}

/** One file's bodies, checked. It is plain data, and has no members after an error. */
export interface CheckedFile {
  readonly diagnostics: readonly Diagnostic[];
  readonly members: readonly Member[];
}

export interface Group {
  /** What is wrong with the signatures, or with the types of the files taken together. */
  readonly diagnostics: readonly Diagnostic[];
  /**
   * All that a file's bodies can depend on inside the group, other than its own text, as plain data.
   * It holds no definition that a seal hides. Take its fingerprint before checking any file.
   */
  readonly interface: object;
  checkFile(index: number): CheckedFile;
  /** Takes the members of all the files, in order. Its diagnostics are none of the above. */
  close(members: readonly Member[]): Unit;
}

export function openGroup(
  files: readonly GroupFile[],
  scope: Scope,
  inspector?: Inspector,
  settings?: Partial<Settings>,
): Group {
  return new FileGroup(files, scope, inspector, settings);
}

/** A signature declaration or a member, with the state of the file that holds it. */
type Item = { readonly unit: UnitState } & (
  | { readonly tag: "Signatures"; readonly declaration: Declaration & { tag: "Signature" } }
  | { readonly tag: "Member"; readonly syntax: MemberSyntax }
);

class FileGroup implements Group {
  readonly diagnostics: readonly Diagnostic[];
  readonly interface: object;
  private readonly root: Context;
  private readonly knot: Knot;
  private readonly units: readonly UnitState[];
  private readonly items: readonly Item[];
  private readonly memberItems: readonly (Item & { tag: "Member" })[];
  private readonly group: OutlinedGroup;
  private readonly inside: Context;
  /** From the last round of the outline: the signatures that each member sees, and all of them. */
  private scopes: Environment[] = [];
  private signatures = emptyEnvironment();

  constructor(
    files: readonly GroupFile[],
    scope: Scope,
    inspector: Inspector | undefined,
    settings: Partial<Settings> | undefined,
  ) {
    const clock = new Clock();
    this.root = rootContext(
      new UnitState(`${files[0]?.id ?? ""}+`, clock, inspector, settings),
      scope,
    );
    this.knot = new Knot(files.map(({ program }) => program.span));
    this.units = files.map(({ id }) => new UnitState(id, clock, inspector, settings));
    this.items = files.flatMap(({ program }, index) =>
      itemsOf(this.root, program, itemAt(this.units, index)),
    );
    this.memberItems = this.items.filter((item) => item.tag === "Member");
    const syntax = this.memberItems.map((item) => item.syntax);
    checkDistinctBindings(this.root, syntax, "member");

    const context = { ...this.root, knot: this.knot.head };
    this.group = outlineGroup(context, syntax, this.round, (inner, index) =>
      this.surroundings(inner, index),
    );
    this.knot.groupsByNode.set(this, this.group);
    for (const { instance, syntax: member } of this.group.members)
      if (isFunctor(instance.body)) report(context, describeGroupMember(member.name.span));
    for (const problem of this.group.problems) report(context, problem);
    tieKnot(context, this.knot);
    this.inside = enterGroup(context, this.group);
    this.round(this.inside);
    this.diagnostics = context.unit.diagnostics;
    this.interface = this.describeInterface();
  }

  private readonly round: Round = (outer) => {
    const signatures: Signature[] = [];
    const scopes: Environment[] = [];
    let visible = emptyEnvironment();
    for (const item of this.items) {
      const context = withBindings(outer, visible);
      if (item.tag === "Member") {
        signatures.push(elaborateMemberSignature(context, signatureOfMember(item.syntax)));
        scopes.push(visible);
        inspectorOf(context)?.noteExtent(item.syntax.name.span, item.syntax.module.span);
      } else {
        visible = { ...visible, signatures: new Map(visible.signatures) };
        elaborateSignatureBindings(context, item.declaration.bindings, visible);
        inspectorOf(context)?.noteComponents(visible, item.declaration);
      }
    }
    if (outer.mode !== "check") [this.scopes, this.signatures] = [scopes, visible];
    return signatures;
  };

  private surroundings(context: Context, index: number): Context {
    return withBindings(
      { ...context, unit: itemAt(this.memberItems, index).unit },
      itemAt(this.scopes, index),
    );
  }

  private describeInterface(): object {
    const members = this.group.members.map(({ cell, instance }) => [cell.variable, instance]);
    return { errors: this.diagnostics.length, members, signatures: this.scopes };
  }

  checkFile(index: number): CheckedFile {
    const unit = itemAt(this.units, index);
    const members: Member[] = [];
    const { members: outlined } = this.group;
    outlined.forEach((member, position) => {
      if (itemAt(this.memberItems, position).unit !== unit) return;
      outlined.forEach(({ cell }, other) => (cell.defined = other < position));
      const context = this.surroundings(this.inside, position);
      withinLimits(context, member.syntax.name.span, () => {
        const emit = checkMember(context, member);
        endPhrase(context);
        if (unit.errorCount === 0 && this.root.unit.errorCount === 0) members.push(emit());
      });
    });
    return { diagnostics: unit.diagnostics, members: unit.errorCount === 0 ? members : [] };
  }

  close(members: readonly Member[]): Unit {
    const exports = emptyEnvironment();
    extend(exports, this.signatures);
    extend(
      exports,
      sealGroup(this.root, this.knot, this.group, () => members),
    );
    const isWhole = this.root.unit.errorCount === 0 && members.length === this.group.members.length;
    const bindings = isWhole ? this.root.block.emit() : [];
    this.root.unit.clock.stop();
    return { diagnostics: [], exports, bindings };
  }
}

function itemsOf(context: Context, program: Program, unit: UnitState): Item[] {
  const declarations = program.phrases.flatMap((phrase) => phrase.declarations);
  return declarations.flatMap((declaration): Item[] => {
    if (declaration.tag === "Signature") return [{ tag: "Signatures", declaration, unit }];
    if (
      (declaration.tag !== "Module" && declaration.tag !== "RecursiveModules") ||
      declaration.keyword === "functor"
    ) {
      report(context, describeGroupMember(declaration.span));
      return [];
    }
    const sort = declaration.keyword === "structure" ? "structure" : undefined;
    return declaration.bindings.flatMap(({ name, ascription, module }): Item[] => {
      if (ascription)
        return [
          {
            tag: "Member",
            syntax: { name, ascription, module, sort, prefix: `${name.text}.` },
            unit,
          },
        ];
      report(context, describeGroupMember(name.span));
      return [];
    });
  });
}
