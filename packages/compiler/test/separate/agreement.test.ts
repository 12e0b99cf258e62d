/** A program does the same whether it is linked in chunks or whole. */
import { passNames } from "@knotml/codegen";
import fc from "fast-check";
import { expect, test } from "vitest";
import { generateProject } from "../optimiser/generator.js";
import { observeBoth, type Stretches } from "./project.js";

const projects = fc.noBias(fc.infiniteStream(fc.nat())).map(generateProject);
const skips = fc.oneof(fc.constant([]), fc.subarray([...passNames]));

test("generated programs agree, with any passes left out", () => {
  fc.assert(
    fc.property(projects, skips, (project, skipPasses) => {
      expect(observeBoth(project, { skipPasses }).status).toBe(0);
    }),
    { seed: 2007, numRuns: 30 },
  );
});

const say = `fun say n = print (Int.toString n ^ " ")`;

const crossings: Record<string, [Stretches, string]> = {
  "tail calls between members take no stack": [
    {
      before: say,
      members: [
        `structure A :> sig val f : int * int -> int end = struct
           fun f (0, sum) = sum | f (n, sum) = B.g (n - 1) (sum + 1)
         end`,
        `structure B :> sig val g : int -> int -> int end = struct
           fun step (n, sum) = if n mod 2 = 0 then A.f (n, sum) else A.f (n, sum + 1)
           fun g n sum = step (n, sum)
           val () = say (A.f (0, 7))
         end`,
      ],
      after: "val () = say (1 + A.f (200000, 0))",
    },
    "7 300001 ",
  ],
  "nor do those through a reference, or to continuations": [
    {
      before: `${say} val next = ref (fn n : int => n)`,
      members: [
        `structure A :> sig val count : int * (int -> int) -> int end = struct
           fun count (0, k) = k 0 | count (n, k) = B.count (n - 1, fn sum => k (sum + 1))
           val () = next := (fn 0 => 5 | n => !next (n - 1))
         end`,
        `structure B :> sig val count : int * (int -> int) -> int end = struct
           fun count (n, k) = A.count (n, fn sum => k (sum + 2))
         end`,
      ],
      after: "val () = say (A.count (100000, fn sum => sum)) val () = say (!next 200000)",
    },
    "300000 5 ",
  ],
  "references and exceptions are shared, and a functor's are new at each application": [
    {
      before: `${say} val count = ref 0 exception Stop of int
        fun bump () = (count := !count + 1; !count) val first = !count
        functor Fresh () = struct exception E val own = ref 0 end`,
      members: [
        `structure A :> sig exception E val go : unit -> unit end = struct
           structure F = Fresh () exception E = F.E
           fun go () = (F.own := 9; raise Stop (bump ()))
           val _ = bump ()
         end`,
        `structure B :> sig val go : unit -> unit end = struct
           structure F = Fresh ()
           fun go () =
             (A.go () handle Stop n => app say [n, bump (), first, !F.own];
              (raise A.E) handle F.E => say 0 | A.E => say 1)
         end`,
      ],
      after: "val () = B.go () val () = say (!count)",
    },
    "2 3 0 0 1 3 ",
  ],
  "an exception passes through other chunks, whether it is returned or thrown": [
    {
      before: say,
      members: [
        `structure A :> sig val each : (int -> unit) -> int -> unit end = struct
           fun each f 0 = () | each f n = (f n; each f (n - 1))
         end`,
        `structure B :> sig val search : int -> int end = struct
           exception Found of int
           fun visit n = if n = 3 then raise Found n else if n = 7 then say (1 div (n - 7)) else ()
           fun search n = (A.each visit n; 0) handle Found k => k | Div => ~1
         end`,
        `structure C :> sig val fail : int -> unit end = struct
           fun fail n = A.each (fn _ => raise Fail "out") n
           val () = OS.Process.atExit (fn () => (fail 1; say 8))
           val () = OS.Process.atExit (fn () => fail 1 handle Fail _ => say 9)
         end`,
      ],
      after: `val () = app (say o B.search) [2, 5, 8]
        val () = (C.fail 1; say 0) handle Fail text => print (text ^ " ")`,
    },
    "0 3 ~1 out 9 ",
  ],
  "a handler catches what another chunk throws through JavaScript": [
    {
      before: say,
      members: [
        `structure A :> sig val via : (unit -> unit) -> unit end = struct
           fun via f = ignore (Js.call (Js.fromFunction (fn _ => (f (); Js.undefined)), []))
         end`,
        `structure B :> sig val attempt : int -> int end = struct
           exception Stop
           fun attempt n = (A.via (fn () => raise Stop); 0) handle Stop => n
         end`,
      ],
      after: "val () = say (B.attempt 4)",
    },
    "4 ",
  ],
  "a datatype has one representation, though only one chunk hides its record": [
    {
      before: `${say} datatype t = Nothing | Pair of int * int | Other of string`,
      members: [
        `structure A :> sig val make : int -> t end = struct fun make n = Pair (n, n + 1) end`,
        `structure B :> sig val second : t -> int end = struct
           functor Get (X : sig type a datatype t = Nothing | Pair of a | Other of string end) =
             struct fun get (X.Pair a) = SOME a | get _ = NONE end
           structure G = Get (type a = int * int datatype t = datatype t)
           fun second t = #2 (valOf (G.get t))
         end`,
      ],
      after: "val () = app (say o B.second) [A.make 1, Pair (5, 6)]",
    },
    "2 6 ",
  ],
  "values from different chunks are equal": [
    {
      before: "datatype t = Dot | Blank | Line of int * t",
      members: [
        `structure A :> sig val all : t list end = struct val all = [Dot, Line (1, Blank)] end`,
        `structure B :> sig val tests : t -> bool list end = struct
           fun tests t = [t = Dot, t <> Dot, t = Line (1, Blank), (1, [t]) = (1, [Dot])]
         end`,
      ],
      after: `val () = app (app (fn b => print (if b then "y" else "n")) o B.tests) A.all`,
    },
    "ynnynyyn",
  ],
  "a chunk compares values of a type that it never makes": [
    {
      members: [
        `structure A :> sig val pick : string list * string list * string list -> string list end =
         struct
           fun pick (left : string list, right, other) = if left = right then other else left
         end`,
      ],
      after: `val () = app print (A.pick (["a", "b"], rev ["b", "a"], ["same"]))
        val () = app print (A.pick ([" different"], ["b"], ["same"]))`,
    },
    "same different",
  ],
  "closures that are made often stay closures if they leave their chunk": [
    {
      before: say,
      members: [
        `structure A :> sig val adders : int -> (int -> int) list end = struct
           fun adders 0 = [] | adders n = (fn x => x + n) :: adders (n - 1)
           val () = app (fn f => say (f 10)) (adders 2)
         end`,
      ],
      after: "val () = app (fn f => say (f 1)) (A.adders 2)",
    },
    "12 11 3 2 ",
  ],
  "a continuation that one file captures runs the later ones again": [
    {
      before: `${say} structure Cont = MLton.Cont val again : int Cont.t option ref = ref NONE
        val round = Cont.callcc (fn k => (again := SOME k; 0))`,
      members: ["structure A :> sig val own : int ref end = struct val own = ref (10 * round) end"],
      after: `val () = say (!A.own)
        val () = if round < 2 then Cont.throw (valOf (!again), round + 1) else ()`,
    },
    "0 10 20 ",
  ],
  "a member holds a group of its own, and reads itself": [
    {
      before: say,
      members: [
        `structure A :> sig val even : int -> bool val twice : int -> bool end = struct
           structure rec E : sig val test : int -> bool end =
             struct fun test n = n = 0 orelse O.test (n - 1) end
           and O : sig val test : int -> bool end =
             struct fun test n = n > 0 andalso E.test (n - 1) end
           val even = E.test
           fun twice n = A.even (2 * n)
         end`,
      ],
      after: "val () = print (Bool.toString (A.even 7) ^ Bool.toString (A.twice 100001))",
    },
    "falsetrue",
  ],
};

test.each(Object.entries(crossings))("%s", (_, [project, printed]) => {
  expect(observeBoth(project)).toMatchObject({ status: 0, printed });
  expect(observeBoth(project, { optimise: false })).toMatchObject({ status: 0, printed });
});

test("an early read is warned of, and names its place when it fails", () => {
  const members = [
    "structure A :> sig val x : int end = struct val x = B.y + 1 end",
    "structure B :> sig val y : int end = struct val y = 2 end",
  ];
  expect(observeBoth({ members })).toMatchObject({
    status: 1,
    message: expect.stringContaining("`B` was read at m0.sml:1:53"),
  });
});
