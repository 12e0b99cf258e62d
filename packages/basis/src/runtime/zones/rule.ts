/** A zone given as a rule, such as `CET-1CEST,M3.5.0,M10.5.0/3`: POSIX.1-2024, section 8.3. */
import type { LocalTime, Zone } from "./zone.js";

export const zoneRulePattern = ((): RegExp => {
  const name = "([A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)";
  const time = "([+-]?\\d+(?::\\d+){0,2})";
  const change = `,(J?\\d+|M\\d+\\.[1-5]\\.[0-6])(?:/${time})?`;
  return new RegExp(`^${name}${time}(?:${name}${time}?(?:${change}${change})?)?$`);
})();

/** The seconds in `-5:30`. */
export function secondsIn(text: string): number {
  const [hours = 0, minutes = 0, seconds = 0] = text.split(":").map((part) => Math.abs(+part));
  return (text.startsWith("-") ? -1 : 1) * (hours * 3600 + minutes * 60 + seconds);
}

/** The midnight, in universal time, that starts a day written as `Jn`, `n` or `Mm.w.d`. */
export function startOfRuleDay(written: string, year: number): number {
  const date = (month: number, day: number): Date =>
    new Date(new Date(0).setUTCFullYear(year, month - 1, day));
  const [first = 0, week = 0, weekday = 0] = written.replace(/^[JM]/, "").split(".").map(Number);
  // This form never counts the 29th of February.
  if (written.startsWith("J")) return +(first < 60 ? date(1, first) : date(3, first - 59)) / 1000;
  if (!written.startsWith("M")) return +date(1, first + 1) / 1000;
  const day = 1 + ((weekday - date(first, 1).getUTCDay() + 7) % 7) + 7 * (week - 1);
  // The fifth week stands for the last.
  return +date(first, day > date(first + 1, 0).getUTCDate() ? day - 7 : day) / 1000;
}

/** A rule with summer time but no dates has those of the United States, as in C libraries. */
export function zoneOfRule(text: string): Zone | undefined {
  const [, name, west, summerName, summerWest, ...changes] = zoneRulePattern.exec(text) ?? [];
  if (!name || !west) return undefined;
  const localTime = (written: string, east: number, isDaylight: boolean): LocalTime => ({
    name: written.replace(/[<>]/g, ""),
    east,
    isDaylight,
  });
  const winter = localTime(name, -secondsIn(west), false);
  if (!summerName) return () => winter;
  const summerEast = summerWest ? -secondsIn(summerWest) : winter.east + 3600;
  const summer = localTime(summerName, summerEast, true);
  const [startDay = "M3.2.0", startTime = "2", endDay = "M11.1.0", endTime = "2"] = changes;
  return (instant) => {
    const year = new Date((instant + winter.east) * 1000).getUTCFullYear();
    const start = startOfRuleDay(startDay, year) + secondsIn(startTime) - winter.east;
    const end = startOfRuleDay(endDay, year) + secondsIn(endTime) - summer.east;
    const isSummer =
      start < end ? start <= instant && instant < end : instant < end || start <= instant;
    return isSummer ? summer : winter;
  };
}
