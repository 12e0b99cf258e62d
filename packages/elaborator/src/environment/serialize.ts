/**
 * Environments as JSON, for the build cache. An environment is a graph of plain objects and maps.
 * Each node is written where it is first met, and is referred to by its number afterwards.
 */
import type { Span } from "@knotml/source";
import { itemAt } from "../lists.js";
import { builtinNames } from "../types/standard.js";
import { resolve } from "../types/substitute.js";
import type { Type, TypeName } from "../types/type.js";
import type { Environment } from "./environment.js";

export type Json =
  null | boolean | number | string | readonly Json[] | { readonly [key: string]: Json };

export interface SerializedEnvironment {
  /** All that other units can depend on. It does not change when declarations only move. */
  readonly graph: Json;
  /** Three items for each span: its file, its start and its end. */
  readonly spans: readonly (string | number)[];
}

/**
 * The type names of one build, by their IL variables, so that units which are loaded apart agree
 * on them. A registry must not outlive a change to a unit whose names it holds.
 */
export type NameRegistry = Map<string, object>;

/** With a registry, `environment` itself may be used beside environments that are loaded later. */
export function serializeEnvironment(
  environment: Environment,
  registry?: NameRegistry,
): SerializedEnvironment {
  const writer = new Writer(registry);
  return { graph: writer.write(environment), spans: writer.spans };
}

export function deserializeEnvironment(
  { graph, spans }: SerializedEnvironment,
  registry: NameRegistry,
): Environment {
  return new Reader(spans, registry).read(graph) as Environment;
}

/** What only the declaration's own unit needed. */
const dropped = new Set(["definition", "provisional", "definedAt"]);

function isType(node: object): node is Type {
  return "tag" in node && (node.tag === "Meta" || node.tag === "Apply" || node.tag === "Alias");
}

function isTypeName(node: object): node is TypeName {
  return "tag" in node && node.tag === "Name";
}

class Writer {
  readonly spans: (string | number)[] = [];
  private readonly numbers = new Map<object, number>();

  constructor(private readonly registry: NameRegistry | undefined) {}

  write(value: unknown): Json {
    if (typeof value !== "object" || value === null) return (value ?? null) as Json;
    if (Array.isArray(value)) return value.map((item) => this.write(item));
    const node = isType(value) ? resolve(value) : value;
    const builtin = isTypeName(node) && node.builtin ? builtinNames.indexOf(node) : -1;
    if (builtin >= 0) return { $builtin: builtin };
    const known = this.numbers.get(node);
    if (known !== undefined) return { $: known };
    this.numbers.set(node, this.numbers.size);
    if (node instanceof Map)
      return { $map: [...node].flatMap(([key, item]) => [key as string, this.write(item)]) };
    if (!isTypeName(node)) return this.writeFields(node);
    if (node.variable) this.registry?.set(node.variable, node);
    return this.writeFields({ ...node, birth: 0 });
  }

  private writeFields(node: object): Json {
    const fields: Record<string, Json> = {};
    for (const [key, value] of Object.entries(node)) {
      if (value === undefined || dropped.has(key)) continue;
      if (key !== "span") fields[key] = this.write(value);
      else if (!isType(node)) fields[key] = this.writeSpan(value as Span);
    }
    return fields;
  }

  /** The reader takes the spans in the same order. */
  private writeSpan({ file, start, end }: Span): Json {
    this.spans.push(file, start, end);
    return 0;
  }
}

class Reader {
  private readonly nodes: object[] = [];
  private nextSpan = 0;

  constructor(
    private readonly spans: readonly (string | number)[],
    private readonly registry: NameRegistry,
  ) {}

  read(data: Json | undefined): unknown {
    if (typeof data !== "object" || data === null) return data ?? undefined;
    if (isList(data)) return data.map((item) => this.read(item));
    if (typeof data.$ === "number") return itemAt(this.nodes, data.$);
    if (typeof data.$builtin === "number") return itemAt(builtinNames, data.$builtin);
    return isList(data.$map) ? this.readMap(data.$map) : this.readFields(data);
  }

  private readMap(items: readonly Json[]): object {
    const map = new Map<Json | undefined, unknown>();
    this.nodes.push(map);
    for (let index = 0; index < items.length; index += 2)
      map.set(items[index], this.read(items[index + 1]));
    return map;
  }

  private readFields(data: { readonly [key: string]: Json }): object {
    const fields: Record<string, unknown> = {};
    const variable =
      data.tag === "Name" && typeof data.variable === "string" ? data.variable : undefined;
    const node = (variable && this.registry.get(variable)) || fields;
    if (variable) this.registry.set(variable, node);
    this.nodes.push(node);
    for (const key in data) fields[key] = key === "span" ? this.readSpan() : this.read(data[key]);
    return node;
  }

  private readSpan(): Span {
    const [file, start, end] = this.spans.slice(this.nextSpan, (this.nextSpan += 3));
    return { file: String(file), start: Number(start), end: Number(end) };
  }
}

function isList(data: Json | undefined): data is readonly Json[] {
  return Array.isArray(data);
}
