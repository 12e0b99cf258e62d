/** A zone from JavaScript's own database, for a host without the system's: Windows, or a browser. */
import { secondsIn } from "./rule.js";
import type { Zone } from "./zone.js";

/** The host's zone, if none is named. Gives nothing if the engine does not know the name. */
export function zoneOfEngine(timeZone: string | undefined): Zone | undefined {
  const describer = (timeZoneName: "short" | "longOffset"): ((date: Date) => string) => {
    const format = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName });
    return (date) =>
      format.formatToParts(date).find(({ type }) => type === "timeZoneName")?.value ?? "";
  };
  try {
    const [nameAt, offsetAt] = [describer("short"), describer("longOffset")];
    const eastAt = (date: Date): number => secondsIn(offsetAt(date).slice("GMT".length));
    return (instant) => {
      const date = new Date(instant * 1000);
      const east = eastAt(date);
      // It is summer if clocks are ahead of where they are in one of January and July.
      const isAheadOf = (month: number): boolean =>
        east > eastAt(new Date(new Date(date).setUTCMonth(month, 1)));
      return { east, isDaylight: [0, 6].some(isAheadOf), name: nameAt(date) };
    };
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
