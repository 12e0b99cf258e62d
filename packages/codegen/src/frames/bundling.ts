/**
 * Each site lists the variables that its frame saves. In a long block, such as a functor's body,
 * that would be quadratic. So there the variables are gathered into records every so often, and
 * those records into larger ones, and a site saves only the few that are still loose.
 */
import { bind, block, unit } from "../untyped/build.js";
import { boundVariables, forEachOwnBlock, forEachOwnExpression } from "../untyped/traverse.js";
import { replaceOperands, rewriteExpressions } from "../untyped/traverse.js";
import type { Atom, Binding, Block, Expression } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";

/** How many sites lie between two records, and how many records between two larger ones. */
const spacing = 12;

/** Their variables are no ordinary values. */
const unbundled = new Set(["variable_new", "hole_new", "room_get"]);

export function bundleVariables(body: Block, sites: ReadonlySet<Expression>): void {
  forEachOwnBlock(body, (each) => {
    if (each.bindings.length < 3 * spacing) return;
    let stops = each.bindings.filter((binding) => holdsSite(binding, sites));
    while (stops.length >= 3 * spacing) {
      stops = stops.filter((_, index) => index % spacing === spacing - 1);
      new Bundler(each).bundleAt(new Set(stops));
    }
  });
}

function holdsSite(binding: Binding, sites: ReadonlySet<Expression>): boolean {
  let found = false;
  forEachOwnExpression(block(unit, [binding]), (node) => (found ||= sites.has(node)));
  return found;
}

/** A record that gains a field when one of its variables turns out to be used later. */
interface Bundle {
  readonly variable: Variable;
  readonly value: { readonly tag: "Record"; readonly labels: string[]; args: Atom[] };
}

class Bundler {
  private readonly homes = new Map<Atom, Bundle>();
  private readonly labels = new Map<Atom, string>();
  private readonly out: Binding[] = [];

  constructor(private readonly code: Block) {}

  bundleAt(stops: ReadonlySet<Binding>): void {
    const loose: Variable[] = [];
    for (const binding of this.code.bindings) {
      if (stops.has(binding)) this.bundle(loose.splice(0));
      this.out.push(...this.redirected(block(unit, [binding])).bindings);
      const value = binding.tag === "Let" ? binding.value : undefined;
      if (value?.tag === "Primitive" && unbundled.has(value.name)) continue;
      loose.push(...boundVariables(binding));
    }
    const last = this.redirected(block(this.code.result));
    [this.code.bindings, this.code.result] = [this.out.concat(last.bindings), last.result];
  }

  private bundle(variables: readonly Variable[]): void {
    const bundle: Bundle = {
      variable: new Variable("saved"),
      value: { tag: "Record", labels: [], args: [] },
    };
    this.out.push({ tag: "Let", ...bundle });
    for (const variable of variables) this.homes.set(variable, bundle);
  }

  /** Has the code read from its record each variable that is in one. */
  private redirected(code: Block): Block {
    rewriteExpressions(code, (node, before) =>
      replaceOperands(node, (atom) => {
        const home = this.homes.get(atom);
        if (!home) return atom;
        const label = this.labelOf(atom, home);
        return bind(before, { tag: "Select", subject: home.variable, label });
      }),
    );
    return code;
  }

  private labelOf(atom: Atom, { value }: Bundle): string {
    let label = this.labels.get(atom);
    if (label === undefined) {
      label = String(value.args.push(atom));
      value.labels.push(label);
      this.labels.set(atom, label);
    }
    return label;
  }
}
