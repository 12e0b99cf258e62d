fun factorial n = if n = 0 then 1 else n * factorial n - 1
fun countdown n = if n = 0 then [] else n :: countdown n - 1
