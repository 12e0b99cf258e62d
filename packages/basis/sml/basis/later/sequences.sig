signature VECTOR_2015 =
sig
  include VECTOR

  val toList : 'a vector -> 'a list
  val append : 'a vector * 'a -> 'a vector
  val prepend : 'a * 'a vector -> 'a vector
end

signature ARRAY_2015 =
sig
  include ARRAY

  val toList : 'a array -> 'a list
  val fromVector : 'a vector -> 'a array
  val toVector : 'a array -> 'a vector
end

signature MONO_VECTOR_2015 =
sig
  include MONO_VECTOR

  val toList : vector -> elem list
  val append : vector * elem -> vector
  val prepend : elem * vector -> vector
end

signature MONO_ARRAY_2015 =
sig
  include MONO_ARRAY

  val toList : array -> elem list
  val fromVector : vector -> array
  val toVector : array -> vector
end
