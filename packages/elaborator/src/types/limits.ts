/** The most nodes that one type may have, counting a shared node once. */
export const TYPE_SIZE_LIMIT = 100_000;

/** A use of a polymorphic value is large if its type has more nodes than this. */
export const LARGE_INSTANCE = 2_000;

/** The most nodes that the large uses of one file may have together. */
export const LARGE_INSTANCES_LIMIT = 2_000_000;

/**
 * Types are graphs, and a walk that ignores sharing can take exponential time. Nearly all types are
 * small, though, so a walk starts to remember its nodes only after this many steps.
 */
export const STEPS_BEFORE_MEMO = 64;

/** Thrown past a limit, and reported at the declaration being checked. */
export class TypeTooLarge extends Error {}
