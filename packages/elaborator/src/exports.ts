/** The last unit of a library, which converts a structure's values and hands them to JavaScript. */
import type { Binding, Term } from "@knotml/modules";
import type { Diagnostic, Span } from "@knotml/source";
import { rootContext, UnitState } from "./context.js";
import { inferIdentifier } from "./core/identifiers.js";
import { accessTerm, typeApply } from "./emit/terms.js";
import { emptyEnvironment } from "./environment/environment.js";
import type { Scope } from "./environment/frame.js";
import { entriesOf } from "./environment/instances.js";
import { describeObstacle } from "./errors/foreign.js";
import { integer, sequence, text } from "./foreign/builder.js";
import { Converter } from "./foreign/converter.js";
import { Crossings } from "./foreign/crossing.js";
import { declareExports, type Documentation } from "./foreign/declarations.js";
import { explainExceptions, valuesWithin, type NamedEntry } from "./foreign/exceptions.js";
import { instantiateExport, variablesInHandles } from "./foreign/instances.js";
import { TypeKeys } from "./foreign/keys.js";
import { membersOf, valuesIn, type Member, type ValueMember } from "./foreign/members.js";
import { Views } from "./foreign/views.js";
import type { Constructor, Entries, Structure } from "./types/modules.js";
import { unitType } from "./types/standard.js";
import type { Type } from "./types/type.js";
import { unify } from "./types/unify.js";

export interface ExportRequest {
  /** Of a structure, such as `A.B`. The empty one is the whole of the top level. */
  readonly path: string;
  readonly scope: Scope;
  /** The names in that scope which the program binds, and not the libraries. */
  readonly own: Readonly<Record<"values" | "structures" | "types", readonly string[]>>;
  readonly documentation: Documentation;
  /** As for any unit. */
  readonly id: string;
}

export interface Exports {
  readonly diagnostics: readonly Diagnostic[];
  /** Empty after an error, as the rest are. The top level has only warnings. */
  readonly bindings: readonly Binding[];
  readonly names: readonly string[];
  /** The text of a TypeScript declaration file, given the paths of the functions that may wait. */
  declare(waiting: readonly string[]): string;
}

/** Gives nothing if there is no such structure. */
export function elaborateExports(request: ExportRequest): Exports | undefined {
  const { path, scope, documentation } = request;
  const program = programOf(request);
  const structure = path === "" ? program : findStructure(scope, path);
  if (!structure) return undefined;
  const context = rootContext(new UnitState(request.id), scope);
  const keys = new TypeKeys();
  const crossings = new Crossings(keys, new Views(keys, scope, structure));
  const diagnostics: Diagnostic[] = [];
  const prefix = path && `${path}.`;
  const members = membersOf(crossings, structure, prefix, ({ path: subject, entry }, obstacle) => {
    const error = describeObstacle(entry.span ?? structure.span ?? nowhere, subject, obstacle);
    diagnostics.push(path === "" ? { ...error, severity: "warning" } : error);
  });
  if (diagnostics.some(({ severity }) => severity === "error")) {
    return { diagnostics, bindings: [], names: [], declare: () => "" };
  }

  const values = valuesIn(members);
  const code = new Converter(context, structure.span, crossings, {
    boxesObjects: values.some(({ scheme }) =>
      scheme.params.some((each) => each.equality !== "never"),
    ),
    hasUnknowns: values.some(({ scheme }) => variablesInHandles(crossings, scheme.body).size > 0),
  });
  const fail: NamedEntry = { name: "Fail", entry: scope.lookup("values", "Fail") };
  const preparations = explainExceptions(code, [fail, ...valuesWithin(program)]);
  const exporting = code.primitive("js_export", emitObject(code, members));
  const term = code.close(sequence(...preparations, exporting));
  return {
    diagnostics,
    bindings: [...context.block.emit(), { tag: "Value", variable: "_", term }],
    names: members.map(({ name }) => name),
    declare(waiting) {
      const exported = { prefix, structure, members, waiting: new Set(waiting) };
      return declareExports(crossings, exported, program, documentation);
    },
  };
}

const nowhere: Span = { file: "", start: 0, end: 0 };

function findStructure(scope: Scope, path: string): Structure | undefined {
  const [first = "", ...rest] = path.split(".");
  const outermost = scope.lookup("structures", first);
  return rest.reduce(
    (structure, name) => structure && entriesOf(structure, "structures").get(name),
    outermost,
  );
}

/** The program's top level, as one structure. */
function programOf({ scope, own }: ExportRequest): Structure {
  const entries = <S extends keyof typeof own>(space: S): Map<string, Entries[S]> =>
    new Map(own[space].map((name) => [name, scope.lookup(space, name) as Entries[S]]));
  const [values, types, structures] = [entries("values"), entries("types"), entries("structures")];
  return { ...emptyEnvironment(), values, types, structures };
}

function emitObject(code: Converter, members: readonly Member[]): Term {
  return code.let("exports", code.primitive("js_newObject"), (object) => {
    const settings = members.map((member) => {
      const value = "entry" in member ? emitValue(code, member) : emitObject(code, member.members);
      return code.primitive("js_set", object, text(member.name), value);
    });
    return sequence(...settings, object);
  });
}

function emitValue(code: Converter, member: ValueMember): Term {
  const { path, entry, scheme } = member;
  code.span = entry.span ?? code.span;
  const { args, type } = instantiateExport(code.crossings, scheme);
  const builder = entry.tag === "Constructor" ? emitBuilder(code, entry, type) : undefined;
  if (builder) return builder;
  code.prepare(type);
  const place = code.primitive("place_named", text(path));
  return code.let("exported", readValue(code, member, args, type), (value) => {
    const converted = code.convert("toJs", type, value, place);
    if (entry.tag === "Exception") {
      const tag = accessTerm(entry.access);
      return code.primitiveAt("js_exceptionClass", [entry.argument ?? unitType], tag, converted);
    }
    const arrows = countArrows(code.crossings, type);
    if (arrows === 0) return converted;
    return code.primitiveAt("js_promising", [type], converted, integer(arrows), text(path), value);
  });
}

function countArrows(crossings: Crossings, type: Type): number {
  const crossing = crossings.of(type);
  return crossing.tag === "Function" ? 1 + countArrows(crossings, crossing.result) : 0;
}

/** For a constructor that takes an argument, and whose values are objects with a `tag`. */
function emitBuilder(code: Converter, { name }: Constructor, type: Type): Term | undefined {
  const { crossings } = code;
  const crossing = crossings.of(type);
  if (crossing.tag !== "Function") return undefined;
  if (crossings.of(crossing.result).tag !== "Datatype") return undefined;
  const isSpread = code.truth(crossings.spread(crossing.param).length > 1);
  return code.primitive("js_constructor", text(name), isSpread);
}

function readValue(code: Converter, { entry }: ValueMember, args: Type[], type: Type): Term {
  const { context, span } = code;
  if (
    entry.tag === "Value" &&
    entry.access.tag !== "Primitive" &&
    entry.access.tag !== "Operator"
  ) {
    return typeApply(context, accessTerm(entry.access), args);
  }
  // These are no values in the IL, and only a use of one becomes a function.
  const use = inferIdentifier(context, entry, span ?? nowhere);
  if (entry.tag === "Exception" && !entry.argument) return code.lambda(unitType, () => use.emit());
  unify(type, use.type);
  return use.emit();
}
