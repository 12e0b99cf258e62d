/** What a name stands for, written as a specification. */
import { schemeOf, spaces } from "../environment/environment.js";
import { entriesOf } from "../environment/instances.js";
import type { DeclaredName } from "../environment/order.js";
import { substructureLabel } from "../environment/parts.js";
import {
  isFunctor,
  type Entries,
  type Environment,
  type Functor,
  type Module,
  type Space,
  type Structure,
  type TypeEntry,
  type ValueEntry,
} from "../types/modules.js";
import { TypePrinter } from "../types/print.js";
import { etaContract, resolve } from "../types/substitute.js";
import { applyName, type Type, type TypeName } from "../types/type.js";
import { printValue, type PrintLimits, type ValueParts } from "./values.js";

export interface DescribeOptions {
  /** How many levels of structures and signatures to show the insides of. By default, all. */
  readonly depth?: number;
}

export function describeEntry<S extends Space>(
  space: S,
  name: string,
  entry: Entries[S],
  options: DescribeOptions = {},
): string {
  return new Describer(options.depth ?? Infinity).entry(space, name, entry, "").join("\n");
}

/** One specification for each binding, with types first. */
export function describeEnvironment(
  environment: Environment,
  options: DescribeOptions = {},
): string {
  return new Describer(options.depth ?? Infinity).environment(environment, "").join("\n");
}

/** Where the IL keeps each plain value of an environment, by name. */
export function placesOfValues({
  values,
}: Environment): Map<string, { variable: string; path?: readonly string[] }> {
  const places = new Map<string, { variable: string; path?: readonly string[] }>();
  for (const [name, entry] of values) {
    if (entry.tag !== "Value") continue;
    const { access } = entry;
    if (access.tag === "Variable") places.set(name, { variable: access.variable });
    if (access.tag !== "Component" || typeof access.location.holder !== "string") continue;
    const path = [access.table, ...access.location.path.map(substructureLabel), access.label];
    places.set(name, { variable: access.location.holder, path });
  }
  return places;
}

/** As `describeEnvironment`, but in `order`, and with the `values` that `placesOfValues` led to. */
export function describeAnswer(
  environment: Environment,
  values: ReadonlyMap<string, unknown>,
  parts: ValueParts,
  limits: PrintLimits,
  order: readonly DeclaredName[],
): string {
  const places = new Map(order.map(({ space, name }, place) => [`${space} ${name}`, place]));
  const placeOf = ({ space, name }: DeclaredName): number =>
    places.get(`${space} ${name}`) ?? order.length;
  const answer = ({ space, name, lines }: Described): string[] => {
    const entry = space === "values" && values.has(name) && environment.values.get(name);
    if (!entry) return lines;
    const type = schemeOf(entry).body;
    return [
      `val ${name} = ${printValue(values.get(name), type, parts, limits)} : ${print(type, "")}`,
    ];
  };
  return new Describer(limits.moduleDepth)
    .entries(environment, "")
    .sort((left, right) => placeOf(left) - placeOf(right))
    .flatMap(answer)
    .join("\n");
}

interface Described extends DeclaredName {
  readonly lines: string[];
}

const LONGEST_LINE = 72;

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

/** Joins pieces of text, each of one or more lines, end to end. */
function join(...pieces: readonly (string | readonly string[])[]): string[] {
  return pieces
    .map((piece) => (typeof piece === "string" ? piece : piece.join("\n")))
    .join("")
    .split("\n");
}

/** In each method, `prefix` is the path of the structure around, which its own types leave out. */
class Describer {
  constructor(private depth: number) {}

  environment(environment: Structure, prefix: string): string[] {
    return this.entries(environment, prefix).flatMap(({ lines }) => lines);
  }

  /** All but the constructors that are listed with their types. */
  entries(environment: Structure, prefix: string): Described[] {
    const shown = new Set([...entriesOf(environment, "types").values()].map(({ view }) => view));
    return spaces.flatMap((space) =>
      [...entriesOf(environment, space)].flatMap(([name, entry]) => {
        const isListed = "datatype" in entry && shown.has(entry.datatype);
        return isListed ? [] : [{ space, name, lines: this.entry(space, name, entry, prefix) }];
      }),
    );
  }

