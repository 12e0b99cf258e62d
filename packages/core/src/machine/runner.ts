/** Runs the phrases of a session on a machine, and shows its states. */
import { doc, inline, memoryView, type Doc, type MemoryPicture, type View } from "@knotml/source";
import type { Con, Variable } from "../syntax/constructors.js";
import { builtInException, termVariables } from "../syntax/phrases.js";
import { Scope } from "../syntax/scope.js";
import { baseCon } from "../syntax/standard-types.js";
import { baseName } from "../syntax/substitution.js";
import type { Binding, CoreTerm, Extension, Term } from "../syntax/terms.js";
import type { Printer } from "../text/print-terms.js";
import { fixedPoint } from "./evaluation-order.js";
import type { Machine } from "./machine.js";
import { fieldOf } from "./matching.js";
import { emptyMemory, locationName, plug, type Memory, type State } from "./state.js";

/** What earlier phrases have left to the machine. Their types stay free: no step looks at one. */
export interface Globals<X extends Extension> {
  readonly values: Scope<Term<X>>;
  readonly memory: Memory<X>;
}

/** A term to run, whose value is that of the one variable, or a record of all the variables. */
export interface Job<X extends Extension> {
  readonly term: Term<X>;
  readonly variables: readonly Variable[];
}

export function emptyGlobals<X extends Extension>(): Globals<X> {
  return { values: Scope.empty(), memory: emptyMemory() };
}

/** The job that computes `variables`, which `bindings` define; by default, all that they define. */
export function jobFor<X extends Extension>(
  all: readonly Binding<X>[],
  variables: readonly Variable[] = all.flatMap(termVariables),
): Job<X> | undefined {
  const bindings = all.filter(({ tag }) => tag !== "Con");
  const [first] = bindings;
  if (first === undefined) return undefined;
  if (bindings.length === 1 && first.tag === "Value" && "term" in first)
    return { term: first.term, variables };
  const fields = variables.map((variable) => ({
    label: variable,
    value: { tag: "Variable", variable } as const,
  }));
  const only = fields.length === 1 ? fields[0]?.value : undefined;
  return { term: { tag: "Let", bindings, body: only ?? { tag: "Record", fields } }, variables };
}

const hole = { tag: "Variable", variable: "•" } as const;
/** How many of a continuation's frames are shown. */
const shownFrames = 20;

export class Runner<X extends Extension> {
  constructor(
    readonly machine: Machine<X>,
    private readonly newPrinter: () => Printer<X>,
  ) {}

  start({ values, memory }: Globals<X>, job: Job<X>): State<X> {
    const closed = this.machine.substituteAll({ types: Scope.empty(), terms: values }, job.term);
    return this.machine.start(memory, closed);
  }

  finish(globals: Globals<X>, job: Job<X> | undefined, final: State<X> | undefined): Globals<X> {
    if (job === undefined || final === undefined) return globals;
    const { store, types, definitions, term } = final;
    const values = job.variables.reduce((scope, variable) => {
      const value = job.variables.length === 1 ? term : fieldOf(term, variable);
      return scope.bind(variable, value as Term<X>);
    }, globals.values);
    return { values, memory: { store, types, definitions } };
  }

  /** The redex, and the frames nearest to it. */
  printState({ continuation, term }: State<X>): Doc {
    const printer = this.printer((part) => (part === hole ? "•" : this.functionName(part)));
    let [around, frame]: [Term<X>, typeof continuation] = [hole, continuation];
    for (let count = 0; frame !== undefined && count < shownFrames; count += 1) {
      [around, frame] = [frame.hole.fill(around), frame.rest];
    }
    if (continuation === undefined) return printer.term(term);
    return doc.hang(printer.term(term), ["  within ", printer.term(around), frame ? " …" : ""]);
  }

  /** A value, with `<fun>` for code. */
  printValue(value: Term<X>): Doc {
    const isCode = (part: Term<X>): boolean =>
      part.tag.endsWith("Lambda") || fixedPoint(part) !== undefined;
    return this.printer((part) => (isCode(part) ? "<fun>" : undefined)).term(value);
  }

  readonly storeView: View<State<X>> = memoryView("store", "the contents of the store", (state) =>
    this.draw(state),
  );

  /** A recursive function is shown by its name. */
  private functionName(term: Term<X>): Doc | undefined {
    const name = fixedPoint(term)?.chosen.variable;
    return name && baseName(name);
  }

  private printer(abbreviate: (term: Term<X>) => Doc | undefined): Printer<X> {
    return Object.assign(this.newPrinter(), { abbreviate });
  }

  private draw({ store, types }: State<X>): MemoryPicture {
    const printer = this.newPrinter();
    const cell = (
      label: Variable,
      contents: Doc,
    ): MemoryPicture["areas"][number]["cells"][number] => ({
      label: printer.name(label),
      contents: inline(contents),
      freed: false,
    });
    const locations = [...store.entries()].map(([address, { value, sort, name }]) =>
      cell(
        locationName(address),
        value ? this.printValue(value) : sort === "tag" ? `tag ${name}` : "?",
      ),
    );
    const names = [...types.entries()].map(([, { variable, definition }]) =>
      cell(
        variable,
        definition ? [definition.datatype ? "≈ " : "", printer.con(definition.con)] : "?",
      ),
    );
    const areas = [{ label: "store", freed: false, cells: locations }];
    return {
      areas:
        names.length === 0 ? areas : [...areas, { label: "types", freed: false, cells: names }],
    };
  }
}

/**
 * A term that is well typed just if the state is, and then has its type (after thesis Figure
 * 6.10). It declares each location, checks the store, and holds the whole continuation.
 */
export function stateAsTerm<X extends Extension>(state: State<X>): Term<X> {
  const locations = [...state.store.entries()];
  const declarations = locations.map(([address, { sort, content }]): Binding<X> => {
    const type: Con = sort === "maybe" ? { tag: "Maybe", content } : baseCon(sort, content);
    const term: CoreTerm<X> = { tag: "Raise", exception: builtInException("Undefined"), type };
    return { tag: "Value", variable: locationName(address), term };
  });
  const contents = locations.flatMap(([, { content, value }]): Binding<X>[] => {
    if (value === undefined) return [];
    return [
      {
        tag: "Value",
        variable: "_",
        term: { tag: "Let", bindings: [], body: value, type: content },
      },
    ];
  });
  return {
    tag: "Let",
    bindings: [...declarations, ...contents],
    body: plug(state.continuation, state.term),
  };
}
