/** Which type variables a value declaration scopes implicitly (Definition, section 4.6). */
import type {
  Declaration,
  Expression,
  ModuleExpression,
  Name,
  Pattern,
  Rule,
  TypeExpression,
} from "@knotml/syntax";

type ValueDeclaration = Declaration & { readonly tag: "Val" | "Fun" | "Do" | "Expression" };

/** The type variables that occur in a declaration, outside any smaller value declaration. */
export function unguardedTypeVariables(declaration: ValueDeclaration): Iterable<Name> {
  const collector = new Collector();
  collector.valueDeclaration(declaration);
  return collector.found.values();
}

export function typeVariablesOf(type: TypeExpression): Iterable<Name> {
  const collector = new Collector();
  collector.type(type);
  return collector.found.values();
}

class Collector {
  readonly found = new Map<string, Name>();

  valueDeclaration(declaration: ValueDeclaration): void {
    if (declaration.tag === "Val") {
      for (const { pattern, expression } of declaration.bindings) {
        this.pattern(pattern);
        this.expression(expression);
      }
    } else if (declaration.tag === "Fun") {
      for (const { params, resultType, body } of declaration.bindings.flatMap(
        ({ clauses }) => clauses,
      )) {
        for (const param of params) this.pattern(param);
        this.type(resultType);
        this.expression(body);
      }
    } else {
      this.expression(declaration.expression);
    }
  }

  type(type: TypeExpression | undefined, bound: readonly Name[] = []): void {
    switch (type?.tag) {
      case undefined:
        return;
      case "Variable":
        return this.variable(type.name, bound);
      case "Apply":
        return type.args.forEach((argument) => this.type(argument, bound));
      case "Project": {
        type.args.forEach((argument) => this.type(argument, bound));
        const inner = new Collector();
        inner.module(type.module);
        return inner.found.forEach((name) => this.variable(name, bound));
      }
      case "Record":
        return type.fields.forEach(({ value }) => this.type(value, bound));
      case "Tuple":
        return type.items.forEach((item) => this.type(item, bound));
      case "Arrow":
        this.type(type.param, bound);
        return this.type(type.result, bound);
    }
  }

  private variable(name: Name, bound: readonly Name[]): void {
    if (!this.found.has(name.text) && !bound.some(({ text }) => text === name.text))
      this.found.set(name.text, name);
  }

  private pattern(pattern: Pattern): void {
    switch (pattern.tag) {
      case "Apply":
        return this.pattern(pattern.argument);
      case "Record":
        return pattern.fields.forEach(({ value }) => this.pattern(value));
      case "Tuple":
      case "List":
      case "Vector":
        return pattern.items.forEach((item) => this.pattern(item));
      case "Or":
        return pattern.alternatives.forEach((item) => this.pattern(item));
      case "Typed":
      case "Layered":
        this.type(pattern.type);
        return this.pattern(pattern.pattern);
      default:
        return;
    }
  }

  private rules(rules: readonly Rule[]): void {
    for (const { pattern, body } of rules) {
      this.pattern(pattern);
      this.expression(body);
    }
  }

  private expression(expression: Expression): void {
    switch (expression.tag) {
      case "Constant":
      case "Name":
      case "Selector":
        return;
      case "Project":
      case "Pack":
        return this.module(expression.module);
      case "Record":
        return expression.fields.forEach(({ value }) => this.expression(value));
      case "Tuple":
      case "List":
      case "Vector":
      case "Sequence":
        return expression.items.forEach((item) => this.expression(item));
      case "Let":
        this.declarations(expression.declarations);
        return this.expression(expression.body);
      case "Apply":
        this.expression(expression.callee);
        return this.expression(expression.argument);
      case "Typed":
        this.expression(expression.expression);
        return this.type(expression.type);
      case "AndAlso":
      case "OrElse":
        this.expression(expression.left);
        return this.expression(expression.right);
      case "Handle":
        this.expression(expression.body);
        return this.rules(expression.rules);
      case "Raise":
        return this.expression(expression.exception);
      case "If":
        this.expression(expression.condition);
        this.expression(expression.consequent);
        return this.expression(expression.alternative);
      case "While":
        this.expression(expression.condition);
        return this.expression(expression.body);
      case "Case":
        this.expression(expression.scrutinee);
        return this.rules(expression.rules);
      case "Fn":
        return this.rules(expression.rules);
      case "Import":
        return this.type(expression.type);
    }
  }

  private declarations(declarations: readonly Declaration[]): void {
    for (const declaration of declarations) this.declaration(declaration);
  }

  private declaration(declaration: Declaration): void {
    switch (declaration.tag) {
      case "Type":
        return declaration.bindings.forEach(({ definition, params }) =>
          this.type(definition, params),
        );
      case "Datatype":
      case "Abstype":
        for (const { constructors, params } of declaration.bindings) {
          for (const { argument } of constructors) this.type(argument, params);
        }
        for (const { definition, params } of declaration.withtype) this.type(definition, params);
        return this.declarations(declaration.tag === "Abstype" ? declaration.body : []);
      case "Exception":
        return declaration.bindings.forEach(({ argument }) => this.type(argument));
      case "Local":
        this.declarations(declaration.hidden);
        return this.declarations(declaration.body);
      case "Module":
      case "RecursiveModules":
        return declaration.bindings.forEach(({ module }) => this.module(module));
      default:
        return;
    }
  }

  private module(module: ModuleExpression): void {
    switch (module.tag) {
      case "Name":
        return;
      case "Struct":
        return this.declarations(module.declarations);
      case "Let":
        this.declarations(module.declarations);
        return this.module(module.body);
      case "Project":
      case "Ascribe":
        return this.module(module.module);
      case "Functor":
      case "Rec":
        return this.module(module.body);
      case "Apply":
        this.module(module.functor);
        return this.module(module.argument);
      case "Unpack":
        return this.expression(module.expression);
    }
  }
}
