(* Channels between two threads of CML, whose types say what each must do next (Honda, Vasconcelos
   and Kubo, "Language Primitives and Type Discipline for Structured Communication-Based
   Programming"). Each operation uses an end up, and gives the end for the rest of the protocol. *)
signature OWNED_SESSION =
sig
  type ('a : affine, 'rest : affine) send : affine
  type ('a : affine, 'rest : affine) receive : affine
  type ('left : affine, 'right : affine) choose : affine
  type ('left : affine, 'right : affine) offer : affine

  datatype ('left, 'right) choice = Left of 'left | Right of 'right

  (* Raised by waiting for a thread that has ended with the exception given. *)
  exception Broken of exn

  (* Sending and choosing never wait. *)
  val ('a : affine, 'rest : affine) send : ('a, 'rest) send * 'a -> 'rest
  val ('a : affine, 'rest : affine) receive : ('a, 'rest) receive -> 'a * 'rest
  val ('l : affine, 'r : affine) left : ('l, 'r) choose -> 'l
  val ('l : affine, 'r : affine) right : ('l, 'r) choose -> 'r
  val ('l : affine, 'r : affine) offer : ('l, 'r) offer -> ('l, 'r) choice

  (* A protocol makes two ends that fit each other. One that repeats is a recursive function. *)
  type link
  type ('mine, 'theirs) protocol = link -> 'mine * 'theirs

  val done : (unit, unit) protocol
  val ('a : affine, 'p : affine, 'q : affine) sending :
    ('p, 'q) protocol -> (('a, 'p) send, ('a, 'q) receive) protocol
  val ('a : affine, 'p : affine, 'q : affine) receiving :
    ('p, 'q) protocol -> (('a, 'p) receive, ('a, 'q) send) protocol
  val ('p : affine, 'q : affine, 'r : affine, 's : affine) choosing :
    ('p, 'q) protocol * ('r, 's) protocol -> (('p, 'r) choose, ('q, 's) offer) protocol
  val ('p : affine, 'q : affine, 'r : affine, 's : affine) offering :
    ('p, 'q) protocol * ('r, 's) protocol -> (('p, 'r) offer, ('q, 's) choose) protocol

  (* Runs the first function here, and the second in a new thread. If either raises an exception,
     the other is not left waiting. *)
  val ('p : affine, 'q : affine, 'a : affine) run :
    ('p, 'q) protocol -> ('p -> 'a) * ('q -> unit) -> 'a
end

(* An affine value passes through an I-variable, which the check could not allow. That is safe here,
   since each variable has one end that writes it and one that reads it. *)
structure OwnedSession :> OWNED_SESSION =
struct
  datatype ('left, 'right) choice = Left of 'left | Right of 'right

  type ('a, 'rest) send = 'a -> 'rest
  type ('a, 'rest) receive = unit -> 'a * 'rest
  type ('left, 'right) choose = (unit -> 'left) * (unit -> 'right)
  type ('left, 'right) offer = unit -> ('left, 'right) choice

  exception Broken of exn

  fun send (give, message) = give message
  fun receive take = take ()
  fun left (first, _) = first ()
  fun right (_, second) = second ()
  fun offer take = take ()

  (* It is filled when the session breaks. *)
  type link = exn SyncVar.ivar
  type ('mine, 'theirs) protocol = link -> 'mine * 'theirs

  (* What was sent before the session broke is still received. *)
  fun wait (link, slot) =
    case SyncVar.iGetPoll slot of
      SOME value => value
    | NONE =>
        CML.select
          [SyncVar.iGetEvt slot, CML.wrap (SyncVar.iGetEvt link, fn cause => raise Broken cause)]

  (* Makes the ends for the rest, and passes the other thread its own. *)
  fun pass (rest, link, slot, wrap) =
    let
      val (mine, theirs) = rest link
    in
      SyncVar.iPut (slot, wrap theirs);
      mine
    end

  fun flip protocol link = let val (mine, theirs) = protocol link in (theirs, mine) end
  fun done _ = ((), ())

  fun sending rest link =
    let
      val slot = SyncVar.iVar ()
    in
      (fn message => pass (rest, link, slot, fn theirs => (message, theirs)),
       fn () => wait (link, slot))
    end

  fun choosing (first, second) link =
    let
      val slot = SyncVar.iVar ()
    in
      ((fn () => pass (first, link, slot, Left), fn () => pass (second, link, slot, Right)),
       fn () => wait (link, slot))
    end

  fun receiving rest = flip (sending (flip rest))
  fun offering (first, second) = flip (choosing (flip first, flip second))

  fun run protocol (here, there) =
    let
      val link = SyncVar.iVar ()
      val (mine, theirs) = protocol link
      fun break cause = SyncVar.iPut (link, cause) handle SyncVar.Put => ()
      (* To hear that this session broke is no news. That another did is a failure like any. *)
      fun fail cause =
        case (cause, SyncVar.iGetPoll link) of
          (Broken _, SOME _) => ()
        | _ => (break cause; raise cause)
    in
      CML.spawn (fn () => there theirs handle cause => fail cause);
      here mine handle cause => (break cause; raise cause)
    end
end
