structure JSONDecode :> JSON_DECODE =
struct
  open JSONErrors

  type 'a decoder = JSON.value -> 'a

  fun decode decoder = decoder
  fun decodeString decoder text = decoder (JSONParser.parse (JSONParser.openString text))
  fun decodeFile decoder path = decoder (JSONParser.parseFile path)

  val bool = JSONUtil.asBool
  val int = JSONUtil.asInt
  val intInf = JSONUtil.asIntInf
  val number = JSONUtil.asNumber
  val string = JSONUtil.asString
  val rawArray = JSONUtil.asArray
  val array = JSONUtil.arrayMap
  fun raw json = json

  fun null result JSON.NULL = result
    | null _ json = raise JSONError (NotNull, json)

  fun rawObject (JSON.OBJECT members) = members
    | rawObject json = raise JSONError (NotObject, json)

  fun nullable _ JSON.NULL = NONE
    | nullable decoder json = SOME (decoder json)

  fun at path decoder json = decoder (JSONUtil.get (json, path))
  fun field key = at [JSONUtil.SEL key]
  fun sub index = at [JSONUtil.SUB index]

  fun succeed result _ = result
  fun fail message json = raise JSONError (Fail message, json)
  fun andThen continue decoder json = continue (decoder json) json
  fun delay make json = make () json
  fun map f decoder = f o decoder
  fun orElse (first, second) json = first json handle JSONError _ => second json
  fun try decoder = orElse (map SOME decoder, succeed NONE)
  fun choose decoders = foldr orElse (fail "no choice") decoders

  fun seq argument function json = function json (argument json)
  fun optional (key, decoder) json = Option.map decoder (JSONUtil.findField json key)
  fun reqField key decoder = seq (field key decoder)
  fun optField key decoder = seq (optional (key, decoder))

  fun dfltField key decoder default =
    seq (fn json => getOpt (optional (key, decoder) json, default))

  fun tuple2 (a, b) json = (a json, b json)
  fun tuple3 (a, b, c) json = (a json, b json, c json)
  fun tuple4 (a, b, c, d) json = (a json, b json, c json, d json)
  fun map2 f decoders = map f (tuple2 decoders)
  fun map3 f decoders = map f (tuple3 decoders)
  fun map4 f decoders = map f (tuple4 decoders)
end
