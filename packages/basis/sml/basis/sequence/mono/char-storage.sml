structure CharElement =
struct
  type elem = char
  type vector = string

  fun toChar c = c
  fun fromChar c = c
  fun toString s = s
  fun fromString s = s
end

structure CharVectorStorage = ByteVectorStorage (CharElement)
structure CharArrayStorage :> ARRAY_STORAGE
  where type 'a elem = char
  where type 'a vector = string =
  ByteArrayStorage (CharElement)
