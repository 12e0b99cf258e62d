structure PrimeSizes : sig val pick : int -> int end =
struct
  fun isPrime number =
    let
      fun noDivisorFrom divisor =
        divisor > number div divisor
        orelse (number mod divisor <> 0 andalso noDivisorFrom (divisor + 1))
    in
      number >= 2 andalso noDivisorFrom 2
    end

  (* The least prime that is no less than the size. *)
  fun pick size = if isPrime size then size else pick (Int.max (size + 1, 2))
end
