/** SML's types as TypeScript's, with a declaration for each one that has a name. */
import type { Span } from "@knotml/source";
import { itemAt, remember } from "../lists.js";
import type { TypeEntry } from "../types/modules.js";
import { applyScheme, headNormalise, resolve } from "../types/substitute.js";
import { applyName, isTuple } from "../types/type.js";
import type { Alias, Application, Type, TypeField, TypeName } from "../types/type.js";
import { walkFree } from "../types/walk.js";
import { alternativesOf, argumentsOf, type CrossingOf, type Crossings } from "./crossing.js";
import { findObstacle } from "./obstacles.js";
import { documented, generics, Names, propertyName } from "./typescript-names.js";
import { atAnyValue, isTypeVariable } from "./variables.js";

/** Where a type is written. */
export interface Position {
  /** What each type variable in scope is written as. */
  readonly variables: ReadonlyMap<TypeName, string>;
  /** Whether JavaScript supplies the value. It is only read then, so arrays may be `readonly`. */
  readonly isInput: boolean;
}

/** For each argument of a curried function, the names that are known of its items. */
export type ParameterNames = readonly (readonly (string | undefined)[])[];

/** What is known of an exported function besides its type. */
export interface Callee {
  readonly parameters: ParameterNames;
  /** Whether its last call gives a promise. */
  readonly waits: boolean;
}

const anonymous: Callee = { parameters: [], waits: false };

/** A type that the program binds. */
export interface NamedType {
  /** Without the structure that is exported. */
  readonly path: string;
  readonly entry: TypeEntry;
  readonly comment: () => string | undefined;
}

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
  bytevector: "Uint8Array",
  bytearray: "Uint8Array",
};

function nameVariables(names: readonly TypeName[]): Position["variables"] {
  return new Map(names.map((name, index) => [name, `T${index + 1}`]));
}

/** Outside any function. */
export function outermost(params: readonly TypeName[]): Position {
  return { variables: new Map(params.map((param) => [param, unbound])), isInput: false };
}

/** The type variables of a type, at each occurrence. */
function variablesIn(type: Type): TypeName[] {
  const names: TypeName[] = [];
  walkFree(type, (free) => {
    if (free.tag === "Name" && isTypeVariable(applyName(free))) names.push(free);
  });
  return names;
}

function isSameSpan(left: Span | undefined, right: Span | undefined): boolean {
  return left !== undefined && left.file === right?.file && left.start === right.start;
}

function lastOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1);
}

export class TypeWriter {
  readonly declarations: string[] = [];
  readonly names = new Names();
  hasHandles = false;
  /** What each datatype, handle or abbreviation has been declared as. */
  private readonly declared = new Map<string, string>();

  constructor(
    private readonly crossings: Crossings,
    /** Those of the exported structure come first. */
    private readonly namedTypes: readonly NamedType[],
    private readonly commentAt: (span: Span | undefined) => string | undefined,
  ) {}

  type(type: Type, position: Position, callee = anonymous): string {
    const crossing = this.crossings.of(type);
    const abbreviated = !callee.waits && this.abbreviation(resolve(type), position);
    if (abbreviated) return abbreviated;
    switch (crossing.tag) {
      case "Scalar":
        return scalars[crossing.base] ?? "number";
      case "Unit":
        return "undefined";
      case "Value":
        return "unknown";
      case "Variable":
        return position.variables.get(crossing.name) ?? "unknown";
      case "Function":
        return this.function(type, position, callee);
      case "Record":
        return this.record((layerOf(type) as typeof crossing).fields, position);
      case "List":
      case "Vector":
        return `${position.isInput ? "readonly " : ""}${this.operand(itemOf(type), position)}[]`;
      case "Option":
        return `${this.operand(itemOf(type), position)} | undefined`;
      case "Promise":
        return `Promise<${this.result(itemOf(type), position)}>`;
      case "Datatype": {
        const args = (layerOf(type) as Application).args.slice(-crossing.args.length || Infinity);
        return this.datatype(crossing, position.isInput) + this.arguments(args, position);
      }
      case "Handle": {
        const args = argumentsOf(layerOf(type) as Application);
        return this.handle(crossing) + this.arguments(args, { ...position, isInput: false });
      }
    }
  }

