/** What each declaration of a group of files sees of the others. */
import type { Diagnostic } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { isBroken, spaces } from "../../environment/environment.js";
import { Frame, type Scope } from "../../environment/frame.js";
import { entriesOf } from "../../environment/instances.js";
import { remember } from "../../lists.js";
import type { Entries, Environment, Signature, Space, Structure } from "../../types/modules.js";
import type { Items, SignatureItem } from "./items.js";

/** The declarations of each name, in order. */
class Versions<Value> {
  private readonly byName = new Map<string, { position: number; value: Value }[]>();

  add(name: string, position: number, value: Value): void {
    remember(this.byName, name, () => []).push({ position, value });
  }

  before(name: string, position: number): Value | undefined {
    return this.byName.get(name)?.findLast((version) => version.position < position)?.value;
  }

  first(name: string): Value | undefined {
    return this.byName.get(name)?.at(0)?.value;
  }

  last(name: string): Value | undefined {
    return this.byName.get(name)?.at(-1)?.value;
  }

  names(): Iterable<string> {
    return this.byName.keys();
  }
}

/** How one pass over the group finds its members and its signatures. */
export interface Pass {
  member(name: string): Structure | undefined;
  signature(item: SignatureItem): Signature | undefined;
  /** Why one of those was not found. */
  explain(use: Name, item: SignatureItem | undefined): Diagnostic | undefined;
}

export class GroupScopes {
  /** What each run of helpers has bound, so far. */
  readonly helperEnvironments: Environment[] = [];
  private readonly helpers = new Map(
    spaces.map((space) => [space, new Versions<Entries[Space]>()]),
  );
  private readonly signatures = new Versions<SignatureItem>();
  private readonly memberNames: ReadonlySet<string>;
  private isBroken = false;

  constructor(
    items: Items,
    private readonly outside: Scope,
  ) {
    for (const item of items.signatures)
      this.signatures.add(item.binding.name.text, item.position, item);
    this.memberNames = new Set(items.members.map(({ syntax }) => syntax.name.text));
  }

  addHelpers(position: number, environment: Environment): void {
    this.helperEnvironments.push(environment);
    this.isBroken ||= isBroken(environment);
    for (const [space, versions] of this.helpers)
      for (const [name, entry] of entriesOf(environment, space))
        versions.add(name, position, entry);
  }

  frameAt(position: number, pass: Pass): Frame {
    const lookup = (space: Space, name: string): Entries[Space] | undefined => {
      if (this.isMember(space, name)) return pass.member(name);
      const item = this.signatureAt(position, space, name);
      return item ? pass.signature(item) : this.helperAt(position, space, name);
    };
    const explain = (space: Space, use: Name): Diagnostic | undefined => {
      const item = this.signatureAt(position, space, use.text);
      return item || this.isMember(space, use.text) ? pass.explain(use, item) : undefined;
    };
    const scope = {
      lookup: lookup as Scope["lookup"],
      names: (space: Space) => this.names(space),
      explain,
      broken: this.isBroken,
    };
    return new Frame({}, undefined, scope);
  }

  private isMember(space: Space, name: string): boolean {
    return space === "structures" && this.memberNames.has(name);
  }

  /** The latest helper before the place, or else a later one, or else what is outside the group. */
  private helperAt(position: number, space: Space, name: string): Entries[Space] | undefined {
    const versions = this.helpers.get(space);
    return (
      versions?.before(name, position) ?? versions?.last(name) ?? this.outside.lookup(space, name)
    );
  }

  /** The latest before the place, or else the first after it. One may extend an older namesake. */
  private signatureAt(position: number, space: Space, name: string): SignatureItem | undefined {
    if (space !== "signatures") return undefined;
    const earlier = this.signatures.before(name, position);
    const next = this.signatures.first(name);
    const isExtension = next?.position === position && this.helperAt(position, space, name);
    return earlier ?? (isExtension ? undefined : next);
  }

  private names(space: Space): string[] {
    const own = { signatures: this.signatures.names(), structures: this.memberNames };
    return [
      ...this.outside.names(space),
      ...(this.helpers.get(space)?.names() ?? []),
      ...(space === "signatures" || space === "structures" ? own[space] : []),
    ];
  }
}
