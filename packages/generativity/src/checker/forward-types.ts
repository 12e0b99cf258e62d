/** Type effects and stability (Recursive Type Generativity, Definitions 3.5–3.7 and Figure 8). */
import { unitCon, type Con, type Extension } from "@knotml/core";
import {
  checkCon,
  checkKind,
  Frame,
  inContext,
  isSingletonFree,
  judgment,
  quoted,
  quotedName,
  quotedValue,
  Quoter,
  restrict,
  showKindValue,
  showValue,
  synthesizeCon,
  variableCon,
  type Atom,
  type Context,
  type Describer,
  type Environment,
  type KindValue,
  type Value,
} from "@knotml/core/internal";
import type { Definition, ForwardType } from "../syntax/tree.js";

/** Whether a variable that is bound as `α : K` may stand for a type that is not yet defined. */
export type Stability = "declared" | "all-but-writable";

/** A definition whose `set` is being checked. */
interface Pending {
  readonly atom: Atom;
  /** The writable variables that it depends on. */
  readonly basis: readonly Atom[];
}

/** How each forward type stands in a context, newest first. Kept only for a derivation. */
interface History {
  readonly atom: Atom;
  readonly state: "↑" | "↓" | { readonly sign: ":=" | ":≈"; readonly value: Value };
  readonly older: History | undefined;
}

/**
 * The state of each forward type at the point that the checker has reached. The checker visits
 * terms in the order in which they run, so applying an effect is a change to this state.
 */
export class ForwardTypes {
  /** Each writable variable, with its entry in the scope. */
  private readonly writable = new Map<Atom, Environment>();
  private readonly stable = new Set<Atom>();
  private readonly datatypes = new Map<Atom, Value>();
  private history: History | undefined = undefined;

  constructor(private readonly stability: Stability) {}

  /** What `atom` unfolds to, inside its `set α :≈ A`. */
  datatype(atom: Atom): Value | undefined {
    return this.datatypes.get(atom);
  }

  /** Records a variable bound as `α ↓ K`. */
  assumeStable(context: Context, atom: Atom): void {
    this.stable.add(atom);
    this.note(context, atom, "↓");
  }

  /** Writes the forward types as the paper's contexts have them at this moment. */
  describer(): Describer {
    const { history } = this;
    return (context, { variable, meaning }) => {
      if (meaning.tag !== "Atom" || meaning.name !== variable) return undefined;
      let entry = history;
      while (entry !== undefined && entry.atom !== meaning) entry = entry.older;
      const state = entry?.state ?? (this.stable.has(meaning) ? "↓" : undefined);
      if (typeof state === "object") return [state.sign, " ", showValue(context, state.value)];
      return state && [state, " ", showKindValue(context, meaning.kind)];
    };
  }

  private note(context: Context, atom: Atom, state: History["state"]): void {
    if (context.checker.recorder) this.history = { atom, state, older: this.history };
  }

  /** Rule 22, but for its last premise: `checkBody` must set each of the new variables. */
  declare<X extends Extension, Result>(
    context: Context<X>,
    node: { readonly variables: readonly ForwardType[] },
    checkBody: (inner: Context<X>, atoms: readonly Atom[]) => Result,
  ): Result {
    const frame = new Frame(context);
    const atoms = node.variables.map(({ variable, kind }) => {
      const value = checkKind(context, kind);
      if (!isSingletonFree(context.checker.evaluator, value)) {
        const name = quotedName(context, variable);
        context.refuse("kind-mismatch", "the kind of the forward type ", name, " has a singleton");
      }
      const atom = frame.declareCon(variable, value, node);
      this.writable.set(atom, frame.context.types);
      this.note(context, atom, "↑");
      return atom;
    });
    const result = checkBody(frame.context, atoms);
    const unset = atoms.find((atom) => this.writable.has(atom));
    if (unset !== undefined) {
      context.refuse("never-set", quotedName(context, unset.name), " is declared but never set");
    }
    return result;
  }

