/** Erases `Match` and `Destructure`. A rule's body is written once, however often it is chosen. */
import type { Span } from "@knotml/source";
import type * as IL from "@knotml/modules";
import { bind, block, itemAt, jump, unit } from "../untyped/build.js";
import type { Atom, Binding, Block, Expression } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import { Decisions, type Client } from "./decisions.js";
import type { Eraser } from "./eraser.js";
import { Occurrence, Reader } from "./occurrences.js";
import { patternVariables, Row } from "./patterns.js";
import { eraseAtom, eraseRecord, eraseTerm, type TermOf } from "./terms.js";

interface Rule {
  readonly pattern: IL.Pattern;
  /** Erases the body, once the pattern's variables are defined. */
  body(out: Binding[]): Expression;
}

/** A place where a rule is chosen, with the values of its variables there. */
interface Leaf {
  readonly block: Block;
  readonly atoms: Atom[];
}

export function eraseMatch(eraser: Eraser, term: TermOf<"Match">, out: Binding[]): Expression {
  const subject = eraseSubject(eraser, term.scrutinee, out);
  const rules = term.rules.map(({ pattern, body }) => ({
    pattern,
    body: (into: Binding[]) => eraseTerm(eraser, body, into),
  }));
  return compileRules(eraser, subject, rules, term, out);
}

export function eraseDestructure(
  eraser: Eraser,
  { pattern, term, failure, span }: Extract<IL.Binding, { tag: "Destructure" }>,
  out: Binding[],
): void {
  const subject = eraseSubject(eraser, term, out);
  const labels = patternVariables(pattern);
  // If the pattern can fail, its variables leave their branch in a record.
  const body = (into: Binding[]): Expression =>
    into === out || labels.length === 0
      ? unit
      : {
          tag: "Record",
          labels: labels.map(fieldFor),
          args: labels.map((name) => eraser.lookup(name)),
        };
  const result = compileRules(eraser, subject, [{ pattern, body }], { failure, span }, out);
  if (result === unit) return;
  const record = bind(out, result);
  labels.forEach((name, index) => {
    eraser.define(
      name,
      bind(out, { tag: "Select", subject: record, label: fieldFor(name, index) }),
    );
  });
}

function fieldFor(_name: string, index: number): string {
  return String(index + 1);
}

function eraseSubject(eraser: Eraser, term: IL.Term, out: Binding[]): Occurrence {
  return term.tag === "Record" && term.fields.length > 0
    ? Occurrence.ofRecord(eraseRecord(eraser, term.fields, out))
    : Occurrence.of(eraseAtom(eraser, term, out));
}

function compileRules(
  eraser: Eraser,
  subject: Occurrence,
  rules: readonly Rule[],
  { failure, span }: { readonly failure: IL.Term; readonly span?: Span },
  out: Binding[],
): Expression {
  const names = rules.map(({ pattern }) => patternVariables(pattern));
  const leaves = rules.map((): Leaf[] => []);
  const reader = new Reader();
  const client: Client = {
    reader,
    readTag: (tag, into) => eraseAtom(eraser, tag, into),
    choose(row, into) {
      const occurrences = row.variables();
      const atoms = itemAt(names, row.rule).map((name) =>
        reader.read(occurrences.get(name) ?? Occurrence.of(unit), into.bindings),
      );
      itemAt(leaves, row.rule).push({ block: into, atoms });
    },
  };
  const rows = rules.map(({ pattern }, index) => {
    const row = new Row(eraser.layouts, index);
    row.add(pattern, subject);
    return row;
  });
  const raiseFailure = (into: Block): void => {
    const subject = eraseAtom(eraser, failure, into.bindings);
    // A handler passes on what it does not match, and that has its place already.
    into.result = { tag: "Raise", subject, span: failure.tag === "Tagged" ? span : undefined };
  };
  const root = block(unit, out);
  new Decisions(client, 16 + 4 * rules.length).compile(rows, raiseFailure, root);

  const shared = rules.flatMap((rule, index) =>
    placeBody(eraser, rule, itemAt(names, index), itemAt(leaves, index)),
  );
  return shared.reduce<Expression>(
    (tree, join) => ({ tag: "Join", ...join, body: block(tree) }),
    root.result,
  );
}

interface SharedBody {
  readonly label: Variable;
  readonly params: Variable[];
  readonly target: Block;
}

/** Puts the body in its only leaf, or else has its leaves jump to it. */
function placeBody(
  eraser: Eraser,
  rule: Rule,
  names: readonly string[],
  leaves: readonly Leaf[],
): SharedBody[] {
  const [first] = leaves;
  if (!first) return [];
  if (leaves.length === 1) {
    names.forEach((name, index) => eraser.define(name, itemAt(first.atoms, index)));
    first.block.result = rule.body(first.block.bindings);
    return [];
  }
  const label = new Variable("rule");
  for (const leaf of leaves) leaf.block.result = jump(label, leaf.atoms);
  const params = names.map((name) => eraser.declare(name));
  const bindings: Binding[] = [];
  return [{ label, params, target: block(rule.body(bindings), bindings) }];
}
