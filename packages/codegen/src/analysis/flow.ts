/**
 * Which functions can reach which variables, by unification (Steensgaard, "Points-to Analysis in
 * Almost Linear Time"). It amounts to inferring monomorphic, possibly cyclic, types.
 */
import { boolCon, primitives, type Con, type Primitive as PrimitiveType } from "@knotml/core";
import { boolLayout, listLayout } from "../untyped/build.js";
import type { Atom, Block, Lambda, Primitive } from "../untyped/tree.js";
import type { Variable } from "../untyped/variable.js";
import { FlowWalk, type Operation } from "./flow-walk.js";
import { contentsKey, fieldKey, holeKey, paramKey, resultKey, type Key } from "./keys.js";
import { find, outsideValues, part, shaped, unify, Values } from "./value-sets.js";

export class Flow extends FlowWalk<Values> {
  /** All that comes from, or goes to, the other chunks of the program. Absent if there are none. */
  outside: Values | undefined = undefined;
  /** What the program cannot follow, and so must leave in its plain form. */
  private readonly exposed = outsideValues();
  private readonly topLevel = new Values();
  private readonly ofVariable = new Map<Variable, Values>();
  /** Every built-in tag. An exception's argument travels with its tag. */
  private readonly builtins = new Values();

  constructor(program: Block) {
    super();
    shaped(part(this.builtins, contentsKey), "scalar");
    this.block(program, this.topLevel);
  }

  /** What the top level ends with. */
  get result(): Values {
    return find(this.topLevel);
  }

  valuesOf(atom: Atom): Values {
    return find(this.atom(atom) ?? new Values());
  }

  selected(records: Values, label: Key): Values {
    return find(part(records, label));
  }

  field(constructed: Values, index: number, position: number): Values {
    return this.selected(constructed, fieldKey(index, position));
  }

  protected variable(variable: Variable): Values {
    let values = this.ofVariable.get(variable);
    if (!values) this.ofVariable.set(variable, (values = new Values()));
    return values;
  }

  private atom(atom: Atom): Values | undefined {
    if (atom.tag === "Variable") return this.variable(atom);
    if (atom.tag === "Builtin") return this.builtins;
    if (atom.tag === "Nullary") return shaped(new Values(), atom.layout);
    return atom.value === undefined ? undefined : shaped(new Values(), "scalar");
  }

  /** Says that `atom` is the part `key` of `whole`. */
  private holds(whole: Values | undefined, key: Key, atom: Atom | undefined): void {
    const values = atom && this.atom(atom);
    if (whole && values) unify(part(whole, key), values);
  }

  private reads(whole: Atom | undefined, key: Key, result: Values): void {
    const values = whole && this.atom(whole);
    if (values) unify(part(values, key), result);
  }

  protected copy(atom: Atom, into: Values): void {
    unify(into, this.atom(atom));
  }

  protected caught(variable: Variable): void {
    shaped(this.variable(variable), "scalar");
  }

  protected lambda(lambda: Lambda): void {
    const values = this.variable(lambda.variable);
    (find(values).lambdas ??= []).push(lambda);
    lambda.params.forEach((param, position) => this.holds(values, paramKey(position), param));
    this.block(lambda.body, part(values, resultKey));
  }

  protected operation(node: Operation, into: Values): void {
    switch (node.tag) {
      case "Record":
        shaped(into, node.labels);
        return node.labels.forEach((label, index) => this.holds(into, label, node.args[index]));
      case "Select":
        return this.reads(node.subject, node.label, into);
      case "Construct":
        shaped(into, node.layout);
        return node.args.forEach((arg, position) =>
          this.holds(into, fieldKey(node.index, position), arg),
        );
      case "Field":
        return this.reads(node.subject, fieldKey(node.index, node.position), into);
      case "Sequence": {
        const key = node.kind === "list" ? fieldKey(0, 0) : contentsKey;
        if (node.kind === "list") unify(into, part(into, fieldKey(0, 1)));
        shaped(into, node.kind === "list" ? listLayout : "mixed");
        return node.args.forEach((arg) => this.holds(into, key, arg));
      }
      case "Primitive":
        return this.primitive(node, into);
      case "Call": {
        const callee = this.atom(node.callee);
        node.args.forEach((arg, position) => this.holds(callee, paramKey(position), arg));
        return this.reads(node.callee, resultKey, into);
      }
    }
  }

  private primitive({ name, args }: Primitive, into: Values): void {
    const first = args[0];
    const second = args[1];
    switch (name) {
      case "equal":
        // This leaves `=` one set to look at.
        unify(first && this.atom(first), second && this.atom(second));
        return void shaped(into, boolLayout);
      case "identical":
      case "bool_not":
      case "exn_is":
        return void shaped(into, boolLayout);
      case "vector_size":
        return void shaped(into, "scalar");
      case "result_keep":
        return unify(into, first && this.atom(first));
      case "tag_new": {
        // The run time calls the second operand with the argument of an exception.
        const show = second && this.atom(second);
        if (!show) return;
        find(show).isExternal = true;
        return unify(part(show, paramKey(0)), part(into, contentsKey));
      }
      case "exn_argument":
        return this.reads(second, contentsKey, into);
      case "variable_new":
        return this.holds(into, contentsKey, first);
      case "exn_new":
      case "cell_define":
      case "forward_define":
      case "variable_set":
        return this.holds(first && this.atom(first), contentsKey, second);
      case "vector_item":
      case "cell_fetch":
      case "cell_fetchProved":
      case "forward_fetch":
      case "variable_get":
        return this.reads(first, contentsKey, into);
      case "hole_fill":
        return this.holds(first && this.atom(first), holeKey(args), second);
      case "chunk_take":
        return unify((this.outside = this.exposed), into);
      case "chunk_offer":
        return unify((this.outside = this.exposed), second && this.atom(second));
      // A handle may be opened at another instance of its type, and hashes may meet anywhere.
      case "js_unsealInstance":
        return unify(this.exposed, into);
      case "js_describe":
        return this.reads(first, contentsKey, this.exposed);
      case "js_sealInstance":
      case "value_hash":
        unify(this.exposed, first && this.atom(first));
        return void shaped(into, "scalar");
      default:
        return this.byType(name, args, into);
    }
  }

  /** A primitive of core's table moves values only as its type allows. */
  private byType(name: string, args: readonly Atom[], into: Values): void {
    const type = primitives.get(name);
    if (!type) return;
    if (type.typeParameters.length > 0 || type.parameters.some(({ tag }) => tag === "Arrow"))
      this.instantiate(type, args, into);
    const { result } = type;
    if (result.tag === "Base") shaped(into, result.name === "vector" ? "mixed" : "scalar");
    else if (result === boolCon) shaped(into, boolLayout);
  }

  private instantiate(type: PrimitiveType, args: readonly Atom[], into: Values): void {
    const instances = new Map<string, Values>();
    const match = (con: Con, values: Values | undefined): void => {
      if (!values) return;
      if (con.tag === "Variable") {
        unify(instances.get(con.variable), values);
        instances.set(con.variable, values);
      } else if (con.tag === "Base" && con.args[0]) {
        match(con.args[0], part(values, contentsKey));
      } else if (con.tag === "Arrow") {
        find(values).isExternal = true;
        const param = part(values, paramKey(0));
        if (con.param.tag === "Variable") match(con.param, param);
        else shaped(param, "scalar");
      }
    };
    type.parameters.forEach((con, index) => {
      const arg = args[index];
      if (arg && (con.tag !== "Base" || con.args.length > 0)) match(con, this.atom(arg));
    });
    match(type.result, into);
  }
}
