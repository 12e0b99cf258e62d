fun serve (config : {host : string, port : int, routes : (string * (string list -> string option)) list, retries : int, verbose : bool}) = ()
val config = {host = "a", port = 80, routes = [("/", fn (_ : string list) => SOME 200)], retries = 3, verbose = true}
val () = serve config
