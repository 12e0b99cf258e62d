/** Generated programs whose size is one number. */

/** The files of a program, by name. The first is its entry. */
export type Files = Readonly<Record<string, string>>;

export interface Series {
  readonly name: string;
  /** The smaller of the two sizes that are compared. */
  readonly size: number;
  readonly generate: (size: number) => Files;
}

function times(count: number, piece: (index: number) => string, separator = "\n"): string {
  return Array.from({ length: count }, (_, index) => piece(index)).join(separator);
}

function show(expression: string): string {
  return `val () = print (Int.toString (${expression}) ^ "\\n")`;
}

function oneFile(...parts: readonly string[]): Files {
  return { "main.sml": `${parts.join("\n")}\n` };
}

const basis = "$(SML_LIB)/basis/basis.mlb";

function declarations(size: number): Files {
  const chain = times(size, (i) => `fun f${i + 1} x = if x > ${i} then f${i} (x - 1) else x + 1`);
  return oneFile("fun f0 (x : int) = x", chain, show(`f${size} ${2 * size}`));
}

function listItems(size: number): Files {
  return oneFile(`val items = [${times(size, (i) => `${i}`, ", ")}]`, show("length items"));
}

function constructors(size: number): Files {
  const datatype = `datatype t = ${times(size, (i) => (i % 2 ? `C${i} of int` : `C${i}`), " | ")}`;
  const clauses = times(size, (i) => (i % 2 ? `f (C${i} n) = n` : `f C${i} = ${i}`), "\n  | ");
  const structure = `structure S :> sig ${datatype} val f : t -> int end`;
  return oneFile(`${structure} = struct ${datatype} fun ${clauses} end`, show("S.f (S.C1 1)"));
}

function recordFields(size: number): Files {
  const type = `type t = {${times(size, (i) => `f${i} : int`, ", ")}}`;
  const make = `fun make n : t = {${times(size, (i) => `f${i} = n + ${i}`, ", ")}}`;
  const getters = times(size, (i) => `fun get${i} (r : t) = #f${i} r`);
  return oneFile(type, make, getters, show(`get${size - 1} (make 1)`));
}

function matchRules(size: number): Files {
  const rules = times(size, (i) => `f (${i}, SOME "k${i}") = ${i}`, "\n  | ");
  return oneFile(`fun ${rules}\n  | f _ = ~1`, show('f (7, SOME "k7")'));
}

function functorApplications(size: number): Files {
  return oneFile(
    "signature S = sig type t val zero : t val next : t -> t val count : t -> int end",
    "functor F (X : S) :> S = struct",
    "  datatype t = T of X.t val zero = T X.zero",
    "  fun next (T x) = T (X.next x) fun count (T x) = X.count x + 1",
    "end",
    "structure M0 = struct type t = int val zero = 0 fun next n = n + 1 fun count n = n end",
    times(size, (i) => `structure M${i + 1} = F (M${i})`),
    show(`M${size}.count (M${size}.next M${size}.zero)`),
  );
}

function chainedOpens(size: number): Files {
  const link = (i: number): string =>
    `structure S${i + 1} = struct open S${i} val x${i + 1} = x${i} + 1 end`;
  const start = "structure S0 = struct val x0 = 0 end";
  return oneFile(start, times(size, link), show(`S${size}.x${size}`));
}

/** In the style of a large compiler: each functor takes and gives a signature of 8,400 values. */
export function wideSignatures(passes: number): Files {
  const stage = (i: number): string => `structure P${i} : sig include ATOMS type t end`;
  const stageBody = (i: number): string => `structure P${i} = struct open Atoms type t = int end`;
  const pass = (i: number): string => `
    functor Pass${i} (S : IR) : PASS = struct open S fun run x = A0.f${i % 40} (x, ${i}) end
    structure R${i} = Pass${i} (Ir)`;
  return oneFile(
    `signature LEAF = sig type t ${times(40, (i) => `val f${i} : t * int -> t list`)} end`,
    "functor Leaf () :> LEAF = struct type t = int",
    `${times(40, (i) => `fun f${i} (x : t, k : int) = [x]`)} end`,
    `signature ATOMS = sig ${times(30, (i) => `structure A${i} : LEAF`)} end`,
    `signature IR = sig include ATOMS ${times(6, stage)} end`,
    `structure Atoms = struct ${times(30, (i) => `structure A${i} = Leaf ()`)} end`,
    `structure Ir = struct open Atoms ${times(6, stageBody)} end`,
    "signature PASS = sig include IR val run : A0.t -> A0.t list end",
    times(passes, pass),
  );
}

function files(size: number): Files {
  const source = (i: number): [string, string] => [
    `m${i}.sml`,
    `structure M${i} :> sig val f : int -> int end = struct
       fun f x = ${i === 0 ? "x" : `M${i - 1}.f x + 1`}
     end\n`,
  ];
  const sources = Array.from({ length: size }, (_, i) => source(i));
  return {
    "main.mlb": `${basis}\n${sources.map(([name]) => name).join("\n")}\nlast.sml\n`,
    ...Object.fromEntries(sources),
    "last.sml": show(`M${size - 1}.f 0`),
  };
}

