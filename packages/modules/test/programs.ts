import { modules, type Binding } from "@knotml/modules";

/** The bindings that a text holds. It must not name signatures. */
export function bindingsOf(text: string): Binding[] {
  const parsed = modules.parse(text);
  if (!parsed.ok) throw new Error(`${parsed.diagnostic.message} in ${text}`);
  return parsed.value.flatMap((phrase) => (phrase.tag === "Binding" ? [phrase.binding] : []));
}
