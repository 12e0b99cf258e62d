functor Run (Data : PARSER_DATA where type arg = unit
             where type LrTable.table = LrTable.table
             where type LrTable.term = LrTable.term
             where type LrTable.nonterm = LrTable.nonterm
             where type LrTable.state = LrTable.state) =
struct
  fun parse tokens =
    let
      val ec = { is_keyword = Data.EC.is_keyword, noShift = Data.EC.noShift, terms = Data.EC.terms
               , preferred_change = Data.EC.preferred_change, errtermvalue = Data.EC.errtermvalue
               , showTerminal = Data.EC.showTerminal, error = ignore }
      val ended = Stream.streamify (fn () => raise Fail "read past the end")
      val (value, _) =
        LrParser.parse { table = Data.table, lexer = foldr Stream.cons ended tokens, arg = (), ec = ec
                       , saction = Data.Actions.actions, void = Data.Actions.void, lookahead = 0 }
    in
      print "parsed "; Data.Actions.extract value
    end
end

(* Actions run after the parse, from the left, even where nothing uses their values. *)
structure Order = OrderFun (structure Token = LrParser.Token val scale = 100)
structure RunOrder = Run (Order.ParserData)
local open Order.Tokens
in
  val tokens = [WORD ({text = "a", 1 = []}, 1, 2), PLUS (3, 4), EQUAL (5, 6), EOF (7, 7)]
end
val () = print (Int.toString (RunOrder.parse tokens) ^ "\n")

(* Pure actions run at once. The start symbol may be recursive. *)
structure Count = CountLrValsFun (structure Token = LrParser.Token)
structure RunCount = Run (Count.ParserData)
val (item, stop) = (Count.Tokens.ITEM ((), ()), Count.Tokens.STOP ((), ()))
val total = RunCount.parse [item, item, item, stop]
val () = print (Int.toString total ^ " " ^ Int.toString (!Count.Tokens.count) ^ "\n")
