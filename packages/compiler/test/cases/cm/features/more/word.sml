structure Word = struct val hello = "Hello" end
