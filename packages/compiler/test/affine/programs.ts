/** Expressions that pass a token through every form of the language, and may spend it twice. */
import fc from "fast-check";

/** `spend` notices a second use. `#` stands for `: affine`, or for nothing. */
export const prelude = `
  val spentTwice = ref false
  structure Token :> sig
    type t#
    val new : unit -> t
    val pass : t -> t
    val spend : t -> unit
  end = struct
    type t = bool ref
    fun new () = ref false
    fun spend spent = if !spent then spentTwice := true else spent := true
    fun pass token = (spend token; new ())
  end
  exception Stop
  val turn = ref false
  fun flip () = (turn := not (!turn); !turn)`;

/** Code of type `unit` for the token that a variable holds. */
type Use = (token: string) => string;

interface Parts {
  token: string;
  first: Use;
  second: Use;
  /** Gives the code once, or twice in a row. */
  repeat: (code: string) => string;
  /** `#`, or nothing. */
  mark: string;
}

const forms: Record<string, (parts: Parts) => string> = {
  sequence: ({ token, first, second }) => `(${first(token)}; ${second(token)})`,
  conditional: ({ token, first, second }) =>
    `if flip () then ${first(token)} else ${second(token)}`,
  connective: ({ token, first, second }) =>
    `ignore ((${first(token)}; true) andalso (${second(token)}; true))`,
  match: ({ token, first, second }) =>
    `case flip () of true => ${first(token)} | false => ${second(token)}`,
  handler: ({ token, first, second }) =>
    `(${first(token)}; raise Stop) handle Stop => ${second(token)}`,
  rebinding: ({ token, first }) => `let val next = Token.pass ${token} in ${first("next")} end`,
  alias: ({ token, first, repeat }) => `let val alias = ${token} in ${repeat(first("alias"))} end`,
  argument: ({ token, first, repeat }) =>
    `let fun go given = ${first("given")} in ${repeat(`go ${token}`)} end`,
  "last argument": ({ token, first }) =>
    `let fun go () given = ${first("given")} in go () ${token} end`,
  closure: ({ token, first, repeat }) =>
    `let val go = fn () => ${first(token)} in ${repeat("go ()")} end`,
  curried: ({ token, first, repeat }) =>
    `let fun go given () = ${first("given")} val partial = go ${token} in ${repeat("partial ()")} end`,
  loop: ({ token, first }) =>
    `let val n = ref 0 in while !n < 2 do (n := !n + 1; ${first(token)}) end`,
  identity: ({ token, first, mark }) =>
    `let fun ('a${mark}) same (x : 'a) = x val same = same ${token} in ${first("same")} end`,
  twin: ({ token, first, second, mark }) =>
    `let val (left, right) = let fun ('a${mark}) twin (x : 'a) = (x, x) in twin ${token} end in ${first("left")}; ${second("right")} end`,
  reference: ({ token, first, repeat }) =>
    `let val read = (fn cell => fn () => !cell) (ref ${token}) in ${repeat(`let val held = read () in ${first("held")} end`)} end`,
  layered: ({ token, first, second }) =>
    `case (${token}, 1) of whole as (part, _) => (${first("part")}; case whole of (other, _) => ${second("other")})`,
  selector: ({ token, first, repeat }) =>
    `let val record = {a = ${token}, b = 1} in ${repeat(`let val field = #a record in ${first("field")} end`)} end`,
  list: ({ token, first, repeat }) =>
    `let val items = [${token}] in ${repeat(`case items of item :: _ => ${first("item")} | [] => ()`)} end`,
  datatype: ({ token, first, repeat }) =>
    `let datatype 'b tree = Leaf of 'b | Node of 'b forest and 'b forest = Forest of 'b tree
         fun go (Leaf inner) = ${first("inner")} | go (Node (Forest tree)) = go tree
         val forest = Forest (Leaf ${token}) in ${repeat("go (Node forest)")} end`,
  abstype: ({ token, first, repeat }) =>
    `let abstype box = Box of Token.t with val box = Box fun go (Box inner) = ${first("inner")} end
         val boxed = box ${token} in ${repeat("go boxed")} end`,
  exception: ({ token, first, repeat }) =>
    `let exception Carry of Token.t val packet = Carry ${token}
     in ${repeat(`(raise packet) handle Carry carried => ${first("carried")}`)} end`,
  structure: ({ token, repeat }) =>
    `let structure Holder :> sig val held : Token.t end = struct val held = ${token} end fun go () = Token.spend Holder.held in ${repeat("go ()")} end`,
  "structure body": ({ token, first }) =>
    `let structure Once = struct val () = ${first(token)} end in () end`,
  "functor body": ({ token, first, repeat }) =>
    `let functor Run () = struct val () = ${first(token)} end in ${repeat("let structure R = Run () in () end")} end`,
  "functor's datatype": ({ token, first, repeat, mark }) =>
    `let functor Hide (type t${mark}) = struct abstype box = Box of t with val box = Box fun unbox (Box x) = x end end
         structure H = Hide (type t = Token.t) val boxed = H.box ${token}
     in ${repeat(`let val inner = H.unbox boxed in ${first("inner")} end`)} end`,
  seal: ({ token, repeat, mark }) =>
    `let structure Same :> ${wrapper(mark)} = ${wrapping} val wrapped = Same.wrap ${token} in ${repeat("Same.spend wrapped")} end`,
  "where type": ({ token, repeat, mark }) =>
    `let functor Use (X : ${wrapper(mark)}) = struct fun go x = let val y = X.wrap x in ${repeat("X.spend y")} end end
         structure U = Use (${wrapping} : ${wrapper(mark)} where type t = Token.t) in U.go ${token} end`,
  package: ({ token, repeat, mark }) =>
    `let packtype wrapper = ${wrapper(mark)} structure P = unpack (pack ${wrapping} as wrapper) as wrapper
         val wrapped = P.wrap ${token} in ${repeat("P.spend wrapped")} end`,
  continuation: ({ token, first }) =>
    `let val again = SMLofNJ.Cont.callcc (fn k => SOME (fn () => SMLofNJ.Cont.throw k NONE))
     in ${first(token)}; case again of SOME enter => enter () | NONE => () end`,
  thread: ({ token, first, second }) =>
    `let open MLton.Thread
     in ${first(token)}; switch (fn me => prepare (new (fn () => switch (fn _ => prepare (me, ()))), ())); ${second(token)} end`,
  group: ({ token, repeat, mark }) =>
    `let structure rec Same :> ${wrapper(mark)} = ${wrapping}
         and User :> sig val go : Same.t -> unit end = struct fun go given = ${repeat("Same.spend given")} end
     in User.go (Same.wrap ${token}) end`,
};

