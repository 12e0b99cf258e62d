/**
 * Tail calls that could go round for ever, and that no loop expresses. Such a call is an ordinary
 * call while there is fuel. Then it is suspended instead: `Bounce` is returned down to the nearest
 * caller that is not in tail position, which resumes it on a short stack.
 */

type Callee = (...args: unknown[]) => unknown;

export const Bounce = {};

export const trampoline = { fuel: 64, seed: 1, callee: Object as Callee, args: [] as unknown[] };

export function suspend(callee: Callee, ...args: unknown[]): unknown {
  trampoline.callee = callee;
  trampoline.args = args;
  return Bounce;
}

/**
 * Runs suspended calls until one gives a value. All loops share the fuel, so its amount varies:
 * with a fixed amount, an inner loop might be the one to run out every time.
 */
export function resume(): unknown {
  for (;;) {
    trampoline.seed = (Math.imul(trampoline.seed, 1664525) + 1013904223) | 0;
    trampoline.fuel = 16 + (trampoline.seed >>> 25);
    const { callee, args } = trampoline;
    const result = args.length === 1 ? callee(args[0]) : callee(...args);
    if (result !== Bounce) return result;
  }
}

/** The value of a call that may have been suspended. */
export function settle(result: unknown): unknown {
  return result === Bounce ? resume() : result;
}
