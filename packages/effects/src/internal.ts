/** For the check of affine types in `@knotml/elaborator`. Any release may change it. */
export { Uses } from "./uses.js";
