/** Tells when a program that uses JavaScript has no callback left to wait for. */

type Callback = (...args: unknown[]) => void;
type StartTimer = (callback: Callback, delay?: number, ...args: unknown[]) => number;

/**
 * Counts the timers and requests that start from now on. The result waits until none is left, and
 * rejects with what a callback throws.
 */
export function watchCallbacks(): () => Promise<void> {
  const { setTimeout: start, setInterval: repeat, clearTimeout: cancel, fetch: request } = self;
  const pending = new Set<unknown>();

  const setTimeout: StartTimer = (callback, delay, ...args) => {
    const timer = start(() => {
      pending.delete(timer);
      callback(...args);
    }, delay);
    pending.add(timer);
    return Number(timer);
  };
  const setInterval: StartTimer = (...args) => {
    const timer = repeat(...args);
    pending.add(timer);
    return Number(timer);
  };
  const clear = (timer?: number): void => {
    pending.delete(timer);
    cancel(timer);
  };
  // A response counts until its body has come.
  const fetch: typeof request = async (...args) => {
    pending.add(args);
    try {
      const response = await request(...args);
      await response.clone().arrayBuffer();
      return response;
    } finally {
      pending.delete(args);
    }
  };
  Object.assign(self, {
    setTimeout,
    setInterval,
    clearTimeout: clear,
    clearInterval: clear,
    fetch,
  });

  return () =>
    new Promise((resolve, reject) => {
      self.addEventListener("error", (event) => {
        event.preventDefault();
        reject(event.error);
      });
      self.addEventListener("unhandledrejection", ({ reason }) => reject(reason));
      // Twice in a row, since a promise that has just been broken is reported in a later task.
      let wasIdle = false;
      repeat(() => {
        if (wasIdle && pending.size === 0) resolve();
        wasIdle = pending.size === 0;
      }, 5);
    });
}
