/** The TypeScript declarations of a library's exports. */
import type { Span } from "@knotml/source";
import { entriesOf } from "../environment/instances.js";
import type { Structure } from "../types/modules.js";
import { unitType } from "../types/standard.js";
import type { Crossings } from "./crossing.js";
import type { Member, StructureMember, ValueMember } from "./members.js";
import { documented, isPlain, Names, propertyName } from "./typescript-names.js";
import { outermost, TypeWriter, type NamedType, type ParameterNames } from "./typescript.js";

/** What the program's text says, and its types do not. A path starts at the top level. */
export interface Documentation {
  /** The comment on the declaration or specification that binds the name at `span`. */
  commentAt(span: Span | undefined): string | undefined;
  /** The name in the declaration that implements a value, a type or a structure. */
  definitionOf(space: "values" | "types" | "structures", path: string): Span | undefined;
  parametersOf(path: string): ParameterNames;
}

interface Exported extends Pick<StructureMember, "structure" | "members"> {
  /** Starts the path of each member. */
  readonly prefix: string;
  /** The paths of the functions that may wait, and so give promises. */
  readonly waiting: ReadonlySet<string>;
}

/** `program` is the top level, whose type abbreviations the exports may use. */
export function declareExports(
  crossings: Crossings,
  exported: Exported,
  program: Structure,
  documentation: Documentation,
): string {
  const own = typesIn(exported.structure, exported.prefix, "", documentation);
  const others = typesIn(program, "", "", documentation);
  const types = new TypeWriter(crossings, [...own, ...others], (span) =>
    documentation.commentAt(span),
  );
  const writer = new ValueWriter(types, documentation, exported.waiting);
  const values = exported.members.map((member) => writer.export(member));
  for (const named of own) if (isPlain(named.path)) types.offer(named);
  const brand = types.hasHandles ? ["declare const brand: unique symbol;"] : [];
  // `export {}` keeps the declarations that are not marked from being exported too.
  const sections = [brand, types.declarations, values, ["export {};"]];
  return sections.flatMap((lines) => (lines.length > 0 ? `${lines.join("\n")}\n` : [])).join("\n");
}

/** Outer ones come first. `owner` and `prefix` together lead to the structure. */
function typesIn(
  structure: Structure,
  owner: string,
  prefix: string,
  documentation: Documentation,
): NamedType[] {
  const own = [...entriesOf(structure, "types")].map(([name, entry]) => ({
    path: prefix + name,
    entry,
    comment: () =>
      documentation.commentAt(entry.span) ??
      documentation.commentAt(documentation.definitionOf("types", owner + prefix + name)),
  }));
  const inner = [...entriesOf(structure, "structures")].flatMap(([name, substructure]) =>
    typesIn(substructure, owner, `${prefix}${name}.`, documentation),
  );
  return [...own, ...inner];
}

class ValueWriter {
  private readonly locals = new Names();

  constructor(
    private readonly types: TypeWriter,
    private readonly documentation: Documentation,
    private readonly waiting: ReadonlySet<string>,
  ) {}

  export(member: Member): string {
    const { name } = member;
    const [comment, type] = [this.commentOn(member), this.typeOf(member, "")];
    if (isPlain(name)) return documented(comment, `export declare const ${name}: ${type};`);
    const local = this.locals.fresh(`_${name}`);
    const declaration = documented(comment, `declare const ${local}: ${type};`);
    return `${declaration}\nexport { ${local} as ${propertyName(name)} };`;
  }

  /** That of the specification, or else that of the implementation. */
  private commentOn(member: Member): string | undefined {
    const { documentation } = this;
    const [space, { span }] =
      "entry" in member
        ? (["values", member.entry] as const)
        : (["structures", member.structure] as const);
    return (
      documentation.commentAt(span) ??
      documentation.commentAt(documentation.definitionOf(space, member.path))
    );
  }

  private typeOf(member: Member, indentation: string): string {
    if ("entry" in member) return this.typeOfValue(member);
    const inner = `${indentation}  `;
    const lines = member.members.map((each) => {
      const property = `readonly ${propertyName(each.name)}: ${this.typeOf(each, inner)};\n`;
      return documented(this.commentOn(each), property, inner);
    });
    return `{\n${lines.join("")}${indentation}}`;
  }

  private typeOfValue({ path, entry, scheme }: ValueMember): string {
    const { types } = this;
    const position = outermost(scheme.params);
    if (entry.tag !== "Exception") {
      const parameters = this.documentation.parametersOf(path);
      return types.type(scheme.body, position, { parameters, waits: this.waiting.has(path) });
    }
    const params = types.parameters(entry.argument ?? unitType, position);
    const value = entry.argument ? ` & { value: ${types.type(entry.argument, position)} }` : "";
    const error = `globalThis.Error${value}`;
    return `{ ${params}: ${error}; new ${params}: ${error} }`;
  }
}
