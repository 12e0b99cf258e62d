signature WORD_2016 =
sig
  include WORD

  val popCount : word -> int
end
