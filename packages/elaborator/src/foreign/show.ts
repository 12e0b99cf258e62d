/** `PolyML.makestring` and `PolyML.print`: code that shows a value as Poly/ML does, written from its type. */
import type { Term } from "@knotml/modules";
import type { Span } from "@knotml/source";
import type { Context } from "../context.js";
import { tupleTerm, variableTerm } from "../emit/terms.js";
import { itemAt } from "../lists.js";
import {
  baseOf,
  baseType,
  boolType,
  listDatatype,
  type Representation,
} from "../types/standard.js";
import { applyScheme, headNormalise } from "../types/substitute.js";
import {
  type Application,
  isTuple,
  tuple,
  type Type,
  type TypeField,
  type TypeName,
} from "../types/type.js";
import {
  Builder,
  ifThen,
  integer,
  intType,
  letFunctions,
  match,
  select,
  sequence,
  text,
  type FunctionDefinition,
} from "./builder.js";
import type { Instance } from "./crossing.js";
import { TypeKeys } from "./keys.js";
import { Views } from "./views.js";

/** References and arrays may hold themselves, so only this many are followed inside each other. */
const MUTABLE_DEPTH = 10;
/** A datatype that holds itself at ever larger arguments is shown for this many of them. */
const MOST_INSTANCES = 32;

const stringType = baseType("string");

export function emitMakestring(context: Context, type: Type, value: Term, span: Span): Term {
  const code = new Shower(context, span);
  const shown = code.let("shown", value, (held) => code.show(type, held, integer(MUTABLE_DEPTH)));
  return letFunctions(code.functions, shown);
}

export function emitPrint(context: Context, type: Type, value: Term, span: Span): Term {
  const code = new Shower(context, span);
  return code.let("printed", value, (held) => {
    const line = code.join(emitMakestring(context, type, held, span), "\n");
    return sequence(code.primitive("stdout_print", line), held);
  });
}

export class Shower extends Builder {
  readonly functions: FunctionDefinition[] = [];
  protected readonly keys = new TypeKeys();
  private readonly views = new Views(this.keys, this.context.frame);
  private readonly variables = new Map<number, string>();
  private readonly instances = new Map<TypeName, number>();

  /** A call of the function for that type, which is written when it is first needed. */
  show(type: Type, value: Term, depth: Term): Term {
    let variable = this.variables.get(this.keys.of(type));
    if (!variable) {
      this.variables.set(this.keys.of(type), (variable = this.context.unit.variable("show")));
      const body = (held: Term, left: Term): Term => this.describe(headNormalise(type), held, left);
      this.functions.push(this.define(variable, [type, intType], stringType, body));
    }
    return this.apply(variableTerm(variable), tupleTerm([value, depth]));
  }

  join(...parts: readonly (Term | string)[]): Term {
    return parts
      .map((part) => (typeof part === "string" ? text(part) : part))
      .reduce((left, right) => this.primitive("string_append", left, right));
  }

  /** How many items of a list, a vector or an array are shown, if not all. */
  protected readonly mostItems: number | undefined = undefined;

  protected viewOf(type: Application): Instance | undefined {
    return this.views.find(type);
  }

  /** Goes on with the items, unless `index` is past the limit. */
  private withinLimit(index: Term, before: Term, rest: Term): Term {
    if (this.mostItems === undefined) return rest;
    const isWithin = this.primitive("int_less", index, integer(this.mostItems));
    return ifThen(isWithin, rest, this.join(before, ", ...]"));
  }

  protected describe(type: Type, value: Term, depth: Term): Term {
    if (type.tag === "Arrow") return text("fn");
    if (type.tag === "Record") return this.record(type.fields, value, depth);
    if (type.tag !== "Apply") return text("?");
    const base = baseOf(type);
    if (base?.family) return this.scalar(base, value);
    if (base) return this.builtin(base.name, type, value, depth);
    if (type.name === boolType.name) return ifThen(value, text("true"), text("false"));
    const isList = type.name === (listDatatype.type as Application).name;
    return isList ? this.list(type, value, depth) : this.datatype(type, value, depth);
  }

  private record(fields: readonly TypeField[], value: Term, depth: Term): Term {
    const isPlain = fields.length === 0 || isTuple(fields);
    const parts = fields.flatMap(({ label, type }, index) => [
      (index > 0 ? ", " : "") + (isPlain ? "" : `${label} = `),
      this.show(type, select(value, label), depth),
    ]);
    return this.join(isPlain ? "(" : "{", ...parts, isPlain ? ")" : "}");
  }

