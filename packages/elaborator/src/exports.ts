/** The last unit of a library, which converts a structure's values and hands them to JavaScript. */
import type { Binding, Term } from "@knotml/modules";
import type { Diagnostic, Span } from "@knotml/source";
import { report, rootContext, UnitState } from "./context.js";
import { inferIdentifier } from "./core/identifiers.js";
import { accessTerm, typeApply } from "./emit/terms.js";
import type { Scope } from "./environment/frame.js";
import { entriesOf } from "./environment/instances.js";
import { describeObstacle } from "./errors/foreign.js";
import { integer, text } from "./foreign/builder.js";
import { Converter } from "./foreign/converter.js";
import { anyValue, atAnyValue, Crossings } from "./foreign/crossing.js";
import { TypeKeys } from "./foreign/keys.js";
import { membersOf, valuesIn, type Member } from "./foreign/members.js";
import { findObstacle } from "./foreign/obstacles.js";
import { declareExports } from "./foreign/typescript.js";
import { Views } from "./foreign/views.js";
import type { PlainValue, Structure } from "./types/modules.js";
import type { Type } from "./types/type.js";
import { unify } from "./types/unify.js";

export interface Exports {
  readonly diagnostics: readonly Diagnostic[];
  /** Empty after an error, as the rest are. */
  readonly bindings: readonly Binding[];
  readonly names: readonly string[];
  /** The text of a TypeScript declaration file, given the paths of the functions that may wait. */
  declare(waiting: readonly string[]): string;
}

/** Exports the structure at a path such as `A.B`, if there is one. `id` is as for any unit. */
export function elaborateExports(path: string, scope: Scope, id: string): Exports | undefined {
  const structure = findStructure(scope, path);
  if (!structure) return undefined;
  const context = rootContext(new UnitState(id), scope);
  const keys = new TypeKeys();
  const crossings = new Crossings(keys, new Views(keys, scope, structure));
  const members = membersOf(structure, path);
  const values = valuesIn(members);
  for (const { path, entry } of values) {
    const obstacle = findObstacle(crossings, atAnyValue(entry.scheme));
    const span = entry.span ?? structure.span ?? nowhere;
    if (obstacle) report(context, describeObstacle(span, path, obstacle));
  }
  const { diagnostics } = context.unit;
  if (diagnostics.length > 0) return { diagnostics, bindings: [], names: [], declare: () => "" };

  const code = new Converter(context, structure.span, crossings);
  code.boxesObjects = values.some(({ entry }) =>
    entry.scheme.params.some(({ equality }) => equality !== "never"),
  );
  for (const { entry } of values) code.prepare(atAnyValue(entry.scheme));
  const term = code.close(code.primitive("js_export", emitObject(code, members)));
  return {
    diagnostics,
    bindings: [...context.block.emit(), { tag: "Value", variable: "_", term }],
    names: members.map(({ name }) => name),
    declare: (waiting) => declareExports(crossings, structure, members, new Set(waiting)),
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

function emitObject(code: Converter, members: readonly Member[]): Term {
  return code.let("exports", code.primitive("js_newObject"), (object) => {
    const bindings = members.map((member): Binding => {
      const value = "entry" in member ? emitValue(code, member) : emitObject(code, member.members);
      const term = code.primitive("js_set", object, text(member.name), value);
      return { tag: "Value", variable: "_", term };
    });
    return { tag: "Let", bindings, body: object };
  });
}

function emitValue(code: Converter, { path, entry }: Member & { entry: PlainValue }): Term {
  code.span = entry.span ?? code.span;
  const type = atAnyValue(entry.scheme);
  const place = code.primitive("place_named", text(path));
  const arrows = countArrows(code.crossings, type);
  if (arrows === 0) return code.convert("toJs", type, readValue(code, entry, type), place);
  return code.let("exported", readValue(code, entry, type), (value) => {
    const converted = code.convert("toJs", type, value, place);
    return code.primitiveAt("js_promising", [type], converted, integer(arrows), text(path), value);
  });
}

function countArrows(crossings: Crossings, type: Type): number {
  const crossing = crossings.of(type);
  return crossing.tag === "Function" ? 1 + countArrows(crossings, crossing.result) : 0;
}

function readValue({ context, span }: Converter, entry: PlainValue, type: Type): Term {
  const { access, scheme } = entry;
  if (access.tag !== "Primitive" && access.tag !== "Operator") {
    const args = scheme.params.map(() => anyValue);
    return typeApply(context, accessTerm(access), args);
  }
  // These are no values in the IL, and only a use of one becomes a function.
  const use = inferIdentifier(context, entry, span ?? nowhere);
  unify(type, use.type);
  return use.emit();
}
