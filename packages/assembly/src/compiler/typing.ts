/** The source language's checker. It notes what the code generator needs to know of each node. */
import { Fuel, inline, NameMap, reject, unreachable, type Located } from "@knotml/source";
import { printSourceType } from "./print.js";
import type { Expression, Parameter, SourceFunction, SourceType, Statement } from "./syntax.js";

export interface Annotations {
  readonly types: Map<Expression, SourceType>;
  /** For a name that means a function, its type arguments. */
  readonly instances: Map<Expression, readonly SourceType[]>;
  /** For a λ, the variables that it copies. */
  readonly captures: Map<Expression, Parameter[]>;
}

interface Local {
  readonly type: SourceType;
  /** How many λs are around its binding. */
  readonly depth: number;
}

interface Scope {
  readonly locals: NameMap<Local>;
  /** What each λ around this point has copied so far, the outermost first. */
  readonly lambdas: readonly Parameter[][];
}

const int: SourceType = { tag: "Int" };
const quote = (type: SourceType): string => `\`${inline(printSourceType(type), 200)}\``;

const partsOf = (type: SourceType): readonly SourceType[] =>
  type.tag === "Tuple"
    ? type.fields
    : type.tag === "Function"
      ? [...type.parameters, type.result]
      : [];

export const typeOfFunction = ({ parameters, result }: SourceFunction): SourceType => ({
  tag: "Function",
  isClosure: false,
  parameters: parameters.map(({ type }) => type),
  result,
});

function requireDistinct(names: readonly string[], { span }: Located): void {
  const repeated = names.find((name, position) => names.indexOf(name) < position);
  if (repeated !== undefined) reject(span, "declared-twice", `\`${repeated}\` is declared twice`);
}

export function checkSource(functions: readonly SourceFunction[]): Annotations {
  const table = new Map<string, SourceFunction>();
  for (const each of functions) {
    if (table.has(each.name)) requireDistinct([each.name, each.name], each);
    table.set(each.name, each);
  }
  const annotations: Annotations = { types: new Map(), instances: new Map(), captures: new Map() };
  const checkers = functions.map((each) => new FunctionChecker(table, each, annotations));
  for (const checker of checkers) checker.checkHeading();
  for (const checker of checkers) checker.checkBody();
  return annotations;
}

/** Whether control cannot reach the end of some statements. */
export function alwaysReturns(statements: readonly Statement[]): boolean {
  return statements.some(
    (each) =>
      each.tag === "Return" ||
      (each.tag === "If" && alwaysReturns(each.then) && alwaysReturns(each.else)),
  );
}

class FunctionChecker {
  private readonly fuel = new Fuel();

  constructor(
    private readonly functions: ReadonlyMap<string, SourceFunction>,
    private readonly source: SourceFunction,
    private readonly annotations: Annotations,
  ) {}

  checkHeading(): void {
    requireDistinct(this.source.typeParameters, this.source);
    this.wellFormed(typeOfFunction(this.source));
  }

  checkBody(): void {
    const { source } = this;
    this.statements(
      this.bind({ locals: NameMap.of(), lambdas: [] }, source.parameters, source),
      source.body,
    );
    if (!alwaysReturns(source.body))
      reject(source.span, "missing-return", `\`${source.name}\` may end without a \`return\``);
  }

  private wellFormed(type: SourceType): SourceType {
    if (type.tag === "Variable" && !this.source.typeParameters.includes(type.name)) {
      reject(type.span, "unbound-type", `the type \`${type.name}\` is not bound`);
    }
    for (const part of partsOf(type)) this.wellFormed(part);
    return type;
  }

  private bind(scope: Scope, parameters: readonly Parameter[], place: Located): Scope {
    requireDistinct(
      parameters.map(({ name }) => name),
      place,
    );
    const depth = scope.lambdas.length;
    return {
      ...scope,
      locals: parameters.reduce(
        (locals, { name, type }) => locals.set(name, { type, depth }),
        scope.locals,
      ),
    };
  }

  private statements(outer: Scope, statements: readonly Statement[]): void {
    let scope = outer;
    for (const each of statements) {
      if (each.tag === "Declare")
        scope = this.bind(scope, [{ name: each.name, type: this.infer(scope, each.value) }], each);
      else if (each.tag === "Return") this.check(scope, each.value, this.source.result);
      else if (each.tag === "Assign")
        this.check(scope, each.value, this.target(scope, each.target));
      else if ("value" in each) this.infer(scope, each.value);
      else {
        this.check(scope, each.test, int);
        for (const body of each.tag === "If" ? [each.then, each.else] : [each.body])
          this.statements(scope, body);
      }
    }
  }

  private target(scope: Scope, target: Expression): SourceType {
    const type = this.infer(scope, target);
    if (target.tag === "Field" || (target.tag === "Name" && scope.locals.has(target.name)))
      return type;
    return reject(
      target.span,
      "not-assignable",
      "only a variable or a field of a tuple can be assigned",
    );
  }

  private check(scope: Scope, expression: Expression, expected: SourceType): void {
    this.agree(expression, this.infer(scope, expression), expected, new Map());
  }

