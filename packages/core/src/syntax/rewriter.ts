/** The one traversal of terms that substitutes as it goes. Machines and translations extend it. */
import { unreachable } from "@knotml/source";
import type { Con, Variable } from "./constructors.js";
import { Block, type Scope } from "./scope.js";
import { variableCon, type Substitution } from "./substitution.js";
import type { Binding, CoreBinding, CoreTerm, Extension, Lambda, Pattern, Term } from "./terms.js";

/** What the free variables of a term are to be replaced by. */
export interface Replacements<To extends Extension> {
  readonly types: Scope<Con>;
  readonly terms: Scope<Term<To>>;
}

/** Replacements that grow by a flat list of bindings. */
export class Replacing<To extends Extension> {
  readonly types: Block<Con>;
  readonly terms: Block<Term<To>>;

  /** `rename` names the term variables that are bound here. */
  constructor(
    outer: Replacements<To>,
    private readonly rename: (variable: Variable) => Variable = (variable) => variable,
  ) {
    this.types = new Block(outer.types);
    this.terms = new Block(outer.terms);
  }

  get current(): Replacements<To> {
    return { types: this.types.scope, terms: this.terms.scope };
  }

  /** Passes under the binder of a term variable, and returns its new name. */
  bindTerm(variable: Variable): Variable {
    if (variable === "_") return variable;
    const renamed = this.rename(variable);
    const changes = renamed !== variable || this.terms.scope.find(variable) !== undefined;
    if (changes) this.terms.define(variable, { tag: "Variable", variable: renamed });
    return renamed;
  }
}

/** Rewrites terms of the calculus `From` into `To`. It copies the core's forms. */
export abstract class Rewriter<From extends Extension, To extends Extension> {
  constructor(protected readonly substitution: Substitution) {}

  protected abstract extensionTerm(scopes: Replacements<To>, term: From["term"]): Term<To>;

  /** Appends the translation of `binding` to `output`. */
  protected abstract extensionBinding(
    replacing: Replacing<To>,
    binding: From["binding"],
    output: Binding<To>[],
  ): void;

  /** Passes under `binder`, a node that binds a constructor variable, and returns the new name. */
  protected bindCon(replacing: Replacing<To>, variable: Variable, _binder: object): Variable {
    const renamed = this.substitution.rename(variable);
    replacing.types.define(variable, variableCon(renamed));
    return renamed;
  }

  protected con(scopes: Replacements<To>, con: Con): Con {
    return this.substitution.con(scopes.types, con);
  }

