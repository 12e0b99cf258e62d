/** The kernel bites: elaborated programs are damaged so as to be ill typed, and each is refused. */
import { unitCon } from "@knotml/core";
import { elaboratePrelude, elaborateUnit, scopeOf } from "@knotml/elaborator";
import { verifyProgram, type Binding } from "@knotml/modules";
import { parseProgram } from "@knotml/syntax";
import fc from "fast-check";
import { expect, test } from "vitest";

const programs = [
  `datatype 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
   exception Missing of int
   fun insert less (x, Leaf) = Node (Leaf, x, Leaf)
     | insert less (x, t as Node (l, y, r)) =
         if less (x, y) then Node (insert less (x, l), y, r)
         else if less (y, x) then Node (l, y, insert less (x, r)) else t
   fun fold f a [] = a | fold f a (x :: xs) = fold f (f (x, a)) xs
   fun least Leaf = raise Missing 0 | least (Node (Leaf, x, _)) = x | least (Node (l, _, _)) = least l
   val tree = fold (insert (fn (a : int, b) => a < b)) Leaf [3, 1, 2]
   val answer = least tree * 2 handle Missing n => n + 1`,

  `signature COUNTER = sig type t val zero : t val next : t -> t val read : t -> int end
   structure Counter :> COUNTER = struct
     type t = int val zero = 0 fun next n = n + 1 fun read n = n
   end
   structure Name :> sig type t datatype case' = Upper | Lower of t val name : t end = struct
     type t = string datatype case' = Upper | Lower of t val name = "knot"
   end
   functor Twice (C : COUNTER) :> COUNTER = struct
     type t = C.t * C.t val zero = (C.zero, C.zero)
     fun next (a, b) = (C.next a, C.next b) fun read (a, b) = C.read a + C.read b
   end
   structure Pair = Twice (Counter)
   val total = Pair.read (Pair.next Pair.zero)
   val lower = case Name.Lower Name.name of Name.Upper => false | Name.Lower _ => true`,

  `functor MkBag (E : sig type t val size : t -> int end) :>
     sig type bag val one : E.t -> bag val size : bag -> int end = struct
     type bag = E.t list fun one x = [x]
     fun size [] = 0 | size (x :: rest) = E.size x + size rest
   end
   structure rec Item :> sig type t val leaf : t val wrap : Bag.bag -> t val size : t -> int end = struct
     datatype t = Leaf | Wrap of Bag.bag val leaf = Leaf val wrap = Wrap
     fun size Leaf = 1 | size (Wrap bag) = 1 + Bag.size bag
   end
   and Bag :> sig type bag val one : Item.t -> bag val size : bag -> int end = MkBag (Item)
   val size = Item.size (Item.wrap (Bag.one Item.leaf))`,
];

const prelude = elaboratePrelude();
const elaborated = programs.map((text) => {
  const parsed = parseProgram({ name: "program.knot", text });
  const unit = elaborateUnit(parsed.program, scopeOf(prelude.exports), { id: "program" });
  const errors = [...parsed.diagnostics, ...unit.diagnostics].filter(
    ({ severity }) => severity === "error",
  );
  if (errors.length > 0) throw new Error(errors[0]!.message);
  return unit.bindings;
});

const verify = (bindings: readonly Binding[]) => verifyProgram([...prelude.bindings, ...bindings]);

/** No program has this type, so a term of it fits nowhere, and no term fits it. */
const alienType = { tag: "Product", rows: [{ label: "alien!", type: unitCon }] };
const alien = {
  tag: "Record",
  fields: [{ label: "alien!", value: { tag: "Record", fields: [] } }],
};

const first = (list: any[], change: (item: any) => any) => list.with(0, change(list[0]));
const ifTag = (tag: string, damage: (node: any) => any) => (node: any) =>
  node.tag === tag && damage(node);

/** A function from `from` to `to`, which is well typed just if they are equal. */
function conversion(from: unknown, to: unknown) {
  const body = { tag: "Let", bindings: [], body: { tag: "Variable", variable: "x!" }, type: to };
  return { tag: "Value", variable: "_", term: { tag: "Lambda", variable: "x!", type: from, body } };
}

