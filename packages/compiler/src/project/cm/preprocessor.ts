/** `#if` and `#error`. */
import { unreachable, type Diagnostic } from "@knotml/source";
import type { Condition, ConditionOperator, ExportSet, Guarded, Member } from "@knotml/syntax";
import { describeBadDescription } from "./errors.js";
import { keyOfSymbol, type SymbolKey } from "./symbols.js";

/** Knot passes for the last release of SML/NJ 110, on a machine with 32-bit words. */
const predefined = {
  KNOT: 1,
  NEW_CM: 1,
  SMLNJ_VERSION: 110,
  SMLNJ_MINOR_VERSION: 99,
  OPSYS_UNIX: 1,
  LITTLE_ENDIAN: 1,
  SIZE_32: 1,
};

export class Preprocessor {
  private readonly variables: ReadonlyMap<string, number>;

  constructor(
    given: Readonly<Record<string, number>>,
    private readonly isDefined: (key: SymbolKey) => boolean,
    private readonly report: (diagnostic: Diagnostic) => void,
  ) {
    this.variables = new Map(Object.entries({ ...predefined, ...given }));
  }

  /** The items that are chosen, one at a time: a condition may ask what the earlier ones define. */
  *select<Item extends Member | ExportSet>(items: readonly Guarded<Item>[]): Generator<Item> {
    for (const item of items) {
      if (item.tag === "Error") {
        this.report(describeBadDescription(item.message || "#error", item.span));
      } else if (item.tag === "If") {
        const chosen = item.branches.find(
          ({ condition }) => !condition || this.evaluate(condition),
        );
        yield* this.select(chosen?.items ?? []);
      } else {
        yield item;
      }
    }
  }

  /** A truth value is 1 or 0. */
  private evaluate(condition: Condition): bigint {
    switch (condition.tag) {
      case "Number":
        return condition.value;
      case "Variable":
        return BigInt(this.variables.get(condition.name) ?? 0);
      case "Defined": {
        const { subject } = condition;
        return BigInt(
          typeof subject === "string"
            ? this.variables.has(subject)
            : this.isDefined(keyOfSymbol(subject)),
        );
      }
      case "Not":
        return 1n - this.evaluate(condition.operand);
      case "Negate":
        return -this.evaluate(condition.operand);
      case "Binary":
        return this.apply(condition.operator, this.evaluate(condition.left), condition.right);
      default:
        return unreachable(condition);
    }
  }

  private apply(operator: ConditionOperator, left: bigint, operand: Condition): bigint {
    if (operator === "andalso") return left && this.evaluate(operand);
    if (operator === "orelse") return left || this.evaluate(operand);
    const right = this.evaluate(operand);
    if (right !== 0n || (operator !== "div" && operator !== "mod"))
      return BigInt(operations[operator](left, right));
    this.report(describeBadDescription("this divisor is zero", operand.span));
    return 0n;
  }
}

/** As in SML, the remainder has the sign of the divisor. */
function modulo(left: bigint, right: bigint): bigint {
  return ((left % right) + right) % right;
}

type Operation = (left: bigint, right: bigint) => bigint | boolean;

const operations: Record<Exclude<ConditionOperator, "andalso" | "orelse">, Operation> = {
  "=": (left, right) => left === right,
  "<>": (left, right) => left !== right,
  "<": (left, right) => left < right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  ">=": (left, right) => left >= right,
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => left * right,
  div: (left, right) => (left - modulo(left, right)) / right,
  mod: modulo,
};