  term(scopes: Replacements<To>, node: Term<From>): Term<To> {
    const term = node as CoreTerm<From>;
    const { span } = term;
    switch (term.tag) {
      case "Literal":
        return term;
      case "Variable":
        return scopes.terms.lookup(term.variable) ?? term;
      case "Lambda":
        return this.lambda(scopes, term);
      case "Apply": {
        const callee = this.term(scopes, term.callee);
        return { tag: "Apply", callee, argument: this.term(scopes, term.argument), span };
      }
      case "Primitive": {
        const typeArguments = term.typeArguments.map((argument) => this.con(scopes, argument));
        const args = term.args.map((arg) => this.term(scopes, arg));
        return { tag: "Primitive", name: term.name, typeArguments, args, span };
      }
      case "TypeLambda": {
        const kind = this.substitution.kind(scopes.types, term.kind);
        const inner = new Replacing(scopes);
        const variable = this.bindCon(inner, term.variable, term);
        return {
          tag: "TypeLambda",
          variable,
          kind,
          body: this.term(inner.current, term.body),
          span,
        };
      }
      case "TypeApply": {
        const callee = this.term(scopes, term.callee);
        return { tag: "TypeApply", callee, argument: this.con(scopes, term.argument), span };
      }
      case "Record": {
        const fields = term.fields.map(({ label, value }) => ({
          label,
          value: this.term(scopes, value),
        }));
        return { tag: "Record", fields, span };
      }
      case "Select":
        return { tag: "Select", record: this.term(scopes, term.record), label: term.label, span };
      case "List":
      case "Vector": {
        const items = term.items.map((item) => this.term(scopes, item));
        return { tag: term.tag, element: this.con(scopes, term.element), items, span };
      }
      case "Fold":
      case "Unfold":
        return { tag: term.tag, type: this.con(scopes, term.type), span };
      case "Coerce": {
        const coercion = this.term(scopes, term.coercion);
        return { tag: "Coerce", coercion, argument: this.term(scopes, term.argument), span };
      }
      case "Construct": {
        const { label, layout } = term;
        const coercion = this.term(scopes, term.coercion);
        const argument = term.argument && this.term(scopes, term.argument);
        return { tag: "Construct", coercion, label, argument, layout, span };
      }
      case "Inject":
        return {
          ...term,
          type: this.con(scopes, term.type),
          argument: this.term(scopes, term.argument),
        };
      case "If": {
        const condition = this.term(scopes, term.condition);
        const consequent = this.term(scopes, term.consequent);
        const alternative = this.term(scopes, term.alternative);
        return { tag: "If", condition, consequent, alternative, span };
      }
      case "Match": {
        const scrutinee = this.term(scopes, term.scrutinee);
        const rules = term.rules.map((rule) => {
          const inner = new Replacing(scopes);
          const pattern = this.bindPattern(inner, rule.pattern);
          return { pattern, body: this.term(inner.current, rule.body) };
        });
        return { tag: "Match", scrutinee, rules, failure: this.term(scopes, term.failure), span };
      }
      case "Let": {
        const inner = new Replacing(scopes);
        const bindings = this.bindings(inner, term.bindings, []);
        const type = term.type && this.con(scopes, term.type);
        return { tag: "Let", bindings, body: this.term(inner.current, term.body), type, span };
      }
      case "NewTag":
        return { ...term, content: this.con(scopes, term.content) };
      case "Tagged": {
        const exceptionTag = this.term(scopes, term.exceptionTag);
        const argument = term.argument && this.term(scopes, term.argument);
        return { tag: "Tagged", exceptionTag, argument, span };
      }
      case "Raise": {
        const exception = this.term(scopes, term.exception);
        return { tag: "Raise", exception, type: this.con(scopes, term.type), span };
      }
      case "Handle": {
        const handler = this.under(scopes, term.variable, term.handler);
        return { ...term, body: this.term(scopes, term.body), handler };
      }
      case "Pack": {
        const [witness, type] = [this.con(scopes, term.witness), this.con(scopes, term.type)];
        return { tag: "Pack", witness, term: this.term(scopes, term.term), type, span };
      }
      case "Rec":
        return {
          ...term,
          type: this.con(scopes, term.type),
          body: this.under(scopes, term.variable, term.body),
        };
      case "Fetch":
        return { tag: "Fetch", cell: this.term(scopes, term.cell), span };
      default:
        return this.extensionTerm(scopes, term satisfies never);
    }
  }

  /** Rewrites `body` under a term variable that keeps its name. */
  protected under(scopes: Replacements<To>, variable: Variable, body: Term<From>): Term<To> {
    if (scopes.terms.find(variable) === undefined) return this.term(scopes, body);
    const terms = scopes.terms.bind(variable, { tag: "Variable", variable });
    return this.term({ types: scopes.types, terms }, body);
  }

  protected lambda(
    scopes: Replacements<To>,
    { variable, type, body, span }: Lambda<From>,
  ): Lambda<To> {
    return {
      tag: "Lambda",
      variable,
      type: this.con(scopes, type),
      body: this.under(scopes, variable, body),
      span,
    };
  }

  /** Appends the rewritten `bindings` to `output`, and returns it. */
  bindings(
    replacing: Replacing<To>,
    bindings: readonly Binding<From>[],
    output: Binding<To>[],
  ): Binding<To>[] {
    for (const binding of bindings) this.binding(replacing, binding as CoreBinding<From>, output);
    return output;
  }