/**
 * What the members of a ring hold. The first three have some thirty lines. In the first the
 * optimiser soon drops most of them; the third runs code as it starts, so it must be proved safe.
 */
export const bodies = ["little live code", "all code live", "code at start-up", "3 lines"] as const;

export type Body = (typeof bodies)[number];

function sizeFunction(body: Body, next: string): string {
  if (body === "3 lines") return `fun size (Leaf n) = n | size (Node (t, _)) = 1 + ${next}.size t`;
  const helper = (i: number): string => `
    fun helper${i} (Leaf n, items) = foldl (fn (x, sum) => x * ${i} + sum) n items
      | helper${i} (Node (inner, name), items) =
          ${next}.size inner + helper${Math.max(0, i - 1)} (Leaf (size name), map (fn x => x + 1) items)`;
  const others = body === "little live code" ? "" : times(9, (i) => ` + helper${i} (t, [])`);
  const seed = body === "code at start-up" ? "List.tabulate (3, fn n => n * n)" : "[1]";
  return `${times(10, helper)}
      val seed = ${seed}
      fun size t = helper9 (t, seed)${others}`;
}

export function member(index: number, size: number, body: Body, weight = 1): string {
  const next = `M${(index + 1) % size}`;
  return `structure M${index} :> sig
      type t
      val make : int -> t
      val size : t -> int
    end = struct
      datatype t = Leaf of int | Node of ${next}.t * string
      fun make 0 = Leaf ${weight} | make n = Node (${next}.make (n - 1), "x")
      ${sizeFunction(body, next)}
    end\n`;
}

function projectOf(members: readonly string[], last: string): Files {
  const sources = members.map((text, index) => [`m${index}.sml`, text] as const);
  return {
    "main.mlb": `${basis}\nrec ${sources.map(([name]) => name).join(" ")} end\nlast.sml\n`,
    ...Object.fromEntries(sources),
    "last.sml": last,
  };
}

export function groupOfFiles(size: number, body: Body = "little live code"): Files {
  const members = Array.from({ length: size }, (_, index) => member(index, size, body));
  return projectOf(members, show("M0.size (M0.make 2)"));
}

/** Groups inside groups, each with a signature inside a signature, and each reading the outermost. */
export function nestedGroups(depth: number): Files {
  const signature = (level: number): string =>
    level === depth
      ? "sig end"
      : `rec (S${level}) sig type t val f : S${level}.t -> int structure In : ${signature(level + 1)} end`;
  const body = (level: number): string =>
    level === depth
      ? "struct end"
      : `rec (X${level} : ${signature(level)}) struct
           datatype t = Stop | More of X0.t
           fun f Stop = ${level} | f (More outer) = X0.f outer
           structure In = ${body(level + 1)}
         end`;
  return oneFile(`structure Outer = ${body(0)}`);
}

const ping = (callee: string): string =>
  `ping (n, sum) = if n = 0 then sum else ${callee} (n - 1, (sum + n) mod 1000003)`;
const pong = (callee: string): string => `pong (n, sum) = ${callee} (n, sum * 3 mod 1000003)`;
const sealed = (name: string, value: string, functions: string): string =>
  `${name} :> sig val ${value} : int * int -> int end = struct fun ${functions} end`;
const loopMembers = [sealed("A", "ping", ping("B.pong")), sealed("B", "pong", pong("A.ping"))];
const startLoop = show("A.ping (100000000, 0)");

/** One loop, either across the members of a group or within one structure. */
export function hotLoop(acrossMembers: boolean): Files {
  const modules = acrossMembers
    ? `structure rec ${loopMembers.join("\nand ")}`
    : `structure ${sealed("A", "ping", `${ping("pong")} and ${pong("ping")}`)}`;
  return oneFile(modules, startLoop);
}

/** The same loop, across two files of a group that `knot run` links in chunks. */
export function hotLoopInLargeGroup(): Files {
  const padding = times(200, (i) => `structure Empty${i} : sig end = struct end`);
  return projectOf([...loopMembers.map((text) => `structure ${text}`), padding], startLoop);
}

export const series: readonly Series[] = [
  { name: "declarations", size: 2000, generate: declarations },
  { name: "list items", size: 10_000, generate: listItems },
  { name: "constructors", size: 1000, generate: constructors },
  { name: "record fields", size: 500, generate: recordFields },
  { name: "match rules", size: 1000, generate: matchRules },
  { name: "functor applications", size: 300, generate: functorApplications },
  { name: "chained opens", size: 1000, generate: chainedOpens },
  { name: "files", size: 200, generate: files },
  { name: "members of a group", size: 20, generate: groupOfFiles },
];
