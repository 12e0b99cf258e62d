/** The declarations of a group that mention no member. They are checked, and run, before all of those. */
import type { Binding } from "@knotml/modules";
import { type Diagnostic, joinSpans } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { type Context, withNewEnvironment } from "../../context.js";
import { describeMentionOfMember, describeSignatureCycle } from "../../errors/recursion.js";
import { itemAt } from "../../lists.js";
import type { Signature } from "../../types/modules.js";
import { elaboratePhrase } from "../../unit.js";
import type { HelperItem, SignatureItem } from "./items.js";
import type { GroupScopes, Pass } from "./scopes.js";
import { elaborateSignatureItem } from "./signatures.js";

export class HelperPass implements Pass {
  readonly bindings: Binding[] = [];
  /** The signatures that a helper has used. They mention no member, so they are elaborated once. */
  readonly settled = new Map<SignatureItem, Signature>();
  /** The first member that each of the others mentions. */
  private readonly mentions = new Map<SignatureItem, string>();
  /** The signatures being elaborated, each for the one before. */
  private readonly active: SignatureItem[] = [];

  constructor(
    private readonly root: Context,
    private readonly scopes: GroupScopes,
  ) {}

  elaborate({ position, file, declarations }: HelperItem): void {
    const outer = { ...this.root, unit: file.rest, frame: this.scopes.frameAt(position, this) };
    const [context, environment] = withNewEnvironment(outer);
    const span = joinSpans(
      itemAt(declarations, 0).span,
      itemAt(declarations, declarations.length - 1).span,
    );
    for (const binding of elaboratePhrase(context, { declarations, span }, environment)?.emit() ??
      [])
      this.bindings.push(binding);
    this.scopes.addHelpers(position, environment);
  }

  member(name: string): undefined {
    for (const item of this.active) if (!this.mentions.has(item)) this.mentions.set(item, name);
    return undefined;
  }

  signature(item: SignatureItem): Signature | undefined {
    if (this.settled.has(item) || this.active.includes(item)) return this.settled.get(item);
    const context = {
      ...this.root,
      unit: item.file.rest,
      frame: this.scopes.frameAt(item.position, this),
    };
    this.active.push(item);
    // The outline says nothing, and finds out whether a member is mentioned.
    if (!this.mentions.has(item)) elaborateSignatureItem({ ...context, mode: "outline" }, item);
    const member = this.mentions.get(item);
    if (member === undefined) this.settled.set(item, elaborateSignatureItem(context, item));
    this.active.pop();
    return member === undefined ? this.settled.get(item) : this.member(member);
  }

  explain(use: Name, item: SignatureItem | undefined): Diagnostic {
    const member = item ? this.mentions.get(item) : use.text;
    return member === undefined
      ? describeSignatureCycle(use)
      : describeMentionOfMember(use, member);
  }
}
