/** The protocol: which request goes to which function. */
import {
  annotationProblem,
  defaultInts,
  type DefaultInt,
  type Host,
  type Library,
  type ProjectOptions,
} from "@knotml/compiler";
import {
  DidChangeWatchedFilesNotification,
  TextDocuments,
  TextDocumentSyncKind,
  type ClientCapabilities,
  type Connection,
  type InitializeParams,
  type ReferenceParams,
  type RenameParams,
  type ServerCapabilities,
  type TextDocumentPositionParams,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { URI } from "vscode-uri";
import { Analysis } from "./analysis.js";
import { complete } from "./completion.js";
import { Publisher } from "./diagnostics.js";
import { Documents, pathOf } from "./documents.js";
import { formatDocument } from "./formatting.js";
import { connect } from "./life-cycle.js";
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
  /** Opens the library for the client's `defaultType`. Without this, that option is ignored. */
  readonly libraryFor?: (defaultInt: DefaultInt) => Library;
}

function capabilitiesFor({ textDocument, workspace }: ClientCapabilities): ServerCapabilities {
  const folders = { workspaceFolders: { supported: true, changeNotifications: true } };
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    declarationProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    completionProvider: { triggerCharacters: ["."] },
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    documentFormattingProvider: true,
    workspace: workspace?.workspaceFolders ? folders : undefined,
  };
}

interface Server {
  readonly connection: Connection;
  readonly open: TextDocuments<TextDocument>;
  readonly analysis: Analysis;
  readonly publisher: Publisher;
}

/** Serves until the client sends `exit`, or closes `input`; either ends the process. */
export function startServer({ input, output, disk, library, libraryFor }: ServerOptions): void {
  const connection = connect(input, output);
  const open = new TextDocuments(TextDocument);
  const analysis = new Analysis(new Documents(disk), library);
  const server = { connection, open, analysis, publisher: new Publisher(connection, analysis) };
  serveLifeCycle(server, libraryFor);
  followChanges(server);
  serveRequests(server);
  open.listen(connection);
  connection.listen();
}

function serveLifeCycle(server: Server, libraryFor: ServerOptions["libraryFor"]): void {
  const { connection, analysis, publisher } = server;
  connection.onInitialize((params) => {
    analysis.projects.roots = rootsOf(params);
    analysis.options = optionsOf(params);
    analysis.formatWidth = widthOf(params);
    const defaultInt = defaultIntOf(params);
    if (defaultInt && libraryFor) analysis.useLibrary(libraryFor(defaultInt));
    analysis.client = params.capabilities;
    return { capabilities: capabilitiesFor(params.capabilities), serverInfo: { name: "knot" } };
  });
  connection.onInitialized(() => {
    const { workspace } = analysis.client;
    if (workspace?.workspaceFolders) followFolders(server);
    if (!workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    const watchers = [
      { globPattern: "**/*.{sml,sig,fun,ML,ml,knot,mlb,cm,lex,grm,SML,SIG,FUN,MLB}" },
    ];
    // A client that refuses is served as one that cannot watch.
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch(() => {});
  });
  connection.onShutdown(() => publisher.cancel());
  process.once("exit", () => analysis.documents.dispose());
}

function rootsOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string[] {
  const root = rootUri ?? (rootPath && URI.file(rootPath).toString());
  return (workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : [])).map(pathOf);
}

function defaultIntOf({ initializationOptions }: InitializeParams): DefaultInt | undefined {
  const { defaultType } = Object(initializationOptions) as Record<string, unknown>;
  return defaultInts.find((each) => each === defaultType);
}

function optionsOf({ initializationOptions }: InitializeParams): ProjectOptions {
  const given = Object(initializationOptions) as Record<string, unknown>;
  const variables = Object.entries(Object(given.pathVariables) as object).map(
    ([name, value]) => [name, String(value)] as const,
  );
  const annotations = [given.defaultAnnotations ?? []].flat().map(String);
  return {
    successorML: given.successorML === true,
    smlnj: given.smlnj === true,
    defaultAnnotations: annotations.filter((text) => !annotationProblem(text)),
    pathVariables: Object.fromEntries(variables),
  };
}

function widthOf({ initializationOptions }: InitializeParams): number | undefined {
  const { formatWidth } = Object(initializationOptions) as Record<string, unknown>;
  return typeof formatWidth === "number" && formatWidth >= 1 ? formatWidth : undefined;
}

/** `path` is the document that was edited, if one was. */
function noteChange({ analysis, publisher }: Server, projectsToo: boolean, path?: string): void {
  if (projectsToo) analysis.projects.forget();
  analysis.invalidate();
  publisher.schedule(path);
}

function lookAtDisk(server: Server): void {
  const changed = server.analysis.documents.takeChanged();
  if (changed.length > 0) noteChange(server, true);
}

function followChanges(server: Server): void {
  const { connection, open, analysis } = server;
  const { documents, projects } = analysis;
  open.onDidOpen(() => projects.forget());
  open.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    documents.setOpen([...open.all(), document]);
    lookAtDisk(server);
    noteChange(server, isProject(path), path);
  });
  open.onDidClose(({ document }) => {
    documents.setOpen(open.all().filter(({ uri }) => uri !== document.uri));
    noteChange(server, true);
  });
  open.onDidSave(() => noteChange(server, true));
  connection.onDidChangeWatchedFiles(({ changes }) =>
    noteChange(
      server,
      changes.some(({ uri }) => isProject(uri)),
    ),
  );
}

function followFolders(server: Server): void {
  const { projects } = server.analysis;
  server.connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
    const gone = removed.map(({ uri }) => pathOf(uri));
    const kept = projects.roots.filter((root) => !gone.includes(root));
    projects.roots = [...kept, ...added.map(({ uri }) => pathOf(uri))];
    noteChange(server, true);
  });
}

function serveRequests(server: Server): void {
  const { connection, open, analysis } = server;
  const isSource = (uri: string): boolean => open.get(uri) !== undefined && !isProject(uri);
  const at = <Params extends TextDocumentPositionParams, Result>(
    answer: (analysis: Analysis, place: Place, params: Params) => Result,
  ) => {
    return (params: Params): Result | null => {
      const { uri } = params.textDocument;
      const document = open.get(uri);
      if (!document || !isSource(uri)) return null;
      lookAtDisk(server);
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
  connection.onDocumentSymbol(({ textDocument: { uri } }) => {
    lookAtDisk(server);
    return isSource(uri) ? documentSymbols(analysis, pathOf(uri)) : null;
  });
  connection.onDocumentFormatting(({ textDocument: { uri } }) => {
    const document = open.get(uri);
    lookAtDisk(server);
    return document ? formatDocument(analysis, document) : null;
  });
  connection.onWorkspaceSymbol(({ query }) => {
    lookAtDisk(server);
    return workspaceSymbols(analysis, query);
  });
}
