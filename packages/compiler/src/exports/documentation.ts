/** What a library's declarations take from its text: comments, and the names of parameters. */
import type { Documentation } from "@knotml/elaborator/internal";
import type { SourceFile } from "@knotml/source";
import { parseProgram, smlnj, successorML } from "@knotml/syntax";
import type { Clause, Declaration, Expression, Fixities, Pattern, Rule } from "@knotml/syntax";
import type { Build } from "../build.js";
import { isLibraryPath } from "../project/paths.js";
import { Comments } from "./comments.js";
import { Definitions, enter, pathOf, type Definition, type Scope } from "./definitions.js";

/** `fixities` are those at the end of the program. */
export function documentationOf(build: Build, fixities: Fixities): Documentation {
  const sources = [...build.sources].flatMap((name) => ownFile(build, name) ?? []);
  const program = enter(sources.flatMap((file) => declarationsOf(file, fixities)));
  const definitions = new Definitions();
  const comments = new Map<string, Comments>();
  return {
    commentAt(span) {
      const file = span && ownFile(build, span.file);
      if (!file) return undefined;
      if (!comments.has(file.name)) comments.set(file.name, new Comments(file));
      return comments.get(file.name)?.about(span.start);
    },
    definitionOf: (space, path) => definitions.find(program, space, path.split("."))?.name.span,
    parametersOf(path) {
      const stages = stagesOf(definitions, definitions.find(program, "values", path.split(".")));
      return stages.map(namesOf);
    },
  };
}

function ownFile(build: Build, name: string): SourceFile | undefined {
  return isLibraryPath(name) ? undefined : build.files(name);
}

const extensions = [...successorML, ...smlnj].filter((each) => each !== "allowLineComments");

function declarationsOf(file: SourceFile, fixities: Fixities): Declaration[] {
  const { phrases } = parseProgram(file, { fixities, extensions }).program;
  return phrases.flatMap(({ declarations }) => declarations);
}

/** For each argument of a curried function, the patterns that its clauses have for it. */
function stagesOf(definitions: Definitions, definition: Definition | undefined): Pattern[][] {
  const binding = definition?.binding;
  if (!binding || "module" in binding) return [];
  if ("expression" in binding) return stagesIn(definitions, binding.expression, definition.scope);
  const { clauses } = binding;
  const { params, body } = clauses[0] as Clause;
  const stages = params.map((_, index) => clauses.flatMap((clause) => clause.params[index] ?? []));
  return body.tag === "Fn" ? [...stages, ...stagesIn(definitions, body, definition.scope)] : stages;
}

function stagesIn(definitions: Definitions, value: Expression, scope: Scope): Pattern[][] {
  if (value.tag === "Name") {
    return stagesOf(definitions, definitions.find(scope, "values", pathOf(value.name)));
  }
  if (value.tag !== "Fn") return [];
  const { body } = value.rules[0] as Rule;
  const later = body.tag === "Fn" ? stagesIn(definitions, body, scope) : [];
  return [value.rules.map(({ pattern }) => pattern), ...later];
}

/** For each item of an argument, the name that the first clause to name it gives it. */
function namesOf(patterns: readonly Pattern[]): (string | undefined)[] {
  const rows = patterns.map(itemsOf);
  const count = rows.reduce((most, row) => Math.max(most, row.length), 0);
  const whole = rows.filter((row) => row.length === count);
  return Array.from({ length: count }, (_, index) =>
    whole.map((row) => variableOf(row[index] as Pattern)).find((name) => name !== undefined),
  );
}

function itemsOf(pattern: Pattern): readonly Pattern[] {
  const isWrapped = pattern.tag === "Typed" || pattern.tag === "Layered";
  const items = isWrapped ? itemsOf(pattern.pattern) : [];
  if (items.length > 1) return items;
  return pattern.tag === "Tuple" ? pattern.items : [pattern];
}

/** By convention, a name with a capital is a constructor. */
function variableOf(pattern: Pattern): string | undefined {
  if (pattern.tag === "Typed") return variableOf(pattern.pattern);
  if (pattern.tag === "Layered") return pattern.name.text;
  const name = pattern.tag === "Name" ? pathOf(pattern.name).join(".") : "";
  return /^(?!(nil|true|false)$)[a-z][\w']*$/.test(name) ? name : undefined;
}
