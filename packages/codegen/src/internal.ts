/** For `@knotml/compiler` alone. Any release may change it. */
export { ValueReader } from "./emit/reading.js";
export { eraseMember } from "./erase/apart.js";
export { linkPhrase, startMachine, type Machine, type PhraseEnd } from "./separate/session.js";
export type { ErasedMember } from "./units/unit.js";
export { refuseReentry } from "./link/reentry.js";
