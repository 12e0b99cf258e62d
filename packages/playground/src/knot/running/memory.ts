/**
 * A cap on the memory that a program keeps.
 *
 * A worker cannot measure its heap, and weak references tell nothing until its code returns. But an
 * engine can reserve address space for only so many WebAssembly memories, and collects its garbage
 * before it refuses one more. So an empty one, which takes no real memory, is a *token*. Every few
 * megabytes of allocation, a token is tied to the object just made, and lives as long as that does.
 * The live tokens are then a sample of the live data, and when none is left the cap is reached.
 */
import type { Library } from "@knotml/compiler";
import { memoryLimit } from "./messages.js";

type Runtime = Library["runtime"];

/** A short run takes no token, and so does not pay for counting them. */
const unmeteredBytes = 64e6;
/** Chromium has about 120 tokens. An engine that never runs out of them gets no cap. */
const [fewestTokens, mostTokens] = [50, 2000];

function takeToken(): WebAssembly.Memory | undefined {
  try {
    return new WebAssembly.Memory({ initial: 0, maximum: 0 });
  } catch {
    return undefined;
  }
}

/** Gives nothing while there are too few, as when a stopped worker has yet to give its own back. */
function bytesOfToken(): number | undefined {
  const tokens: WebAssembly.Memory[] = [];
  for (let token = takeToken(); token && tokens.length < mostTokens; token = takeToken()) {
    tokens.push(token);
  }
  if (tokens.length < fewestTokens) return undefined;
  return tokens.length < mostTokens ? memoryLimit / tokens.length : Infinity;
}

/** Gives the run time its `knotMeter`. At the cap, `onFull` is called, and the program ends. */
export function startMeter(onFull: () => void): void {
  const tied = new WeakMap<object, WebAssembly.Memory[]>();
  let interval: number | undefined;
  /** `left` counts down to the next sample, and has passed 0. Gives its new value. */
  const knotMeter = (made: object, left: number): number => {
    interval ??= bytesOfToken();
    if (interval === undefined || interval === Infinity) return unmeteredBytes;
    const tokens = tied.get(made) ?? [];
    tied.set(made, tokens);
    // The intervals vary, so that they cannot keep step with a loop.
    for (; left < 0; left += interval * (0.5 + Math.random())) {
      const token = takeToken();
      if (token === undefined) {
        onFull();
        throw new RangeError("the cap is reached");
      }
      tokens.push(token);
    }
    return left;
  };
  Object.assign(globalThis, { knotMeter });
}

/** A constructed value, with its share of the tuples and numbers that it holds. */
const bytesOfConstructor = 32;

const meter = `
const allocation = { left: ${unmeteredBytes} };
function noteAllocation(made, bytes = ${bytesOfConstructor}) {
  if ((allocation.left -= bytes) < 0) allocation.left = knotMeter(made, allocation.left);
  return made;
}`;

/** The pieces that make a sequence, each with the bytes of the sequence `made`. */
const sequenceMakers = {
  newArray: "made.length * (typeof made[0] === 'number' && made[0] % 1 !== 0 ? 8 : 4)",
  bytearray_new: "made.byteLength",
  realarray_new: "made.byteLength",
  array_unsafeSlice: "made.items.length * 4",
  vector_concat: "made.items.length * 4",
};

/** A run time that shows the meter each sequence, and has the code show it each constructor. */
export function metered(runtime: Runtime): Runtime {
  const makers = Object.entries(sequenceMakers).map(([name, bytes]) => {
    const { code, needs } = runtime[name] as Runtime[string];
    const noting = `${name} = ((make) => (first, second, third) => {
      const made = make(first, second, third);
      return noteAllocation(made, ${bytes});
    })(${name});`;
    return [name, { code: `${code}\n${noting}`, needs: [...needs, "noteAllocation"] }];
  });
  return { ...runtime, ...Object.fromEntries(makers), noteAllocation: { code: meter, needs: [] } };
}