  /** Matches a type against a pattern, whose variables are the keys of `unknowns`. */
  private agree(
    { span }: Expression,
    found: SourceType,
    expected: SourceType,
    unknowns: Map<string, SourceType | undefined>,
  ): void {
    const matches = (type: SourceType, pattern: SourceType, open: boolean): boolean => {
      this.fuel.spend();
      if (open && pattern.tag === "Variable" && unknowns.has(pattern.name)) {
        const known = unknowns.get(pattern.name) ?? type;
        unknowns.set(pattern.name, known);
        return known === type || matches(type, known, false);
      }
      if (type.tag === "Variable") return pattern.tag === "Variable" && pattern.name === type.name;
      if (
        type.tag !== pattern.tag ||
        (type.tag === "Function" &&
          pattern.tag === "Function" &&
          type.isClosure !== pattern.isClosure)
      )
        return false;
      const [ours, theirs] = [partsOf(type), partsOf(pattern)];
      return (
        ours.length === theirs.length &&
        ours.every((part, position) => matches(part, theirs[position] ?? part, open))
      );
    };
    if (matches(found, expected, true)) return;
    reject(
      span,
      "type-mismatch",
      `this has type ${quote(found)}, but ${quote(this.substitute(expected, unknowns))} is expected`,
    );
  }

  private substitute(
    type: SourceType,
    types: ReadonlyMap<string, SourceType | undefined>,
  ): SourceType {
    const inPart = (part: SourceType): SourceType => this.substitute(part, types);
    this.fuel.spend();
    if (type.tag === "Variable") return types.get(type.name) ?? type;
    if (type.tag === "Tuple") return { ...type, fields: type.fields.map(inPart) };
    return type.tag === "Function"
      ? { ...type, parameters: type.parameters.map(inPart), result: inPart(type.result) }
      : type;
  }

  private infer(scope: Scope, expression: Expression): SourceType {
    const type = this.inferByForm(scope, expression);
    this.annotations.types.set(expression, type);
    return type;
  }

  private inferByForm(scope: Scope, expression: Expression): SourceType {
    switch (expression.tag) {
      case "Integer":
        return int;
      case "Name":
        return this.local(scope, expression) ?? this.instance(expression, () => undefined);
      case "Operate":
        this.check(scope, expression.left, int);
        this.check(scope, expression.right, int);
        return int;
      case "Tuple":
        return { tag: "Tuple", fields: expression.fields.map((field) => this.infer(scope, field)) };
      case "Field": {
        const type = this.infer(scope, expression.tuple);
        const field = type.tag === "Tuple" ? type.fields[expression.index] : undefined;
        return (
          field ??
          reject(
            expression.span,
            "type-mismatch",
            `the type ${quote(type)} has no field ${expression.index}`,
          )
        );
      }
      case "Call":
        return this.call(scope, expression);
      case "Lambda": {
        const captures: Parameter[] = [];
        this.annotations.captures.set(expression, captures);
        const inner = this.bind(
          { ...scope, lambdas: [...scope.lambdas, captures] },
          expression.parameters,
          expression,
        );
        const parameters = expression.parameters.map(({ type }) => this.wellFormed(type));
        return {
          tag: "Function",
          isClosure: true,
          parameters,
          result: this.infer(inner, expression.body),
        };
      }
      default:
        return unreachable(expression);
    }
  }

  private local(
    { locals, lambdas }: Scope,
    { name, typeArguments, span }: Expression & { tag: "Name" },
  ): SourceType | undefined {
    const local = locals.get(name);
    if (local === undefined) return undefined;
    if (typeArguments) reject(span, "wrong-arity", `the variable \`${name}\` takes no types`);
    for (const captures of lambdas.slice(local.depth)) {
      if (!captures.some((each) => each.name === name)) captures.push({ name, type: local.type });
    }
    return local.type;
  }

  /** The type of a function's name. `solve` may find the type arguments that are not written. */
  private instance(
    use: Expression & { tag: "Name" },
    solve: (callee: SourceFunction, unknowns: Map<string, SourceType | undefined>) => void,
  ): SourceType {
    const { name, typeArguments, span } = use;
    const callee =
      this.functions.get(name) ?? reject(span, "unbound-variable", `\`${name}\` is not declared`);
    const count = callee.typeParameters.length;
    if (typeArguments && typeArguments.length !== count)
      reject(span, "wrong-arity", `\`${name}\` takes ${count} types, not ${typeArguments.length}`);
    const written = typeArguments?.map((type) => this.wellFormed(type));
    const unknowns = new Map(
      callee.typeParameters.map((parameter, position) => [parameter, written?.[position]]),
    );
    solve(callee, unknowns);
    const found = [...unknowns].map(
      ([parameter, type]) =>
        type ??
        reject(span, "cannot-infer", `the type \`${parameter}\` cannot be inferred`, {
          help: `Write it: \`${name}[int]\`.`,
        }),
    );
    this.annotations.instances.set(use, found);
    return this.substitute(typeOfFunction(callee), unknowns);
  }

  private call(
    scope: Scope,
    { callee, arguments: args, span }: Expression & { tag: "Call" },
  ): SourceType {
    const pass = (type: SourceType, unknowns: Map<string, SourceType | undefined>): void => {
      if (type.tag !== "Function")
        reject(
          callee.span,
          "not-a-function",
          `this has type ${quote(type)}, so it cannot be called`,
        );
      if (type.parameters.length !== args.length)
        reject(
          span,
          "wrong-arity",
          `this function takes ${type.parameters.length} arguments, not ${args.length}`,
        );
      args.forEach((each, position) =>
        this.agree(each, this.infer(scope, each), type.parameters[position] ?? int, unknowns),
      );
    };
    const isDirect = callee.tag === "Name" && !scope.locals.has(callee.name);
    const type = isDirect
      ? this.instance(callee, (known, unknowns) => pass(typeOfFunction(known), unknowns))
      : this.infer(scope, callee);
    if (!isDirect) pass(type, new Map());
    this.annotations.types.set(callee, type);
    return partsOf(type).at(-1) ?? int;
  }
}
