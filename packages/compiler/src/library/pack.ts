/**
 * The library is one file of named pieces, so that a host can read just those that a program
 * needs. It is all ASCII: bytes and characters have the same offsets.
 *
 *     length of the table (ten digits) | table: name → [start, end] | pieces
 *
 * A piece is JSON, or itself a pack, whose table is then read only on demand.
 */

/** Returns the characters of the pack from `start` up to `end`. */
export type ReadPack = (start: number, end: number) => string;

const headerLength = 10;

type Table = Record<string, [start: number, end: number]>;

function toAsciiJson(value: unknown): string {
  const escape = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value).replace(/[\u0080-\uffff]/g, escape);
}

/** A piece that is a `Map` becomes an inner pack. */
export function writePack(pieces: ReadonlyMap<string, unknown>): string {
  const table: Table = {};
  let body = "";
  for (const [name, piece] of pieces) {
    const start = body.length;
    body += piece instanceof Map ? writePack(piece) : toAsciiJson(piece);
    table[name] = [start, body.length];
  }
  const tableText = toAsciiJson(table);
  return String(tableText.length).padStart(headerLength, "0") + tableText + body;
}

export class Pack {
  private readonly table: Table;
  private readonly bodyStart: number;
  private readonly inners = new Map<string, Pack>();

  constructor(private readonly read: ReadPack) {
    this.bodyStart = headerLength + Number(read(0, headerLength));
    this.table = JSON.parse(read(headerLength, this.bodyStart)) as Table;
  }

  has(name: string): boolean {
    return Object.hasOwn(this.table, name);
  }

  piece<Piece>(name: string): Piece {
    const [start, end] = this.place(name);
    return JSON.parse(this.read(start, end)) as Piece;
  }

  inner(name: string): Pack {
    let pack = this.inners.get(name);
    if (!pack) {
      const [start] = this.place(name);
      pack = new Pack((from, to) => this.read(start + from, start + to));
      this.inners.set(name, pack);
    }
    return pack;
  }

  private place(name: string): [number, number] {
    const place = this.table[name];
    if (!place) throw new Error(`the library has no piece \`${name}\``);
    return [this.bodyStart + place[0], this.bodyStart + place[1]];
  }
}
