/** Each of MLton's annotations does what its guide says. */
import { expect, test } from "vitest";
import { basis, compilerFor, outputOf, recordsOf, storeIn, type Files } from "./support.js";

function annotated(annotations: string[], text: string): Files {
  const quoted = annotations.map((each) => `"${each}"`).join(" ");
  const listed = quoted ? `ann ${quoted} in main.sml end` : "main.sml";
  return { "main.mlb": `${basis} ann "allowOrPats true" in ${listed} end`, "main.sml": text };
}

const check = (files: Files, options = {}) =>
  recordsOf(compilerFor(files).check(["main.mlb"], { verify: true, ...options }));

const messages = (annotations: string[], text: string) =>
  check(annotated(annotations, text)).map(({ severity, code }) => `${severity} ${code}`);

test("allowRebindEquals lets a value be named `=`, but no constructor", () => {
  const text = "structure S : sig val = : int * int -> int end = struct val op = = op + end";
  expect(messages([], text)).toEqual(["error reserved-name", "error reserved-name"]);
  expect(messages(["allowRebindEquals true"], `${text} open S val n : int = 1 = 2`)).toEqual([]);
  expect(messages(["allowRebindEquals true"], "exception op =")).toHaveLength(1);
});

const exceptions = "exception E of bool";

test.each([
  ["nonexhaustiveMatch", "warn", "inexhaustive-match", "fun f 0 = 0"],
  ["nonexhaustiveBind", "warn", "inexhaustive-binding", "fun f l = let val [x] = l in x end"],
  [
    "nonexhaustiveRaise",
    "ignore",
    "inexhaustive-handler",
    `${exceptions} val x = 1 handle E true => 2`,
  ],
  ["redundantMatch", "warn", "redundant-match", "fun f _ = 0 | f 1 = 1"],
  ["redundantMatch", "warn", "redundant-match", "fun f (1 | 2 | 1) = 0 | f _ = 1"],
  ["redundantBind", "warn", "redundant-match", "val (true | false | true) = true"],
  ["redundantRaise", "warn", "redundant-match", "val x = 1 handle _ => 2 | Div => 3"],
  ["sequenceNonUnit", "ignore", "discarded-value", 'val x = (print "a"; map abs; raise Div; 1)'],
  ["valrecConstr", "warn", "redefined-constructor", "fun SOME x = x"],
])("%s is %s by default, and sets the level of %s", (name, initial, code, text) => {
  const expected = { warn: [`warning ${code}`], error: [`error ${code}`], ignore: [] };
  expect(messages([], text)).toEqual(expected[initial as "warn"]);
  for (const [level, found] of Object.entries(expected))
    expect(messages([`${name} ${level}`], text)).toEqual(found);
});

test.each([
  ["Match", "fun f Div = 0", "fun f (E true) = 0"],
  ["Bind", "fun f e = let val Div = e in 0 end", "fun f e = let val E true = e in 0 end"],
  ["Raise", "val x = 1 handle Div => 0", "val x = 1 handle E true => 0"],
])("nonexhaustiveExn%s excuses the exceptions alone", (kind, onlyExceptions, more) => {
  const count = (choice: string, text: string) =>
    messages(
      [`nonexhaustive${kind} warn`, `nonexhaustiveExn${kind} ${choice}`],
      `${exceptions} ${text}`,
    ).length;
  expect([count("ignore", onlyExceptions), count("default", onlyExceptions)]).toEqual([0, 1]);
  expect(count("ignore", more)).toBe(1);
});

test("resolveScope says how far overloading and flexible records stay open", () => {
  const double = "fun double x = x + x";
  const programs = [
    `val y = let ${double} in double 1.0 end`,
    `structure A = struct ${double} end val y = A.double 1.0`,
    `fun first r = #1 r; ${double}; val y = double (first (1.0, 2))`,
  ];
  const accepted = (scope: string) =>
    programs.filter((text) => messages([`resolveScope ${scope}`], text).length === 0).length;
  expect(["dec", "strdec", "topdec", "program"].map(accepted)).toEqual([0, 1, 2, 3]);
});

test("allowFFI false refuses an import", () => {
  const text = 'val now = _import "Date.now" : unit -> real;';
  expect(messages([], text)).toEqual([]);
  expect(messages(["allowFFI false"], text)).toEqual(["error foreign-forbidden"]);
});

test("a default holds in every file, until an annotation says otherwise", () => {
  const options = { defaultAnnotations: ["nonexhaustiveMatch ignore"] };
  expect(check(annotated([], "fun f 0 = 0"), options)).toEqual([]);
  expect(check(annotated(["nonexhaustiveMatch warn"], "fun f 0 = 0"), options)).toHaveLength(1);
});

test("a change of annotation reaches a cached file", () => {
  const cache = storeIn(new Map());
  const accepted = (level: string) =>
    compilerFor(annotated([`nonexhaustiveMatch ${level}`], "fun f 0 = 0"), cache).check([
      "main.mlb",
    ]).accepted;
  expect(["warn", "error", "ignore"].map(accepted)).toEqual([true, false, true]);
});

const library = `
  structure Shapes = struct
    datatype shape = Dot | Line
    fun size Dot = 0 | size _ = 1
    fun spare 0 = 0 | spare n = let val extra = n in 1 end
  end
  structure Sealed :> sig val kept : int val idle : int end = struct val kept = 1 val idle = 2 val cut = 3 end
  signature LONELY = sig type t end`;

const withLibrary = (listed: string, main: string): Files => ({
  "main.mlb": `${basis} ann "warnUnused true" in ${listed} end main.sml`,
  "library.sml": library,
  "main.sml": `val ignored = Sealed.kept val () = print (Int.toString (${main}))`,
});

const namesIn = (records: { message: string }[]) =>
  records.map(({ message }) => /`(.*)`/.exec(message)![1]);

test("warnUnused reports what no file uses, and forceUsed excuses what a basis exports", () => {
  const main = "Shapes.size Shapes.Dot";
  expect(namesIn(check(withLibrary("library.sml", main)))).toEqual([
    "shape",
    "Line",
    "spare",
    "extra",
    "cut",
    "LONELY",
  ]);
  expect(namesIn(check(withLibrary('ann "forceUsed" in library.sml end', main)))).toEqual([
    "extra",
    "cut",
  ]);
});

test("warnUnused keeps the cache, and sees a new use in a later file", async () => {
  const cache = storeIn(new Map());
  const build = (main: string) =>
    compilerFor(withLibrary("library.sml", main), cache).check(["main.mlb"]);
  expect(namesIn(recordsOf(build("0")))).toContain("spare");
  const again = build("Shapes.spare 1");
  expect(again.elaborated).toEqual(["main.sml"]);
  expect(namesIn(recordsOf(again))).not.toContain("spare");
  expect(recordsOf(build("Shapes.spare 1"))).toEqual(recordsOf(again));
  expect(
    await outputOf(compilerFor(withLibrary("library.sml", "Shapes.spare 1")), "main.mlb"),
  ).toBe("1");
});
