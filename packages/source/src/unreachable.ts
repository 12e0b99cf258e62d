/** Ends a `switch` that has covered every case. It takes `never`, so a missing case cannot compile. */
export function unreachable(value: never): never {
  const { tag } = Object(value) as { tag?: unknown };
  throw new Error(`unexpected case: ${String(tag ?? value)}`);
}
