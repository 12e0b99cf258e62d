(* Strings: building text, splitting it, and counting its words in a hash table. *)
structure Table =
struct
  fun hash word =
    let fun mix (c, h) = Word.andb (Word.<< (h, 0w5) + h + Word.fromInt (ord c), 0wxFFFFFF)
    in Word.toInt (CharVector.foldl mix 0w5381 word)
    end

  fun new () : (string * int ref) list array = Array.array (4093, [])

  fun count table word =
    let
      val index = hash word mod Array.length table
      val bucket = Array.sub (table, index)
    in
      case List.find (fn (key, _) => key = word) bucket of
        SOME (_, n) => n := !n + 1
      | NONE => Array.update (table, index, (word, ref 1) :: bucket)
    end

  fun entries table = Array.foldl op @ [] table
end

structure Main =
struct
  val syllables = Vector.fromList ["ka", "Lo", "mi", "ne", "Su", "ta", "ri", "vo", "shi", "An", "e"]

  fun word 0 = ""
    | word n = Vector.sub (syllables, n mod 11) ^ word (n div 11)

  fun text seed =
    String.concatWith " "
      (List.tabulate (20000, fn i =>
         word ((i * 613 + seed) mod 5003 + 1) ^ (if i mod 9 = 0 then "," else "")))

  fun isPalindrome word = implode (rev (explode word)) = word

  fun once seed =
    let
      val table = Table.new ()
      val words = String.tokens (not o Char.isAlpha) (String.map Char.toLower (text seed))
      val () = app (Table.count table) words
      fun score ((word, n), total) =
        total + !n * (if isPalindrome word orelse String.isSubstring "kami" word then 7 else 1)
    in
      foldl score 0 (Table.entries table)
    end

  fun doit n = print (Int.toString (foldl op + 0 (List.tabulate (80 * n, once))) ^ "\n")
end
