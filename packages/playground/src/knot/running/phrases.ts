/** Runs a program as the prompt would: phrase by phrase, with an answer to each. */
import { memoryHost, Session, type Host, type Library, type Prepared } from "@knotml/compiler";
import { parseProgram } from "@knotml/syntax";
import { fileNameOf, type Program } from "../../programs/program.js";

export interface Outcome {
  readonly status: number;
  /** In bytes. */
  readonly message?: string | undefined;
  /** Whether the program ended itself, and so has run its exit actions. */
  readonly isExit?: boolean;
}

export class Phrases {
  /** The time that they have run for, without that of compiling them. */
  milliseconds = 0;
  readonly session: Session;
  /** What the program's file holds, for the phrase at hand. */
  private visible = "";

  constructor(
    private readonly program: Program,
    library: Library,
  ) {
    const readFile: Host["readFile"] = (path) =>
      memoryHost({ [fileNameOf(program)]: this.visible }).readFile(path);
    this.session = new Session({ readFile }, library, { target: "portable" });
  }

  /** Gives nothing if the last phrase is completed. The program must have no errors. */
  async run(answer: (text: string) => void): Promise<Outcome | undefined> {
    let start = 0;
    for (const end of endsOfPhrases(this.program)) {
      const { run, diagnostics } = this.prepare(start, end);
      if (run === undefined) throw new Error(diagnostics[0]?.message);
      const started = performance.now();
      const result = await run();
      this.milliseconds += performance.now() - started;
      if (typeof result !== "string") return result;
      if (result !== "") answer(result);
      start = end;
    }
    return undefined;
  }

  /** What has run is blanked, and not cut off, so that a message names the right line. */
  private prepare(start: number, end: number): Prepared {
    const { text } = this.program;
    this.visible = text.slice(0, start).replace(/[^\n]/g, " ") + text.slice(start, end);
    return this.session.prepareFile(fileNameOf(this.program));
  }
}

function endsOfPhrases(program: Program): number[] {
  const { text } = program;
  const { phrases } = parseProgram({ name: fileNameOf(program), text }).program;
  return [...phrases.slice(1).map(({ span }) => span.start), text.length];
}
