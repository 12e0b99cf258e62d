signature POSIX_TTY =
sig
  eqtype pid
  eqtype file_desc

  structure V :
  sig
    val eof : int
    and eol : int
    and erase : int
    and intr : int
    and kill : int
    and min : int
    val quit : int
    and susp : int
    and time : int
    and start : int
    and stop : int
    val nccs : int

    type cc

    val cc : (int * char) list -> cc
    val update : cc * (int * char) list -> cc
    val sub : cc * int -> char
  end

  structure I :
  sig
    include BIT_FLAGS

    val brkint : flags
    and icrnl : flags
    and ignbrk : flags
    and igncr : flags
    and ignpar : flags
    val inlcr : flags
    and inpck : flags
    and istrip : flags
    and ixoff : flags
    and ixon : flags
    val parmrk : flags
  end

  structure O :
  sig
    include BIT_FLAGS

    val opost : flags
  end

  structure C :
  sig
    include BIT_FLAGS

    val cs5 : flags
    and cs6 : flags
    and cs7 : flags
    and cs8 : flags
    and csize : flags
    val clocal : flags
    and cread : flags
    and cstopb : flags
    and hupcl : flags
    val parenb : flags
    and parodd : flags
  end

  structure L :
  sig
    include BIT_FLAGS

    val echo : flags
    and echoe : flags
    and echok : flags
    and echonl : flags
    and icanon : flags
    val iexten : flags
    and isig : flags
    and noflsh : flags
    and tostop : flags
  end

  eqtype speed

  val compareSpeed : speed * speed -> order
  val speedToWord : speed -> SysWord.word
  val wordToSpeed : SysWord.word -> speed

  val b0 : speed
  and b50 : speed
  and b75 : speed
  and b110 : speed
  and b134 : speed
  val b150 : speed
  and b200 : speed
  and b300 : speed
  and b600 : speed
  and b1200 : speed
  val b1800 : speed
  and b2400 : speed
  and b4800 : speed
  and b9600 : speed
  and b19200 : speed
  val b38400 : speed

  type termios

  val termios :
    {iflag : I.flags,
     oflag : O.flags,
     cflag : C.flags,
     lflag : L.flags,
     cc : V.cc,
     ispeed : speed,
     ospeed : speed}
    -> termios
  val fieldsOf :
    termios
    -> {iflag : I.flags,
        oflag : O.flags,
        cflag : C.flags,
        lflag : L.flags,
        cc : V.cc,
        ispeed : speed,
        ospeed : speed}
  val getiflag : termios -> I.flags
  val getoflag : termios -> O.flags
  val getcflag : termios -> C.flags
  val getlflag : termios -> L.flags
  val getcc : termios -> V.cc

  structure CF :
  sig
    val getospeed : termios -> speed
    val getispeed : termios -> speed
    val setospeed : termios * speed -> termios
    val setispeed : termios * speed -> termios
  end

  structure TC :
  sig
    eqtype set_action
    eqtype flow_action
    eqtype queue_sel

    val sanow : set_action
    and sadrain : set_action
    and saflush : set_action
    val ooff : flow_action
    and oon : flow_action
    and ioff : flow_action
    and ion : flow_action
    val iflush : queue_sel
    and oflush : queue_sel
    and ioflush : queue_sel

    val getattr : file_desc -> termios
    val setattr : file_desc * set_action * termios -> unit
    val sendbreak : file_desc * int -> unit
    val drain : file_desc -> unit
    val flush : file_desc * queue_sel -> unit
    val flow : file_desc * flow_action -> unit
    val getpgrp : file_desc -> pid
    val setpgrp : file_desc * pid -> unit
  end
end
