structure UnivariateStats :>
sig
  (* A heavy sample keeps its points; a light one keeps only their moments. *)
  type light
  type heavy
  type 'a sample
  type 'a evaluation

  val lempty : light sample
  val hempty : unit -> heavy sample
  val ladd : real * light sample -> light sample
  val hadd : real * heavy sample -> heavy sample
  val evaluate : 'a sample -> 'a evaluation

  val N : 'a evaluation -> int
  val n : 'a evaluation -> real
  val mean : 'a evaluation -> real
  val variance : 'a evaluation -> real
  val standardDeviation : 'a evaluation -> real
  val skew : 'a evaluation -> real
  val kurtosis : 'a evaluation -> real
  val median : heavy evaluation -> real
  val averageDeviation : heavy evaluation -> real
end =
struct
  type light = unit
  type heavy = real list

  (* The sums are of powers of the distances from the mean. *)
  type 'a sample =
    {points : 'a, count : int, mean : real, squares : real, cubes : real, fourths : real}
  type 'a evaluation = 'a sample

  fun start points =
    {points = points, count = 0, mean = 0.0, squares = 0.0, cubes = 0.0, fourths = 0.0}

  (* Pébay, "Formulas for robust, one-pass parallel computation of covariances and arbitrary-order
     statistical moments". *)
  fun add keep (point, {points, count, mean, squares, cubes, fourths} : 'a sample) =
    let
      val total = real (count + 1)
      val shift = (point - mean) / total
      val gain = (point - mean) * shift * real count
    in
      {points = keep (point, points),
       count = count + 1,
       mean = mean + shift,
       squares = squares + gain,
       cubes = cubes + gain * shift * (total - 2.0) - 3.0 * shift * squares,
       fourths =
         fourths + gain * shift * shift * (total * total - 3.0 * total + 3.0)
         + 6.0 * shift * shift * squares - 4.0 * shift * cubes}
    end

  val lempty = start ()
  fun hempty () : heavy sample = start []
  fun ladd addition = add ignore addition
  fun hadd addition = add op :: addition
  fun evaluate sample = sample

  fun N (sample : 'a sample) = #count sample
  fun n sample = real (N sample)
  fun mean (sample : 'a sample) = #mean sample
  fun variance (sample : 'a sample) = #squares sample / (n sample - 1.0)
  fun standardDeviation sample = Math.sqrt (variance sample)

  fun standardised (sum, power, sample) =
    sum / (n sample * Math.pow (standardDeviation sample, power))

  fun skew (sample : 'a sample) = standardised (#cubes sample, 3.0, sample)
  fun kurtosis (sample : 'a sample) = standardised (#fourths sample, 4.0, sample) - 3.0
  fun median (sample : heavy sample) = RealOrderStats.median (Array.fromList (#points sample))

  fun averageDeviation (sample : heavy sample) =
    foldl (fn (point, sum) => sum + abs (point - mean sample)) 0.0 (#points sample) / n sample
end
