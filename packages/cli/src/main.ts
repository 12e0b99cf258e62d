import { UnknownStructure, UnreadableFile, VerificationFailure } from "@knotml/compiler";
import { parseRequest, type Request } from "./arguments.js";
import { build } from "./commands/build.js";
import { check } from "./commands/check.js";
import { explain } from "./commands/explain.js";
import { generate } from "./commands/generate.js";
import { createProject } from "./commands/new.js";
import { run } from "./commands/run.js";
import { watch } from "./commands/watch.js";
import { openWorkspace } from "./commands/workspace.js";
import { help } from "./help.js";
import { reportUsageError, say, standardOutput, write } from "./host/streams.js";
import { Status, UsageError } from "./status.js";

/** The version in this package's manifest, which the bundler fills in. */
declare const KNOT_VERSION: string;

const commands = { run, check, build };

/** Runs the command and returns its exit status. `installation` is the folder of the bundle. */
export async function main(args: string[], installation: string): Promise<number> {
  try {
    return await dispatch(args, installation);
  } catch (error) {
    return reportFailure(error);
  }
}

function dispatch(args: string[], installation: string): number | Promise<number> {
  const [name = "help", ...rest] = args;
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (name === "help" || own.includes("--help") || own.includes("-h")) return print(help);
  if (own.includes("--version")) return print(`knot ${KNOT_VERSION}\n`);
  if (name === "explain") return print(explain(rest, installation));
  if (name === "new") return print(createProject(rest));
  if (name === "lex" || name === "yacc") return generate(name, rest);
  if (name === "fmt") return formatFiles(parseRequest(name, rest), installation);
  if (!isCommand(name)) throw new UsageError(describeUnknownCommand(name));
  const workspace = openWorkspace(parseRequest(name, rest), installation);
  return workspace.request.watch ? watch(workspace, args) : commands[name](workspace);
}

/** Loaded only here, so that no other command waits for the formatter to start. */
async function formatFiles(request: Request, installation: string): Promise<Status> {
  return (await import("./fmt/main.js")).main(request, installation);
}

function isCommand(name: string): name is keyof typeof commands {
  return Object.hasOwn(commands, name);
}

function print(text: string): Status {
  write(standardOutput, text);
  return Status.Success;
}

function describeUnknownCommand(name: string): string {
  if (/\.\w+$/.test(name)) return `a command comes first, as in \`knot run ${name}\``;
  const known = [
    ...Object.keys(commands),
    "fmt",
    "repl",
    "new",
    "explain",
    "lex",
    "yacc",
    "lsp",
    "calc",
  ].join(", ");
  if (name.startsWith("-")) return `a command comes before ${name}: one of ${known}`;
  return `unknown command \`${name}\`; the commands are ${known}`;
}

function reportFailure(error: unknown): Status {
  if (error instanceof UsageError) return reportUsageError(error);
  if (error instanceof UnreadableFile || error instanceof UnknownStructure) {
    say(error.message);
    return Status.Usage;
  }
  if (error instanceof VerificationFailure) {
    say(`internal error: the kernel refused the elaborated program: ${error.message}`);
  } else {
    say(`internal error: ${error instanceof Error ? error.stack : String(error)}`);
  }
  say("this is a fault in Knot, not in your program; please report it");
  return Status.Fault;
}
