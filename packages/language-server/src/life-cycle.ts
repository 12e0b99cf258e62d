/** Which messages may come when (LSP 3.17, "Lifecycle Messages"), and what the others get. */
import {
  createConnection,
  ErrorCodes,
  Message,
  Position,
  ResponseError,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentIdentifier,
  type Connection,
  type MessageStrategy,
  type RequestMessage,
  type ResponseMessage,
} from "vscode-languageserver/node";

type Stage = "new" | "serving" | "shut down";

/** A connection whose handlers see only what the protocol allows. Its end ends the process. */
export function connect(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Connection {
  const reader = new StreamMessageReader(input);
  const writer = new StreamMessageWriter(output);
  let stage: Stage = "new";

  const refuse = (id: ResponseMessage["id"], error: ResponseError): Promise<void> => {
    const response: ResponseMessage = { jsonrpc: "2.0", id, error: error.toJson() };
    return writer.write(response);
  };
  const handleMessage: MessageStrategy["handleMessage"] = (message, next) => {
    if (Message.isRequest(message)) {
      const objection = objectionTo(message, stage);
      if (objection) return refuse(message.id, objection);
      if (message.method === "initialize") stage = "serving";
      if (message.method === "shutdown") stage = "shut down";
    }
    const isDropped =
      Message.isNotification(message) && message.method !== "exit" && stage !== "serving";
    return isDropped ? undefined : next(message);
  };

  reader.onError((error) => {
    if (error instanceof SyntaxError)
      void refuse(null, new ResponseError(ErrorCodes.ParseError, error.message));
  });
  for (const event of ["end", "close"])
    input.once(event, () => process.exit(stage === "shut down" ? 0 : 1));
  return createConnection(reader, writer, { messageStrategy: { handleMessage } });
}

function objectionTo({ method, params }: RequestMessage, stage: Stage): ResponseError | undefined {
  if (stage === "shut down")
    return new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down.");
  if (stage === "new" && method !== "initialize")
    return new ResponseError(ErrorCodes.ServerNotInitialized, "`initialize` must come first.");
  if (stage === "serving" && method === "initialize")
    return new ResponseError(ErrorCodes.InvalidRequest, "`initialize` may come only once.");
  const given = Object(params) as Record<string, unknown>;
  const wrong = requiredParameters.get(method)?.find((name) => !tests[name](given[name]));
  return wrong && new ResponseError(ErrorCodes.InvalidParams, `\`${wrong}\` is missing or wrong.`);
}

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null;
const isString = (value: unknown): boolean => typeof value === "string";

const tests = {
  capabilities: isObject,
  context: isObject,
  newName: isString,
  position: Position.is,
  query: isString,
  textDocument: TextDocumentIdentifier.is,
};

const place = ["textDocument", "position"] as const;

const requiredParameters = new Map<string, readonly (keyof typeof tests)[]>([
  ["initialize", ["capabilities"]],
  ["textDocument/completion", place],
  ["textDocument/declaration", place],
  ["textDocument/definition", place],
  ["textDocument/documentSymbol", ["textDocument"]],
  ["textDocument/hover", place],
  ["textDocument/prepareRename", place],
  ["textDocument/references", [...place, "context"]],
  ["textDocument/rename", [...place, "newName"]],
  ["workspace/symbol", ["query"]],
]);