  /** Lets a program name a type as the structure does, if the exports mention it. */
  offer(named: NamedType): void {
    const { path, entry } = named;
    if (!this.crossings.has(atAnyValue(entry)) || this.names.has(path)) return;
    const position = { variables: nameVariables(entry.params), isInput: false };
    const definition = this.type(entry.body, position);
    if (this.names.has(path) || this.declared.has(`${path} false`)) return;
    const head = this.names.fresh(path) + generics([...position.variables.values()]);
    this.declarations.push(documented(named.comment(), `export type ${head} = ${definition};`));
  }

  /** `(first: T, second?: U)`. Options at the end may be left out. */
  parameters(param: Type, position: Position, names: ParameterNames[number] = []): string {
    const types = this.crossings.spread(param);
    const required = types.findLastIndex((type) => this.crossings.of(type).tag !== "Option");
    const inside = { ...position, isInput: !position.isInput };
    const scope = new Names();
    const write = (type: Type, index: number): string => {
      const written = names.length === types.length ? names[index] : undefined;
      const name = scope.fresh(written ?? `arg${index + 1}`);
      return `${name}${index > required ? "?" : ""}: ${this.type(type, inside)}`;
    };
    return `(${types.map(write).join(", ")})`;
  }

  /** A function is generic in the variables that nothing around it has bound. */
  private function(type: Type, outer: Position, callee: Callee): string {
    const names = [...outer.variables.keys()];
    const bound = new Set(names.filter((name) => outer.variables.get(name) !== unbound));
    return this.curried(type, { ...outer, variables: nameVariables(names) }, bound, callee);
  }

  /** Each variable is bound by the first function to take it, where TypeScript can infer it. */
  private curried(
    type: Type,
    position: Position,
    bound: ReadonlySet<TypeName>,
    { parameters: [names, ...parameters], waits }: Callee,
  ): string {
    const arrow = layerOf(type);
    if (arrow.tag !== "Arrow") {
      const result = this.result(type, position);
      return waits && this.crossings.of(type).tag !== "Promise" ? `Promise<${result}>` : result;
    }
    const isLast = layerOf(arrow.result).tag !== "Arrow";
    const fresh = new Set(variablesIn(isLast ? type : arrow.param));
    for (const name of bound) fresh.delete(name);
    const head = generics([...fresh].flatMap((name) => position.variables.get(name) ?? []));
    const params = this.parameters(arrow.param, position, names);
    const inScope = new Set([...bound, ...fresh]);
    const isClosed = variablesIn(arrow.result).every((name) => inScope.has(name));
    const result =
      (isClosed && !waits && this.abbreviation(resolve(arrow.result), position)) ||
      this.curried(arrow.result, position, inScope, { parameters, waits });
    return `${head}${params} => ${result}`;
  }

  private result(type: Type, position: Position): string {
    return this.crossings.of(type).tag === "Unit" ? "void" : this.type(type, position);
  }

  private operand(type: Type, position: Position): string {
    const text = this.type(type, position);
    const { tag } = this.crossings.of(type);
    const isNamed = /^\w+(<.*>)?$/.test(text);
    const isLoose = tag === "Function" || tag === "Option" || text.startsWith("readonly ");
    return isLoose && !isNamed ? `(${text})` : text;
  }

  private arguments(types: readonly Type[], position: Position): string {
    return generics(types.map((type) => this.type(type, position)));
  }

  private record(fields: readonly TypeField[], position: Position): string {
    if (isTuple(fields)) {
      const items = fields.map(({ type }) => this.type(type, position));
      return `${position.isInput ? "readonly " : ""}[${items.join(", ")}]`;
    }
    const properties = fields.map(({ label, type }) => {
      const mark = this.crossings.of(type).tag === "Option" ? "?" : "";
      return `${propertyName(label)}${mark}: ${this.type(type, position)}`;
    });
    return `{ ${properties.join("; ")} }`;
  }

  /** One of the program's own, unless it hides a function that has yet to be made generic. */
  private abbreviation(type: Type, position: Position): string | undefined {
    if (type.tag !== "Alias" || this.crossings.of(type).tag === "Unit") return undefined;
    const isGeneric = variablesIn(type).some((name) => position.variables.get(name) === unbound);
    const named = isGeneric ? undefined : this.findAbbreviation(type);
    if (!named) return this.abbreviation(resolve(type.expansion), position);
    const { params, body } = named.entry;
    const { expansion } = resolve(body) as Alias;
    const name = this.declare(named.path, named, body, position.isInput, (inside) => {
      return ` ${this.type(expansion, { ...inside, variables: nameVariables(params) })}`;
    });
    return name + this.arguments(type.args, position);
  }

