structure Js : JS =
struct
  structure P = Primitive

  type value = P.jsvalue
  type 'a promise = 'a P.jspromise

  exception Error = P.JsError

  val undefined = P.js_undefined ()
  val null = P.js_null ()
  val global = P.js_global ()

  fun toBool value = P.bool_ofJs (value, P.place_named "Js.toBool")
  fun toInt value = P.int_ofJs (value, P.place_named "Js.toInt")
  fun toReal value = P.real_ofJs (value, P.place_named "Js.toReal")
  fun toString value = P.string_ofJs (value, P.place_named "Js.toString")

  fun toList array =
    let
      val length = P.js_checkArray (array, P.place_named "Js.toList", ~1)
    in
      List.tabulate (length, fn index => P.js_item (array, index))
    end

  fun fromBool condition = P.bool_toJs condition
  fun fromInt n = P.int_toJs n
  fun fromReal x = P.real_toJs x
  fun fromString text = P.string_toJs text

  fun fromList items =
    let
      val array = P.js_newArray ()
    in
      List.app (fn item => P.js_push (array, item)) items;
      array
    end

  fun fromFunction f = P.js_function (fn arguments => f (toList arguments))

  fun typeOf value = P.js_typeOf value
  fun isNullish value = P.js_isNullish value
  fun same (left, right) = P.js_same (left, right)
  fun instanceOf (value, constructor) = P.js_instanceOf (value, constructor)

  fun get (owner, name) = P.js_get (owner, name)
  fun set (owner, name, value) = P.js_set (owner, name, value)

  fun apply (name, callee, receiver, arguments) =
    (P.js_checkFunction (callee, P.place_named name);
     P.js_call (callee, receiver, fromList arguments))

  fun call (callee, arguments) = apply ("Js.call", callee, undefined, arguments)

  fun callMethod (owner, name, arguments) =
    apply ("Js.callMethod, " ^ name, get (owner, name), owner, arguments)

  fun builtin (path, arguments) = call (P.js_findMethod (global, path), arguments)

  fun new (constructor, arguments) =
    builtin ("Reflect.construct", [constructor, fromList arguments])

  fun object fields =
    builtin
      ("Object.fromEntries",
       [fromList (List.map (fn (name, value) => fromList [fromString name, value]) fields)])

  fun keys owner = List.map toString (toList (builtin ("Object.keys", [owner])))
  fun show value = toString (builtin ("String", [value]))

  (* Only for a promise that has been kept. *)
  fun resultOf promise = P.array_sub (P.js_cell promise, 0)

  fun await promise = (Await.settled (P.js_signal promise); resultOf promise)

  structure Promise =
  struct
    fun callback f = P.js_function (fn arguments => f (P.js_item (arguments, 0)))
    fun after (signal, f) = P.js_then (signal, callback f, undefined)

    (* `start` gives a signal, by which time it has called `keep`. The first result counts. *)
    fun make start =
      let
        val cell = P.array_empty ()
        fun keep result = (P.js_append (cell, result); undefined)
      in
        P.js_promise (start keep, cell)
      end

    fun whenKept (promise, f) = after (P.js_signal promise, fn _ => f (resultOf promise))

    fun resolve result = make (fn keep => keep result)
    fun reject raised = make (fn _ => builtin ("Promise.reject", [P.exn_toJs raised]))
    fun map f promise = make (fn keep => whenKept (promise, keep o f))
    fun andThen f promise =
      make (fn keep => whenKept (promise, fn result => whenKept (f result, keep)))

    fun exceptionOf reason = P.exn_ofJs (reason, P.place_named "Js.Promise.catch")

    fun catch recover promise =
      make (fn keep =>
        P.js_then
          (P.js_signal promise,
           callback (fn _ => keep (resultOf promise)),
           callback (fn reason => whenKept (recover (exceptionOf reason), keep))))

    fun all promises =
      make (fn keep =>
        after
          (builtin ("Promise.all", [fromList (List.map P.js_signal promises)]),
           fn _ => keep (List.map resultOf promises)))

    fun fromValue value = make (fn keep => after (value, keep))
    fun toValue promise = whenKept (promise, fn value => value)

    val construct = new

    fun new start =
      make (fn keep =>
        let
          fun settle (arguments, index) value =
            ignore (call (P.js_item (arguments, index), [value]))
          fun executor arguments =
            (start
               {resolve = settle (arguments, 0) o keep,
                reject = settle (arguments, 1) o P.exn_toJs};
             undefined)
        in
          construct (get (global, "Promise"), [P.js_function executor])
        end)
  end
end
