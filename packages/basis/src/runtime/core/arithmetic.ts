import { raiseOverflow } from "./exceptions.js";

/** Where V8 has seen only small integers, it inlines this and proves the test needless. */
export function checkInt(exact: number, place?: string): number {
  return (exact | 0) === exact ? exact : raiseOverflow(place);
}

/** A product may be -0, which is no `int`. One that is rounded is far out of range anyway. */
export function checkProduct(product: number, place?: string): number {
  return (product | 0) === product ? product | 0 : raiseOverflow(place);
}
