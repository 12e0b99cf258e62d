/** The pattern compiler chooses the rule, and binds the values, that trying each in turn would. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { linked, run, stored } from "./support/index.js";

/** A value, or a pattern. An `or` of patterns, `_` and `x` are the heads that only patterns have. */
interface Node {
  readonly head: string;
  readonly parts: readonly Node[];
}

type Type = "int" | "bool" | "colour" | "shape" | "option" | "list" | "vector" | "triple";

const forms: Record<Type, [head: string, ...parts: Type[]][]> = {
  int: [["0"], ["1"], ["2"]],
  bool: [["true"], ["false"]],
  colour: [["Red"], ["Green"], ["Blue"]],
  shape: [["Dot"], ["Blank"], ["Line", "int"], ["Box", "shape", "int", "colour"]],
  option: [["NONE"], ["SOME", "shape"]],
  list: [["nil"], ["::", "bool", "list"]],
  vector: [["vector"], ["vector", "int"], ["vector", "int", "int"]],
  triple: [["tuple", "option", "list", "vector"]],
};

function nodes(type: Type, depth: number, isPattern: boolean): fc.Arbitrary<Node> {
  const built = fc.oneof(
    ...forms[type]
      .filter((form) => depth > 0 || form.length === 1)
      .map(([head, ...parts]) =>
        fc
          .tuple(...parts.map((part) => nodes(part, depth - 1, isPattern)))
          .map((made): Node => ({ head, parts: made })),
      ),
  );
  if (!isPattern || type === "triple") return built;
  const either = fc.tuple(built, built).map((parts) => ({ head: "or", parts: parts.map(unnamed) }));
  const open = fc.constant({ head: type === "int" ? "x" : "_", parts: [] });
  return fc.oneof({ arbitrary: open, weight: 3 }, { arbitrary: built, weight: 3 }, either);
}

const unnamed = ({ head, parts }: Node): Node => ({
  head: head === "x" ? "_" : head,
  parts: parts.map(unnamed),
});

/** Each `x` is given a name of its own, which is added to `names`. */
function written({ head, parts }: Node, names: string[] = []): string {
  if (head === "x") return `x${names.push(`x${names.length + 1}`)}`;
  if (parts.length === 0 && head !== "vector") return head;
  return `(${head} ${parts.map((part) => written(part, names)).join(" ")})`;
}

/** The integers that the pattern binds, if it matches. */
function bound(pattern: Node, value: Node): number[] | undefined {
  const { head, parts } = pattern;
  if (head === "x" || head === "_") return head === "x" ? [Number(value.head)] : [];
  if (head === "or") return parts.some((part) => bound(part, value)) ? [] : undefined;
  if (head !== value.head || parts.length !== value.parts.length) return undefined;
  const inner = parts.map((part, index) => bound(part, value.parts[index]!));
  return inner.includes(undefined) ? undefined : (inner.flat() as number[]);
}

function outcome(rules: readonly Node[], value: Node): unknown[] {
  const chosen = rules.findIndex((rule) => bound(rule, value));
  return chosen < 0 ? ["none"] : [`rule ${chosen}`, ...bound(rules[chosen]!, value)!];
}

function ruleText(pattern: Node, index: number): string {
  const names: string[] = [];
  const left = written(pattern, names);
  return `${left} (do (show "rule ${index}") ${names.map((name) => `(show ${name})`).join(" ")})`;
}

test("a match does what its rules would, one after another", () => {
  const rules = fc.array(nodes("triple", 4, true), { minLength: 1, maxLength: 12, size: "max" });
  const values = fc.array(nodes("triple", 4, false), { minLength: 20, maxLength: 20 });
  const outcomes = new Set<unknown>();
  fc.assert(
    fc.property(rules, values, fc.boolean(), (patterns, subjects, optimise) => {
      const program = `
        (fun (choose v) (handle (case v ${patterns.map(ruleText).join("\n")}) (exn %Match) (show "none")))
        ${subjects.map((subject) => `(choose ${written(subject)})`).join("\n")}`;
      const expected = subjects.flatMap((subject) => outcome(patterns, subject));
      expect(run([stored(program)], { optimise })).toEqual(expected);
      for (const each of expected) outcomes.add(each);
    }),
    { seed: 2001, numRuns: 120 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining(["none", "rule 0", "rule 8", 2]));
});

test("the code is linear in a match whose decision tree is exponential", () => {
  const lengthOf = (rules: number) => {
    const column = (rule: number, at: number) => (at >> 1 === rule ? "true" : "_");
    const row = (rule: number) => Array.from({ length: 2 * rules }, (_, at) => column(rule, at));
    const cases = Array.from({ length: rules }, (_, rule) => `[${row(rule).join(" ")}] ${rule}`);
    const unit = stored(`(show (fn v (case v ${cases.join(" ")})))`);
    return linked([unit], { optimise: false }).javascript.length;
  };
  expect(lengthOf(40) / lengthOf(20)).toBeLessThan(3);
});
