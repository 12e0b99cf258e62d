/**
 * A source file less all that has no bearing on the order of a project's files. What is left are
 * the modules that it names, binds and opens. See Blume, "Dependency Analysis for Standard ML".
 */
import { unreachable } from "@knotml/source";
import type {
  Declaration,
  Expression,
  FunctorParameter,
  LongName,
  ModuleBinding,
  ModuleExpression,
  ModuleKeyword,
  Name,
  Program,
  SignatureExpression,
  Specification,
} from "@knotml/syntax";

export type ModuleSpace = "structures" | "signatures" | "functors";

/** A name, and its offset in the file. */
export interface Mention {
  readonly space: ModuleSpace;
  readonly name: string;
  readonly start: number;
}

/** Stands for the modules inside a structure, a signature, or the result of a functor. */
export type Term =
  | { readonly tag: "Path"; readonly root: Mention }
  | {
      readonly tag: "Select";
      readonly from: Term;
      readonly space: ModuleSpace;
      readonly name: string;
    }
  | { readonly tag: "Struct"; readonly steps: readonly Step[] }
  | { readonly tag: "Let"; readonly steps: readonly Step[]; readonly body: Term };

export type Step =
  | { readonly tag: "Use"; readonly term: Term }
  | { readonly tag: "Bind"; readonly bindings: readonly (readonly [Mention, Term])[] }
  | { readonly tag: "Open"; readonly terms: readonly Term[] }
  | { readonly tag: "Local"; readonly hidden: readonly Step[]; readonly body: readonly Step[] };

const nothing: Term = { tag: "Struct", steps: [] };

export function skeletonOf({ phrases }: Program): Step[] {
  return phrases.flatMap(({ declarations }) => declarations.flatMap(stepsOf));
}

/** What other files can see. */
export function definitionsIn(steps: readonly Step[]): Mention[] {
  return steps.flatMap((step) => {
    if (step.tag === "Local") return definitionsIn(step.body);
    return step.tag === "Bind" ? step.bindings.map(([mention]) => mention) : [];
  });
}

function stepsOf(declaration: Declaration): Step[] {
  switch (declaration.tag) {
    case "Module": {
      const { keyword, bindings } = declaration;
      return [bind(bindings, (each) => spaceOf(keyword, each.module), boundModule)];
    }
    case "RecursiveModules": {
      const members = declaration.bindings.map(({ name, ascription }) => ({ name, ...ascription }));
      return [
        ...bindRecursively(members),
        ...declaration.bindings.map(({ module }) => use(termOf(module))),
      ];
    }
    case "Signature":
      return [
        bind(
          declaration.bindings,
          () => "signatures",
          ({ signature }) => signatureTerm(signature),
        ),
      ];
    case "Open":
      return [
        { tag: "Open", terms: declaration.structures.map((name) => pathOf(name, "structures")) },
      ];
    case "Local": {
      const { hidden, body } = declaration;
      return [{ tag: "Local", hidden: hidden.flatMap(stepsOf), body: body.flatMap(stepsOf) }];
    }
    case "Abstype":
      return [
        ...usesIn([declaration.bindings, declaration.withtype]),
        ...declaration.body.flatMap(stepsOf),
      ];
    case "Packtype":
      return [use(signatureTerm(declaration.signature))];
    default:
      return usesIn(declaration);
  }
}

/** A sharing constraint names only what its own signature specifies. */
function specificationSteps(specification: Specification): Step[] {
  switch (specification.tag) {
    case "Module": {
      const { keyword, descriptions } = specification;
      return [
        bind(
          descriptions,
          (each) => spaceOf(keyword, each.signature),
          (each) => signatureTerm(each.signature),
        ),
      ];
    }
    case "RecursiveModules":
      return bindRecursively(specification.descriptions);
    case "Include":
      return [{ tag: "Open", terms: specification.signatures.map(signatureTerm) }];
    case "Packtype":
      return [use(signatureTerm(specification.signature))];
    case "SharingTypes":
    case "SharingStructures":
      return [];
    default:
      return usesIn(specification);
  }
}

function termOf(module: ModuleExpression, space: ModuleSpace = "structures"): Term {
  switch (module.tag) {
    case "Struct":
      return { tag: "Struct", steps: module.declarations.flatMap(stepsOf) };
    case "Name":
      return pathOf(module.name, space);
    case "Project":
      return { tag: "Select", from: termOf(module.module), space, name: module.name.text };
    case "Ascribe":
      return after([use(termOf(module.module, space))], signatureTerm(module.ascription.signature));
    case "Let":
      return after(module.declarations.flatMap(stepsOf), termOf(module.body, space));
    case "Functor":
      return after([parameterStep(module.parameter)], termOf(module.body));
    case "Apply":
      return after([use(termOf(module.argument))], termOf(module.functor, "functors"));
    case "Rec":
      return after(bindRecursively([module]), termOf(module.body));
    case "Unpack":
      return after(usesIn([module.expression, module.type]), nothing);
    default:
      return unreachable(module);
  }
}

