/** What the clocks of a time zone show, at some instant. */
export interface LocalTime {
  /** Seconds east of Greenwich. */
  readonly east: number;
  readonly isDaylight: boolean;
  readonly name: string;
}

/** An instant is a number of seconds since 1970. */
export type Zone = (instant: number) => LocalTime;