  /** Rules 23 and 24: the definitions hold during `checkBody`, and then are hidden. */
  define<Result>(context: Context, list: readonly Definition[], checkBody: () => Result): Result {
    const pending = list.map((definition) => this.begin(context, definition));
    const result = checkBody();
    for (const { atom, basis } of pending) {
      const late = basis.find((other) => this.writable.has(other));
      if (late !== undefined) {
        const [name, other] = [quotedName(context, atom.name), quotedName(context, late.name)];
        const complaint = ", which is still writable when the definition is hidden";
        context.refuse("unstable", name, " depends on ", other, complaint);
      }
      context.checker.definitions.withdraw(atom);
      this.datatypes.delete(atom);
      this.assumeStable(context, atom);
    }
    return result;
  }

  /** Rule 3, and the effect `α ↓`: something unseen defines the variable that `con` names. */
  setAbstractly(context: Context, con: Con): Atom {
    const atom = this.requireWritable(context, con);
    context.checker.recorder?.leaf(
      judgment(showValue(context, atom), "↓ ok"),
      "G3",
      inContext(context),
    );
    this.writable.delete(atom);
    this.assumeStable(context, atom);
    return atom;
  }

  /** `⊢ value ↓ kind` (Definition 3.6). */
  requireStable(context: Context, value: Value, kind: KindValue): void {
    context.checker.recorder?.open(
      judgment(showValue(context, value), "stable"),
      "",
      inContext(context),
    );
    const [atom] = this.basis(context, value, kind);
    if (atom !== undefined) {
      const [type, name] = [quotedValue(context, value), quotedName(context, atom.name)];
      context.refuse("unstable", type, " is not stable: ", name, " may be undefined here");
    }
    context.checker.recorder?.close();
  }

  /** Rules 1 and 2, and the effects `α := A` and `α :≈ A`. */
  private begin(context: Context, { variable, con, datatype }: Definition): Pending {
    const { recorder, rules, definitions } = context.checker;
    recorder?.open(
      judgment(rules.printer.name(variable), datatype ? ":≈" : ":=", [
        rules.printer.con(con),
        " ok",
      ]),
      datatype ? "G2" : "G1",
      inContext(context),
    );
    const atom = this.requireWritable(context, variableCon(variable));
    const value = checkCon(context, con, atom.kind);
    const basis = datatype ? [] : this.basis(context, value, atom.kind);
    for (const other of basis) {
      const [name, cause] = [quotedName(context, variable), quotedName(context, other.name)];
      if (other === atom) context.refuse("type-cycle", name, " is defined in terms of itself");
      if (!this.writable.has(other)) {
        context.refuse("unstable", name, " depends on ", cause, ", which can never become stable");
      }
    }
    this.writable.delete(atom);
    this.stable.add(atom);
    if (datatype) this.datatypes.set(atom, value);
    else definitions.define(atom, restrict(value, atom.kind));
    this.note(context, atom, { sign: datatype ? ":≈" : ":=", value });
    recorder?.close();
    return { atom, basis };
  }

  private requireWritable(context: Context, con: Con): Atom {
    const value = synthesizeCon(context, con);
    const entry = con.tag === "Variable" ? context.types.find(con.variable) : undefined;
    if (value.tag !== "Atom" || entry === undefined || this.writable.get(value) !== entry) {
      const complaint = " is not writable: it is already set, or no `new` declares it";
      return context.refuse(
        "not-writable",
        quoted(context.checker.rules.printer.con(con)),
        complaint,
      );
    }
    if (value.newest <= context.barrier) {
      const complaint = " cannot be set from inside a function, a branch or a handler";
      context.refuse("not-writable", quotedValue(context, value), complaint);
    }
    return value;
  }

  private isStable(atom: Atom): boolean {
    return this.stability === "declared" ? this.stable.has(atom) : !this.writable.has(atom);
  }

  /** The unstable variables in the normal form of `value`. A μ is stable, as a datatype is. */
  private basis(context: Context, value: Value, kind: KindValue): Atom[] {
    const { definitions, evaluator } = context.checker;
    const found: Atom[] = [];
    const quoter: Quoter = new Quoter(evaluator, {
      atom: (atom) => {
        if (!this.isStable(atom)) found.push(atom);
        return unitCon;
      },
      abbreviate: (part) => {
        const normal = definitions.normalise(part);
        if (normal !== part) return quoter.con(normal);
        return part.tag === "Mu" ? unitCon : undefined;
      },
    });
    quoter.con(restrict(value, kind));
    return found;
  }
}
