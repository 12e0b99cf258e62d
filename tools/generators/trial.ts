/** What is compared: a specification whose actions only record what they see, and inputs for it. */
import type { Span } from "@knotml/source";

export interface Trial {
  readonly extension: "lex" | "grm";
  /** The peer's command, and the arguments that make `knot` do the same. */
  readonly commands: { readonly theirs: readonly string[]; readonly ours: readonly string[] };
  readonly specification: string;
  /** Declares `runOne : int * string -> string` for an input and its number. */
  readonly driver: string;
  readonly inputs: readonly string[];
  /** Those of them that are valid are timed. */
  readonly longInputs: readonly string[];
}

export type Edit = readonly [span: Span | undefined, text: string];

export function applyEdits(text: string, edits: readonly Edit[]): string {
  const placed = edits.flatMap(([span, replacement]) => (span ? { ...span, replacement } : []));
  return placed
    .toSorted((left, right) => right.start - left.start)
    .reduce((whole, { start, end, replacement }) => {
      return whole.slice(0, start) + replacement + whole.slice(end);
    }, text);
}

/** Comes before the generated code. SML/NJ's `int` has 31 bits. */
export const recorder = `
structure Record = struct
  val hash = ref 0
  fun mix (left, right) = (left * 31 + right) mod 1000003
  fun note number = hash := mix (!hash, number)
  exception Stuck
  val fuel = ref 0
  fun spend () = if !fuel = 0 then raise Stuck else fuel := !fuel - 1
end;
`;

/** Comes after the driver. Prints each input's result, and then the least CPU time for the long ones. */
export const reporter = `
fun readInputs name =
  let
    val stream = TextIO.openIn name
    fun read lines =
      case TextIO.inputLine stream of
        NONE => rev lines
      | SOME line => read (getOpt (String.fromString line, "") :: lines)
  in read [] end
fun runAll (report, inputs) =
  ignore (foldl (fn (input, index) => (report (runOne (index, input)); index + 1)) 0 inputs)
val () = runAll (fn result => print ("result: " ^ result ^ "\\n"), readInputs "inputs")
fun isValid input = String.isSuffix "end" (runOne (0, input))
val isTimed = isSome (OS.Process.getEnv "TIMED")
val long = if isTimed then List.filter isValid (readInputs "long-inputs") else []
fun time () =
  let
    val timer = Timer.startCPUTimer ()
    val () = app (fn input => ignore (runOne (0, input))) (long @ long)
    val {usr, sys} = Timer.checkCPUTimer timer
  in Time.toReal usr + Time.toReal sys end
val () =
  if not isTimed then ()
  else print ("seconds: " ^ Real.toString (foldl Real.min 1e9 (List.tabulate (40, fn _ => time ()))) ^ "\\n");
`;
