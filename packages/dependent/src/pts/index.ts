export type { Checked } from "./calculus.js";
export {
  checkAgainst,
  equivalent,
  leastCorner,
  normalise,
  synthesize,
  type Environment,
} from "./judgments.js";
export type { Phrase } from "./phrase.js";
export { systems, type Corner, type Specification } from "./systems.js";
