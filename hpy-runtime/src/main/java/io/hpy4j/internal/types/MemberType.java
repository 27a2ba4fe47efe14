package io.hpy4j.internal.types;

import java.util.Arrays;
import java.util.Optional;

/** The values of {@code HPyMember_FieldType}. */
enum MemberType {
  SHORT(0, Short.BYTES, "short"),
  INT(1, Integer.BYTES, "int"),
  LONG(2, Long.BYTES, "long"),
  FLOAT(3, Float.BYTES, "float"),
  DOUBLE(4, Double.BYTES, "double"),
  STRING(5, Long.BYTES, "char *"),
  OBJECT(6, Long.BYTES, "HPyField"),
  CHAR(7, Byte.BYTES, "char"),
  BYTE(8, Byte.BYTES, "char"),
  UBYTE(9, Byte.BYTES, "unsigned char"),
  USHORT(10, Short.BYTES, "unsigned short"),
  UINT(11, Integer.BYTES, "unsigned int"),
  ULONG(12, Long.BYTES, "unsigned long"),
  STRING_INPLACE(13, Byte.BYTES, "char[]"),
  BOOL(14, Byte.BYTES, "char"),
  OBJECT_EX(16, Long.BYTES, "HPyField"),
  LONGLONG(17, Long.BYTES, "long long"),
  ULONGLONG(18, Long.BYTES, "unsigned long long"),
  HPYSSIZET(19, Long.BYTES, "ssize_t"),
  NONE(20, 0, "void");

  private final int value;
  final int size;
  final String cType;

  MemberType(int value, int size, String cType) {
    this.value = value;
    this.size = size;
    this.cType = cType;
  }

  static Optional<MemberType> of(int value) {
    return Arrays.stream(values()).filter(type -> type.value == value).findFirst();
  }

  /** What reading back an integer gives, after it was stored in a member of this type. */
  long truncate(long integer) {
    int spareBits = Long.SIZE - size * Byte.SIZE;
    return cType.startsWith("unsigned")
        ? integer << spareBits >>> spareBits
        : integer << spareBits >> spareBits;
  }
}
