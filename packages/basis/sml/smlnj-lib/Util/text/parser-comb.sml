signature PARSER_COMB =
sig
  type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader

  val result : 'a -> ('a, 's) parser
  val failure : ('a, 's) parser
  val wrap : ('a, 's) parser * ('a -> 'b) -> ('b, 's) parser
  val seq : ('a, 's) parser * ('b, 's) parser -> ('a * 'b, 's) parser
  val seqWith : ('a * 'b -> 'c) -> ('a, 's) parser * ('b, 's) parser -> ('c, 's) parser
  val bind : ('a, 's) parser * ('a -> ('b, 's) parser) -> ('b, 's) parser
  val eatChar : (char -> bool) -> (char, 's) parser
  val char : char -> (char, 's) parser
  val string : string -> (string, 's) parser
  val skipBefore : (char -> bool) -> ('a, 's) parser -> ('a, 's) parser
  val or : ('a, 's) parser * ('a, 's) parser -> ('a, 's) parser
  val or' : ('a, 's) parser list -> ('a, 's) parser
  val zeroOrMore : ('a, 's) parser -> ('a list, 's) parser
  val oneOrMore : ('a, 's) parser -> ('a list, 's) parser
  val option : ('a, 's) parser -> ('a option, 's) parser
  val join : ('a option, 's) parser -> ('a, 's) parser
  val token : (char -> bool) -> (string, 's) parser
end

structure ParserComb : PARSER_COMB =
struct
  type ('a, 's) parser = (char, 's) StringCvt.reader -> ('a, 's) StringCvt.reader

  fun result value _ stream = SOME (value, stream)
  fun failure _ _ = NONE

  fun bind (parser, continue) getc stream =
    case parser getc stream of
      SOME (value, rest) => continue value getc rest
    | NONE => NONE

  fun or (first, second) getc stream =
    case first getc stream of
      NONE => second getc stream
    | parsed => parsed

  fun or' parsers = foldr or failure parsers
  fun wrap (parser, f) = bind (parser, result o f)
  fun seqWith f (first, second) = bind (first, fn a => wrap (second, fn b => f (a, b)))
  fun seq parsers = seqWith (fn pair => pair) parsers
  fun option parser = or (wrap (parser, SOME), result NONE)
  fun join parser = bind (parser, fn SOME value => result value | NONE => failure)

  fun eatChar test = join (wrap (fn getc => getc, Option.filter test))
  fun char wanted = eatChar (fn c => c = wanted)

  fun string text =
    CharVector.foldr (fn (c, rest) => bind (char c, fn _ => rest)) (result text) text

  fun skipBefore skipped parser getc stream = parser getc (StringCvt.dropl skipped getc stream)

  fun zeroOrMore parser getc stream =
    let
      fun repeat (values, stream) =
        case parser getc stream of
          SOME (value, rest) => repeat (value :: values, rest)
        | NONE => SOME (rev values, stream)
    in
      repeat ([], stream)
    end

  fun oneOrMore parser = seqWith op :: (parser, zeroOrMore parser)
  fun token test = wrap (oneOrMore (eatChar test), implode)
end