  entry<S extends Space>(space: S, name: string, entry: Entries[S], prefix: string): string[] {
    const describers: { [Each in Space]: (entry: Entries[Each]) => string[] } = {
      values: (value) => [describeValue(name, value, prefix)],
      types: (type) => this.type(name, type, prefix),
      structures: (structure) =>
        join(`structure ${name} : `, this.module(structure, `${prefix}${name}.`)),
      functors: (functor) => join(`functor ${name} : `, this.functor(functor)),
      signatures: ({ body }) => join(`signature ${name} = `, this.module(body, "")),
    };
    return describers[space](entry);
  }

  private module(module: Module, prefix: string): string[] {
    if (isFunctor(module)) return this.functor(module);
    if (this.depth <= 0) return ["sig … end"];
    this.depth--;
    const lines = this.environment(module, prefix);
    this.depth++;
    return lines.length === 0 ? ["sig end"] : ["sig", ...indent(lines), "end"];
  }

  private functor({ total, paramName, param, result }: Functor): string[] {
    const parameter = this.module(param.body, paramName ? `${paramName}.` : "");
    return join(
      `functor (${paramName ?? "_"} : `,
      parameter,
      total ? ") -> " : ") ->> ",
      this.module(result.body, ""),
    );
  }

  private type(name: string, { params, body, view }: TypeEntry, prefix: string): string[] {
    const head = `${describeParameters(view?.tag === "Datatype" ? view.params : params)}${name}`;
    if (view?.tag === "Packtype")
      return join(`packtype ${head} = `, this.module(view.signature.body, ""));
    if (view) {
      const constructors = [...view.constructors].map(([each, type]) =>
        type ? `${each} of ${print(type, prefix)}` : each,
      );
      const line = `datatype ${head} = ${constructors.join(" | ")}`;
      if (line.length <= LONGEST_LINE) return [line];
      return [
        `datatype ${head} =`,
        ...constructors.map((each, index) => `  ${index === 0 ? " " : "|"} ${each}`),
      ];
    }
    const type = resolve(body);
    const abstract = ownName(params, type, name);
    if (abstract)
      return [
        `${abstract.equality === "never" ? "type" : "eqtype"} ${head}${abstract.affine ? " : affine" : ""}`,
      ];
    return [`type ${head} = ${print(type.tag === "Alias" ? type.expansion : type, prefix)}`];
  }
}

/** The abstract type that a component is, if it is one and bears the component's name. */
function ownName(params: readonly TypeName[], type: Type, name: string): TypeName | undefined {
  if (type.tag !== "Apply") return undefined;
  const abstract = etaContract(params, { ...type, args: type.args.slice(type.name.lifted) });
  return abstract &&
    (abstract.text === name || (abstract.text.endsWith(`.${name}`) && !abstract.builtin))
    ? abstract
    : undefined;
}

function describeParameters(params: readonly TypeName[]): string {
  const texts = params.map((param) => print(applyName(param), ""));
  return texts.length === 0
    ? ""
    : texts.length === 1
      ? `${texts.join("")} `
      : `(${texts.join(", ")}) `;
}

function describeValue(name: string, entry: ValueEntry, prefix: string): string {
  if (entry.tag !== "Exception") {
    const { params, body } = schemeOf(entry);
    const marks = params.filter(({ affine }) => affine).map(({ text }) => `${text} : affine`);
    return `val ${marks.length > 0 ? `(${marks.join(", ")}) ` : ""}${name} : ${print(body, prefix)}`;
  }
  return entry.argument
    ? `exception ${name} of ${print(entry.argument, prefix)}`
    : `exception ${name}`;
}

function print(type: Type, prefix: string): string {
  const printer = new TypePrinter(type);
  printer.prefix = prefix;
  return printer.print(type);
}
