(* A terminal's settings, as values. The numbers are Linux's, on every system. *)
structure Termios =
struct
  structure V =
  struct
    val (intr, quit, erase, kill, eof, time, min) = (0, 1, 2, 3, 4, 5, 6)
    val (start, stop, susp, eol) = (8, 9, 10, 11)
    val nccs = 32

    datatype cc = CONTROLS of string

    fun sub (CONTROLS characters, index) = String.sub (characters, index)

    fun update (CONTROLS characters, changes) =
      let
        fun change ((index, c), all) = CharVector.update (all, index, c)
      in
        CONTROLS (foldl change characters changes)
      end

    fun cc changes = update (CONTROLS (CharVector.tabulate (nccs, fn _ => #"\000")), changes)
  end

  structure I =
  struct
    local structure Bits = BitFlags (val mask = 0x15FF) in open Bits end

    val ignbrk = fromInt 0x1
    and brkint = fromInt 0x2
    and ignpar = fromInt 0x4
    val parmrk = fromInt 0x8
    and inpck = fromInt 0x10
    and istrip = fromInt 0x20
    val inlcr = fromInt 0x40
    and igncr = fromInt 0x80
    and icrnl = fromInt 0x100
    val ixon = fromInt 0x400
    and ixoff = fromInt 0x1000
  end

  structure O =
  struct
    local structure Bits = BitFlags (val mask = 0x1) in open Bits end

    val opost = fromInt 0x1
  end

  structure C =
  struct
    local structure Bits = BitFlags (val mask = 0xFF0) in open Bits end

    val cs5 = fromInt 0x0
    and cs6 = fromInt 0x10
    and cs7 = fromInt 0x20
    and cs8 = fromInt 0x30
    val csize = cs8
    val cstopb = fromInt 0x40
    and cread = fromInt 0x80
    and parenb = fromInt 0x100
    val parodd = fromInt 0x200
    and hupcl = fromInt 0x400
    and clocal = fromInt 0x800
  end

  structure L =
  struct
    local structure Bits = BitFlags (val mask = 0x81FB) in open Bits end

    val isig = fromInt 0x1
    and icanon = fromInt 0x2
    and echo = fromInt 0x8
    val echoe = fromInt 0x10
    and echok = fromInt 0x20
    and echonl = fromInt 0x40
    val noflsh = fromInt 0x80
    and tostop = fromInt 0x100
    and iexten = fromInt 0x8000
  end

  datatype speed = BAUD of int

  fun compareSpeed (BAUD left, BAUD right) = Int.compare (left, right)
  fun speedToWord (BAUD rate) = SysWord.fromInt rate
  fun wordToSpeed rate = BAUD (SysWord.toInt rate)

  val b0 = BAUD 0
  and b50 = BAUD 50
  and b75 = BAUD 75
  and b110 = BAUD 110
  and b134 = BAUD 134
  val b150 = BAUD 150
  and b200 = BAUD 200
  and b300 = BAUD 300
  and b600 = BAUD 600
  val b1200 = BAUD 1200
  and b1800 = BAUD 1800
  and b2400 = BAUD 2400
  and b4800 = BAUD 4800
  val b9600 = BAUD 9600
  and b19200 = BAUD 19200
  and b38400 = BAUD 38400

  datatype termios =
    TERMIOS of
      {iflag : I.flags,
       oflag : O.flags,
       cflag : C.flags,
       lflag : L.flags,
       cc : V.cc,
       ispeed : speed,
       ospeed : speed}

  val termios = TERMIOS
  fun fieldsOf (TERMIOS fields) = fields
  fun getiflag (TERMIOS fields) = #iflag fields
  fun getoflag (TERMIOS fields) = #oflag fields
  fun getcflag (TERMIOS fields) = #cflag fields
  fun getlflag (TERMIOS fields) = #lflag fields
  fun getcc (TERMIOS fields) = #cc fields

  structure CF =
  struct
    fun getispeed (TERMIOS fields) = #ispeed fields
    fun getospeed (TERMIOS fields) = #ospeed fields

    fun withSpeeds (TERMIOS {iflag, oflag, cflag, lflag, cc, ...}, ispeed, ospeed) =
      TERMIOS
        {iflag = iflag,
         oflag = oflag,
         cflag = cflag,
         lflag = lflag,
         cc = cc,
         ispeed = ispeed,
         ospeed = ospeed}

    fun setispeed (settings, speed) = withSpeeds (settings, speed, getospeed settings)
    fun setospeed (settings, speed) = withSpeeds (settings, getispeed settings, speed)
  end
end
