import { NameMap, Store } from "@knotml/source";
import type { Fixity } from "../text/expression.js";
import type { Declaration } from "./term.js";

/** The constants that have been declared and defined. It is immutable, and cheap to extend. */
export class Signature {
  private constructor(
    private readonly declarations: Store<Declaration>,
    private readonly names: NameMap<Declaration>,
    private readonly fixities: NameMap<Fixity>,
  ) {}

  static readonly empty = new Signature(Store.empty(), NameMap.of(), NameMap.of());

  /** The position of the next declaration. */
  get size(): number {
    return this.declarations.size;
  }

  /** The latest declaration of a name. */
  find(name: string): Declaration | undefined {
    return this.names.get(name);
  }

  /** Whether a declaration is in this signature, even if a later one hides its name. */
  includes(declaration: Declaration): boolean {
    return this.declarations.get(declaration.position) === declaration;
  }

  /** Adds a declaration that has been checked, and whose position is `size`. */
  add(declaration: Declaration): Signature {
    const names = this.names.set(declaration.name, declaration);
    return new Signature(this.declarations.allocate(declaration), names, this.fixities);
  }

  fixityOf(declaration: Declaration): Fixity | undefined {
    return this.fixities.get(String(declaration.position));
  }

  withFixity(declaration: Declaration, fixity: Fixity): Signature {
    const fixities = this.fixities.set(String(declaration.position), fixity);
    return new Signature(this.declarations, this.names, fixities);
  }

  *[Symbol.iterator](): Generator<Declaration> {
    for (const [, declaration] of this.declarations.entries()) yield declaration;
  }
}
