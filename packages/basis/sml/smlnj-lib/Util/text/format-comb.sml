signature FORMAT_COMB =
sig
  type 'a format
  type ('a, 'b) fragment = 'a format -> 'b format
  type 'a glue = ('a, 'a) fragment
  type ('a, 't) element = ('a, 't -> 'a) fragment
  type 'a gg

  val format : (string, 'a) fragment -> 'a
  val format' : (string list -> 'b) -> ('b, 'a) fragment -> 'a

  val using : ('t -> string) -> ('a, 't) element
  val int : ('a, int) element
  val real : ('a, real) element
  val bool : ('a, bool) element
  val string : ('a, string) element
  val string' : ('a, string) element
  val char : ('a, char) element
  val char' : ('a, char) element
  val int' : StringCvt.radix -> ('a, int) element
  val real' : StringCvt.realfmt -> ('a, real) element
  val list : ('a, 'x) element -> ('a, 'x list) element
  val option : ('a, 'x) element -> ('a, 'x option) element
  val seq :
    (('x * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg)
    -> 'a glue
    -> ('a, 'x) element
    -> ('a, 's) element

  val glue : ('a, 't) element -> 't -> 'a glue
  val elem : ('t -> 'a glue) -> ('a, 't) element
  val nothing : 'a glue
  val text : string -> 'a glue
  val sp : int -> 'a glue
  val nl : 'a glue
  val tab : 'a glue
  val listg : ('t -> 'a glue) -> 't list -> 'a glue
  val optiong : ('t -> 'a glue) -> 't option -> 'a glue
  val seqg :
    (('x * 'a gg -> 'a gg) -> 'a gg -> 's -> 'a gg) -> 'a glue -> ('x -> 'a glue) -> 's -> 'a glue

  type place
  val left : place
  val center : place
  val right : place
  val pad : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val trim : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val fit : place -> int -> ('a, 't) fragment -> ('a, 't) fragment
  val padl : int -> ('a, 't) fragment -> ('a, 't) fragment
  val padr : int -> ('a, 't) fragment -> ('a, 't) fragment
end

(* After Danvy, "Functional unparsing". *)
structure FormatComb :> FORMAT_COMB =
struct
  (* A continuation, which takes the text so far in reverse. *)
  type 'a format = string list -> 'a
  type ('a, 'b) fragment = 'a format -> 'b format
  type 'a glue = ('a, 'a) fragment
  type ('a, 't) element = ('a, 't -> 'a) fragment

  (* The glue for the end of a sequence, if that is not empty. *)
  type 'a gg = 'a glue option

  fun format' receive fragment = fragment (receive o rev) []
  fun format fragment = format' concat fragment

  fun nothing next = next
  fun text piece next pieces = next (piece :: pieces)
  fun spaces count = StringCvt.padLeft #" " count ""
  fun sp count = text (spaces count)
  fun nl next = text "\n" next
  fun tab next = text "\t" next

  fun glue element value next pieces = element next pieces value
  fun elem makeGlue next pieces value = makeGlue value next pieces
  fun using show = elem (text o show)

  fun int next = using Int.toString next
  fun real next = using Real.toString next
  fun bool next = using Bool.toString next
  fun string next = elem text next
  fun string' next = using String.toString next
  fun char next = using str next
  fun char' next = using Char.toString next
  fun int' radix = using (Int.fmt radix)
  fun real' notation = using (Real.fmt notation)

  fun seqg foldRight separator makeGlue items =
    let
      fun prepend (item, NONE) = SOME (makeGlue item)
        | prepend (item, SOME rest) = SOME (makeGlue item o separator o rest)
    in
      getOpt (foldRight prepend NONE items, nothing)
    end

  fun listg makeGlue items = text "[" o seqg foldr (text ", ") makeGlue items o text "]"

  fun optiong _ NONE = text "NONE"
    | optiong makeGlue (SOME value) = text "SOME(" o makeGlue value o text ")"

  fun seq foldRight separator element = elem (seqg foldRight separator (glue element))
  fun list element = elem (listg (glue element))
  fun option element = elem (optiong (glue element))

  (* How many of the characters to add or remove fall on the left. *)
  type place = int -> int
  fun left count = count
  fun center count = count div 2
  fun right _ = 0

  fun padded place width whole =
    let
      val missing = Int.max (width - size whole, 0)
    in
      spaces (place missing) ^ whole ^ spaces (missing - place missing)
    end

  fun trimmed place width whole =
    if size whole <= width then whole else substring (whole, place (size whole - width), width)

  fun adjust change fragment next pieces =
    fragment (fn own => next (change (concat (rev own)) :: pieces)) []

  fun pad place width = adjust (padded place width)
  fun trim place width = adjust (trimmed place width)
  fun fit place width = adjust (padded place width o trimmed place width)
  fun padl width = pad left width
  fun padr width = pad right width
end
