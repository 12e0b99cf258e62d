/** How a file is to be checked. Most names are those of MLton's annotations. */

const warnFirst = ["warn", "error", "ignore"] as const;
const ignoreFirst = ["ignore", "warn", "error"] as const;

/** The values of each annotation, of which the first is the default. */
export const settingChoices = {
  nonexhaustiveBind: warnFirst,
  nonexhaustiveMatch: warnFirst,
  nonexhaustiveRaise: ignoreFirst,
  nonexhaustiveExnBind: ["default", "ignore"],
  nonexhaustiveExnMatch: ["default", "ignore"],
  nonexhaustiveExnRaise: ["ignore", "default"],
  redundantBind: warnFirst,
  redundantMatch: warnFirst,
  redundantRaise: warnFirst,
  sequenceNonUnit: ignoreFirst,
  valrecConstr: warnFirst,
  allowFFI: ["true", "false"],
  allowRebindEquals: ["false", "true"],
  resolveScope: ["strdec", "dec", "topdec", "program"],
} as const;

type Choices = {
  readonly [Name in keyof typeof settingChoices]: (typeof settingChoices)[Name][number];
};

export interface Settings extends Choices {
  /** The type of an integer constant, or of `+`, when nothing else decides it. */
  readonly defaultInt: "int" | "int64" | "intinf";
  /** Whether to accept what SML/NJ accepts beyond the Definition. */
  readonly smlnj: boolean;
  /** Whether a functor's datatypes may gain equality from its argument, as they do in MLton. */
  readonly reconsidersEquality: boolean;
  /** For the library: whether the file sees what `Int31.int` and its kin are. */
  readonly seesRepresentations: boolean;
  /** For the library: whether the values that the file specifies are later additions. */
  readonly specifiesAdditions: boolean;
  /** A host that knows of no `: affine` in the program may unset this, which saves some time. */
  readonly mayHaveAffineTypes: boolean;
}

export type Level = (typeof warnFirst)[number];

export const defaultSettings: Settings = {
  ...(Object.fromEntries(
    Object.entries(settingChoices).map(([name, [first]]) => [name, first]),
  ) as Choices),
  defaultInt: "int",
  smlnj: false,
  reconsidersEquality: false,
  seesRepresentations: false,
  specifiesAdditions: false,
  mayHaveAffineTypes: true,
};
