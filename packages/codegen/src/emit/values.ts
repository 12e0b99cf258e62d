/** The JavaScript for expressions that have no branches. */
import { itemAt, unit } from "../untyped/build.js";
import { effectOf, holeOf } from "../untyped/operations.js";
import type { Atom, Call, Construct, Expression, Layout } from "../untyped/tree.js";
import type { Nullary, Primitive, Raise, Scalar } from "../untyped/tree.js";
import {
  array,
  Code,
  equality,
  invoke,
  isWord,
  line,
  Lines,
  member,
  optionalMember,
  not,
} from "./code.js";
import { object, ordered, Precedence, word } from "./code.js";
import { expand, parseTemplate } from "./expand.js";
import { operandConverter, resultConverter } from "./integers.js";
import type { Names } from "./names.js";
import { fieldProperty, propertyFor, representationOf } from "./representation.js";
import { allocationHook } from "./runtime.js";
import { templateFor, type Template } from "./templates.js";
import type { Writer } from "./writer.js";

export type Simple = Exclude<
  Expression,
  { tag: "Switch" | "Join" | "Loop" | "Jump" | "Raise" | "Handle" }
>;

export function scalar(value: Scalar): Code {
  if (value === undefined) return word("undefined");
  if (typeof value === "string") return word(quote(value));
  const text = typeof value === "bigint" ? `${value}n` : Object.is(value, -0) ? "-0" : `${value}`;
  return new Code(text.startsWith("-") ? Precedence.Prefix : Precedence.Number, [text]);
}

/** The output is ASCII, whatever bytes its strings hold. */
export function quote(text: string): string {
  const escape = (byte: string): string => `\\x${byte.charCodeAt(0).toString(16)}`;
  return JSON.stringify(text).replace(/[\x7f-\xff]/g, escape);
}

export function tagOf(layout: Layout, index: number): Code {
  const name = itemAt(layout, index).name.replaceAll("*/", "* /");
  return new Code(Precedence.Number, [`${index} /* ${name} */`]);
}

/** Whether `subject` has the key: a constructor's index if there is a layout, or else a constant. */
export function testFor(layout: Layout | undefined, key: Scalar, subject: Code): Code {
  if (!layout) return equality(subject, scalar(key));
  const index = Number(key);
  switch (representationOf(layout).kind) {
    case "boolean":
      return index === 1 ? subject : not(subject);
    case "nullable":
      return equality(subject, word("null"), itemAt(layout, index).argument === "none");
    case "integer":
      return equality(subject, tagOf(layout, index));
    case "tagged":
      return equality(member(subject, "tag"), tagOf(layout, index));
  }
}

export class ValueEmitter {
  /** The pieces of the run time that the code mentions. */
  readonly pieces = new Set<string>();
  /** The JavaScript modules that it imports. */
  readonly modules = new Set<string>();
  /** Declares the constructors that are objects though they have no argument. */
  readonly constants = new Lines();
  /** Whether the top level is a generator. */
  yields = false;
  private readonly constantNames = new Map<Layout, string[]>();

  constructor(
    private readonly names: Names,
    private readonly notesAllocations: boolean,
  ) {}

  piece(name: string): Code {
    this.pieces.add(name);
    return word(name);
  }

  /** With a writer, a value that it holds takes the variable's place. */
  atom(atom: Atom, writer?: Writer): Code {
    switch (atom.tag) {
      case "Variable":
        return writer?.take(atom) ?? word(this.names.of(atom));
      case "Constant":
        return scalar(atom.value);
      case "Nullary":
        return this.nullary(atom);
      case "Builtin":
        return this.piece(atom.name);
    }
  }

  atoms(atoms: readonly Atom[], writer?: Writer): Code[] {
    return atoms
      .toReversed()
      .map((atom) => this.atom(atom, writer))
      .reverse();
  }

  /** A primitive that is a statement is written at once, and its value is unit. */
  value(node: Simple, writer: Writer): Code {
    switch (node.tag) {
      case "Record":
        return object(node.labels.map(propertyFor), this.fields(node.args, writer));
      case "Select": {
        const read = node.isSpeculative ? optionalMember : member;
        return read(this.atom(node.subject, writer), propertyFor(node.label));
      }
      case "Construct": {
        const made = this.construct(node, this.fields(node.args, writer));
        return this.notesAllocations ? invoke(this.piece(allocationHook), [made]) : made;
      }
      case "Field": {
        const property = fieldProperty(node.layout, node.index, node.position);
        return member(this.atom(node.subject, writer), property);
      }
      case "Sequence": {
        const items = array(this.atoms(node.args, writer));
        if (node.kind === "list") return invoke(this.piece("listOfItems"), [items]);
        return new Code(Precedence.Member, ["new ", this.piece("Vector"), "(", items, ")"]);
      }
      case "Primitive":
        return located(this.primitive(node, writer), node);
      case "Call": {
        const code = ordered(this.call(node, writer));
        code.calls = true;
        return located(code, node);
      }
      case "Fetch":
        throw new Error("recursive modules must be lowered first");
      default:
        return this.atom(node, writer);
    }
  }

