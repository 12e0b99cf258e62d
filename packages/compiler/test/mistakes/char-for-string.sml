val isVowel = Char.contains "aeiou" "a"
