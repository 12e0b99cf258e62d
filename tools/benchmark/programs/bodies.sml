(* Floating point: an n-body simulation on records of reals, and the Mandelbrot set. *)
structure Main =
struct
  type vector = {x : real, y : real, z : real}
  type body = {mass : real, position : vector, velocity : vector}

  fun add (a : vector, b : vector) = {x = #x a + #x b, y = #y a + #y b, z = #z a + #z b}
  fun scale (k, {x, y, z} : vector) = {x = k * x, y = k * y, z = k * z}
  fun subtract (a, b) = add (a, scale (~1.0, b))
  fun square ({x, y, z} : vector) = x * x + y * y + z * z

  fun pull (here : vector) ({mass, position, ...} : body, total) =
    let
      val offset = subtract (position, here)
      val distance = square offset + 0.5
    in
      add (total, scale (mass / (distance * Math.sqrt distance), offset))
    end

  fun step bodies =
    let
      fun move {mass, position, velocity} =
        let
          val acceleration = foldl (pull position) {x = 0.0, y = 0.0, z = 0.0} bodies
          val velocity = add (velocity, scale (0.0001, acceleration))
        in
          {mass = mass, position = add (position, scale (0.0001, velocity)), velocity = velocity}
        end
    in
      map move bodies
    end

  fun body i : body =
    {mass = 1.0 + real (i mod 3),
     position = {x = real (i mod 5), y = real (i mod 7), z = real i / 4.0},
     velocity = {x = 0.25, y = real (i mod 2), z = 0.0}}

  fun addEnergy ({mass, velocity, ...} : body, total) = total + mass * square velocity

  fun simulate (0, bodies) = foldl addEnergy 0.0 bodies
    | simulate (steps, bodies) = simulate (steps - 1, step bodies)

  fun escapes (cx, cy) =
    let
      fun loop (i, x, y) =
        i < 200
        andalso (x * x + y * y > 4.0 orelse loop (i + 1, x * x - y * y + cx, 2.0 * x * y + cy))
    in
      loop (0, 0.0, 0.0)
    end

  fun area side =
    let
      val inside = ref 0
      val pixel = ref 0
      fun coordinate k = 4.0 * real k / real side - 2.0
    in
      while !pixel < side * side do
        (if escapes (coordinate (!pixel mod side), coordinate (!pixel div side)) then ()
         else inside := !inside + 1;
         pixel := !pixel + 1);
      !inside
    end

  fun doit n =
    (print (Int.toString (round (simulate (15000 * n, List.tabulate (32, body)))) ^ "\n");
     print (Int.toString (area (1024 * n)) ^ "\n"))
end
