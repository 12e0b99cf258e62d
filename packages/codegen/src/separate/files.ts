/**
 * The chunks of a project. Each is a function, which is itself in the table under the chunk's key.
 * The main chunk calls those of the files in order, and a group's calls those of its members.
 */
import { sourceName } from "../erase/eraser.js";
import type { Catalogue } from "../link/loader.js";
import { decodeMember } from "../units/members.js";
import { bind, block, call, itemAt, unit } from "../untyped/build.js";
import type { Atom, Binding, Block } from "../untyped/tree.js";
import { Variable } from "../untyped/variable.js";
import type { Copies } from "./copies.js";
import { ChunkLoader, placeOf } from "./loader.js";

export const fileKey = (file: number): string => `${file}`;
export const memberKey = (group: number, member: number): string => `${group}/${member}`;

/** What a member takes from its group, by the position of the import, and what it gives back. */
const importKey = (member: string, position: number): string => `${member} import ${position}`;
const valueKey = (member: string): string => `${member} value`;

export class FileLoader extends ChunkLoader {
  /** The chunk owns the unit at `file`, if there is one, and offers of it what is `wanted`. */
  constructor(
    catalogue: Catalogue,
    copies: Copies,
    file?: number,
    private readonly wanted: ReadonlySet<string> = new Set(),
  ) {
    super(catalogue, copies, {
      owns: ({ unit }) => unit === file,
      isWanted: (key) => wanted.has(key),
    });
  }

  loadMain(files: readonly number[]): Binding[] {
    const bindings: Binding[] = [];
    for (const file of files) this.run(fileKey(file), bindings);
    return bindings;
  }

  loadFile(file: number): Binding[] {
    this.needUnit(file);
    const places = [...this.wanted].map(placeOf).filter((place) => place !== undefined);
    // What is copied depends a little on the order of loading, so that is the order of the text.
    places.sort(([, left], [, right]) => left - right);
    for (const [, item, position] of places) this.unit(file).variable(item, position);
    return this.finish();
  }

  loadMember(group: number, index: number): Binding[] {
    const { units, exporters, layouts } = this.catalogue;
    const member = itemAt(itemAt(units, group).members ?? [], index);
    const key = memberKey(group, index);
    const cells: Binding[] = [];
    const imported = member.imports.map(([name, label], position) =>
      // What no earlier unit exports belongs to the group: a cell, as a rule.
      (exporters.get(name) ?? group) < group
        ? this.import(name, label)
        : this.take(importKey(key, position), new Variable(sourceName(name)), cells),
    );
    const body = decodeMember(member, imported, layouts);
    const bindings = this.finish().concat(cells, body.bindings);
    this.offer(valueKey(key), bind(bindings, body.result), bindings);
    return bindings;
  }

  override memberBody(group: number, index: number, imported: readonly Atom[]): Block {
    const key = memberKey(group, index);
    const bindings: Binding[] = [];
    imported.forEach((atom, position) => {
      const wanted = importKey(key, position);
      if (this.share.isWanted(wanted)) this.offer(wanted, atom, bindings);
    });
    this.run(key, bindings);
    return block(this.take(valueKey(key), new Variable(), bindings), bindings);
  }

  private run(chunk: string, out: Binding[]): void {
    bind(out, call(this.take(chunk, new Variable(), out), [unit]));
  }
}
