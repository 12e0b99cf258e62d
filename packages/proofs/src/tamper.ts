/** The playground's two buttons: one attaches the producer's proof, and one damages the agent. */
import { expression, type Expression } from "@knotml/dependent";
import {
  inline,
  Session,
  type Action,
  type Calculus,
  type PhraseReport,
  type Span,
} from "@knotml/source";
import type { Instruction, Phrase } from "./syntax.js";
import { numeral } from "./text/parse-formulas.js";
import { printInstruction } from "./text/print.js";

const replace = (text: string, { start, end }: Span, replacement: string): string =>
  text.slice(0, start) + replacement + text.slice(end);

const plus = (word: Expression, offset: bigint): Expression =>
  expression.apply(expression.name("plus"), word, numeral(offset));

/** Small changes to an instruction, of the kind that an attacker might try. */
function variantsOf(instruction: Instruction, calls: readonly string[]): Instruction[] {
  switch (instruction.tag) {
    case "Load":
    case "Store":
    case "JumpAt":
      return [{ ...instruction, address: plus(instruction.address, 8n) }];
    case "Branch":
      return [{ ...instruction, test: expression.apply(expression.name("not"), instruction.test) }];
    case "Assign":
      return [{ ...instruction, value: plus(instruction.value, 1n) }];
    case "Call":
      return calls
        .filter((name) => name !== instruction.name)
        .map((name) => ({ ...instruction, name }));
    default:
      return [];
  }
}

/** How many changes to try before giving up. */
const attempts = 40;

export function actionsFor(calculus: () => Calculus<Phrase>): Action[] {
  const phrasesOf = (text: string): Phrase[] => {
    const parsed = calculus().parse(text);
    return parsed.ok ? parsed.value : [];
  };
  const reportOn = (text: string, tag: Phrase["tag"]): PhraseReport | undefined =>
    [...new Session(calculus()).run(text, { stepLimit: 0 })][
      phrasesOf(text).findIndex((phrase) => phrase.tag === tag)
    ];

  const attach = (text: string): string | undefined => {
    const { span, type } = reportOn(text, "Prove") ?? {};
    return span && type ? replace(text, span, type.replace(/;$/, "")) : undefined;
  };

  /** The host would not run it. Running it all the same shows what the refusal has prevented. */
  const runAnyway = (text: string): string =>
    phrasesOf(text).reduceRight(
      (sum, phrase) =>
        phrase.tag === "Run" && !phrase.unchecked && phrase.span
          ? replace(sum, { ...phrase.span, end: phrase.span.start }, "unchecked ")
          : sum,
      text,
    );

  const tamper = (given: string): string | undefined => {
    const text = attach(given) ?? given;
    if (reportOn(text, "Proof")?.type === undefined) return undefined;
    const phrases = phrasesOf(text);
    const agent = phrases
      .slice(
        0,
        phrases.findIndex(({ tag }) => tag === "Proof"),
      )
      .findLast((phrase) => phrase.tag === "Agent");
    const instructions = agent?.lines.map(({ instruction }) => instruction) ?? [];
    const calls = [
      ...new Set(instructions.flatMap((each) => (each.tag === "Call" ? [each.name] : []))),
    ];
    const isAccess = ({ tag }: Instruction): number => Number(tag === "Load" || tag === "Store");
    const changes = instructions
      .toSorted((left, right) => isAccess(right) - isAccess(left))
      .flatMap((old) => variantsOf(old, calls).map((variant) => ({ old, variant })));
    for (const { old, variant } of changes.slice(0, attempts)) {
      const [before, after] = [old, variant].map((each) =>
        inline(printInstruction(each), Infinity),
      );
      const damaged = old.span && replace(text, old.span, `${after} (* was: ${before} *)`);
      if (damaged && reportOn(damaged, "Proof")?.diagnostic?.code === "proof-refused")
        return runAnyway(damaged);
    }
    return undefined;
  };

  return [
    {
      label: "Tamper",
      description: "Changes one instruction of a proved agent, and keeps the old proof",
      apply: tamper,
    },
    {
      label: "Attach the proof",
      description: "Replaces `prove` by the proof that it finds",
      apply: attach,
    },
  ];
}
