signature JSON_ERRORS =
sig
  (* What is wrong, which is one of the others, and the value that it is wrong with. *)
  exception JSONError of exn * JSON.value

  exception NotBool
  and NotInt
  and NotNumber
  and NotString
  and NotObject
  and NotArray
  exception FieldNotFound of string
  exception ArrayBounds of int
  exception ElemNotFound

  val exnMessage : exn -> string
end

structure JSONErrors =
struct
  exception JSONError of exn * JSON.value
  exception NotNull
  and NotBool
  and NotInt
  and NotNumber
  and NotString
  and NotObject
  and NotArray
  exception FieldNotFound of string
  exception ArrayBounds of int
  exception ElemNotFound

  val describe =
    fn JSON.NULL => "null"
     | JSON.BOOL truth => Bool.toString truth
     | JSON.INT _ => "an integer"
     | JSON.FLOAT _ => "a number"
     | JSON.STRING _ => "a string"
     | JSON.ARRAY _ => "an array"
     | JSON.OBJECT _ => "an object"

  fun exnMessage (JSONError (problem, json)) =
        let
          fun expected wanted = concat ["expected ", wanted, ", found ", describe json]
        in
          case problem of
            NotNull => expected "null"
          | NotBool => expected "a boolean"
          | NotInt => expected "an integer"
          | NotNumber => expected "a number"
          | NotString => expected "a string"
          | NotObject => expected "an object"
          | NotArray => expected "an array"
          | FieldNotFound key => "the object has no field \"" ^ key ^ "\""
          | ArrayBounds index => "the array has no element " ^ Int.toString index
          | ElemNotFound => "no element of the array passes the test"
          | Overflow => "the integer is too large"
          | Fail message => message
          | other => General.exnMessage other
        end
    | exnMessage other = General.exnMessage other
end
