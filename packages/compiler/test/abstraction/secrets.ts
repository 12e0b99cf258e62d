/** The structure `Secret`: the ways to define its type `t`, and the ways to hide the definition. */
import fc from "fast-check";

/** A definition of `t`. Whichever it is, `show one` gives "1". */
export interface Representation {
  /** The declaration, which is also a specification. */
  declaration: string;
  /** What `t` is equal to, if it is not a new type. */
  type?: string;
  hasEquality: boolean;
  one: string;
  show: string;
}

const abbreviation = (type: string, hasEquality: boolean, one: string, show: string) => ({
  declaration: `type t = ${type}`,
  type,
  hasEquality,
  one,
  show,
});

const datatype = (constructors: string, hasEquality: boolean, one: string, show: string) => ({
  declaration: `datatype t = ${constructors}`,
  hasEquality,
  one,
  show,
});

const packtype = (type: string, value: string, show: string) => ({
  declaration: `packtype t = sig val x : ${type} end`,
  hasEquality: false,
  one: `pack struct val x = ${value} end as t`,
  show: `fn p => let structure P = unpack p as t in ${show} P.x end`,
});

export const representations: Representation[] = [
  abbreviation("int", true, "1", "Int.toString"),
  abbreviation("string", true, '"1"', "fn s => s"),
  abbreviation("real", false, "1.0", "Int.toString o Real.floor"),
  abbreviation("unit -> string", false, 'fn () => "1"', "fn f => f ()"),
  datatype("T of int", true, "T 1", "fn T n => Int.toString n"),
  datatype("T | U", true, "U", 'fn T => "0" | U => "1"'),
  datatype("T of real", false, "T 1.0", "fn T r => Int.toString (Real.floor r)"),
  datatype("T of unit -> string", false, 'T (fn () => "1")', "fn T f => f ()"),
  packtype("int", "1", "Int.toString"),
  packtype("string", '"1"', "(fn s => s)"),
];

export const representation = fc.constantFrom(...representations);

const interfaceOfSecret = "sig type t val one : t val show : t -> string end";

const values = ({ one, show }: Representation) =>
  `val one : t = ${one} val show : t -> string = ${show}`;

const body = (definition: Representation) =>
  `struct ${definition.declaration} ${values(definition)} end`;

/** Where `Secret` is bound: among the client's siblings, or before the client's group. */
export interface Provider {
  member?: string;
  before?: string;
  /** What the project file puts around the file of `before`. */
  filter?: string;
}

export interface Hiding {
  name: string;
  /** Whether two definitions look the same from outside. */
  confuses(left: Representation, right: Representation): boolean;
  provide(definition: Representation): Provider;
}

const always = () => true;

/** Without a seal, a new type is still abstract but for its equality. */
const ifBothNew = (left: Representation, right: Representation) =>
  !left.type && !right.type && left.hasEquality === right.hasEquality;

const ifBothDatatypes = (left: Representation, right: Representation) =>
  [left, right].every(({ declaration }) => declaration.startsWith("datatype"));

const abstype = (definition: Representation) =>
  `struct ${definition.declaration.replace("datatype", "abstype")} with ${values(definition)} end end`;

const member = (name: string, confuses: Hiding["confuses"], rest: (text: string) => string) => ({
  name,
  confuses,
  provide: (definition: Representation) => ({ member: `Secret ${rest(body(definition))}` }),
});

const earlier = (name: string, confuses: Hiding["confuses"], text: (body: string) => string) => ({
  name,
  confuses,
  provide: (definition: Representation) => ({ before: text(body(definition)) }),
});

const S = interfaceOfSecret;

export const hidings: Hiding[] = [
  member("a sibling's seal", always, (text) => `:> ${S} = ${text}`),
  member("a sibling's impure seal", always, (text) => `:>> ${S} = ${text}`),
  member("a seal inside a sibling", always, (text) => `: ${S} = (${text} :> ${S})`),
  member("a group inside a sibling", always, (text) => `: ${S} = rec (X : ${S}) ${text}`),
  member("a sibling's ascription", ifBothNew, (text) => `: ${S} = ${text}`),
  member(
    "a functor inside a sibling",
    always,
    (text) => `: ${S} = let functor Make () :> ${S} = ${text} in Make () end`,
  ),
  member(
    "a total functor inside a sibling",
    ifBothNew,
    (text) => `: ${S} = let module Make = functor () -> ${text} in Make () end`,
  ),
  earlier("an earlier seal", always, (text) => `structure Secret :> ${S} = ${text}`),
  earlier("an earlier group", ifBothNew, (text) => `structure rec Secret : ${S} = ${text}`),
  earlier("an earlier ascription", ifBothNew, (text) => `structure Secret : ${S} = ${text}`),
  earlier(
    "an ascription that shadows",
    ifBothNew,
    (text) => `structure Secret = ${text} structure Secret : ${S} = Secret`,
  ),
  earlier(
    "the ascription of an application",
    ifBothNew,
    (text) => `functor Make () = ${text} structure Secret : ${S} = Make ()`,
  ),
  earlier(
    "a functor's parameter",
    ifBothNew,
    (text) => `functor Cut (X : ${S}) = X structure Secret = Cut (${text})`,
  ),
  {
    name: "a project file",
    confuses: ifBothNew,
    provide: (definition) => ({
      before: `structure Whole = ${body(definition)} structure Secret : ${S} = Whole`,
      filter: "structure Secret",
    }),
  },
  {
    name: "an earlier abstype",
    confuses: ifBothDatatypes,
    provide: (definition) => ({ before: `structure Secret = ${abstype(definition)}` }),
  },
  {
    name: "a sibling's abstype",
    confuses: ifBothDatatypes,
    provide: (definition) => ({ member: `Secret : ${S} = ${abstype(definition)}` }),
  },
];

/** A `Secret` that hides nothing, against which a right guess works. */
export const noHiding: Hiding = earlier("nothing", always, (text) => `structure Secret = ${text}`);
