/** Builds IL by hand. Erasure looks at no type, so every annotation here is `unit`. */
import { erase, link, type ErasedUnit, type LinkOptions, type Runtime } from "@knotml/codegen";
import { unitCon as type, type Layout } from "@knotml/core";
import type { Binding, Pattern, Term } from "@knotml/modules";

export const int = (value: number) => ({ tag: "Literal", type: "int", value: `${value}` }) as const;
export const use = (variable: string): Term => ({ tag: "Variable", variable });
export const fn = (variable: string, body: Term): Term => ({ tag: "Lambda", variable, type, body });
export const apply = (callee: Term, argument: Term): Term => ({ tag: "Apply", callee, argument });
export const val = (variable: string, term: Term): Binding => ({ tag: "Value", variable, term });
export const select = (label: string, record: Term): Term => ({ tag: "Select", record, label });
export const bindTo = (variable: string): Pattern => ({ tag: "Bind", variable });

export function primitive(name: string, ...args: Term[]): Term {
  return { tag: "Primitive", name, typeArguments: [], args };
}

export const show = (term: Term) => val("_", primitive("show", term));

export function tuple(...items: Term[]): Term {
  return { tag: "Record", fields: items.map((value, index) => ({ label: `${index + 1}`, value })) };
}

/** A term or a pattern, as its argument is. */
export function construct(layout: Layout, label: string, argument?: Term | Pattern): any {
  return { tag: "Construct", coercion: tuple(), layout, label, argument };
}

export function match(scrutinee: Term, ...rules: [Pattern, Term][]): Term {
  const cases = rules.map(([pattern, body]) => ({ pattern, body }));
  return { tag: "Match", scrutinee, rules: cases, failure: int(0) };
}

export const runtime: Runtime = {
  shown: { code: "const shown = [];", needs: [] },
  show: { code: "function show(value) { shown.push(value); }", needs: ["shown"] },
  runProgram: { code: "function runProgram(main) { main(); return shown; }", needs: ["shown"] },
  spare: { code: "function spare() {}", needs: [] },
};

/** A unit as it comes back from a cache. */
export function stored(bindings: Binding[], library = false): ErasedUnit {
  return JSON.parse(JSON.stringify(erase(bindings, { library })));
}

export function javascriptOf(units: ErasedUnit[], options: Partial<LinkOptions> = {}): string {
  return link(units, { runtime, start: "caller", ...options }).javascript;
}

/** The values that the program shows. */
export function run(units: ErasedUnit[], options: Partial<LinkOptions> = {}): unknown[] {
  return new Function(javascriptOf(units, options))();
}
