/** The TypeScript declarations of a library's exports. */
import { entriesOf } from "../environment/instances.js";
import type { Structure } from "../types/modules.js";
import { printType } from "../types/print.js";
import { pairUp, Substitution } from "../types/substitute.js";
import {
  applyName,
  isTuple,
  type Scheme,
  type Type,
  type TypeField,
  type TypeName,
} from "../types/type.js";
import { walkFree } from "../types/walk.js";
import {
  alternativesOf,
  anyValue,
  atAnyValue,
  isTypeVariable,
  type CrossingOf,
  type Crossings,
} from "./crossing.js";
import type { Member } from "./members.js";

/** What each type variable in scope is written as. */
type Variables = ReadonlyMap<TypeName, string>;

/** Only a function can be generic. Any other polymorphic value holds nothing of its variables. */
const unbound = "never";

const scalars: Readonly<Record<string, string>> = {
  bool: "boolean",
  char: "string",
  string: "string",
  int64: "bigint",
  word64: "bigint",
  intinf: "bigint",
  exn: "unknown",
};

/** Words that cannot name a constant or a type, and the names that the declarations mention. */
const reserved = `any arguments as await bigint boolean break case catch class const continue
  debugger default delete do else enum eval export extends false finally for function if implements
  import in infer instanceof interface keyof let never new null number object package private
  protected public readonly return static string super switch symbol this throw true try typeof
  undefined unique unknown var void while with yield brand Promise`.split(/\s+/);

