/** The local time zone, found from `TZ` as the C library finds it. */
import { variableText } from "../node/environment.js";
import { zoneOfEngine } from "./engine.js";
import { zoneOfFile } from "./file.js";
import { zoneOfRule } from "./rule.js";
import type { LocalTime, Zone } from "./zone.js";

export const universalZone: Zone = () => ({ east: 0, isDaylight: false, name: "UTC" });

/** By the value of `TZ`, which the program may change. */
export const knownZones = new Map<string | undefined, Zone>();

export function findZone(setting: string | undefined): Zone | undefined {
  if (setting === undefined) return zoneOfFile("/etc/localtime") ?? zoneOfEngine(undefined);
  const name = setting.replace(/^:/, "");
  const folder = variableText("TZDIR") || "/usr/share/zoneinfo";
  const path = name.startsWith("/") ? name : `${folder}/${name}`;
  return zoneOfFile(path) ?? zoneOfRule(name) ?? zoneOfEngine(name);
}

export function localTimeAt(instant: bigint): LocalTime {
  const setting = variableText("TZ");
  const zone = knownZones.get(setting) ?? findZone(setting) ?? universalZone;
  knownZones.set(setting, zone);
  // JavaScript's dates reach some 270,000 years each way. The zone is taken not to change later.
  return zone(Math.max(-8e12, Math.min(8e12, Number(instant))));
}

export function zone_offset(instant: bigint): number {
  return -localTimeAt(instant).east | 0;
}

export function zone_isDaylight(instant: bigint): boolean {
  return localTimeAt(instant).isDaylight;
}

export function zone_name(instant: bigint): string {
  return localTimeAt(instant).name;
}
