/**
 * Where a phrase binds and uses its variables. Which of them are affine is known only when its
 * inference is over, so until then this keeps just the shape of its control flow.
 */
import type { Span } from "@knotml/source";
import type { Name } from "@knotml/syntax";
import type { Type, TypeName } from "../types/type.js";

export type Closure = "function" | "functor" | "loop";

export type Step =
  /** `open` are the names whose seals are around the binding. */
  | {
      readonly tag: "Bind";
      readonly name: Name;
      readonly type: Type;
      readonly open: readonly TypeName[];
    }
  /** `binder` is the very span of the name that binds it. */
  | { readonly tag: "Use"; readonly binder: Span; readonly span: Span }
  | { readonly tag: "Alternatives"; readonly branches: readonly (readonly Step[])[] }
  /** Code that may run any number of times. */
  | {
      readonly tag: "Closure";
      readonly kind: Closure;
      readonly span: Span;
      readonly steps: readonly Step[];
    };

export class UseLog {
  /** The names whose seals are around the code being checked. */
  open: readonly TypeName[] = [];
  private phrase: Step[] = [];
  private current = this.phrase;

  add(step: Step): void {
    this.current.push(step);
  }

  /** Runs `action`, whose steps go to `steps`. */
  into<Result>(steps: Step[], action: () => Result): Result {
    const outer = this.current;
    this.current = steps;
    const result = action();
    this.current = outer;
    return result;
  }

  /** The steps of the phrase, which ends here. */
  take(): readonly Step[] {
    const { phrase } = this;
    this.current = this.phrase = [];
    this.open = [];
    return phrase;
  }
}
