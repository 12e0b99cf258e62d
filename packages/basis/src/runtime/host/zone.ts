/** The local time zone. An instant is a number of seconds since 1970. */

/** The value that the program gave `TZ`, which a worker's `Date` does not notice. */
export const chosenZone: { name?: string } = {};

/** JavaScript's dates reach some 270,000 years each way. The zone is taken not to change later. */
export function dateAt(instant: bigint): Date {
  return new Date(Math.max(-8e15, Math.min(8e15, Number(instant) * 1000)));
}

/** Empty if the engine does not know the zone. */
export function describeZone(date: Date, timeZoneName: "short" | "longOffset"): string {
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: chosenZone.name, timeZoneName });
    return format.formatToParts(date).find((part) => part.type === "timeZoneName")?.value ?? "";
  } catch (error) {
    if (error instanceof RangeError) return "";
    throw error;
  }
}

/** The minutes in the `-5:30` of `GMT-5:30`. */
export function minutesIn(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /^[A-Za-z]+([+-]?)(\d+)(?::(\d+))?/.exec(text) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
}

/** The engine counts eastwards, and a `TZ` such as `EST+5` westwards. An unknown zone is UTC. */
export function minutesWest(date: Date): number {
  if (chosenZone.name === undefined) return date.getTimezoneOffset();
  const east = describeZone(date, "longOffset");
  return east ? -minutesIn(east) : minutesIn(chosenZone.name);
}

export function zone_offset(instant: bigint): number {
  return Math.round(minutesWest(dateAt(instant)) * 60) | 0;
}

/** Whether clocks are ahead of where they are in one of January and July. */
export function zone_isDaylight(instant: bigint): boolean {
  return [0, 6].some((month) => {
    const other = dateAt(instant);
    other.setUTCMonth(month, 1);
    return minutesWest(dateAt(instant)) < minutesWest(other);
  });
}

export function zone_name(instant: bigint): string {
  return describeZone(dateAt(instant), "short");
}
