/** Where the chunks of a program that is linked in several, or the phrases of a prompt, meet. */
export const offeredValues = new Map<string, unknown>();

/** The offers so far, latest first. A continuation holds those that it was captured after. */
export interface Offer {
  readonly key: string;
  readonly value: unknown;
  readonly earlier: Offer | null;
}

export const offers = { latest: null as Offer | null };

export function takeValue(key: string): unknown {
  return offeredValues.get(key);
}

export function offerValue(key: string, value: unknown): void {
  offeredValues.set(key, value);
  offers.latest = { key, value, earlier: offers.latest };
}

export function restoreOffers(latest: Offer | null): void {
  if (latest === offers.latest) return;
  offeredValues.clear();
  for (let offer = (offers.latest = latest); offer; offer = offer.earlier) {
    if (!offeredValues.has(offer.key)) offeredValues.set(offer.key, offer.value);
  }
}
