import { stronglyConnected } from "../analysis/components.js";

/** One top-level declaration of the run time, as `@knotml/basis/runtime` gives it. */
export interface RuntimePiece {
  readonly code: string;
  readonly needs: readonly string[];
}

/**
 * A host that limits memory may add a piece of this name. Each constructed value is then passed
 * through it, and it must return that value.
 */
export const allocationHook = "noteAllocation";

export type Runtime = Readonly<Record<string, RuntimePiece>>;

export interface Selection {
  readonly code: string;
  /** Whether any of the pieces may call itself. */
  readonly recursive: boolean;
}

/** The named pieces and those that they need, each after its needs. */
export function selectPieces(runtime: Runtime, names: Iterable<string>): Selection {
  const pieceNamed = (name: string): RuntimePiece => {
    const piece = Object.hasOwn(runtime, name) ? runtime[name] : undefined;
    if (!piece) throw new Error(`the run time has no \`${name}\``);
    return piece;
  };
  const components = stronglyConnected(names, (name) => pieceNamed(name).needs);
  const isFunction = (name: string): boolean => pieceNamed(name).code.startsWith("function");
  const recursive = components.some((component) =>
    component.some(
      (name) => isFunction(name) && (component.length > 1 || pieceNamed(name).needs.includes(name)),
    ),
  );
  const codes = components.flatMap((component) => component.toReversed().map(pieceNamed));
  return { code: codes.map(({ code }) => `${code}\n`).join(""), recursive };
}
