/** The most nodes that one type may have, counting a shared node once. */
export const TYPE_SIZE_LIMIT = 500_000;

/**
 * Types are graphs, and a walk that ignores sharing can take exponential time. Nearly all types are
 * small, though, so a walk starts to remember its nodes only after this many steps.
 */
export const STEPS_BEFORE_MEMO = 64;

/** Thrown past `TYPE_SIZE_LIMIT`, and reported at the declaration being checked. */
export class TypeTooLarge extends Error {}