  raise({ subject, mode, span }: Raise, writer: Writer): Code {
    const exception = this.atom(subject, writer);
    const isNew = mode === "return" && subject.tag !== "Builtin";
    const code = line(
      mode ? "return" : "throw",
      " ",
      isNew ? invoke(this.piece("fail"), [exception]) : exception,
      ";",
    );
    code.span = span;
    return code;
  }

  /** V8 allocates an object before it evaluates the fields, which costs more if they make calls. */
  private fields(args: readonly Atom[], writer: Writer): Code[] {
    writer.keepCalls(args);
    return this.atoms(args, writer);
  }

  private nullary({ layout, index }: Nullary): Code {
    const { kind } = representationOf(layout);
    if (kind === "boolean") return word(index ? "true" : "false");
    if (kind === "integer") return tagOf(layout, index);
    if (kind === "nullable") return word("null");
    const names = this.constantNames.get(layout) ?? [];
    this.constantNames.set(layout, names);
    let name = names[index];
    if (name === undefined) {
      name = names[index] = this.names.global(itemAt(layout, index).name);
      this.constants.add(line("const ", name, " = ", this.construct({ layout, index }, []), ";"));
    }
    return word(name);
  }

  private construct({ layout, index }: Pick<Construct, "layout" | "index">, args: Code[]): Code {
    const { kind, properties } = representationOf(layout);
    const own = itemAt(properties, index);
    if (kind === "nullable") return object(own, args);
    return object(["tag", ...own], [tagOf(layout, index), ...args]);
  }

  private call({ callee, args, mode }: Call, writer: Writer): Code {
    if (mode === "suspend") {
      const target = this.atom(callee);
      const operands = this.atoms(args);
      const later = invoke(this.piece("suspend"), [target, ...operands]);
      const parts = ["--", this.piece("trampoline"), ".fuel > 0 ? ", invoke(target, operands)];
      return new Code(Precedence.Conditional, [...parts, " : ", later]);
    }
    const operands = withoutTrailingUnits(this.atoms(args, writer));
    // A property that is called would be given its object as `this`, which no function looks at.
    const code = invoke(this.atom(callee, writer), operands);
    return mode === "settle" ? invoke(this.piece("settle"), [code]) : code;
  }

  private primitive({ name, args }: Primitive, writer: Writer): Code {
    if (name === "js_module" && args[0]?.tag === "Constant")
      this.modules.add(String(args[0].value));
    if (name === "topLevel_wait") this.yields = true;
    const special = this.special(name, args, writer);
    if (special) return special;
    const template = templateFor(name, args);
    const code = template
      ? this.expand(template, args, writer)
      : this.callOfPiece(name, this.atoms(args, writer));
    if (template?.statement) return this.statement(code, writer);
    const effect = effectOf(name);
    return effect === "none" || effect === "allocates" ? code : ordered(code);
  }

  private callOfPiece(name: string, operands: readonly Code[]): Code {
    const convert = (code: Code, piece: string | undefined): Code =>
      piece ? invoke(this.piece(piece), [code]) : code;
    const given = operands.map((code, index) => convert(code, operandConverter(name, index)));
    return convert(invoke(this.piece(name), withoutTrailingUnits(given)), resultConverter(name));
  }

  /** The primitives that no template expresses. */
  private special(name: string, args: readonly Atom[], writer: Writer): Code | undefined {
    const [first = unit, second = unit] = args;
    switch (name) {
      case "bool_not":
        return not(this.atom(first, writer));
      case "identical":
        // Code that was linked at another time has its own object for the same constructor.
        if (second.tag !== "Nullary") return undefined;
        return testFor(second.layout, second.index, this.atom(first, writer));
      case "variable_get":
        return ordered(this.atom(first));
      case "variable_set":
        return this.statement(
          line(this.atom(first), " = ", this.atom(second, writer), ";"),
          writer,
        );
      case "hole_fill": {
        const { layout, index, position } = holeOf(args);
        const hole = member(this.atom(first), fieldProperty(layout, index, position));
        return this.statement(line(hole, " = ", this.atom(second, writer), ";"), writer);
      }
      default:
        return undefined;
    }
  }

  private statement(code: Code, writer: Writer): Code {
    writer.flush().add(code);
    return scalar(undefined);
  }

  private expand(
    { text, precedence, negation }: Template,
    args: readonly Atom[],
    writer: Writer,
  ): Code {
    const expansion = parseTemplate(text);
    for (const piece of expansion.pieces) this.pieces.add(piece);
    const nested = this.atoms(args.slice(0, expansion.inOrder), writer);
    const operands = [...nested, ...this.atoms(args.slice(expansion.inOrder))];
    const code = expand(expansion, precedence, operands);
    if (negation) {
      code.negation = () => {
        const opposite = expand(parseTemplate(negation), precedence, operands);
        opposite.negation = () => code;
        return opposite;
      };
    }
    return code;
  }
}

function located(code: Code, { span }: Call | Primitive): Code {
  code.span ??= span;
  return code;
}

function withoutTrailingUnits(args: Code[]): Code[] {
  return args.slice(0, args.findLastIndex((arg) => !isWord(arg, "undefined")) + 1);
}
