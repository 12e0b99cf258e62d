import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Folder, knot } from "./support.js";

const piped = (input: string, ...args: string[]) =>
  new Folder().node([knot, "calc", ...args], input);

test("a file is answered phrase by phrase, and one that is rejected gives status 1", async () => {
  const folder = new Folder({ "a.linear": "val x = lin 1;\nx + x;\nx + 2;\n" });
  const { status, stdout, stderr } = await folder.knot("calc", "linear", "a.linear");
  expect(stdout).toMatch(/^x : lin int = lin 1\n- : int = 3\n/);
  expect(stderr).toMatch(/error\[used-twice\].*\n.*a\.linear:2:5/);
  expect(status).toBe(1);
});

test.each([
  ["core", "core"],
  ["modules", "modules"],
  ["generativity", "generativity"],
  ["names", "names"],
  ["linear", "effects"],
  ["regions", "effects"],
  ["firstclass", "firstclass"],
  ["fc", "firstclass"],
])("%s runs its examples with every option, and refuses deep input", async (name, home) => {
  const examples = join(import.meta.dirname, "../..", home, "examples");
  const file = readdirSync(examples).findLast((each) => each.endsWith(`.${name}`)) ?? "";
  const folder = new Folder({ deep: "(".repeat(100_000) });
  const example = await folder.knot("calc", name, join(examples, file), "--derive", "--trace");
  expect(example.stdout).toContain("⊢");
  expect([0, 1]).toContain(example.status);
  const deep = await folder.knot("calc", name, "deep");
  expect([deep.status, deep.stderr]).toEqual([1, expect.stringContaining("nested")]);
});

test("piped input gets no prompts, may span lines, and goes on after a syntax error", async () => {
  const { status, stdout, stderr } = await piped("val x =\n  1;\n);\nx + 1", "names");
  expect([status, stdout]).toEqual([1, "x : int = 1\n- : int = 2\n"]);
  expect(stderr).toContain("<input 2>:1:1");
});

test.each([
  [["names", "--derive"], "⟨⟩", "⊢ ⟨⟩ ⇒ unit [{}]   [2]\n"],
  [["names", "--derive", "--ascii"], "⟨⟩", "|- <> => unit"],
  [["names", "--latex"], "⟨⟩", "\\inferrule*[right={2}]"],
  [["names", "--depth", "0"], "⟨1, 2⟩", "[3]   (… 2 not shown)\n- :"],
  [["regions", "--set", "system=unboxed"], "1 + 2", "- : int = 3\n"],
  [["names", "--help"], "", "Try: force(delay(1 + 2));"],
  [["names", "--trace"], "fst(<1, 2>)", "1  19"],
  [["linear", "--trace", "--print", "store"], "lin 1 + 2", "@0 ↦ lin 1 (freed)"],
  [["regions", "--print=annotated,erased"], "1 < 2", "new ρ1, ρ2. (1 at ρ1) < (2 at ρ2)\n1 < 2\n"],
])("calc %j", async (args, input, expected) => {
  expect(await piped(input, ...args)).toEqual({
    status: 0,
    stdout: expect.stringContaining(expected),
    stderr: "",
  });
});

test("--split adds the core program", async () => {
  const [plain, split] = await Promise.all([
    piped("1", "modules"),
    piped("1", "modules", "--split"),
  ]);
  expect([split.status, split.stdout.startsWith(plain.stdout)]).toEqual([0, true]);
  expect(split.stdout.length).toBeGreaterThan(plain.stdout.length);
});

test("--latex prints a document in ASCII, with its answers and its errors", async () => {
  const { stdout } = await piped("check λa. a ≡ λa. unit : S(unit) → T; x;", "core", "--latex");
  expect(stdout).toMatch(
    /^\\documentclass[\n -~]*\\inferrule[\n -~]*error[\n -~]*\\end\{document\}\n$/,
  );
});

test("--fold and --depth shorten a derivation", async () => {
  const lines = async (...options: string[]) =>
    (await piped("(λx:int → int. x) (λy:int. y);", "core", "--derive", ...options)).stdout.split(
      "\n",
    ).length;
  const [whole, folded, top] = await Promise.all([lines(), lines("--fold"), lines("--depth", "0")]);
  expect([whole > folded, folded > top]).toEqual([true, true]);
});

test("--set chooses a system, and NAME --help shows its forms", async () => {
  const dangling = "new ρ. (λx. x) at ρ;";
  expect((await piped(dangling, "regions")).status).toBe(1);
  expect((await piped(dangling, "regions", "--set", "system=unchecked")).status).toBe(0);
  expect((await piped(dangling, "regions", "--set", "system=odd")).status).toBe(2);
  expect((await piped("", "regions", "--help")).stdout).toContain("new ρ. t");
});

test("what firstclass prints for --print fc, fc runs", async () => {
  const { stdout } = await piped(
    "({type t = int; x = 1} :> {type t; x : t}).x;",
    "firstclass",
    "--print",
    "fc",
  );
  expect((await piped(stdout.slice(stdout.indexOf("\n")), "fc")).stdout).toBe("- : t = 1\n");
});

test("a loop ends at the step limit", async () => {
  const { status, stderr } = await piped("letrec f n = f n in f 0", "regions", "--steps", "500");
  expect([status, stderr]).toEqual([1, expect.stringContaining("did not finish in 500 steps")]);
});

test.each([
  ["", "needs a calculus; the calculi are core,"],
  ["lambda", "unknown calculus `lambda`"],
  ["names missing.names", "cannot read missing.names"],
  ["names --split", "has no view `split`; it has store"],
  ["names --steps many", "takes a whole number"],
  ["names --steps", "--steps needs a value"],
  ["names --trace=yes", "--trace takes no value"],
  ["regions --set system=fast", "has no switch `system=fast`; it has system=regions|"],
  ["names --fast", "unknown option --fast"],
])("`knot calc %s` is bad usage", async (line, message) => {
  const { status, stderr } = await piped("", ...line.split(" ").filter(Boolean));
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test("files run in one session: a producer's output is the host's proof file", async () => {
  const folder = new Folder({
    "policy.pcc": "policy lists { entry f requires rx : ptr {int} };",
    "agent.pcc": "agent f { rR := Mem[rx]; return };",
    "damaged.pcc": "agent f { rR := Mem[rx + 4]; return };",
    "prove.pcc": "prove;",
  });
  const produced = await folder.knot("calc", "pcc", "policy.pcc", "agent.pcc", "prove.pcc");
  const proof = join(new Folder({ "proof.pcc": produced.stdout }).path, "proof.pcc");
  const host = (agent: string) => folder.knot("calc", "pcc", "policy.pcc", agent, proof);
  expect((await host("agent.pcc")).stdout).toContain("admitted: 1 goal");
  expect((await host("damaged.pcc")).stderr).toMatch(/proof-refused.*\n.*damaged\.pcc:1:11/);
});

test("--help lists each calculus with its views", async () => {
  const { status, stdout } = await piped("", "--help");
  expect([status, stdout]).toEqual([0, expect.stringMatching(/regions .*\n +--print annotated/)]);
});
