(* What `stat` tells. *)
structure FileStatus =
struct
  (* The run time lists the fields in the order of their indices here. *)
  datatype stat = STAT of LargeInt.int vector

  fun stat path = STAT (System.check (Primitive.path_status (path, true)))
  fun lstat path = STAT (System.check (Primitive.path_status (path, false)))
  fun fstat number = STAT (System.check (Primitive.file_status number))

  fun field index (STAT fields) = Primitive.vector_sub (fields, index)

  fun device status = field 0 status
  fun inode status = field 1 status
  fun modeBits status = Primitive.intinf_toInt (field 2 status)
  fun nlink status = Primitive.intinf_toInt (field 3 status)
  fun owner status = field 4 status
  fun group status = field 5 status
  fun size status = Primitive.int64_fromIntInf (field 6 status)
  fun atime status = Time.fromNanoseconds (field 7 status)
  fun mtime status = Time.fromNanoseconds (field 8 status)
  fun ctime status = Time.fromNanoseconds (field 9 status)

  fun hasKind kind status = modeBits status div 0x1000 mod 16 = kind
  fun isFIFO status = hasKind 1 status
  fun isChr status = hasKind 2 status
  fun isDir status = hasKind 4 status
  fun isBlk status = hasKind 6 status
  fun isReg status = hasKind 8 status
  fun isLink status = hasKind 10 status
  fun isSock status = hasKind 12 status
end
