structure Stream :> STREAM =
struct
  datatype 'a cell = Unread of unit -> 'a | Read of 'a * 'a cell ref
  type 'a stream = 'a cell ref

  fun streamify read = ref (Unread read)
  fun cons pair = ref (Read pair)

  fun get stream =
    case !stream of
      Read pair => pair
    | unread as Unread read =>
        let
          val pair = (read (), ref unread)
        in
          stream := Read pair;
          pair
        end
end
