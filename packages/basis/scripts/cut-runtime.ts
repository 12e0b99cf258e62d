/** Cuts the run time into one piece for each top-level name, with the names that it needs. */
import { transformSync } from "esbuild";
import typescript from "typescript";
import type { RuntimePiece } from "../generated/runtime.js";

export interface RuntimeFile {
  readonly name: string;
  readonly text: string;
}

export function cutRuntime(files: readonly RuntimeFile[]): Record<string, RuntimePiece> {
  const pieces = new Map<string, RuntimePiece>();
  for (const file of files) {
    for (const [name, piece] of cutFile(file)) {
      if (pieces.has(name)) throw new Error(`${file.name}: \`${name}\` is declared twice`);
      pieces.set(name, piece);
    }
  }
  for (const [name, { needs }] of pieces) {
    const missing = needs.find((need) => !pieces.has(need));
    if (missing) throw new Error(`\`${name}\` needs \`${missing}\`, which is not in the run time`);
  }
  return Object.fromEntries(pieces);
}

function cutFile(file: RuntimeFile): [string, RuntimePiece][] {
  const source = parseWithoutTypes(file);
  const imported = source.statements.filter(typescript.isImportDeclaration).flatMap(importedNames);
  const declarations = source.statements
    .filter((statement) => !typescript.isImportDeclaration(statement))
    .filter((statement) => !typescript.isExportDeclaration(statement))
    .map((statement) => ({ statement, name: declaredName(statement, file) }));
  const inScope = new Set([...imported, ...declarations.map(({ name }) => name)]);
  const printer = typescript.createPrinter({ removeComments: true });
  return declarations.map(({ statement, name }) => {
    const code = printer
      .printNode(typescript.EmitHint.Unspecified, statement, source)
      .replace(/^export /, "")
      .replace(/^(?: {4})+/gm, (indentation) => " ".repeat(indentation.length / 2));
    const needs = [...mentionedNames(statement)].filter((mentioned) => inScope.has(mentioned));
    return [name, { code, needs }];
  });
}

function parseWithoutTypes({ name, text }: RuntimeFile): typescript.SourceFile {
  // A field that is first defined as `undefined` loses its representation in V8.
  const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };
  const { code } = transformSync(text, { loader: "ts", sourcefile: name, tsconfigRaw });
  return typescript.createSourceFile(`${name}.js`, code, typescript.ScriptTarget.Latest, true);
}

function importedNames(declaration: typescript.ImportDeclaration): string[] {
  const bindings = declaration.importClause?.namedBindings;
  if (!bindings || !typescript.isNamedImports(bindings)) return [];
  return bindings.elements.map((element) => element.name.text);
}

function declaredName(statement: typescript.Statement, file: RuntimeFile): string {
  if (typescript.isFunctionDeclaration(statement) || typescript.isClassDeclaration(statement)) {
    if (statement.name) return statement.name.text;
  } else if (typescript.isVariableStatement(statement)) {
    const [first, ...others] = statement.declarationList.declarations;
    if (first && others.length === 0 && typescript.isIdentifier(first.name)) return first.name.text;
  }
  throw new Error(`${file.name}: a top-level statement must declare one name`);
}

/** The identifiers that are read or assigned. A recursive function mentions itself. */
function mentionedNames(root: typescript.Node): Set<string> {
  const names = new Set<string>();
  const visit = (node: typescript.Node): void => {
    if (typescript.isIdentifier(node) && !isDeclaredOrMember(node)) names.add(node.text);
    typescript.forEachChild(node, visit);
  };
  visit(root);
  return names;
}

function isDeclaredOrMember(identifier: typescript.Identifier): boolean {
  const parent = identifier.parent as typescript.NamedDeclaration;
  return parent.name === identifier && !typescript.isShorthandPropertyAssignment(parent);
}
