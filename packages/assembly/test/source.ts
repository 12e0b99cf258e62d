/** Well-typed source programs that end, and an interpreter for them. */
import type { Expression, SourceFunction, Statement } from "@knotml/assembly";
import type { Choices } from "./support.js";

const types = {
  int: "int",
  pair: "(int, int)",
  closure: "λ(int) → int",
  pointer: "fun(int) → int",
};
type Kind = keyof typeof types;
type Scope = readonly (readonly [string, Kind])[];

const library = {
  next: "fun next(n : int) : int { return n + 1; }",
  pick: "fun pick[a, b](x : a, y : b) : a { return x; }",
  twice: "fun twice[a](f : λ(a) → a) : λ(a) → a { return λ(x : a). f(f(x)); }",
  total: "fun total(n : int) : int { if n ≤ 0 { return 0; } return n + total(n - 1); }",
};

export function randomProgram({ below, pick }: Choices): string {
  const kinds = ["int", "int", "pair", "closure", "pointer"] as const;
  const signatures: [string, Kind[], Kind][] = [];
  let count = 0;

  const expression = (scope: Scope, kind: Kind, depth: number): string => {
    const part = (wanted: Kind) => expression(scope, wanted, depth - 1);
    const variables = scope.filter(([, each]) => each === kind).map(([name]) => name);
    const callees = signatures.filter(([, , result]) => result === kind);
    if (variables.length > 0 && (depth <= 0 || below(4) === 0)) return pick(variables);
    if (depth > 0 && below(10) === 0) return `pick(${part(kind)}, ${part(pick(kinds))})`;
    if (depth > 0 && callees.length > 0 && below(2) === 0) {
      const [name, parameters] = pick(callees);
      return `${name}(${parameters.map(part).join(", ")})`;
    }
    if (kind === "pointer") return "next";
    if (kind === "pair") return `(${part("int")}, ${part("int")})`;
    if (kind === "closure") {
      const name = `x${count++}`;
      return depth > 0 && below(5) === 0
        ? `twice(${part(kind)})`
        : `(λ(${name} : int). ${expression([...scope, [name, "int"]], "int", depth - 1)})`;
    }
    if (depth <= 0) return String(below(7) - 2);
    return pick([
      () => `(${part("int")} ${pick(["+", "-", "*"])} ${part("int")})`,
      () => `(${part("int")} ${pick(["+", "=", "<>", "<", "<=", ">", ">="])} ${part("int")})`,
      () => `${part("pair")}.${below(2)}`,
      () => `${part(pick(["closure", "pointer"]))}(${part("int")})`,
      () => (below(4) ? part("int") : `total(${below(3)})`),
    ])();
  };

  const statements = (outer: Scope, result: Kind, depth: number, returns: boolean): string => {
    const scope = [...outer];
    const lines = Array.from({ length: below(3) }, () => {
      const [name, kind] = [`v${count++}`, pick(kinds)];
      const body = () => `{ ${statements(scope, result, depth - 1, below(4) === 0)} `;
      const choice = below(depth > 0 ? 6 : 4);
      if (choice === 4) return `if ${expression(scope, "int", 1)} ${body()}} else ${body()}}`;
      if (choice === 5)
        return `var ${name} = ${below(3)}; while ${name} ${body()}${name} := ${name} - 1; }`;
      if (choice < 2 && scope.length > 0) {
        const [target, its] = pick(scope);
        return its === "pair"
          ? `${target}.${below(2)} := ${expression(scope, "int", 1)};`
          : `${target} := ${expression(scope, its, 1)};`;
      }
      const line = `var ${name} = ${expression(scope, kind, 1)};`;
      scope.push([name, kind]);
      return line;
    });
    return [...lines, ...(returns ? [`return ${expression(scope, result, 2)};`] : [])].join(" ");
  };

  const functions = [...(below(2) ? ["f"] : []), "main"]
    .map((name) => {
      const parameters = name === "main" ? [] : Array.from({ length: below(3) }, () => pick(kinds));
      const result = name === "main" ? "int" : pick(kinds);
      const scope = parameters.map((kind, position) => [`p${position}`, kind] as const);
      const body = statements(scope, result, 1, true);
      signatures.push([name, parameters, result]);
      return `fun ${name}(${scope.map(([each, kind]) => `${each} : ${types[kind]}`).join(", ")}) : ${types[result]} { ${body} }`;
    })
    .join("\n");
  const used = Object.entries(library).filter(([name]) => functions.includes(name));
  return `compile { ${used.map(([, text]) => text).join("\n")} ${functions} }`;
}

const operators: Record<string, (left: bigint, right: bigint) => bigint | boolean> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "×": (a, b) => a * b,
  "=": (a, b) => a === b,
  "≠": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "≤": (a, b) => a <= b,
  ">": (a, b) => a > b,
  "≥": (a, b) => a >= b,
};

/** What `main` returns. The generator never uses a name twice in one function. */
export function interpret(functions: readonly SourceFunction[]): bigint {
  const bind = (outer: object, parameters: readonly { name: string }[], values: any[]) => ({
    ...outer,
    ...Object.fromEntries(parameters.map(({ name }, position) => [name, values[position]])),
  });
  const globals: any = Object.fromEntries(
    functions.map(({ name, parameters, body }) => [
      name,
      (...values: any[]) => execute(body, bind({}, parameters, values)),
    ]),
  );
  const evaluate = (node: Expression, scope: any): any => {
    if (node.tag === "Integer") return node.value;
    if (node.tag === "Name") return scope[node.name] ?? globals[node.name];
    if (node.tag === "Operate")
      return BigInt(
        operators[node.operator]!(evaluate(node.left, scope), evaluate(node.right, scope)),
      );
    if (node.tag === "Tuple") return node.fields.map((field) => evaluate(field, scope));
    if (node.tag === "Field") return evaluate(node.tuple, scope)[node.index];
    if (node.tag === "Call")
      return evaluate(node.callee, scope)(...node.arguments.map((each) => evaluate(each, scope)));
    const copied = { ...scope };
    return (...values: any[]) => evaluate(node.body, bind(copied, node.parameters, values));
  };
  const execute = (statements: readonly Statement[], scope: any): any => {
    for (const each of statements) {
      let returned;
      if (each.tag === "Declare") scope[each.name] = evaluate(each.value, scope);
      else if (each.tag === "Assign" && each.target.tag === "Field")
        evaluate(each.target.tuple, scope)[each.target.index] = evaluate(each.value, scope);
      else if (each.tag === "Assign")
        scope[(each.target as any).name] = evaluate(each.value, scope);
      else if (each.tag === "If")
        returned = execute(evaluate(each.test, scope) ? each.then : each.else, scope);
      else if (each.tag === "While")
        while (returned === undefined && evaluate(each.test, scope))
          returned = execute(each.body, scope);
      else if (each.tag === "Return") returned = evaluate(each.value, scope);
      if (returned !== undefined) return returned;
    }
    return undefined;
  };
  return globals.main();
}