export function declareExports(
  crossings: Crossings,
  structure: Structure,
  members: readonly Member[],
  waiting: ReadonlySet<string>,
): string {
  const writer = new DeclarationWriter(crossings, members, waiting);
  const values = members.map((member) => writer.export(member));
  writer.nameAbbreviations(structure);
  // `export {}` keeps the declarations that are not marked from being exported too.
  const brand = writer.hasHandles ? ["declare const brand: unique symbol;"] : [];
  const sections = [brand, writer.types, values, ["export {};"]];
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

function propertyName(name: string): string {
  return /^[A-Za-z]\w*$/.test(name) && name !== "new" ? name : JSON.stringify(name);
}

function generics(items: readonly string[]): string {
  return items.length === 0 ? "" : `<${items.join(", ")}>`;
}

function nameVariables(names: readonly TypeName[]): Variables {
  return new Map(names.map((name, index) => [name, `T${index + 1}`]));
}

/** The type variables of a type, at each occurrence. */
function variablesIn(type: Type): TypeName[] {
  const names: TypeName[] = [];
  walkFree(type, (free) => {
    if (free.tag === "Name" && isTypeVariable(applyName(free))) names.push(free);
  });
  return names;
}

class DeclarationWriter {
  readonly types: string[] = [];
  hasHandles = false;
  private readonly taken: Set<string>;
  /** By the key of a datatype's or a handle's general form. */
  private readonly typeNames = new Map<number, string>();

  constructor(
    private readonly crossings: Crossings,
    members: readonly Member[],
    private readonly waiting: ReadonlySet<string>,
  ) {
    const renamed = members.map(({ name }) => name).filter((name) => !this.isPlain(name));
    this.taken = new Set([...reserved, ...renamed]);
  }

  export(member: Member): string {
    const { name } = member;
    const type = this.member(member, "");
    if (this.isPlain(name)) return `export declare const ${name}: ${type};`;
    const local = this.freshName(`_${name}`);
    return `declare const ${local}: ${type};\nexport { ${local} as ${propertyName(name)} };`;
  }

  /** Lets a program name a type as the structure does, if the exports mention it. */
  nameAbbreviations(structure: Structure): void {
    const types = entriesOf(structure, "types");
    for (const [name, { params, body }] of types) {
      const isMet = this.crossings.has(atAnyValue({ params, body }));
      if (!isMet || !this.isPlain(name) || this.taken.has(name)) continue;
      const variables = nameVariables(params);
      const definition = this.type(body, variables);
      if (this.taken.has(name)) continue;
      const head = this.freshName(name) + generics([...variables.values()]);
      this.types.push(`export type ${head} = ${definition};`);
    }
  }

  private isPlain(name: string): boolean {
    return /^[A-Za-z]\w*$/.test(name) && !reserved.includes(name);
  }

  private freshName(hint: string): string {
    // A name starts with no digit, and is no type variable's.
    const stem = hint.replace(/\W+/g, "_").replace(/^(?=\d|T\d+$|$)/, "_");
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = `${stem}${count}`;
    this.taken.add(name);
    return name;
  }

  private member(member: Member, indentation: string): string {
    if ("entry" in member) return this.scheme(member.entry.scheme, this.waiting.has(member.path));
    const inner = `${indentation}  `;
    const lines = member.members.map(
      (each) => `${inner}readonly ${propertyName(each.name)}: ${this.member(each, inner)};\n`,
    );
    return `{\n${lines.join("")}${indentation}}`;
  }

  private scheme({ params, body }: Scheme, waits: boolean): string {
    const variables = new Map(params.map((param) => [param, unbound]));
    return waits ? this.function(body, variables, true) : this.type(body, variables);
  }

  /** A function is generic in the variables that nothing around it has bound. */
  private function(type: Type, outer: Variables, waits = false): string {
    const names = [...outer.keys()];
    const bound = new Set(names.filter((name) => outer.get(name) !== unbound));
    return this.curried(type, nameVariables(names), bound, waits);
  }

  /** Each variable is bound by the first function to take it, where TypeScript can infer it. */
  private curried(
    type: Type,
    variables: Variables,
    bound: ReadonlySet<TypeName>,
    waits: boolean,
  ): string {
    const arrow = this.crossings.of(type);
    if (arrow.tag !== "Function") {
      const result = this.result(type, variables);
      return waits && arrow.tag !== "Promise" ? `Promise<${result}>` : result;
    }
    const isLast = this.crossings.of(arrow.result).tag !== "Function";
    const fresh = new Set(variablesIn(isLast ? type : arrow.param));
    for (const name of bound) fresh.delete(name);
    const head = generics([...fresh].flatMap((name) => variables.get(name) ?? []));
    const result = this.curried(arrow.result, variables, new Set([...bound, ...fresh]), waits);
    return `${head}(${this.parameters(arrow.param, variables)}) => ${result}`;
  }

  /** Options at the end may be left out. */
  private parameters(param: Type, variables: Variables): string {
    const crossing = this.crossings.of(param);
    if (crossing.tag === "Unit") return "";
    const isSpread = crossing.tag === "Record" && isTuple(crossing.fields);
    const types = isSpread ? crossing.fields.map(({ type }) => type) : [param];
    const required = types.findLastIndex((type) => this.crossings.of(type).tag !== "Option");
    const write = (type: Type, index: number): string =>
      `arg${index + 1}${index > required ? "?" : ""}: ${this.type(type, variables)}`;
    return types.map(write).join(", ");
  }

  private result(type: Type, variables: Variables): string {
    return this.crossings.of(type).tag === "Unit" ? "void" : this.type(type, variables);
  }

  private type(type: Type, variables: Variables): string {
    const crossing = this.crossings.of(type);
    switch (crossing.tag) {
      case "Scalar":
        return scalars[crossing.base] ?? "number";
      case "Unit":
        return "undefined";
      case "Value":
      case "Mutable":
        return "unknown";
      case "Variable":
        return variables.get(crossing.name) ?? "unknown";
      case "Function":
        return this.function(type, variables);
      case "Record":
        return this.record(crossing.fields, variables);
      case "List":
      case "Vector":
        return `${this.operand(crossing.item, variables)}[]`;
      case "Option":
        return `${this.operand(crossing.item, variables)} | undefined`;
      case "Promise":
        return `Promise<${this.result(crossing.item, variables)}>`;
      case "Datatype": {
        const args = crossing.args.map((argument) => this.type(argument, variables));
        return this.datatype(crossing) + generics(args);
      }
      case "Handle":
        return this.handle(crossing, variables);
    }
  }

  private operand(type: Type, variables: Variables): string {
    const { tag } = this.crossings.of(type);
    const text = this.type(type, variables);
    return tag === "Function" || tag === "Option" ? `(${text})` : text;
  }

  private record(fields: readonly TypeField[], variables: Variables): string {
    if (isTuple(fields)) {
      return `[${fields.map(({ type }) => this.type(type, variables)).join(", ")}]`;
    }
    const properties = fields.map(({ label, type }) => {
      const mark = this.crossings.of(type).tag === "Option" ? "?" : "";
      return `${propertyName(label)}${mark}: ${this.type(type, variables)}`;
    });
    return `{ ${properties.join("; ")} }`;
  }

  private datatype({ view, type }: CrossingOf<"Datatype">): string {
    const key = this.crossings.keys.of(atAnyValue({ params: view.params, body: view.type }));
    const known = this.typeNames.get(key);
    if (known !== undefined) return known;
    const name = this.freshName(type.name.text.split(".").at(-1) ?? "");
    this.typeNames.set(key, name);
    const variables = nameVariables(view.params);
    const args = view.params.map((param) => applyName(param));
    const cases = alternativesOf({ view, args }).map(({ name, argument }) => {
      const value = argument ? `; value: ${this.type(argument, variables)}` : "";
      return `\n  | { tag: ${JSON.stringify(name)}${value} }`;
    });
    this.types.push(`export type ${name}${generics([...variables.values()])} =${cases.join("")};`);
    return name;
  }

  /** `int t` and `'a t` are sealed with different tags, so they are different types here too. */
  private handle({ type }: CrossingOf<"Handle">, variables: Variables): string {
    const names = variablesIn(type).filter((name) => variables.has(name));
    const anyValues = names.map(() => anyValue);
    const key = this.crossings.keys.of(new Substitution(pairUp(names, anyValues)).type(type));
    let name = this.typeNames.get(key);
    if (name === undefined) {
      name = this.freshName(
        printType(type)
          .replace(/'\w+|\w+\./g, "")
          .replace(/^\W+/, ""),
      );
      this.typeNames.set(key, name);
      this.hasHandles = true;
      const params = names.map((_, index) => `T${index + 1}`);
      const mark = [JSON.stringify(name), ...params].join(", ");
      const body = `{\n  readonly [brand]: [${mark}];\n}`;
      this.types.push(`export interface ${name}${generics(params)} ${body}`);
    }
    return name + generics(names.map((each) => variables.get(each) ?? "unknown"));
  }
}
