/** The local time zone. An instant is a number of seconds since 1970. */

/** JavaScript's dates reach some 270,000 years each way. The zone is taken not to change later. */
export function dateAt(instant: bigint): Date {
  return new Date(Math.max(-8e15, Math.min(8e15, Number(instant) * 1000)));
}

export function zone_offset(instant: bigint): number {
  return Math.round(dateAt(instant).getTimezoneOffset() * 60) | 0;
}

/** Whether clocks are ahead of where they are in one of January and July. */
export function zone_isDaylight(instant: bigint): boolean {
  const offset = dateAt(instant).getTimezoneOffset();
  return [0, 6].some((month) => {
    const other = dateAt(instant);
    other.setMonth(month, 1);
    return offset < other.getTimezoneOffset();
  });
}

export function zone_name(instant: bigint): string {
  const format = new Intl.DateTimeFormat("en-US", { timeZoneName: "short" });
  const parts = format.formatToParts(dateAt(instant));
  return parts.find((part) => part.type === "timeZoneName")?.value ?? "";
}
