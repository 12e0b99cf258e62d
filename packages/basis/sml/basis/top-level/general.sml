(* The part of the top-level environment that everything else is written in. *)

datatype order = LESS | EQUAL | GREATER
datatype 'a option = NONE | SOME of 'a

exception Bind = Primitive.Bind
exception Match = Primitive.Match
exception Chr = Primitive.Chr
exception Div = Primitive.Div
exception Domain = Primitive.Domain
exception Overflow = Primitive.Overflow
exception Size = Primitive.Size
exception Subscript = Primitive.Subscript
exception Empty
exception Fail of string
exception Option
exception Span

fun exnName raised = Primitive.exn_name raised

fun ! cell = Primitive.ref_get cell
fun cell := value = Primitive.ref_set (cell, value)
fun (f o g) x = f (g x)
fun result before () = result
fun ignore _ = ()
fun not condition = if condition then false else true

fun getOpt (SOME value, _) = value
  | getOpt (NONE, default) = default

fun isSome (SOME _) = true
  | isSome NONE = false

fun valOf (SOME value) = value
  | valOf NONE = raise Option

fun ord c = Primitive.char_ord c
fun chr code = Primitive.char_chr code
fun str c = Primitive.string_fromChar c
fun size s = Primitive.string_size s
fun left ^ right = Primitive.string_append (left, right)

fun real n = Primitive.real_fromInt n
fun floor x = Primitive.real_floor x
fun ceil x = Primitive.real_ceil x
fun trunc x = Primitive.real_trunc x
fun round x = Primitive.real_round x
