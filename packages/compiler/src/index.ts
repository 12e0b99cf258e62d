export type { Inspection, Named, NameKind, Occurrence } from "@knotml/elaborator";
export { Compiler, type Checked, type Compiled, type CompilerOptions } from "./compiler.js";
export { memoryHost, type CacheStore, type Host } from "./host.js";
export { VerificationFailure, type ILStage } from "./kernel.js";
export { buildLibrary, type BuiltLibrary, type LibrarySources } from "./library/bootstrap.js";
export { defaultInts, packName, type DefaultInt } from "./library/packs.js";
export { Library } from "./library/library.js";
export type { ReadPack } from "./library/pack.js";
export type { CheckOptions, CompileOptions, EditorOptions, ProjectOptions } from "./options.js";
export type { Progress } from "./options.js";
export { UnreadableFile } from "./project/errors.js";
export {
  Session,
  type Prepared,
  type SessionOptions,
  type WantedModule,
} from "./session/session.js";
export { UnknownStructure } from "./exports/library.js";
export { annotationProblem } from "./project/annotations.js";
export type { Reading } from "./project/readings.js";
export { Survey } from "./survey.js";
