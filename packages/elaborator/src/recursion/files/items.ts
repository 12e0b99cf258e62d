/** What the files of a `rec … end` group hold: members, signatures, and helpers, which are the rest. */
import type { Declaration, ModuleBinding, Program, SignatureBinding } from "@knotml/syntax";
import type { UnitState } from "../../context.js";
import type { MemberSyntax } from "../../environment/outline.js";
import { sortOf } from "../../modules/specifications.js";

export interface FileState {
  /** For the bodies of its members, which are checked and cached apart from everything else. */
  readonly bodies: UnitState;
  /** For its signatures and helpers. */
  readonly rest: UnitState;
}

/** `position` counts the declarations of the whole group, in file order. */
interface Placed {
  readonly position: number;
  readonly file: FileState;
}

export interface MemberItem extends Placed {
  readonly syntax: MemberSyntax;
}

export interface SignatureItem extends Placed {
  readonly binding: SignatureBinding;
}

/** Declarations in a row, within one phrase. */
export interface HelperItem extends Placed {
  readonly declarations: Declaration[];
}

export class Items {
  readonly members: MemberItem[] = [];
  readonly signatures: SignatureItem[] = [];
  readonly helpers: HelperItem[] = [];
  private position = 0;
  private openHelpers: HelperItem | undefined;

  addFile({ phrases }: Program, file: FileState): void {
    for (const { declarations } of phrases) {
      this.openHelpers = undefined;
      for (const declaration of declarations) this.add(declaration, file);
    }
  }

  private add(declaration: Declaration, file: FileState): void {
    if (declaration.tag === "Signature") {
      const place = this.nextPlace(file);
      for (const binding of declaration.bindings) this.signatures.push({ ...place, binding });
    } else if (isModuleDeclaration(declaration) && declaration.keyword !== "functor") {
      this.addModules(declaration, file);
    } else {
      this.addHelper(declaration, file);
    }
  }

  private addModules(declaration: ModuleDeclaration, file: FileState): void {
    const { keyword, span } = declaration;
    const bindings = declaration.bindings.map(withAscriptionFirst);
    const plain = bindings.filter(({ ascription }) => !ascription);
    if (plain.length > 0) this.addHelper({ tag: "Module", keyword, bindings: plain, span }, file);
    for (const { name, ascription, module } of bindings) {
      if (!ascription) continue;
      const syntax = { name, ascription, module, sort: sortOf(keyword), prefix: `${name.text}.` };
      this.members.push({ ...this.nextPlace(file), syntax });
    }
  }

  private addHelper(declaration: Declaration, file: FileState): void {
    if (!this.openHelpers) {
      this.openHelpers = { ...this.nextPlace(file), declarations: [] };
      this.helpers.push(this.openHelpers);
    }
    this.openHelpers.declarations.push(declaration);
  }

  private nextPlace(file: FileState): Placed {
    this.openHelpers = undefined;
    return { position: this.position++, file };
  }
}

type ModuleDeclaration = Declaration & { tag: "Module" | "RecursiveModules" };

function isModuleDeclaration(declaration: Declaration): declaration is ModuleDeclaration {
  return declaration.tag === "Module" || declaration.tag === "RecursiveModules";
}

/** `structure A = M :> S` is `structure A :> S = M`. */
function withAscriptionFirst(binding: ModuleBinding): ModuleBinding {
  const { ascription, module } = binding;
  if (ascription || module.tag !== "Ascribe") return binding;
  return { ...binding, ascription: module.ascription, module: module.module };
}
