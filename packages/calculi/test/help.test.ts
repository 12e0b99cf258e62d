import { calculi, findCalculus } from "@knotml/calculi";
import { Session, switchText, transcript } from "@knotml/source";
import { describe, expect, test } from "vitest";

test("each calculus is found by its own name", () => {
  for (const calculus of calculi) expect(findCalculus(calculus.name)).toBe(calculus);
  expect(findCalculus("constructor")).toBeUndefined();
});

describe.each(calculi)("$name", (calculus) => {
  const { help, definition } = calculus;
  const examples = help.sections.flatMap(({ forms }) => forms.map(([, , example]) => example));
  const settings = (definition.switches ?? []).flatMap((setting) =>
    setting.values.map((value) => switchText(setting, value)),
  );

  test.each([...examples, ...settings])("runs %s", (example) => {
    const output = transcript(calculus, example);
    expect(output).toMatch(/\S/);
    expect(output).not.toContain("error[");
    expect(transcript(calculus, definition.notation.respell(example, "ascii"))).not.toContain(
      "error[",
    );
  });

  test.each(examples)("prints %s so that it parses again", (example) => {
    const print = (text: string) => {
      const parsed = calculus.parse(text);
      if (!parsed.ok) throw new Error(`${parsed.diagnostic.message} in ${text}`);
      return parsed.value.map((phrase) => `${calculus.print(phrase)};`).join("\n");
    };
    expect(print(print(example))).toBe(print(example));
  });

  test.each(help.slips)("gives a hint for $example", ({ example, hint }) => {
    const failure = [...new Session(calculus).run(example)].find(({ diagnostic }) => diagnostic);
    expect(failure?.diagnostic?.help).toBe(hint);
  });
});
