/** The protocol: which request goes to which function. */
import type { Host, Library, ProjectOptions } from "@knotml/compiler";
import {
  createConnection,
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type Connection,
  type InitializeParams,
  type ReferenceParams,
  type RenameParams,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Analysis } from "./analysis.js";
import { complete } from "./completion.js";
import { Publisher } from "./diagnostics.js";
import { Documents, pathOf } from "./documents.js";
import { declaration, definitions, hover, references, type Place } from "./navigation.js";
import { isProject } from "./projects.js";
import { prepareRename, rename } from "./rename.js";
import { documentSymbols, workspaceSymbols } from "./symbols.js";

export interface ServerOptions {
  readonly input: NodeJS.ReadableStream;
  readonly output: NodeJS.WritableStream;
  /** Reads the files that the editor does not have open. */
  readonly disk: Host;
  readonly library: Library;
}

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  hoverProvider: true,
  declarationProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  renameProvider: { prepareProvider: true },
  completionProvider: { triggerCharacters: ["."] },
  documentSymbolProvider: true,
  workspaceSymbolProvider: true,
};

/** Serves until the client sends `exit`, or closes `input`; either ends the process. */
export function startServer({ input, output, disk, library }: ServerOptions): void {
  const connection = createConnection(input, output);
  const open = new TextDocuments(TextDocument);
  const analysis = new Analysis(new Documents(disk), library);
  const publisher = new Publisher(connection, analysis);
  serveLifeCycle(connection, analysis, publisher);
  followChanges(connection, open, analysis, publisher);
  serveRequests(connection, open, analysis);
  open.listen(connection);
  connection.listen();
}

function serveLifeCycle(connection: Connection, analysis: Analysis, publisher: Publisher): void {
  let canWatch = false;
  connection.onInitialize((params) => {
    const folders =
      params.workspaceFolders?.map(({ uri }) => uri) ?? (params.rootUri ? [params.rootUri] : []);
    analysis.projects.roots = folders.map(pathOf);
    analysis.options = optionsOf(params);
    canWatch = params.capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration === true;
    return { capabilities, serverInfo: { name: "knot" } };
  });
  connection.onInitialized(() => {
    const watchers = [{ globPattern: "**/*.{sml,sig,fun,knot,mlb}" }];
    if (canWatch)
      void connection.client.register(DidChangeWatchedFilesNotification.type, { watchers });
  });
  connection.onShutdown(() => publisher.cancel());
  process.once("exit", () => analysis.documents.dispose());
}

function optionsOf({ initializationOptions }: InitializeParams): ProjectOptions {
  const { successorML, pathVariables } = Object(initializationOptions) as Record<string, unknown>;
  const variables = Object.entries(Object(pathVariables) as object).map(
    ([name, value]) => [name, String(value)] as const,
  );
  return { successorML: successorML === true, pathVariables: Object.fromEntries(variables) };
}

function followChanges(
  connection: Connection,
  open: TextDocuments<TextDocument>,
  analysis: Analysis,
  publisher: Publisher,
): void {
  const changed = (projectsToo: boolean, path?: string): void => {
    if (projectsToo) analysis.projects.forget();
    analysis.invalidate();
    publisher.schedule(path);
  };
  open.onDidOpen(() => analysis.projects.forget());
  open.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    analysis.documents.set(document);
    changed(isProject(path), path);
  });
  open.onDidClose(({ document }) => {
    analysis.documents.close(document.uri);
    changed(isProject(pathOf(document.uri)));
  });
  open.onDidSave(() => changed(true));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    changed(changes.some(({ uri }) => isProject(uri))),
  );
}

function serveRequests(
  connection: Connection,
  open: TextDocuments<TextDocument>,
  analysis: Analysis,
): void {
  const isSource = (uri: string): boolean => open.get(uri) !== undefined && !isProject(uri);
  const at = <Params extends TextDocumentPositionParams, Result>(
    answer: (analysis: Analysis, place: Place, params: Params) => Result,
  ) => {
    return (params: Params): Result | null => {
      const { uri } = params.textDocument;
      const document = open.get(uri);
      if (!document || !isSource(uri)) return null;
      const place = {
        path: pathOf(uri),
        text: document.getText(),
        offset: document.offsetAt(params.position),
      };
      return answer(analysis, place, params) ?? null;
    };
  };
  connection.onHover(at(hover));
  connection.onDeclaration(at(declaration));
  connection.onDefinition(at(definitions));
  connection.onReferences(
    at((_, place, { context }: ReferenceParams) =>
      references(analysis, place, context.includeDeclaration),
    ),
  );
  connection.onPrepareRename(at(prepareRename));
  connection.onRenameRequest(
    at((_, place, { newName }: RenameParams) => rename(analysis, place, newName)),
  );
  connection.onCompletion(at(complete));
  connection.onDocumentSymbol(({ textDocument: { uri } }) =>
    isSource(uri) ? documentSymbols(analysis, pathOf(uri)) : null,
  );
  connection.onWorkspaceSymbol(({ query }) => workspaceSymbols(analysis, query));
}
