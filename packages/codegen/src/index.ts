export type { Start } from "./emit/program.js";
export type { Runtime, RuntimePiece } from "./emit/runtime.js";
export { eraseMember, type ErasedMember } from "./erase/apart.js";
export { erase, type EraseOptions } from "./erase/erase.js";
export { checkLinking, link, type Linked, type LinkOptions, type Stage } from "./link/link.js";
export { passNames, type PassName } from "./optimise/pipeline.js";
export type { ErasedUnit } from "./units/unit.js";
export { ValueReader } from "./emit/reading.js";
export { linkPhrase, startMachine, type Machine, type PhraseEnd } from "./link/session.js";
