(* Records of reals that are rebuilt at every step: falling particles, an orbit, and a fractal. *)
structure Vec =
struct
  type t = {x : real, y : real, z : real}

  fun add (a : t, b : t) = {x = #x a + #x b, y = #y a + #y b, z = #z a + #z b}
  fun scale (k, {x, y, z} : t) = {x = k * x, y = k * y, z = k * z}
  fun sub (a, b) = add (a, scale (~1.0, b))
  fun dot (a : t, b : t) = #x a * #x b + #y a * #y b + #z a * #z b
  val zero = {x = 0.0, y = 0.0, z = 0.0}
end

structure Main =
struct
  type body = {position : Vec.t, velocity : Vec.t, mass : real}

  fun pull (body : body) (other : body, sum) =
    let
      val offset = Vec.sub (#position other, #position body)
      val square = Vec.dot (offset, offset) + 0.01
    in
      Vec.add (sum, Vec.scale (#mass other / (square * Math.sqrt square), offset))
    end

  fun move ({position, velocity, mass} : body, force) =
    let
      val velocity = Vec.add (velocity, Vec.scale (0.001, force))
    in
      {position = Vec.add (position, Vec.scale (0.001, velocity)), velocity = velocity, mass = mass}
    end

  fun repeat (0, _, state) = state
    | repeat (count, step, state) = repeat (count - 1, step, step state)

  fun bodyAt i =
    {position = {x = real i, y = real (i * i mod 7), z = real (i mod 3)},
     velocity = Vec.zero,
     mass = 1.0 + real i / 4.0}

  fun cluster steps =
    let
      fun step bodies = map (fn body => move (body, foldl (pull body) Vec.zero bodies)) bodies
    in
      #position (hd (repeat (steps, step, List.tabulate (5, bodyAt))))
    end

  fun orbit steps =
    let
      fun step body = move (body, pull body (bodyAt 0, Vec.zero))
    in
      #position (repeat (steps, step, bodyAt 2))
    end

  fun fall steps =
    let
      val bodies = Array.tabulate (1000, bodyAt)
      fun step () = Array.modify (fn body => move (body, {x = 0.0, y = ~9.8, z = 0.0})) bodies
    in
      repeat (steps, step, ());
      #position (Array.sub (bodies, 7))
    end

  fun doit n =
    let
      val total =
        foldl Vec.add Vec.zero [cluster (400000 * n), orbit (5000000 * n), fall (5000 * n)]
    in
      print (Real.fmt (StringCvt.SCI (SOME 3)) (Vec.dot (total, total)) ^ "\n")
    end
end