  private binding(
    replacing: Replacing<To>,
    binding: CoreBinding<From>,
    output: Binding<To>[],
  ): void {
    const scopes = replacing.current;
    const { span } = binding;
    switch (binding.tag) {
      case "Con": {
        const con = this.con(scopes, binding.con);
        output.push({
          tag: "Con",
          variable: this.bindCon(replacing, binding.variable, binding),
          con,
          span,
        });
        return;
      }
      case "Value": {
        const term = this.term(scopes, binding.term);
        output.push({ tag: "Value", variable: replacing.bindTerm(binding.variable), term, span });
        return;
      }
      case "Destructure": {
        const [term, failure] = [
          this.term(scopes, binding.term),
          this.term(scopes, binding.failure),
        ];
        const pattern = this.bindPattern(replacing, binding.pattern);
        output.push({ tag: "Destructure", pattern, term, failure, span });
        return;
      }
      case "Functions": {
        const variables = binding.functions.map(({ variable }) => replacing.bindTerm(variable));
        const inner = new Replacing(replacing.current);
        const typeParameters = binding.typeParameters.map((name) =>
          this.bindCon(inner, name, binding),
        );
        const functions = binding.functions.map(({ type, lambda }, index) => ({
          variable: variables[index] as Variable,
          type: this.con(inner.current, type),
          lambda: this.lambda(inner.current, lambda),
        }));
        output.push({ tag: "Functions", typeParameters, functions, span });
        return;
      }
      case "Open": {
        const term = this.term(scopes, binding.term);
        const typeVariable = this.bindCon(replacing, binding.typeVariable, binding);
        output.push({
          tag: "Open",
          typeVariable,
          variable: replacing.bindTerm(binding.variable),
          term,
          span,
        });
        return;
      }
      case "LetRec": {
        const variables = binding.cells.map(({ variable }) => replacing.bindTerm(variable));
        const cells = binding.cells.map(({ type, term }, index) => ({
          variable: variables[index] as Variable,
          type: this.con(scopes, type),
          term: this.term(replacing.current, term),
        }));
        output.push({ tag: "LetRec", cells, span });
        return;
      }
      default:
        return this.extensionBinding(replacing, binding satisfies never, output);
    }
  }

  private bindPattern(replacing: Replacing<To>, pattern: Pattern<From>): Pattern<To> {
    // The alternatives of an or-pattern bind one variable several times.
    let renamed: Map<Variable, Variable> | undefined;
    return this.pattern(replacing.current, pattern, (variable) => {
      const name = renamed?.get(variable) ?? replacing.bindTerm(variable);
      if (name !== variable) (renamed ??= new Map()).set(variable, name);
      return name;
    });
  }

  private pattern(
    scopes: Replacements<To>,
    pattern: Pattern<From>,
    bind: (variable: Variable) => Variable,
  ): Pattern<To> {
    const part = (inner: Pattern<From>): Pattern<To> => this.pattern(scopes, inner, bind);
    const { span } = pattern;
    switch (pattern.tag) {
      case "Wildcard":
      case "Literal":
        return pattern;
      case "Bind":
        return {
          tag: "Bind",
          variable: bind(pattern.variable),
          pattern: pattern.pattern && part(pattern.pattern),
          span,
        };
      case "Record": {
        const fields = pattern.fields.map(({ label, value }) => ({ label, value: part(value) }));
        return { tag: "Record", fields, span };
      }
      case "Inject":
        return { ...pattern, argument: part(pattern.argument) };
      case "Construct": {
        const { label, layout } = pattern;
        const coercion = this.term(scopes, pattern.coercion);
        return {
          tag: "Construct",
          coercion,
          label,
          argument: pattern.argument && part(pattern.argument),
          layout,
          span,
        };
      }
      case "Tagged": {
        const exceptionTag = this.term(scopes, pattern.exceptionTag);
        return {
          tag: "Tagged",
          exceptionTag,
          argument: pattern.argument && part(pattern.argument),
          span,
        };
      }
      case "Ref":
        return { tag: "Ref", content: part(pattern.content), span };
      case "List":
      case "Vector":
        return { tag: pattern.tag, items: pattern.items.map(part), span };
      case "Or":
        return { tag: "Or", alternatives: pattern.alternatives.map(part), span };
      default:
        return unreachable(pattern);
    }
  }
}