  private findAbbreviation(alias: Alias): NamedType | undefined {
    const { keys } = this.crossings;
    return this.namedTypes.find(({ entry }) => {
      const body = resolve(entry.body);
      if (body.tag !== "Alias" || !isSameSpan(body.definedAt, alias.definedAt)) return false;
      // One declaration in a functor defines many types.
      return keys.of(applyScheme(entry, alias.args)) === keys.of(alias);
    });
  }

  /** The program's name for a datatype or an abstract type, if it has one. */
  private findType(type: Application): NamedType | undefined {
    return this.namedTypes.find(({ path, entry }) => {
      const head = layerOf(entry.body);
      if (head.tag !== "Apply" || lastOf(path) !== lastOf(type.name.text)) return false;
      return this.crossings.keys.ofHead(head) === this.crossings.keys.ofHead(type);
    });
  }

  private datatype({ view, type }: CrossingOf<"Datatype">, isInput: boolean): string {
    const named = this.findType(type);
    const subject = {
      path: named?.path ?? type.name.text,
      entry: { params: view.params, body: view.type },
      comment: () => named?.comment() ?? this.commentAt(type.name.origin?.span),
    };
    const args = view.params.map((param) => applyName(param));
    const key = `${this.crossings.keys.ofHead(type)}`;
    return this.declare(key, subject, view.type, isInput, (inside) => {
      const cases = alternativesOf({ view, args }).map(({ name, argument }) => {
        const value = argument ? `; value: ${this.type(argument, inside)}` : "";
        const text = `| { tag: ${JSON.stringify(name)}${value} }`;
        return `\n${documented(this.commentAt(view.spans?.get(name)), text, "  ")}`;
      });
      return cases.join("");
    });
  }

  /** A type that holds arrays has a second name, such as `treeInput`, where they are `readonly`. */
  private declare(
    key: string,
    { path, entry, comment }: NamedType,
    type: Type,
    isWantedAsInput: boolean,
    define: (inside: Position) => string,
  ): string {
    const isInput = isWantedAsInput && this.holdsArrays(type);
    const known = this.declared.get(`${key} ${isInput}`);
    if (known) return known;
    const subject = { path, entry, comment };
    const name = isInput
      ? this.names.fresh(`${this.declare(key, subject, type, false, define)}Input`)
      : this.names.fresh(...this.hintsFor(path));
    this.declared.set(`${key} ${isInput}`, name);
    const variables = nameVariables(entry.params);
    const head = name + generics([...variables.values()]);
    const text = `export type ${head} =${define({ variables, isInput })};`;
    this.declarations.push(documented(comment(), text));
    return name;
  }

  /** A short name is kept for the exported structure's own type of that name. */
  private hintsFor(path: string): string[] {
    const isKept = this.namedTypes.some((each) => each.path === lastOf(path));
    return isKept ? [path] : [lastOf(path), path];
  }

  private holdsArrays(type: Type): boolean {
    if (findObstacle(this.crossings, atAnyValue({ params: variablesIn(type), body: type }))) {
      return false;
    }
    return [...this.crossings.within(type)].some(
      (crossing) =>
        crossing.tag === "List" ||
        crossing.tag === "Vector" ||
        (crossing.tag === "Record" && isTuple(crossing.fields)),
    );
  }

  private handle({ type }: CrossingOf<"Handle">): string {
    return remember(this.declared, `handle ${this.crossings.keys.ofHead(type)}`, () => {
      const named = this.findType(type);
      const name = this.names.fresh(...this.hintsFor(named?.path ?? type.name.text));
      const params = argumentsOf(type).map((_, index) => `T${index + 1}`);
      const mark = [JSON.stringify(name), ...params].join(", ");
      const body = `{\n  readonly [brand]: [${mark}];\n}`;
      const text = `export interface ${name}${generics(params)} ${body}`;
      this.declarations.push(documented(named?.comment(), text));
      this.hasHandles = true;
      return name;
    });
  }
}

/** A crossing is shared by equal types, so it does not have the abbreviations inside this one. */
function layerOf(type: Type): Type {
  return headNormalise(type);
}

function itemOf(type: Type): Type {
  return itemAt((layerOf(type) as Application).args, 0);
}