const wrapper = (mark: string) =>
  `sig type t${mark} val wrap : Token.t -> t val spend : t -> unit end`;
const wrapping = "struct type t = Token.t fun wrap (x : t) = x val spend = Token.spend end";

export const formNames = Object.keys(forms);

const leaf = fc.constantFrom<Use>(
  (token) => `Token.spend ${token}`,
  (token) => `Token.spend ${token}`,
  () => "()",
);

/** One continuation is enough to refuse a program, which would then test no other rule. */
const nestable = formNames.filter((name) => name !== "continuation");

function use(depth: number, names = nestable): fc.Arbitrary<Use> {
  if (depth === 0) return leaf;
  const inner = fc.oneof(leaf, use(depth - 1));
  return fc
    .tuple(fc.constantFrom(...names), inner, inner, fc.boolean(), fc.boolean())
    .map(([name, first, second, isRepeated, isMarked]) => (token) => {
      const repeat = (code: string) => (isRepeated ? `((${code}); (${code}))` : `(${code})`);
      return `(${forms[name]!({ token, first, second, repeat, mark: isMarked ? "#" : "" })})`;
    });
}

/** An expression whose outermost form is the one named. */
export const expression = (form: string) =>
  use(3, [form]).map((code) => `let val token = Token.new () in ${code("token")} end`);

/** `#a` is a selector, and any other `#` is a mark. */
export const withMarks = (text: string, mark: string) => text.replace(/#(?!a )/g, mark);
