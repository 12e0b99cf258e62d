/** Where the chunks of a program that is linked in several, or the phrases of a prompt, meet. */
export const offeredValues = new Map<string, unknown>();

export function takeValue(key: string): unknown {
  return offeredValues.get(key);
}

export function offerValue(key: string, value: unknown): void {
  offeredValues.set(key, value);
}
