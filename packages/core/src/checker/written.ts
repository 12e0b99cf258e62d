/**
 * The checker compares values, in which every definition is already unfolded. So that a derivation
 * shows each step as the thesis states it, the text of both sides is carried along beside them.
 * None of this runs unless a derivation is being recorded, and no verdict depends on it.
 */
import { headOf, isPath, type Value } from "../semantics/values.js";
import type { Con, Kind, Variable } from "../syntax/constructors.js";
import { FreeVariables } from "../syntax/free-variables.js";
import { Scope } from "../syntax/scope.js";
import { Substitution, variableCon } from "../syntax/substitution.js";

/** The two sides of a comparison as they were written, where that is known. */
export class Written<Tree extends Con | Kind> {
  constructor(
    readonly left: Tree | undefined,
    readonly right: Tree | undefined,
  ) {}

  /** The part that `select` finds on each side that has the form `tag`. */
  part<Tag extends Tree["tag"], Part extends Con | Kind>(
    tag: Tag,
    select: (tree: Extract<Tree, { tag: Tag }>) => Part | undefined,
  ): Written<Part> {
    return this.map((tree) => (tree.tag === tag ? select(tree as never) : undefined));
  }

  map<Part extends Con | Kind>(change: (tree: Tree) => Part | undefined): Written<Part> {
    return new Written(this.left && change(this.left), this.right && change(this.right));
  }

  swap(): Written<Tree> {
    return new Written(this.right, this.left);
  }
}

/** Substitutes terms whose only free variable is `incoming`, and keeps the binders' names. */
function avoiding(incoming: Variable): Substitution {
  const rename = (name: Variable): Variable => (name === incoming ? `${name}#bound` : name);
  return new Substitution(rename, new FreeVariables(Infinity));
}

/** The body of a binder, with `argument` for its variable. */
export function bodyAt(binder: { variable: Variable; body: Con }, argument: Variable): Con {
  const scope = Scope.empty<Con>().bind(binder.variable, variableCon(argument));
  return avoiding(argument).con(scope, binder.body);
}

export function resultAt(kind: Extract<Kind, { tag: "Pi" }>, argument: Variable): Kind {
  const scope = Scope.empty<Con>().bind(kind.variable, variableCon(argument));
  return avoiding(argument).kind(scope, kind.result);
}

/** The kind of a field of the record `self`. */
export function fieldAt(
  { fields }: Extract<Kind, { tag: "Record" }>,
  index: number,
  self: Variable,
): Kind | undefined {
  let scope = Scope.empty<Con>();
  for (const { label, variable } of fields.slice(0, index)) {
    scope = scope.bind(variable, { tag: "Project", record: variableCon(self), label });
  }
  const field = fields[index];
  return field && avoiding(self).kind(scope, field.kind);
}

export function applied(operator: Con, argument: Variable): Con {
  if (operator.tag === "Lambda") return bodyAt(operator, argument);
  return { tag: "Apply", operator, argument: variableCon(argument) };
}

export function projected(record: Con, label: string): Con {
  const isTuple =
    record.tag === "Record" && record.fields.every(({ variable }) => variable === "_");
  const field = isTuple ? record.fields.find((each) => each.label === label) : undefined;
  return field?.con ?? { tag: "Project", record, label };
}

/** Whether `con`, whose value is `value`, is written in weak head normal form. */
export function isHeadNormal(con: Con, value: Value): boolean {
  if (con.tag === "Variable") {
    if (value.tag === "Atom") return value.name === con.variable;
    return isPath(value) && headOf(value).tag === "Mu" && value.alias === con.variable;
  }
  if (con.tag === "Apply")
    return value.tag === "Apply" && isHeadNormal(con.operator, value.operator);
  if (con.tag === "Project")
    return value.tag === "Project" && isHeadNormal(con.record, value.record);
  return con.tag === value.tag;
}
