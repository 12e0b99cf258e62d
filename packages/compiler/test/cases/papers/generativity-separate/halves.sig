signature SIGA = sig type t val zero : t val f : t -> B.u * t val show : t -> string end
signature SIGB = sig type u val g : A.t -> u * A.t end
