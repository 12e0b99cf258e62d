/** The signatures of a group of files, which may come in any order, and so are elaborated on demand. */
import type { Diagnostic } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import { type Context, inspectorOf, type UnitState } from "../../context.js";
import { brokenSignature, emptyEnvironment } from "../../environment/environment.js";
import { describeSignatureCycle } from "../../errors/recursion.js";
import { remember } from "../../lists.js";
import { elaborateSignatureBindings } from "../../modules/bindings.js";
import type { Signature, Structure } from "../../types/modules.js";
import type { SignatureItem } from "./items.js";
import type { GroupScopes, Pass } from "./scopes.js";

export function elaborateSignatureItem(context: Context, { binding }: SignatureItem): Signature {
  const bound = emptyEnvironment();
  elaborateSignatureBindings(context, [binding], bound);
  inspectorOf(context)?.noteBindings(bound, binding.span);
  inspectorOf(context)?.noteExtent(binding.name.span, binding.span);
  return bound.signatures.get(binding.name.text) ?? brokenSignature();
}

/** A pass in a context that binds the members. `results` starts with the signatures that are known. */
export class MemberPass implements Pass {
  private readonly active = new Set<SignatureItem>();

  constructor(
    private readonly outer: Context,
    private readonly scopes: GroupScopes,
    readonly results: Map<SignatureItem, Signature>,
  ) {}

  contextAt(position: number, unit: UnitState): Context {
    return { ...this.outer, unit, frame: this.scopes.frameAt(position, this) };
  }

  member(name: string): Structure | undefined {
    return this.outer.frame.lookup("structures", name);
  }

  signature(item: SignatureItem): Signature | undefined {
    if (this.active.has(item)) return undefined;
    return remember(this.results, item, () => {
      this.active.add(item);
      const signature = elaborateSignatureItem(this.contextAt(item.position, item.file.rest), item);
      this.active.delete(item);
      return signature;
    });
  }

  explain(use: Name, item: SignatureItem | undefined): Diagnostic | undefined {
    return item && describeSignatureCycle(use);
  }
}
