import {
  derivationToLatex,
  inline,
  Recorder,
  rulesUsed,
  Session,
  Store,
  transcript,
  type Doc,
} from "@knotml/source";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { sums } from "./sums.js";

function parseOne(text: string) {
  const parsed = sums.parse(text);
  if (!parsed.ok) throw new Error(parsed.diagnostic.message);
  return parsed.value[0]!;
}

describe("a session", () => {
  test("keeps definitions, and goes on after a phrase that fails", () => {
    expect(transcript(sums, "val x = 1 + 2; (* a (* b *) *)\nval x = y;\nx ⊕ x")).toBe(
      "x : int = 3\nline 2: error[unbound]: `y` is not defined\n- : int = 6\n",
    );
  });

  test("shows a trace, cut at its limit, and the views asked for", () => {
    expect(transcript(sums, "1+2+3", { trace: true, traceLimit: 1, views: ["echo"] })).toBe(
      "   0  start   1 ⊕ 2 ⊕ 3\n   1  reduce  3 ⊕ 3\n      (1 more steps)\n- : int = 6\n1 ⊕ 2 ⊕ 3\n",
    );
  });

  test.each([
    ["1 +", false],
    ["1 + 2", false],
    ["1; (* open", false],
    ["1 + 2;", true],
    ["1 + )", true],
    ["", true],
  ])("at a prompt, %j is complete: %s", (text, complete) => {
    expect(new Session(sums).isComplete(text)).toBe(complete);
  });

  test.each([
    ["syntax-character", "1 ? 2"],
    ["syntax-string", '"open'],
    ["syntax-integer", "9".repeat(30)],
    ["syntax-unexpected-token", "1 2"],
    ["syntax-unexpected-end", "(1"],
    ["syntax-too-deep", "(".repeat(100_000)],
    ["too-deep", `1${"+1".repeat(100_000)}`],
    ["step-limit", "loop"],
  ])("reports %s", (code, text) => {
    const [report] = new Session(sums).run({ name: "a", text }, { derive: true, stepLimit: 50 });
    expect(report?.diagnostic).toMatchObject({ code, span: { file: "a" } });
  });
});

describe("printing", () => {
  test("ASCII keeps tokens apart", () => {
    expect(sums.definition.notation.respell("1⊕x⊕(Ω)", "ascii")).toBe("1plus x plus(loop)");
  });

  test("lines break where the width runs out", () => {
    expect(sums.print(parseOne("val x = 1000 + (2000 + 3000)"), { width: 18 })).toBe(
      "val x =\n  1000\n  ⊕ (2000 ⊕ 3000)",
    );
  });

  test("an exponentially large document is cut short", () => {
    const twice = (depth: number): Doc =>
      depth ? () => [twice(depth - 1), twice(depth - 1)] : "x";
    expect(inline(twice(100), 5)).toBe("xxxxx…");
  });
});

describe("a derivation", () => {
  test("marks the path to the premise that failed", () => {
    expect(transcript(sums, "1 + (y + 2)", { derive: true }).split("\n").slice(0, 4)).toEqual([
      "✗ ⊢ 1 ⊕ (y ⊕ 2)   [Add]",
      "├─ ⊢ 1   [Integer]",
      "└─ ✗ ⊢ y ⊕ 2   [Add]",
      "   └─ ✗ ⊢ y   [Variable]",
    ]);
  });

  test("is recorded only on request", () => {
    expect(sums.check(parseOne("1 + Ω")).derivations).toEqual([]);
    const { derivations } = sums.check(parseOne("1 + Ω"), { derive: true });
    expect(rulesUsed(derivations)).toEqual(new Set(["Add", "Integer", "Loop"]));
  });

  test("prints as mathpartir", () => {
    const recorder = new Recorder();
    recorder.open("Γ ⊢ x : int", "T_Var");
    recorder.leaf("x ∈ {x}");
    recorder.close();
    expect(derivationToLatex(recorder.finish()[0]!)).toBe(String.raw`\begin{mathpar}
\inferrule*[right={T$\_$Var}]
{{x\ \in{}\ \{x\}}}
{\Gamma{}\ \vdash{}\ x\ {:}\ \mathsf{int}}
\end{mathpar}`);
  });

  test("forgets what was rewound, and counts what is past its limit", () => {
    const recorder = new Recorder(1);
    recorder.open("root");
    const mark = recorder.mark();
    recorder.open("dead end");
    recorder.rewind(mark);
    for (const judgment of ["a", "b", "c"]) recorder.leaf(judgment);
    recorder.close();
    expect(recorder.finish()).toMatchObject([
      { judgment: "root", failed: false, omitted: 2, premises: [{ judgment: "a" }] },
    ]);
  });
});

test("a store behaves like a map, and old stores stay as they were", () => {
  const commands = fc.array(fc.tuple(fc.nat(4), fc.nat(400)), { maxLength: 900, size: "max" });
  fc.assert(
    fc.property(commands, (list) => {
      const model = new Map<number, number>();
      const first = Store.empty<number>().allocate(7);
      let store = first.free(0);
      for (const [command, number] of list) {
        if (command > 1 || !model.has(number)) {
          model.set(store.nextLocation, number);
          store = store.allocate(number);
        } else if (command === 0) {
          model.delete(number);
          store = store.free(number);
        } else {
          model.set(number, -1);
          store = store.set(number, -1);
        }
        expect(store.get(number)).toBe(model.get(number));
      }
      expect([...store.entries()]).toEqual([...model]);
      expect([store.size, first.get(0)]).toEqual([model.size, 7]);
    }),
    { seed: 1, numRuns: 15 },
  );
});
