import { expect, test } from "vitest";
import { Folder } from "./support.js";

const prelude = `
fun try f = print ((f () handle raised => exnName raised) ^ "\\n")
fun factorial 0 = 1 | factorial n = n * factorial (n - 1)
val big = 0x100000001
`;

const atEitherWidth = [
  ["Int.toString (factorial 20)", "2432902008176640000"],
  ['str (String.sub ("abc", big))', "Subscript"],
  ["str (chr big)", "Chr"],
  ["Int.toString (Array.length (Array.array (big, 0)))", "Size"],
  ["Int32.toString (Int32.fromInt big)", "Overflow"],
  ["Int32.toString (valOf Int32.maxInt + 1)", "Overflow"],
  ["Int31.toString (Int31.fromInt 5 * 3)", "15"],
  ["Int.toString (floor 1E15)", "1000000000000000"],
  ["Int.toString (round ~2.5)", "~2"],
  ["Int.toString (floor (0.0 / 0.0))", "Domain"],
  ["Int.toString (ceil (1.0 / 0.0))", "Overflow"],
  ["Real.fmt (StringCvt.FIX (SOME 1)) (real big + Real.fromInt big)", "8589934594.0"],
  ["Word.toString (Word.fromInt big)", "1"],
  ["Int.toString (Word.toInt 0wxFFFFFFFF)", "4294967295"],
  ["Int.toString (Word64.toIntX (Word64.fromInt (~big)))", "~4294967297"],
  ['Int.fmt StringCvt.HEX (valOf (Int.fromString "99999999999"))', "174876E7FF"],
  ["IntInf.toString (IntInf.pow (~1, big))", "~1"],
  ['case big of 1 => "one" | 0x100000001 => "big" | _ => "other"', "big"],
  ['PolyML.makestring (big, [size "abc"])', "(4294967297, [3])"],
];

test.each([
  ["int64", "Overflow", "SOME 64"],
  ["intinf", "51090942171709440000", "NONE"],
])("with --default-type %s, the library's int is wide too", async (type, product, precision) => {
  const rows = [
    ...atEitherWidth,
    ["Int.toString (factorial 21)", product],
    ["PolyML.makestring Int.precision", precision],
  ];
  const lines = rows.map(([expression]) => `val () = try (fn () => ${expression})\n`);
  const folder = new Folder({ "wide.sml": prelude + lines.join("") });
  expect(await folder.shell(`knot run --verify --default-type ${type} wide.sml`)).toEqual({
    status: 0,
    stdout: rows.map(([, result]) => `${result}\n`).join(""),
    stderr: "",
  });
});

test("the cache keeps the widths apart, and an uncaught Overflow names the option", async () => {
  const folder = new Folder({
    "a.sml": "fun double n = n + n val () = print (Int.toString (double 2000000000))",
    "a.mlb": "$(SML_LIB)/basis/basis.mlb a.sml",
  });
  const narrow = await folder.shell("knot run a.mlb");
  expect(narrow.stderr).toMatch(/^uncaught exception Overflow .*--default-type/);
  expect((await folder.shell("knot run --default-type int64 a.mlb")).stdout).toBe("4000000000");
  expect(await folder.shell("knot run a.mlb")).toEqual(narrow);
});

test("the prompt takes the option", async () => {
  const { stdout } = await new Folder().shell(
    "echo '4294967296 * 2;' | knot repl --default-type intinf",
  );
  expect(stdout).toContain("8589934592");
});
