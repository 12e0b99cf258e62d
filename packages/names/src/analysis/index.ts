/** The types that `proveSafe` takes and returns. */
export type { Binding, Call, Code, Field, Group, Lambda, Member, Read } from "./code.js";
export type { CallLink, EarlyRead } from "./group-run.js";
export type { Escape } from "./heap.js";
export type { GroupVerdict } from "./prove.js";