/** For a list of bindings that seals a base type: the list, using that type as `target`. */
function useSealedType(list: any, target: (abstract: unknown, definition: unknown) => unknown) {
  if (!Array.isArray(list)) return undefined;
  const uses = list.flatMap((binding) => {
    const inside = binding?.module?.tag === "Seal" ? binding.module.module : undefined;
    const definition = inside?.body?.components?.[0];
    if (definition?.tag !== "Con") return [];
    const named = inside.bindings.find((item: any) => item.variable === definition.con.variable);
    const con = named?.con ?? definition.con;
    const abstract = {
      tag: "Project",
      record: { tag: "Variable", variable: binding.variable },
      label: definition.label,
    };
    return con.tag === "Base" && con.args.length === 0
      ? [conversion(abstract, target(abstract, con))]
      : [];
  });
  return uses.length > 0 && [...list, uses.at(-1)];
}

/** Each gives the damaged node, or nothing if it does not apply there. */
const damages: Record<string, (node: any) => unknown> = {
  "swapped operands": ifTag(
    "Apply",
    (node) => node.callee && { ...node, callee: node.argument, argument: node.callee },
  ),
  "a wrong argument": ifTag("Apply", (node) => node.callee && { ...node, argument: alien }),
  "a wrong operand of a primitive": ifTag(
    "Primitive",
    (node) => node.args.length > 0 && { ...node, args: first(node.args, () => alien) },
  ),
  "branches that disagree": ifTag("If", (node) => ({ ...node, alternative: alien })),
  "a wrong parameter annotation": ifTag("Functions", (node) => ({
    ...node,
    functions: first(node.functions, (item) => ({
      ...item,
      lambda: { ...item.lambda, type: alienType },
    })),
  })),
  "a wrong function annotation": ifTag("Functions", (node) => ({
    ...node,
    functions: first(node.functions, (item) => ({
      ...item,
      type: { tag: "Arrow", param: item.lambda.type, result: alienType },
    })),
  })),
  "a wrong specification": ifTag("Seal", (node) => {
    const declarations = node.signature.declarations.map((item: any) =>
      item.tag === "Value" ? { ...item, type: alienType } : item,
    );
    return { ...node, signature: { ...node.signature, declarations } };
  }),
  "a layout of another datatype": ifTag("Construct", (node) => ({
    ...node,
    layout: [...node.layout, { name: "~alien", argument: "none" }],
  })),
  "a missing component": ifTag(
    "Structure",
    (node) => node.components?.length > 0 && { ...node, components: node.components.slice(1) },
  ),
  "a read without a fetch": ifTag(
    "Component",
    (node) => node.module.tag === "Fetch" && { ...node, module: node.module.module },
  ),
  "a late type that is never set": ifTag("Set", (node) => ({ ...node, definitions: [] })),
  "an abstract type used as its definition": (node) =>
    useSealedType(node, (_abstract, definition) => definition),
};

/** Every copy of `node` in which `damage` has been done in just one place. */
function* damaged(node: any, damage: (node: any) => unknown): Generator<any> {
  if (typeof node !== "object" || node === null) return;
  const here = damage(node);
  if (here) yield here;
  for (const [key, child] of Object.entries(node)) {
    for (const copy of damaged(child, damage)) {
      yield Array.isArray(node) ? node.with(Number(key), copy) : { ...node, [key]: copy };
    }
  }
}

test("the programs are accepted as they are, and with a harmless use of a sealed type", () => {
  const harmless = [
    ...damaged(elaborated[1], (node) => useSealedType(node, (abstract) => abstract)),
  ];
  expect(harmless).not.toHaveLength(0);
  for (const bindings of [...elaborated, ...harmless]) expect(verify(bindings)).toBeUndefined();
});

test.each(Object.entries(damages))("the kernel refuses %s", (_name, damage) => {
  const variants = elaborated.flatMap((bindings) => [...damaged(bindings, damage)]);
  expect(variants).not.toHaveLength(0);
  const isRefused = (index: number) => {
    expect(verify(variants[index])).toMatchObject({
      stage: "modules",
      code: expect.not.stringMatching(/too-deep/),
    });
  };
  fc.assert(fc.property(fc.nat(variants.length - 1), isRefused), {
    seed: 2005,
    numRuns: Math.min(40, 3 * variants.length),
  });
});
