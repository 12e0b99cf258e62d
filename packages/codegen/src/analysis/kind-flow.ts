/**
 * Which kinds of value can reach each variable, and each part of a value. Unification would give a
 * variable the kinds of all that it ever meets, so here kinds flow one way only. The sets of `Flow`
 * serve just to say which containers may be the same (Das, "Unification-based Pointer Analysis with
 * Directional Assignments").
 */
import { primitives, type Con } from "@knotml/core";
import { itemAt } from "../untyped/build.js";
import type { Atom, Block, Construct, Lambda, Primitive } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";
import type { Flow } from "./flow.js";
import { FlowWalk, type Operation } from "./flow-walk.js";
import { contentsKey, fieldKey, holeKey, paramKey, resultKey, type Key } from "./keys.js";
import { kindOfConstant, kindOfNullary, Kinds, kindsOfType } from "./kinds.js";
import type { Values } from "./value-sets.js";

/** A variable, or one part of all the values in a set. */
class Place {
  /** The places to which its values are copied. */
  successors: Place[] | undefined = undefined;

  constructor(
    readonly values: Values,
    public kinds: Kinds,
  ) {}

  add(kinds: Kinds): void {
    if ((kinds & ~this.kinds) === 0) return;
    const waiting: Place[] = [this];
    for (let place = waiting.pop(); place; place = waiting.pop()) {
      if ((kinds & ~place.kinds) === 0) continue;
      place.kinds |= kinds;
      place.successors?.forEach((successor) => waiting.push(successor));
    }
  }

  copyTo(successor: Place): void {
    if (this.kinds !== Kinds.any) (this.successors ??= []).push(successor);
    successor.add(this.kinds);
  }
}

/** These give an item of their first operand. */
export const itemReaders: ReadonlySet<string> = new Set(
  "array_sub array_unsafeSub vector_sub vector_unsafeSub vector_item".split(" "),
);

/** These store their third operand as an item of their first. */
export const itemWriters: ReadonlySet<string> = new Set(["array_update", "array_unsafeUpdate"]);

/** These give the contents of their first operand. */
const readers = new Set([
  ...itemReaders,
  ..."ref_get variable_get forward_fetch cell_fetch cell_fetchProved".split(" "),
]);

/** These store their second operand in their first. */
const writers = new Set("ref_set variable_set forward_define cell_define".split(" "));

export class KindFlow extends FlowWalk<Place> {
  /** The nodes that make a constructed value or an array, each with the set that it is in. */
  readonly constructions = new Map<Construct, Values>();
  readonly arrays = new Map<Primitive, Values>();
  private readonly variables = new Map<Variable, Place>();
  private readonly parts = new Map<Values, Map<Key, Place>>();

  constructor(
    program: Block,
    readonly flow: Flow,
  ) {
    super();
    this.block(program, new Place(flow.result, Kinds.any));
  }

  of(atom: Atom): Kinds {
    switch (atom.tag) {
      case "Variable":
        return this.variable(atom).kinds;
      case "Constant":
        return kindOfConstant(atom);
      case "Nullary":
        return kindOfNullary(atom);
      case "Builtin":
        return Kinds.other;
    }
  }

  ofItems(sequences: Values): Kinds {
    return this.part(sequences, contentsKey).kinds;
  }

  protected variable(variable: Variable): Place {
    let place = this.variables.get(variable);
    if (!place) {
      this.variables.set(variable, (place = new Place(this.flow.valuesOf(variable), Kinds.none)));
    }
    return place;
  }

  private part(whole: Values, key: Key): Place {
    let parts = this.parts.get(whole);
    if (!parts) this.parts.set(whole, (parts = new Map()));
    let place = parts.get(key);
    if (!place) {
      const kinds = whole.isExternal ? Kinds.any : Kinds.none;
      parts.set(key, (place = new Place(this.flow.selected(whole, key), kinds)));
    }
    return place;
  }

  private partOf(whole: Atom, key: Key): Place {
    return this.part(this.flow.valuesOf(whole), key);
  }

