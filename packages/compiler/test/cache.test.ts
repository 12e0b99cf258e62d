import { Compiler, memoryHost, type Compiled } from "@knotml/compiler";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { basis, compilerFor, library, rendered, storeIn, type Files } from "./support.js";

const base = (fixity: string, colours: string, limit: string) =>
  `${fixity} 5 ++ fun a ++ b = a - b datatype colour = ${colours}
   exception Stop val limit = ${limit}`;

const sealedStack =
  "functor Stack (type item) :> sig type t val empty : t val push : item * t -> t end";
const sealedOdd = "structure Odd :> sig type t val test : int -> bool end";
const sealedEven = `structure Even :> sig
  type t val make : int -> t val test : int -> bool val last : Odd.t -> colour
end`;

/** The versions that each file goes through. The first are the start; some others are wrong. */
const versions: Record<string, string[]> = {
  "main.mlb": [
    `${basis} base.sml stack.fun rec even.sml odd.sml end shadow.sml main.sml`,
    `${basis} shadow.sml base.sml stack.fun rec odd.sml even.sml end main.sml`,
    `${basis} base.sml local stack.fun in functor Stack end rec even.sml odd.sml end main.sml`,
  ],
  "base.sml": [
    base("infix", "Red | Green", "3"),
    base("infixr", "Red | Green", "3"),
    `\n\n${base("infix", "Red | Green", "4")}`,
    base("infix", "Blue | Red | Green", "3"),
    base("infix", "Red | Green", "Red"),
    base("infix", "Red | Green | c", "3"),
  ],
  "stack.fun": [
    `${sealedStack} = struct type t = item list val empty = [] val push = op :: end`,
    `\n${sealedStack} = struct type t = int val empty = 0 fun push (_, n) = n + 1 end`,
    `functor Stack (type item) = struct
       datatype t = Empty | Push of item * t val empty = Empty val push = Push
     end`,
    "functor Stack (type item) = struct val empty = ",
  ],
  "even.sml": [
    `${sealedEven} = struct
       type t = int fun make n = n fun last _ = Red
       fun test 0 = true | test n = Odd.test (n - 1)
     end`,
    `\n${sealedEven} = struct
       datatype t = T of int * Odd.t option fun make n = T (n, NONE) fun last _ = Green
       fun test n = n < limit orelse Odd.test (n ++ 1)
     end`,
    `${sealedEven} = struct
       type t = Odd.t list fun make _ = [] val test = Odd.test fun last _ = raise Stop
     end`,
    `structure Even : sig type t val make : int -> t val test : int -> bool end = struct
       type t = int fun make n = n fun test 0 = true
     end`,
  ],
  "odd.sml": [
    `${sealedOdd} = struct type t = unit fun test n = n > 0 andalso Even.test (n - 1) end`,
    `${sealedOdd} = struct type t = Even.t fun test n = (Even.make n; Even.test (n - 1)) end`,
    `${sealedOdd} = struct
       structure S = Stack (type item = Even.t) type t = S.t
       fun test n = (S.push (Even.make n, S.empty); true)
     end`,
    `${sealedOdd} = struct type t = unit fun test n = Even.make n = 1 end`,
  ],
  "shadow.sml": [
    "val unrelated = 1",
    "val limit = 9",
    "datatype colour = Red | Green",
    "nonfix ++",
  ],
  "main.sml": [
    `structure S = Stack (type item = colour) val s = S.push (Red, S.empty)
     fun name Red = "r" | name Green = "g" val id = fn c => c
     val () = print (name (id Red) ^ Int.toString (limit ++ 2 ++ 1) ^ Bool.toString (Even.test 4))`,
    "val () = print (Bool.toString (Odd.test limit))",
  ],
};

const start = (): Files =>
  Object.fromEntries(Object.entries(versions).map(([name, texts]) => [name, texts[0]!]));

const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(versions)), fc.nat(11)), {
  minLength: 4,
  maxLength: 8,
});

function apply(files: Files, [name, choice]: [string, number]) {
  files[name] = versions[name]![choice % versions[name]!.length]!;
}

const compile = (compiler: Compiler) => compiler.compile(["main.mlb"]);
const visible = (compiled: Compiled) => ({
  javascript: compiled.javascript,
  diagnostics: rendered(compiled),
});

test("after any edits, a build with the cache gives the same bytes as one without", () => {
  let accepted = 0;
  fc.assert(
    fc.property(edits, (sequence) => {
      const files = start();
      const store = storeIn(new Map());
      const editor = new Compiler(memoryHost(files), library, { incremental: true });
      for (const edit of sequence) {
        apply(files, edit);
        const expected = visible(compile(compilerFor(files)));
        expect(visible(compile(compilerFor(files, store)))).toEqual(expected);
        expect(visible(compile(editor))).toEqual(expected);
        if (expected.javascript) accepted += 1;
      }
    }),
    { seed: 2005, numRuns: 30 },
  );
  expect(accepted).toBeGreaterThan(40);
});