function signatureTerm(signature: SignatureExpression): Term {
  switch (signature.tag) {
    case "Sig":
      return { tag: "Struct", steps: signature.specifications.flatMap(specificationSteps) };
    case "Name":
      return { tag: "Path", root: mention("signatures", signature.name) };
    case "Where": {
      const uses = signature.refinements.flatMap((each) =>
        "definition" in each
          ? usesIn(each.definition)
          : [use(pathOf(each.structure, "structures"))],
      );
      return after(uses, signatureTerm(signature.signature));
    }
    case "Functor":
      return after([parameterStep(signature.parameter)], signatureTerm(signature.result));
    case "Rec":
      return after(
        [
          bind(
            [signature],
            () => "structures",
            () => nothing,
          ),
        ],
        signatureTerm(signature.signature),
      );
    default:
      return unreachable(signature);
  }
}

function boundModule({ module, ascription }: ModuleBinding, space: ModuleSpace): Term {
  const term = termOf(module, space);
  return ascription ? after([use(term)], signatureTerm(ascription.signature)) : term;
}

function parameterStep({ name, signature }: FunctorParameter): Step {
  const term = signatureTerm(signature);
  return name
    ? bind(
        [{ name }],
        () => "structures",
        () => term,
      )
    : { tag: "Open", terms: [term] };
}

/** The members are in scope in their own signatures. */
function bindRecursively(
  members: readonly { name: Name; signature: SignatureExpression }[],
): Step[] {
  const space = ({ signature }: (typeof members)[number]): ModuleSpace =>
    spaceOf("module", signature);
  return [
    bind(members, space, () => nothing),
    bind(members, space, ({ signature }) => signatureTerm(signature)),
  ];
}

/** The core language, in which only long names, `let` and packages have to do with modules. */
function usesIn(phrase: object): Step[] {
  const steps: Step[] = [];
  const roots = new Set<string>();
  const visit = (node: object): void => {
    const [root] = "qualifiers" in node ? (node as LongName).qualifiers : [];
    if (root && !roots.has(root.text))
      steps.push(use({ tag: "Path", root: mention("structures", root) }));
    if (root) roots.add(root.text);
    if ("declarations" in node) {
      const { declarations, body } = node as Extract<Expression, { tag: "Let" }>;
      const hidden = [...declarations.flatMap(stepsOf), ...usesIn(body)];
      if (hidden.length > 0) steps.push({ tag: "Local", hidden, body: [] });
      return;
    }
    for (const key in node) {
      const child: unknown = node[key as keyof object];
      if (key === "module") steps.push(use(termOf(child as ModuleExpression)));
      else if (key !== "span" && typeof child === "object" && child) visit(child as object);
    }
  };
  visit(phrase);
  return steps;
}

function spaceOf(
  keyword: ModuleKeyword,
  { tag }: ModuleExpression | SignatureExpression,
): ModuleSpace {
  return keyword === "functor" || (keyword === "module" && tag === "Functor")
    ? "functors"
    : "structures";
}

function pathOf({ qualifiers, name }: LongName, space: ModuleSpace): Term {
  const last = qualifiers.at(-1);
  if (!last) return { tag: "Path", root: mention(space, name) };
  const from = pathOf(
    { qualifiers: qualifiers.slice(0, -1), name: last, span: last.span },
    "structures",
  );
  return { tag: "Select", from, space, name: name.text };
}

function bind<Binding extends { readonly name: Name }>(
  bindings: readonly Binding[],
  spaceFor: (binding: Binding) => ModuleSpace,
  termFor: (binding: Binding, space: ModuleSpace) => Term,
): Step {
  const pairs = bindings.map((binding) => {
    const space = spaceFor(binding);
    return [mention(space, binding.name), termFor(binding, space)] as const;
  });
  return { tag: "Bind", bindings: pairs };
}

function mention(space: ModuleSpace, { text, span }: Name): Mention {
  return { space, name: text, start: span.start };
}

function use(term: Term): Step {
  return { tag: "Use", term };
}

function after(steps: readonly Step[], body: Term): Term {
  return { tag: "Let", steps, body };
}
