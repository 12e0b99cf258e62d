structure Greeting = struct val text = Word.hello end
