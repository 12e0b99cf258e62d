fun fail () = raise "no such key"
