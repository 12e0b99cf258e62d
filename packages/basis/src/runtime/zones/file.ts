/** A zone from the system's own database, whose files are in the format of RFC 8536. */
import { fileSystem, hasNode } from "../node/errors.js";
import { bytesToString } from "../sequences/bytes.js";
import { zoneOfRule } from "./rule.js";
import type { LocalTime, Zone } from "./zone.js";

/** Where the parts of a data block start. */
export interface ZoneBlock {
  readonly count: number;
  readonly times: number;
  readonly indices: number;
  readonly types: number;
  readonly names: number;
  readonly end: number;
}

/** Sections 3.1 and 3.2. `width` is the size of a time. */
export function zoneBlockAt(view: DataView, header: number, width: number): ZoneBlock {
  const field = (index: number): number => view.getUint32(header + 20 + 4 * index);
  const count = field(3);
  const times = header + 44;
  const indices = times + count * width;
  const types = indices + count;
  const names = types + field(4) * 6;
  const end = names + field(5) + field(2) * (width + 4) + field(1) + field(0);
  return { count, times, indices, types, names, end };
}

/** Reads the second block, whose times have 64 bits, and the rule for all later times. */
export function parseZoneFile(bytes: Uint8Array): Zone | undefined {
  const text = bytesToString(bytes, 0, bytes.length);
  if (!/^TZif[2-9]/.test(text)) return undefined;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const block = zoneBlockAt(view, zoneBlockAt(view, 0, 4).end, 8);
  const localTime = (index: number): LocalTime => {
    const at = block.types + 6 * index;
    const name = block.names + view.getUint8(at + 5);
    return {
      east: view.getInt32(at),
      isDaylight: view.getUint8(at + 4) !== 0,
      name: text.slice(name, text.indexOf("\0", name)),
    };
  };
  const changes = Array.from({ length: block.count }, (_, index) => ({
    instant: Number(view.getBigInt64(block.times + 8 * index)),
    to: localTime(view.getUint8(block.indices + index)),
  }));
  const first = localTime(0);
  const later = zoneOfRule(text.slice(block.end).trim());
  return (instant) => {
    const change = changes.findLast((each) => each.instant <= instant);
    return later && change === changes.at(-1) ? later(instant) : (change?.to ?? first);
  };
}

/** Gives nothing if the file is absent or damaged. */
export function zoneOfFile(path: string): Zone | undefined {
  if (!hasNode()) return undefined;
  try {
    const isFile = fileSystem().statSync(path).isFile();
    return isFile ? parseZoneFile(fileSystem().readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}
