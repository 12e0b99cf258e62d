import type { Span } from "@knotml/source";
import { definitionsOf, partsOf, type Code, type Group, type Lambda } from "./code.js";

/** The slot of a member object that holds the member's value. */
export const memberValue = "value";

/** What a function's text does with a free variable: it uses the part of it at `path`. */
export interface Use {
  readonly variable: string;
  readonly path: readonly string[];
  /** Where, if the variable is a member that is read. */
  readonly span: Span | undefined;
}

/** The facts about a program's text that every abstract run shares. */
export class Program {
  /** In source order, so an outer group comes before those inside it. */
  readonly groups: Group[] = [];
  /** The code of each variable that a `Let` binds, at any depth. */
  readonly definitions = new Map<string, Code>();
  private readonly uses = new Map<Lambda, readonly Use[]>();

  constructor(root: Code) {
    const pending = [root];
    for (let code = pending.pop(); code !== undefined; code = pending.pop()) {
      for (const binding of code.tag === "Let" ? code.bindings : []) {
        if (binding.tag === "Group") this.groups.push(binding);
        for (const [variable, definition] of definitionsOf(binding)) {
          if (variable !== undefined) this.definitions.set(variable, definition);
        }
      }
      for (const part of partsOf(code).toReversed()) pending.push(part);
    }
  }

  /** The distinct uses of free variables in the text of `lambda`. */
  usesOf(lambda: Lambda): readonly Use[] {
    let uses = this.uses.get(lambda);
    if (uses === undefined) {
      uses = this.findUses(lambda);
      this.uses.set(lambda, uses);
    }
    return uses;
  }

  private findUses(lambda: Lambda): Use[] {
    const bound = new Set<string | undefined>([lambda.parameter]);
    const found = new Map<string, Use>();
    const pending = [lambda.body];
    for (let code = pending.pop(); code !== undefined; code = pending.pop()) {
      const uses = code.tag === "Lambda" ? this.usesOf(code) : directUse(code);
      for (const use of uses ?? []) {
        const key = [use.variable, ...use.path].join(" ");
        if (!found.has(key)) found.set(key, use);
      }
      if (uses !== undefined) continue;
      for (const variable of boundBy(code)) bound.add(variable);
      for (const part of partsOf(code).toReversed()) pending.push(part);
    }
    return [...found.values()].filter((use) => !bound.has(use.variable));
  }
}

/** The use that `code` is, if it is a variable or a read, or one field of either. */
function directUse(code: Code): [Use] | undefined {
  const [subject, path] = code.tag === "Select" ? [code.data, [code.label]] : [code, []];
  if (subject.tag === "Variable") return [{ variable: subject.variable, path, span: undefined }];
  if (subject.tag !== "Read") return undefined;
  return [{ variable: subject.member, path: [memberValue, ...path], span: subject.span }];
}

function boundBy(code: Code): (string | undefined)[] {
  if (code.tag === "Data") return [code.self];
  if (code.tag !== "Let") return [];
  return code.bindings.flatMap(definitionsOf).map(([variable]) => variable);
}
