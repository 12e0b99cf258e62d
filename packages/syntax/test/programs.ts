/** Random programs that use the whole grammar. Every inner phrase is in parentheses. */
import fc from "fast-check";

/** In a form, `<sort>` stands for a phrase of that sort. The first two forms are leaves. */
const grammar: Record<string, string[]> = {
  name: ["x", "<escaped>", "f", "op +", "op ++", "op *", "op <+", "op on", "op pack"],
  escaped: ["op ::", "y"],
  operator: ["+", "::", "*", "@", "-", "before"],
  constant: ["1", "~2", "0wxFF", "1.5e~3", '"a\\n\\200\\""', '#"\\\\"', "0b1_0"],
  label: ["a", "1", "b", "%"],
  variables: ["", "'a", "('a, ''b)"],
  seal: [":", ":>", ":>>"],
  arrow: ["->", "->>"],
  type: [
    ...["int", "'a", "A.t", "(<type>) list", "(<type>, <type>) A.pair", "(<type>) * (<type>)"],
    ...[
      "(<type>) -> (<type>)",
      "{<label> : <type>}",
      "{}",
      "(<type>) F(<module>).t",
      "(<module>).t",
    ],
  ],
  pattern: [
    ...["_", "x", "<name>", "<constant>", "A.C (<pattern>)", "(<pattern>) <operator> (<pattern>)"],
    ...["(<pattern>, <pattern>)", "()", "[<pattern>]", "#[<pattern>, _]", "(<pattern>) : <type>"],
    ...["<name> as (<pattern>)", "x : <type> as (<pattern>)", "(<pattern>) | (<pattern>)"],
    ...["{<label> = <pattern>, ...}", "{a, b : <type> as _}", "op ++ (<pattern>, <pattern>)"],
  ],
  match: [
    "_ => x",
    "x => 1",
    "<pattern> => (<exp>)",
    "<pattern> => (<exp>) | <pattern> => (<exp>)",
  ],
  exp: [
    ...["x", "1", "<name>", "<constant>", "A.B.+", "op =", "# <label>", "(<exp>) (<exp>)"],
    ...["(<exp>) <operator> (<exp>)", "(<exp>) <operator> (<exp>) <operator> (<exp>)"],
    ...["(<exp>) = (<exp>)", "(<exp>) ++ (<exp>)", "(<exp>) <+ (<exp>)", "(<exp>) on (<exp>)"],
    ...["(<exp>, <exp>)", "[<exp>]", "#[]", "{<label> = <exp>, b}", "(<exp>; <exp>)"],
    ...["let <dec> in <exp>; <exp> end", "(<exp>) : <type>", "(<exp>) andalso (<exp>)"],
    ...["(<exp>) orelse (<exp>)", "(<exp>) handle <match>", "raise (<exp>)", "fn <match>"],
    ...["if <exp> then <exp> else (<exp>)", "while <exp> do (<exp>)", "case <exp> of <match>"],
    ...["pack (<module>) as A.t", "(<module>).x", "F(<module>)(A).B.+"],
    '(_import "é" from "m" : <type>;)',
  ],
  dec: [
    ...["val x = 1", "open A B.C", "val <variables> <pattern> = <exp>", "<dec> <dec>", "do <exp>"],
    ...["val x = <exp> and rec f = <exp>", "fun <name> (<pattern>) (<pattern>) : <type> = <exp>"],
    ...["fun (<pattern>) + (<pattern>) = (<exp>) | op + _ = <exp> and g _ = <exp>"],
    ...["fun ((<pattern>) @ y) z = <exp>", "type <variables> t = <type> and u = <type>"],
    ...[
      "<typedef>",
      "abstype t = T withtype u = <type> with <dec> end",
      "local <dec> in <dec> end",
    ],
    ...["exception <name> of <type> and E = A.E", "infix 6 ++", "infixr 6 <+ on", "infix on"],
    ...["nonfix ++ on", "structure A = <module> and B <seal> <sig> = <module>"],
    ...["module M = <module>", "structure rec A <seal> <sig> = <module> and B : S = A"],
    ...["functor F (<parameter>) <seal> <sig> = <module>", "functor F = <module>"],
    "signature S = <sig> and T = S",
  ],
  typedef: [
    ...["datatype t = datatype A.t", "datatype t = A", "packtype t = <sig>"],
    "datatype <variables> t = <name> of <type> | B and u = C withtype v = <type>",
  ],
  parameter: ["X : S", "", "X : <sig>", "<spec>"],
  module: [
    ...["A", "A.B", "struct <dec> end", "(<module>) <seal> <sig>", "let <dec> in <module> end"],
    ...["functor (<parameter>) <arrow> (<module>)", "(<module>) (<module>)", "F (<dec>)"],
    ...["(<module>).A", "rec (X : <sig>) (<module>)", "unpack <exp> as t"],
  ],
  sig: [
    ...["S", "sig end", "sig <spec> end", "(<sig>) where type <variables> A.t = <type>"],
    ...["S where type t = <type> and type u = int", "functor (<parameter>) <arrow> (<sig>)"],
    "rec (X) (<sig>)",
  ],
  spec: [
    ...["type t", "eqtype 'a t and u", "<spec> <spec>", "val <name> : <type> and + : int"],
    ...["type t = <type>", "<typedef>", "exception E of <type>", "structure A : <sig> and B : S"],
    ...["module rec A : <sig>", "functor F (<parameter>) : <sig>", "functor F : <sig>"],
    ...["include <sig>", "include S T", "sharing type t = A.u", "sharing A = B = C"],
  ],
  program: ["<dec>", "<exp>;", "<dec> <dec>; <exp>; <dec>", "infix 6 ++ infixr 6 <+ <dec>"],
};

function expand(sort: string, depth: number, choose: (count: number) => number): string {
  const forms = grammar[sort]!;
  const form = forms[choose(depth > 0 ? forms.length : 2)]!;
  return form.replace(/<([a-z]+)>/g, (_, inner) => expand(inner, depth - 1, choose));
}

/** The choices shrink towards zero, and so the programs towards leaves. */
export const anyProgram = fc
  .array(fc.nat(9999), { minLength: 20, maxLength: 200, size: "max" })
  .map((choices) => {
    let next = 0;
    return expand("program", 6, (count) => (choices[next++] ?? 0) % count);
  });
