structure JSONUtil :
sig
  include JSON_ERRORS

  val asBool : JSON.value -> bool
  val asInt : JSON.value -> int
  val asIntInf : JSON.value -> IntInf.int
  val asNumber : JSON.value -> real
  val asString : JSON.value -> string
  val asArray : JSON.value -> JSON.value vector
  val arrayMap : (JSON.value -> 'a) -> JSON.value -> 'a list

  val findField : JSON.value -> string -> JSON.value option
  val lookupField : JSON.value -> string -> JSON.value
  val hasField : string -> JSON.value -> bool
  val testField : string -> (JSON.value -> bool) -> JSON.value -> bool

  datatype edge =
      SEL of string
    | SUB of int
    | FIND of JSON.value -> bool
  type path = edge list

  val get : JSON.value * path -> JSON.value
  val replace : JSON.value * path * JSON.value -> JSON.value
  val insert : JSON.value * path * string * JSON.value -> JSON.value
  val append : JSON.value * path * JSON.value list -> JSON.value
end =
struct
  open JSONErrors

  fun refuse problem json = raise JSONError (problem, json)

  val asBool = fn JSON.BOOL truth => truth | json => refuse NotBool json
  val asIntInf = fn JSON.INT number => number | json => refuse NotInt json
  val asString = fn JSON.STRING text => text | json => refuse NotString json
  val itemsOf = fn JSON.ARRAY items => items | json => refuse NotArray json
  val membersOf = fn JSON.OBJECT members => members | json => refuse NotObject json

  fun asNumber (JSON.INT number) = Real.fromLargeInt number
    | asNumber (JSON.FLOAT number) = number
    | asNumber json = refuse NotNumber json

  fun asInt json = Int.fromLarge (asIntInf json) handle Overflow => refuse Overflow json
  fun asArray json = Vector.fromList (itemsOf json)
  fun arrayMap f json = map f (itemsOf json)

  fun isNamed (key : string) (name, _ : JSON.value) = name = key

  fun findField json =
    let
      val members = membersOf json
    in
      fn key => Option.map #2 (List.find (isNamed key) members)
    end

  fun lookupField json =
    let
      val find = findField json
    in
      fn key =>
        case find key of
          SOME value => value
        | NONE => refuse (FieldNotFound key) json
    end

  fun testField key test (json as JSON.OBJECT _) =
        getOpt (Option.map test (findField json key), false)
    | testField _ _ _ = false

  fun hasField key = testField key (fn _ => true)

  datatype edge =
      SEL of string
    | SUB of int
    | FIND of JSON.value -> bool
  type path = edge list

  (* The first item that passes the test, and how to make the list again with another there. *)
  fun focus (test, absent) items =
    let
      fun search (_, _, []) = absent ()
        | search (index, passed, item :: rest) =
            if test (index, item) then (item, fn new => List.revAppend (passed, new :: rest))
            else search (index + 1, item :: passed, rest)
    in
      search (0, [], items)
    end

  fun focusItem (json, test, problem) =
    let
      val (item, rebuild) = focus (test, fn () => refuse problem json) (itemsOf json)
    in
      (item, JSON.ARRAY o rebuild)
    end

  fun follow (SUB wanted, json) =
        focusItem (json, fn (index, _) => index = wanted, ArrayBounds wanted)
    | follow (FIND test, json) = focusItem (json, fn (_, item) => test item, ElemNotFound)
    | follow (SEL key, json) =
        let
          fun absent () = refuse (FieldNotFound key) json
          val ((_, value), rebuild) =
            focus (fn (_, member) => isNamed key member, absent) (membersOf json)
        in
          (value, fn new => JSON.OBJECT (rebuild (key, new)))
        end

  fun get (json, path) = foldl (#1 o follow) json path

  fun revise change (json, []) = change json
    | revise change (json, edge :: path) =
        let val (part, rebuild) = follow (edge, json) in rebuild (revise change (part, path)) end

  fun replace (json, path, new) = revise (fn _ => new) (json, path)
  fun append (json, path, items) = revise (fn old => JSON.ARRAY (itemsOf old @ items)) (json, path)

  fun insert (json, path, key, new) =
    revise (fn old => JSON.OBJECT ((key, new) :: membersOf old)) (json, path)
end
