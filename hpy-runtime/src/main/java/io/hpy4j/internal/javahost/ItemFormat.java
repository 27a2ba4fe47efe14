package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;

import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The format of a buffer's items: one native number, by its code in the {@code struct} module. */
record ItemFormat(String code, int size) {
  private static final String SIGNED = "bhilqn";
  private static final String UNSIGNED = "BHILQNP";

  private char letter() {
    String plain = code.startsWith("@") ? code.substring(1) : code;
    if (plain.length() != 1 || !(SIGNED + UNSIGNED + "fd?c").contains(plain) || size > Long.BYTES) {
      throw Errors.raise(Constant.NotImplementedError, "memoryview: unsupported format " + code);
    }
    return plain.charAt(0);
  }

  private int shiftOf(int byteIndex) {
    boolean isLittle = ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN);
    return Byte.SIZE * (isLittle ? byteIndex : size - 1 - byteIndex);
  }

  List<@Nullable Object> unpack(byte[] contents) {
    char letter = letter();
    List<@Nullable Object> items = new ArrayList<>(contents.length / size);
    for (int offset = 0; offset < contents.length; offset += size) {
      long bits = 0;
      for (int i = 0; i < size; i++) {
        bits |= Byte.toUnsignedLong(contents[offset + i]) << shiftOf(i);
      }
      items.add(fromBits(letter, bits));
    }
    return items;
  }

  private Object fromBits(char letter, long bits) {
    int unused = Long.SIZE - Byte.SIZE * size;
    return switch (letter) {
      case 'f' -> (double) Float.intBitsToFloat((int) bits);
      case 'd' -> Double.longBitsToDouble(bits);
      case '?' -> bits != 0;
      case 'c' -> new BytesValue(new byte[] {(byte) bits});
      default -> {
        if (SIGNED.indexOf(letter) >= 0) {
          yield (bits << unused) >> unused;
        }
        yield bits >= 0 ? (Object) bits : new BigInteger(Long.toUnsignedString(bits));
      }
    };
  }

  byte[] pack(@Nullable Object item) {
    long bits = toBits(letter(), item);
    byte[] contents = new byte[size];
    for (int i = 0; i < size; i++) {
      contents[i] = (byte) (bits >> shiftOf(i));
    }
    return contents;
  }

  private long toBits(char letter, @Nullable Object item) {
    if (letter == '?') {
      return Conversions.isTrue(item) ? 1 : 0;
    } else if (letter == 'f' && Conversions.isReal(item)) {
      return Float.floatToRawIntBits((float) Conversions.toDouble(item));
    } else if (letter == 'd' && Conversions.isReal(item)) {
      return Double.doubleToRawLongBits(Conversions.toDouble(item));
    } else if (letter == 'c' ? Values.kindOf(item) != Kind.BYTES : !Indices.isIndex(item)) {
      throw typeError("memoryview: invalid type for format '" + letter + "'");
    } else if (letter == 'c') {
      checkValue(letter, Values.bytes(item).length == 1);
      return Values.bytes(item)[0];
    }
    BigInteger value = Ints.toBig(Conversions.index(item));
    boolean isSigned = SIGNED.indexOf(letter) >= 0;
    checkValue(
        letter,
        (isSigned || value.signum() >= 0)
            && value.bitLength() + (isSigned ? 1 : 0) <= Byte.SIZE * size);
    return value.longValue();
  }

  private static void checkValue(char letter, boolean fits) {
    if (!fits) {
      throw valueError("memoryview: invalid value for format '" + letter + "'");
    }
  }
}
