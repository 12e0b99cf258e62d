(* POSIX_PROCESS without `fork`, `exec`, `wait`, `alarm` and `pause`, which Node does not have. *)
signature POSIX_PROCESS =
sig
  eqtype signal
  eqtype pid

  val wordToPid : SysWord.word -> pid
  val pidToWord : pid -> SysWord.word

  datatype exit_status =
    W_EXITED | W_EXITSTATUS of Word8.word | W_SIGNALED of signal | W_STOPPED of signal

  val fromStatus : OS.Process.status -> exit_status
  val exit : Word8.word -> 'a

  datatype killpid_arg = K_PROC of pid | K_SAME_GROUP | K_GROUP of pid

  val kill : killpid_arg * signal -> unit
  val sleep : Time.time -> Time.time
end