  protected copy(atom: Atom, into: Place): void {
    if (atom.tag === "Variable") this.variable(atom).copyTo(into);
    else into.add(this.of(atom));
  }

  /** Says that a new object, which goes to `into`, has these parts. */
  private make(into: Place, args: readonly Atom[], keyAt: (position: number) => Key): void {
    into.add(Kinds.other);
    args.forEach((arg, position) => this.copy(arg, this.part(into.values, keyAt(position))));
  }

  /** For a new sequence whose items are not followed. */
  private leavePlain(into: Place): void {
    into.add(Kinds.other);
    this.part(into.values, contentsKey).add(Kinds.any);
  }

  protected caught(variable: Variable): void {
    this.variable(variable).add(Kinds.other);
  }

  protected lambda({ variable, params, body }: Lambda): void {
    this.variable(variable).add(Kinds.other);
    params.forEach((param, position) => {
      this.partOf(variable, paramKey(position)).copyTo(this.variable(param));
    });
    this.block(body, this.partOf(variable, resultKey));
  }

  protected operation(node: Operation, into: Place): void {
    switch (node.tag) {
      case "Record":
        return this.make(into, node.args, (position) => itemAt(node.labels, position));
      case "Select":
        return this.partOf(node.subject, node.label).copyTo(into);
      case "Construct":
        this.constructions.set(node, into.values);
        return this.make(into, node.args, (position) => fieldKey(node.index, position));
      case "Field":
        return this.partOf(node.subject, fieldKey(node.index, node.position)).copyTo(into);
      case "Sequence":
        if (node.kind === "vector") return this.leavePlain(into);
        into.add(Kinds.null);
        into.copyTo(this.part(into.values, fieldKey(0, 1)));
        return this.make(into, node.args, () => fieldKey(0, 0));
      case "Primitive":
        return this.primitive(node, into);
      case "Call":
        node.args.forEach((arg, at) => this.copy(arg, this.partOf(node.callee, paramKey(at))));
        return this.partOf(node.callee, resultKey).copyTo(into);
    }
  }

  private primitive(node: Primitive, into: Place): void {
    const { name, args } = node;
    const contents = (position: number): Place => this.partOf(itemAt(args, position), contentsKey);
    if (readers.has(name)) return contents(0).copyTo(into);
    if (name === "bool_not") return into.add(Kinds.boolean);
    const type = primitives.get(name);
    into.add(type ? kindsOfType(type.result) : Kinds.any);
    if (writers.has(name)) return this.copy(itemAt(args, 1), contents(0));
    if (itemWriters.has(name)) return this.copy(itemAt(args, 2), contents(0));
    switch (name) {
      case "hole_fill":
        return this.copy(itemAt(args, 1), this.partOf(itemAt(args, 0), holeKey(args)));
      case "ref_new":
      case "variable_new":
        return this.make(into, args, () => contentsKey);
      case "array_new":
        this.arrays.set(node, into.values);
        return this.make(into, args.slice(1), () => contentsKey);
      case "array_unsafeFreeze":
      case "array_unsafeSlice":
      case "vector_unsafeSlice":
        return share(contents(0), this.part(into.values, contentsKey));
      case "array_unsafeCopy":
        return share(contents(0), contents(3));
      case "vector_concat":
        return share(
          this.part(contents(0).values, contentsKey),
          this.part(into.values, contentsKey),
        );
      case "array_empty":
      case "array_length":
      case "vector_length":
        return;
      default:
        // The run time may put anything in a sequence, and expects plain arrays.
        if (type && isSequence(type.result)) this.leavePlain(into);
        type?.parameters.forEach((each, at) => isSequence(each) && contents(at).add(Kinds.any));
    }
  }
}

/** For the items of two sequences that may be held in the same way. */
function share(left: Place, right: Place): void {
  left.copyTo(right);
  right.copyTo(left);
}

function isSequence(type: Con): boolean {
  return type.tag === "Base" && (type.name === "array" || type.name === "vector");
}
