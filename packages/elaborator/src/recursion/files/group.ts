/** A `rec … end` group of files. Its types are outlined together; each file is checked by itself. */
import type { Binding, Member } from "@knotml/modules";
import type { Diagnostic } from "@knotml/source";
import type { Program } from "@knotml/syntax";
import { Clock, type Context, inspectorOf, report, rootContext, UnitState } from "../../context.js";
import { checkDistinctBindings } from "../../core/restrictions.js";
import { brokenSignature, emptyEnvironment, extend } from "../../environment/environment.js";
import type { Scope } from "../../environment/frame.js";
import { Knot, type KnotPosition } from "../../environment/knot.js";
import type { OutlinedGroup } from "../../environment/outline.js";
import type { Settings } from "../../environment/settings.js";
import { describeFunctorMember } from "../../errors/recursion.js";
import type { Inspector } from "../../inspection/inspector.js";
import { itemAt, zip } from "../../lists.js";
import { isFunctor, type Signature } from "../../types/modules.js";
import { endPhrase, type Unit, withinLimits } from "../../unit.js";
import { sealGroup } from "../group.js";
import { checkMember, enterGroup, outlineGroup, signatureOfMember } from "../members.js";
import { elaborateMemberSignature, type Round } from "../signatures.js";
import { tieKnot } from "../tie.js";
import { HelperPass } from "./helpers.js";
import { type FileState, Items, type SignatureItem } from "./items.js";
import { GroupScopes } from "./scopes.js";
import { MemberPass } from "./signatures.js";

export interface GroupFile {
  readonly program: Program;
  readonly id: string;
  readonly settings?: Partial<Settings>;
}

/** One file's bodies, checked. It is plain data, and has no members after an error. */
export interface CheckedFile {
  readonly diagnostics: readonly Diagnostic[];
  readonly members: readonly Member[];
}

export interface Group {
  /** What is wrong outside the members' bodies, or with the types of the files taken together. */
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

export function openGroup(files: readonly GroupFile[], scope: Scope, inspector?: Inspector): Group {
  return new FileGroup(files, scope, inspector);
}

class FileGroup implements Group {
  readonly diagnostics: readonly Diagnostic[];
  readonly interface: object;
  private readonly root: Context;
  private readonly knot: Knot;
  private readonly files: readonly FileState[];
  private readonly items = new Items();
  private readonly scopes: GroupScopes;
  private readonly helpers: HelperPass;
  private readonly group: OutlinedGroup;
  private readonly inside: Context;
  private readonly isSound: boolean;
  /** From the last round of the outline. */
  private signatures = new Map<SignatureItem, Signature>();

  constructor(files: readonly GroupFile[], scope: Scope, inspector: Inspector | undefined) {
    const clock = new Clock();
    this.root = rootContext(new UnitState(`${files[0]?.id ?? ""}+`, clock, inspector), scope);
    this.knot = new Knot(files.map(({ program }) => program.span));
    this.files = files.map(({ program, id, settings }) => {
      const bodies = new UnitState(id, clock, inspector, settings);
      const file = { bodies, rest: new UnitState(`${id}^`, clock, inspector, settings) };
      this.items.addFile(program, file);
      return file;
    });
    this.scopes = new GroupScopes(this.items, scope);
    this.helpers = new HelperPass(this.root, this.scopes);
    for (const item of this.items.helpers) this.helpers.elaborate(item);

    const frame = this.scopes.helperEnvironments.reduce(
      (outer, each) => outer.inner(each),
      this.root.frame,
    );
    this.group = this.outline({ ...this.root, frame, knot: this.knot.head });
    this.inside = enterGroup({ ...this.root, knot: this.knot.head }, this.group);
    this.round(this.inside);
    const units = [this.root.unit, ...this.files.map(({ rest }) => rest)];
    this.diagnostics = units.flatMap((unit) => unit.diagnostics);
    this.isSound = units.every(({ errorCount }) => errorCount === 0);
    this.interface = this.describeInterface();
  }

  private outline(context: Context & { readonly knot: KnotPosition }): OutlinedGroup {
    const syntax = this.items.members.map((item) => item.syntax);
    checkDistinctBindings(context, syntax, "member");
    const group = outlineGroup(context, syntax, this.round, (inner, index) =>
      this.surroundings(inner, index),
    );
    this.knot.groupsByNode.set(this, group);
    for (const { instance, syntax: member } of group.members)
      if (isFunctor(instance.body)) report(context, describeFunctorMember(member.name));
    for (const problem of group.problems) report(context, problem);
    tieKnot(context, this.knot);
    return group;
  }

  private readonly round: Round = (outer) => {
    const pass = new MemberPass(outer, this.scopes, new Map(this.helpers.settled));
    for (const item of this.items.signatures) pass.signature(item);
    if (outer.mode !== "check") this.signatures = pass.results;
    return this.items.members.map(({ position, file, syntax }) => {
      inspectorOf(outer)?.noteExtent(syntax.name.span, syntax.module.span);
      return elaborateMemberSignature(
        pass.contextAt(position, file.rest),
        signatureOfMember(syntax),
      );
    });
  };

  private surroundings(context: Context, index: number): Context {
    const { position, file } = itemAt(this.items.members, index);
    return new MemberPass(context, this.scopes, this.signatures).contextAt(position, file.bodies);
  }

  private describeInterface(): object {
    const { members, signatures, helpers } = this.items;
    return {
      errors: this.diagnostics.length,
      members: zip(members, this.group.members).map(([{ position }, { cell, instance }]) => [
        position,
        cell.variable,
        instance,
      ]),
      signatures: signatures.map((item) => [
        item.position,
        item.binding.name.text,
        this.signatures.get(item),
      ]),
      helpers: zip(helpers, this.scopes.helperEnvironments).map(([{ position }, environment]) => [
        position,
        environment,
      ]),
    };
  }

  checkFile(index: number): CheckedFile {
    const file = itemAt(this.files, index);
    const members: Member[] = [];
    const { members: outlined } = this.group;
    outlined.forEach((member, position) => {
      if (itemAt(this.items.members, position).file !== file) return;
      outlined.forEach(({ cell }, other) => (cell.defined = other < position));
      const context = this.surroundings(this.inside, position);
      withinLimits(context, member.syntax.name.span, () => {
        const emit = checkMember(context, member);
        endPhrase(context);
        if (file.bodies.errorCount === 0 && this.isSound) members.push(emit());
      });
    });
    const { diagnostics, errorCount } = file.bodies;
    return { diagnostics, members: errorCount === 0 ? members : [] };
  }

  close(members: readonly Member[]): Unit {
    const exports = emptyEnvironment();
    for (const environment of this.scopes.helperEnvironments) extend(exports, environment);
    for (const item of this.items.signatures)
      exports.signatures.set(
        item.binding.name.text,
        this.signatures.get(item) ?? brokenSignature(),
      );
    extend(
      exports,
      sealGroup(this.root, this.knot, this.group, () => members),
    );
    const isWhole = this.isSound && members.length === this.group.members.length;
    const bindings: Binding[] = isWhole
      ? [...this.helpers.bindings, ...this.root.block.emit()]
      : [];
    this.root.unit.clock.stop();
    return { diagnostics: [], exports, bindings };
  }
}
