/** Programs that compute at the edges of every numeric type, each with what it must print. */
import { Dice } from "../optimiser/types.js";
import { operations, Raised, type Operation } from "./operations.js";
import { bool, edgesOf, exactTypes, holds, literal, numericTypes, prelude } from "./types.js";
import { printer, shown, written, type NumericType, type Value } from "./types.js";

export interface NumericProgram {
  readonly text: string;
  /** The lines of its output. */
  readonly expected: readonly string[];
}

/** An expression over the parameters `p0`, `p1`, …, and its meaning. */
interface Expression {
  readonly text: string;
  evaluate(args: readonly Value[]): Value;
}

/** A function, with the arguments to try it on. */
export interface Trial {
  readonly params: readonly NumericType[];
  readonly result: NumericType;
  readonly body: Expression;
  readonly samples: readonly Value[][];
}

const typed = (text: string, type: NumericType) => `(${text} : ${written(type)})`;

export const parameter = (index: number): Expression => ({
  text: `p${index}`,
  evaluate: (args) => args[index]!,
});

export const constant = (type: NumericType, value: Value): Expression => ({
  text: typed(literal(type, value), type),
  evaluate: () => value,
});

export function application({ text, apply }: Operation, operands: Expression[]): Expression {
  return {
    text: `(${text} (${operands.map((operand) => operand.text).join(", ")}))`,
    evaluate(args) {
      const [left, right] = operands.map((operand) => operand.evaluate(args));
      return apply(left, right);
    },
  };
}

export function choice(
  type: NumericType,
  subject: Expression,
  rules: readonly (readonly [key: Value, body: Expression])[],
  otherwise: Expression,
): Expression {
  const cases = rules.map(([key, body]) => `${literal(type, key)} => ${body.text} | `);
  return {
    text: `(case ${subject.text} of ${cases.join("")}_ => ${otherwise.text})`,
    evaluate(args) {
      const value = subject.evaluate(args);
      return (rules.find(([key]) => key === value)?.[1] ?? otherwise).evaluate(args);
    },
  };
}

function outcome({ body, result }: Trial, args: readonly Value[]): string {
  try {
    return shown(result, body.evaluate(args));
  } catch (error) {
    if (error instanceof Raised) return error.name;
    throw error;
  }
}

/** The arguments come from a list, so the optimiser knows only the constants in the body. */
function statement({ params, result, body, samples }: Trial): string {
  const pattern = params.map((type, index) => typed(`p${index}`, type)).join(", ");
  const tuples = samples.map((args) => `(${args.map((arg, at) => literal(params[at]!, arg))})`);
  const text = `(${printer(result)} ${body.text} handle failure => exnName failure)`;
  return `val () = app (fn (${pattern}) => print (${text} ^ "\\n")) [${tuples}]`;
}

export function programOf(trials: readonly Trial[]): NumericProgram {
  return {
    text: [prelude, ...trials.map(statement)].join("\n"),
    expected: trials.flatMap((trial) => trial.samples.map((args) => outcome(trial, args))),
  };
}

export function generateNumericProgram(numbers: Iterator<number>): NumericProgram {
  const dice = new Dice(numbers);
  return programOf(Array.from({ length: 40 }, () => new Generator(dice).trial()));
}

class Generator {
  private readonly params: NumericType[] = [];

  constructor(private readonly dice: Dice) {}

  trial(): Trial {
    const { params } = this;
    const result = this.dice.pick([...numericTypes, bool]);
    const body = this.expression(result, 1 + this.dice.below(4));
    const sample = () => params.map((type) => this.edge(type));
    return { params, result, body, samples: Array.from({ length: params.length ? 8 : 1 }, sample) };
  }

  /** The least and the greatest come up most. */
  private edge(type: NumericType): Value {
    const edges = edgesOf(type);
    return this.dice.pick(this.dice.below(4) ? edges : [edges[0]!, edges.at(-1)!]);
  }

  private expression(type: NumericType, depth: number): Expression {
    const { dice } = this;
    if (depth === 0) return this.leaf(type);
    if (dice.below(8) === 0) return this.match(type, depth);
    // The optimiser folds chains of conversions, so there are many.
    const wantsConversion = dice.below(3) === 0;
    const operation = dice.pick(
      operations.filter(
        ({ result, operands }) => result === type && !(wantsConversion && operands[0] === type),
      ),
    );
    const operand = (each: NumericType, index: number) =>
      this.expression(each, index === 0 ? depth - 1 : dice.below(depth));
    return application(operation, operation.operands.map(operand));
  }

  private leaf(type: NumericType): Expression {
    if (this.dice.below(2)) return constant(type, this.edge(type));
    if (!this.params.includes(type) || this.dice.below(2)) this.params.push(type);
    return parameter(this.params.lastIndexOf(type));
  }

  /** A condition, or a run of constants from an edge, which an engine turns into a table. */
  private match(type: NumericType, depth: number): Expression {
    const { dice } = this;
    const keyType = dice.below(3) ? dice.pick(exactTypes) : bool;
    const subject = this.expression(keyType, dice.below(depth) + Number(keyType === bool));
    const rules = this.run(keyType).map((key) => [key, this.leaf(type)] as const);
    return choice(keyType, subject, rules, this.expression(type, depth - 1));
  }

  private run(type: NumericType): Value[] {
    const start = this.edge(type);
    if (typeof start !== "bigint") return [start];
    const step = this.dice.pick([1n, -1n, 2n, -2n]);
    const keys = Array.from(
      { length: 1 + this.dice.below(12) },
      (_, n) => start + step * BigInt(n),
    );
    return keys.filter((key) => holds(type, key));
  }
}
