datatype suit = Hearts | Spades
fun isRed suit = suit = Hearts
datatype suit = Hearts | Spades | Clubs
val red = isRed Clubs