  private scalar({ family, name }: Representation, value: Term): Term {
    const inRadix = (large: Term, radix: number): Term =>
      this.primitive("intinf_format", large, integer(radix));
    if (family === "word")
      return this.join("0wx", inRadix(this.primitive(`${name}_toIntInf`, value), 16));
    switch (name) {
      case "string":
        return this.primitive("show_string", value);
      case "char":
        return this.join(
          "#",
          this.primitive("show_string", this.primitive("string_fromChar", value)),
        );
      case "real":
        return this.primitive("show_real", value, integer(10));
      case "real32":
        return this.primitive("show_real", this.primitive("real32_toReal", value), integer(7));
      case "intinf":
        return inRadix(value, 10);
      case "int64":
        return inRadix(this.primitive("int64_toIntInf", value), 10);
      default:
        return this.primitive(
          "int_toString",
          name === "int" ? value : this.primitive(`${name}_toInt`, value),
        );
    }
  }

  private builtin(name: string, { args }: Application, value: Term, depth: Term): Term {
    if (name === "exn") return this.primitive("exn_message", value);
    const [item] = args;
    if (item && name === "vector") return this.items(name, item, value, depth);
    if (!item || (name !== "ref" && name !== "array")) return text("?");
    const less = this.primitive("int_uncheckedSubtract", depth, integer(1));
    const contents =
      name === "array"
        ? this.items(name, item, value, less)
        : this.applied("ref", this.show(item, this.primitiveAt("ref_get", [item], value), less));
    return ifThen(this.primitive("int_less", integer(0), depth), contents, text("..."));
  }

  private commaBefore(index: Term): Term {
    return ifThen(this.primitive("int_less", integer(0), index), text(", "), text(""));
  }

  private items(kind: "vector" | "array", item: Type, value: Term, depth: Term): Term {
    const start = tupleTerm([integer(0), text("fromList[")]);
    return this.loop(tuple([intType, stringType]), start, stringType, (state, again) => {
      const [index, before] = [select(state, 1), select(state, 2)];
      const shown = this.show(item, this.primitiveAt(`${kind}_sub`, [item], value, index), depth);
      const next = tupleTerm([
        this.primitive("int_uncheckedAdd", index, integer(1)),
        this.join(before, this.commaBefore(index), shown),
      ]);
      const hasMore = this.primitive(
        "int_less",
        index,
        this.primitiveAt(`${kind}_length`, [item], value),
      );
      return ifThen(hasMore, this.withinLimit(index, before, again(next)), this.join(before, "]"));
    });
  }

  private list(type: Application, value: Term, depth: Term): Term {
    const instance = { view: listDatatype, args: type.args };
    const start = tupleTerm([value, text("["), integer(0)]);
    return this.loop(tuple([type, stringType, intType]), start, stringType, (state, again) => {
      const [before, index] = [select(state, 2), select(state, 3)];
      const withItem = (pair: Term): Term => {
        const shown = this.show(itemAt(type.args, 0), select(pair, 1), depth);
        const longer = this.join(before, this.commaBefore(index), shown);
        const next = this.primitive("int_uncheckedAdd", index, integer(1));
        return this.withinLimit(index, before, again(tupleTerm([select(pair, 2), longer, next])));
      };
      return match(select(state, 1), [
        this.rule(instance, "nil", () => this.join(before, "]")),
        this.rule(instance, "::", withItem),
      ]);
    });
  }

  /** One whose constructors are hidden is abstract. */
  private datatype(type: Application, value: Term, depth: Term): Term {
    const count = (this.instances.get(type.name) ?? 0) + 1;
    this.instances.set(type.name, count);
    const instance = count <= MOST_INSTANCES ? this.viewOf(type) : undefined;
    if (!instance) return text("?");
    const { params, constructors } = instance.view;
    const rules = Array.from(constructors, ([name, body]) =>
      this.rule(instance, name, (argument) =>
        body
          ? this.applied(
              name,
              this.show(applyScheme({ params, body }, instance.args), argument, depth),
            )
          : text(name),
      ),
    );
    return match(value, rules);
  }

  private applied(name: string, argument: Term): Term {
    return this.join(`${name} `, this.primitive("show_argument", argument));
  }
}
