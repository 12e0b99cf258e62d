/** Runs the phrases of a session on a machine, and shows its states. */
import {
  doc,
  inline,
  memoryView,
  type Doc,
  type MemoryArea,
  type MemoryPicture,
  type Redex,
  type Store,
  type View,
} from "@knotml/source";
import type { Con, Variable } from "../syntax/constructors.js";
import { rewriteData } from "../syntax/data.js";
import { builtInException, termVariables } from "../syntax/phrases.js";
import { Scope } from "../syntax/scope.js";
import { baseCon } from "../syntax/standard-types.js";
import { baseName } from "../syntax/substitution.js";
import { isSuspended } from "../syntax/suspended.js";
import type { Binding, CoreTerm, Extension, Term } from "../syntax/terms.js";
import type { Printer } from "../text/print-terms.js";
import { fixedPoint } from "./evaluation-order.js";
import type { Machine } from "./machine.js";
import { fieldOf } from "./matching.js";
import { emptyMemory, locationName, plug, type Memory, type State } from "./state.js";

/** What earlier phrases have left to the machine. Their types stay free: no step looks at one. */
export interface Globals<X extends Extension> {
  readonly values: Scope<Term<X>>;
  /** Whether some variable has a type but no value. */
  readonly hasAssumptions: boolean;
  readonly memory: Memory<X>;
}

/** A term to run, whose value is that of the one variable, or a record of all the variables. */
export interface Job<X extends Extension> {
  /** Absent if the variables are only assumed. */
  readonly term: Term<X> | undefined;
  readonly variables: readonly Variable[];
}

export function emptyGlobals<X extends Extension>(): Globals<X> {
  return { values: Scope.empty(), hasAssumptions: false, memory: emptyMemory() };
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
/** How many cells of each store, the newest, a picture shows. */
const shownCells = 200;
/** Stands for the value of a variable that is assumed, or is defined from one that is. */
const assumed = { tag: "Variable", variable: "?" } as const;

export class Runner<X extends Extension> {
  constructor(
    readonly machine: Machine<X>,
    private readonly newPrinter: () => Printer<X>,
  ) {}

  /** A term that needs an assumed variable has a type, but does not run. */
  start({ values, hasAssumptions, memory }: Globals<X>, { term }: Job<X>): State<X> | undefined {
    const { substitution } = this.machine;
    const scopes = { types: Scope.empty<Con>(), terms: values };
    if (term === undefined || (hasAssumptions && substitution.mentions(scopes, term, assumed))) {
      return undefined;
    }
    return this.machine.start(memory, substitution.apply(scopes, term));
  }

  finish(globals: Globals<X>, job: Job<X> | undefined, final: State<X> | undefined): Globals<X> {
    if (job === undefined) return globals;
    const values = job.variables.reduce((scope, variable) => {
      if (final === undefined) return scope.bind(variable, assumed);
      const value = job.variables.length === 1 ? final.term : fieldOf(final.term, variable);
      return scope.bind(variable, value as Term<X>);
    }, globals.values);
    if (final === undefined) return { ...globals, values, hasAssumptions: true };
    const { store, types, definitions } = final;
    return { ...globals, values, memory: { store, types, definitions } };
  }

  /** The redex, and the frames nearest to it. */
  redex(state: State<X>): Redex {
    const { outermost, ...shown } = this.nearRedex(state);
    let outerFrames = 0;
    for (let frame = outermost; frame !== undefined; frame = frame.rest) outerFrames += 1;
    return { ...shown, outerFrames };
  }

  printState(state: State<X>): Doc {
    const { term, context, outermost } = this.nearRedex(state);
    return context ? doc.hang(term, ["  within ", context, outermost ? " …" : ""]) : term;
  }

  private nearRedex({ continuation, term }: State<X>): {
    term: Doc;
    context?: Doc;
    outermost: State<X>["continuation"];
  } {
    const printer = this.printer((part) => (part === hole ? "•" : this.functionName(part)));
    let [around, frame]: [Term<X>, typeof continuation] = [hole, continuation];
    for (let count = 0; frame !== undefined && count < shownFrames; count += 1) {
      [around, frame] = [frame.hole.fill(around), frame.rest];
    }
    return {
      term: printer.term(term),
      context: continuation && printer.term(around),
      outermost: frame,
    };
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
    const locations = drawArea("store", store, ({ value, sort, name }, address) => [
      printer.name(locationName(address)),
      value ? this.printValue(value) : sort === "tag" ? `tag ${name}` : "?",
    ]);
    const names = drawArea("types", types, ({ variable, definition }) => [
      printer.name(variable),
      definition ? [definition.datatype ? "≈ " : "", printer.con(definition.con)] : "?",
    ]);
    return { areas: types.size === 0 ? [locations] : [locations, names] };
  }
}

/** The newest cells of a store from which nothing is freed. */
function drawArea<Cell>(
  label: string,
  store: Store<Cell>,
  show: (cell: Cell, address: number) => [label: string, contents: Doc],
): MemoryArea {
  const omitted = Math.max(0, store.size - shownCells);
  const cells = Array.from({ length: store.size - omitted }, (_, index) => {
    const [name, contents] = show(store.get(omitted + index) as Cell, omitted + index);
    return { label: name, contents: inline(contents), freed: false };
  });
  return { label, freed: false, cells, omitted };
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
  const body = plug(state.continuation, state.term);
  const whole: Term<X> = { tag: "Let", bindings: [...declarations, ...contents], body };
  return rewriteData(whole, (node) => (isSuspended(node) ? node.force() : node));
}
