/** The constructors that a library exports. */
import type { Tag } from "../core/exceptions.js";
import { exceptionsOfErrors } from "./errors.js";

/** It only writes the object, which is checked when it is used. So it copies nothing. */
export function js_constructor(tag: string, isSpread: boolean): (...args: unknown[]) => object {
  return (...args) => ({ tag, value: isSpread ? args : args[0] });
}

/** It may be called with or without `new`, and `instanceof` knows its errors. */
export function js_exceptionClass(tag: Tag, make: (...args: unknown[]) => unknown): unknown {
  const isInstance = (error: object): boolean => exceptionsOfErrors.get(error)?.tag === tag;
  function construct(...args: unknown[]): unknown {
    return make(...args);
  }
  return Object.defineProperties(construct, {
    name: { value: tag.name },
    [Symbol.hasInstance]: { value: isInstance },
  });
}
