/** Finds the recursive groups of a program, for drawing. */
import type { SourceFile, Span } from "@knotml/source";
import { parseProgram, type Declaration, type ModuleExpression } from "@knotml/syntax";

export interface Member {
  readonly name: string;
  readonly nameSpan: Span;
  readonly span: Span;
}

/** The members, in the order in which their bodies run. */
export type Group = readonly Member[];

/** In source order, so a group comes before those inside it. */
export function findGroups(file: SourceFile): Group[] {
  const { program, hasRecursiveModules } = parseProgram(file);
  const groups: Group[] = [];
  const pending: unknown[] = hasRecursiveModules ? [program] : [];
  while (pending.length > 0) {
    const node = pending.pop();
    if (typeof node !== "object" || node === null) continue;
    const group = groupAt(node as Declaration | ModuleExpression);
    if (group) groups.push(group);
    for (const child of Object.values(node).reverse()) pending.push(child);
  }
  return groups;
}

/** Signatures and specifications use the same two tags, but have no bodies to run. */
function groupAt(node: Declaration | ModuleExpression): Group | undefined {
  if (node.tag === "RecursiveModules" && "bindings" in node) {
    return node.bindings.map(({ name, span }) => ({ name: name.text, nameSpan: name.span, span }));
  }
  if (node.tag === "Rec" && "body" in node) {
    return [{ name: node.name.text, nameSpan: node.name.span, span: node.span }];
  }
  return undefined;
}