test("entries that are cut short, altered, swapped or left from other builds do no harm", () => {
  const damages = [
    (text: string, place: number) => text.slice(0, place % text.length),
    (text: string, place: number) =>
      text.replace(new RegExp(`(?<=^[^]{${place % text.length},})[0-8]`), "9"),
    (_: string, place: number, all: string[]) => all[place % all.length]!,
    (text: string) => text,
  ];
  const harms = fc.array(fc.tuple(fc.constantFrom(...damages), fc.nat(1500)), {
    minLength: 9,
    maxLength: 9,
  });
  fc.assert(
    fc.property(edits, harms, (sequence, harms) => {
      const files = start();
      const entries = new Map<string, string>();
      compile(compilerFor(files, storeIn(entries)));
      const older = [...entries.values()];
      apply(files, sequence[0]!);
      compile(compilerFor(files, storeIn(entries)));
      [...entries].forEach(([name, text], index) => {
        const [damage, place] = harms[index % harms.length]!;
        entries.set(name, damage(text, place, older));
      });
      apply(files, sequence[1]!);
      expect(visible(compile(compilerFor(files, storeIn(entries))))).toEqual(
        visible(compile(compilerFor(files))),
      );
    }),
    { seed: 2007, numRuns: 15 },
  );
});

describe("what is elaborated again", () => {
  function after(...edit: [string, number]) {
    const files = start();
    const store = storeIn(new Map());
    expect(compile(compilerFor(files, store)).elaborated).toHaveLength(6);
    apply(files, edit);
    const compiled = compile(compilerFor(files, store));
    expect(compiled.accepted, rendered(compiled)).toBe(true);
    return compiled.elaborated;
  }

  test("nothing, if nothing changed", () => expect(after("base.sml", 0)).toEqual([]));
  test("one file, if its declarations only moved or changed in value", () => {
    expect(after("base.sml", 2)).toEqual(["base.sml"]);
  });
  test("one file, after a change to the body of a sealed functor", () => {
    expect(after("stack.fun", 1)).toEqual(["stack.fun"]);
  });
  test("one file, after a change to the body of a sealed member", () => {
    expect(after("even.sml", 1)).toEqual(["even.sml"]);
  });
  test("the users of an interface that changed, and no others", () => {
    expect(after("stack.fun", 2)).toEqual(["stack.fun", "main.sml"]);
    expect(after("shadow.sml", 1)).toEqual(["shadow.sml", "main.sml"]);
  });
});

test("a member is checked again, whole, when another's signature changes", () => {
  const first = (spec: string) =>
    `structure A :> sig val x : ${spec} end = struct fun loop () = loop () val x = [] end`;
  const files = {
    "main.mlb": `${basis} rec a.sml b.sml end`,
    "a.sml": first("int list"),
    "b.sml": `structure B :> sig val n : unit -> int end = struct
      local infix 5 +++ fun a +++ b = a + b in val sum = 1 +++ 2 end;
      structure Inner = struct datatype t = T of int val t = T sum end
      fun n () = case Inner.t of Inner.T k => foldl op + k A.x
    end`,
  };
  const store = storeIn(new Map());
  const again = (text: string) => {
    files["a.sml"] = text;
    const compiled = compile(compilerFor(files, store));
    expect(visible(compiled)).toEqual(visible(compile(compilerFor(files))));
    return [compiled.accepted, ...compiled.elaborated];
  };
  expect(again(first("int list"))).toEqual([true, "a.sml", "b.sml"]);
  expect(again(`\n${first("int list")}`)).toEqual([true, "a.sml"]);
  expect(again(first("'a list"))).toEqual([true, "a.sml", "b.sml"]);
  expect(again(first("string list"))).toEqual([false, "a.sml", "b.sml"]);
});

test("an unchanged program is linked again only for other options", () => {
  const files = {
    "main.mlb": `${basis} main.sml`,
    "main.sml": `val _ = _import "a" from "b" : int;`,
  };
  const store = storeIn(new Map());
  const write = vi.spyOn(store, "write");
  const writesFor = (output: object) => {
    write.mockClear();
    const { javascript } = compilerFor(files, store).compile(["main.mlb"], { output });
    expect(javascript).toBe(compilerFor(files).compile(["main.mlb"], { output }).javascript);
    return write.mock.calls.length;
  };
  const moved = { optimise: false, locateModule: () => "elsewhere" };
  const outputs = [{}, {}, { optimise: false }, moved, moved];
  expect(outputs.map(writesFor)).toEqual([2, 0, 1, 1, 0]);
});

test("the cache does not grow with edits", () => {
  const files = start();
  const entries = new Map<string, string>();
  const sizes = [1, 2, 3].map((limit) => {
    files["shadow.sml"] = `val limit = ${limit}`;
    compile(compilerFor(files, storeIn(entries)));
    return entries.size;
  });
  expect(new Set(sizes).size).toBe(1);
});
