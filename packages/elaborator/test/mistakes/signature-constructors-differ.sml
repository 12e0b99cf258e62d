structure Light : sig datatype t = Red | Amber | Green end = struct datatype t = Red | Green end
