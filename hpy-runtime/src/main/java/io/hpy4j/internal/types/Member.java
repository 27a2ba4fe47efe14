package io.hpy4j.internal.types;

import io.hpy4j.internal.call.Calls;
import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.handles.Integers;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.PropertyDefinition;
import io.hpy4j.internal.jni.Abi;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.lang.ref.Reference;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An attribute that lives in an instance's struct. Its checks and messages are CPython's. */
final class Member {
  private final Engine engine;
  private final Calls calls;
  private final Host host;
  private final Integers integers;
  private final String name;
  private final @Nullable String doc;
  private final MemberType type;
  private final long offset;
  private final boolean readOnly;

  Member(Engine engine, String owner, Abi.HPyMember definition, int dataOffset) {
    this.engine = engine;
    calls = engine.calls();
    host = engine.host();
    integers = new Integers(host);
    ArgumentReader reader = engine.reader();
    String memberName = reader.text(definition.name(), owner + ": a member's name");
    name = memberName;
    doc = reader.textOrNull(definition.doc(), "doc");
    type =
        MemberType.of(definition.type())
            .orElseThrow(
                () ->
                    reader.invalid(
                        owner + "." + memberName,
                        "has the unknown member type " + definition.type()));
    offset = dataOffset + definition.offset();
    readOnly = definition.readonly() != 0;
  }

  String name() {
    return name;
  }

  long offset() {
    return offset;
  }

  boolean liesBetween(int start, int end) {
    return type.size == 0 || (offset >= start && offset <= end - type.size);
  }

  PropertyDefinition toProperty() {
    return new PropertyDefinition(
        name,
        doc,
        true,
        (self, arguments, keywords) -> withInstance(self, this::read),
        (self, arguments, keywords) ->
            withInstance(
                self,
                instance -> {
                  write(instance, Slots.optional(arguments, 0));
                  return host.constant(Constant.None);
                }));
  }

  private interface Access {
    @Nullable Object on(Instance instance);
  }

  private @Nullable Object withInstance(@Nullable Object self, Access access) {
    boolean entered = calls.enterUnlessInside();
    try {
      return access.on(Instance.of(engine, self, name));
    } finally {
      // Converting a value may run user code, and with it the destructors of unreachable objects.
      Reference.reachabilityFence(self);
      calls.leaveIf(entered);
    }
  }

  private @Nullable Object read(Instance instance) {
    long at = instance.structAddress() + offset;
    return switch (type) {
      case BYTE, UBYTE, SHORT, USHORT, INT, UINT, LONG, LONGLONG, HPYSSIZET ->
          host.newInt(type.truncate(readBits(at)));
      case ULONG, ULONGLONG -> integers.fromUnsigned(readBits(at));
      case FLOAT -> host.newFloat(Float.intBitsToFloat((int) readBits(at)));
      case DOUBLE -> host.newFloat(Double.longBitsToDouble(readBits(at)));
      case BOOL -> host.newBool(readBits(at) != 0);
      case CHAR -> host.newStr(Codecs.decodeUtf8(host, CMemory.getBytes(at, 1)));
      case STRING -> stringOrNone(readBits(at));
      case STRING_INPLACE -> stringOrNone(at);
      case OBJECT, OBJECT_EX -> readObject(instance, readBits(at));
      case NONE -> host.constant(Constant.None);
    };
  }

  private @Nullable Object stringOrNone(@Address long utf8) {
    return utf8 == 0 ? host.constant(Constant.None) : host.newStr(engine.reader().text(utf8, name));
  }

  private @Nullable Object readObject(Instance instance, long field) {
    if (field != 0) {
      return instance.loadField(field);
    }
    if (type == MemberType.OBJECT_EX) {
      throw host.error(
          Constant.AttributeError,
          "'" + host.typeNameOf(instance.owner()) + "' object has no attribute '" + name + "'");
    }
    return host.constant(Constant.None);
  }

  private void write(Instance instance, @Nullable Object value) {
    long at = instance.structAddress() + offset;
    if (readOnly) {
      throw host.error(Constant.AttributeError, "readonly attribute");
    }
    if (type == MemberType.OBJECT || type == MemberType.OBJECT_EX) {
      instance.storeField(at, value);
    } else if (value == Host.ABSENT) {
      throw host.error(Constant.TypeError, "can't delete numeric/char attribute");
    } else {
      writeBits(at, bitsOf(value));
    }
  }

  private long bitsOf(@Nullable Object value) {
    return switch (type) {
      case BYTE, UBYTE, SHORT, USHORT, INT, LONG ->
          warnIfTruncated(integers.signed(integers.indexOf(value), "long"));
      case UINT, ULONG -> warnIfTruncated(unsignedBitsOf(integers.indexOf(value)));
      case LONGLONG -> integers.signedLongLong(integers.indexOf(value));
      case ULONGLONG -> integers.unsignedLongLong(integers.indexOf(value));
      case HPYSSIZET -> integers.signed(integers.valueOf(value), type.cType);
      case FLOAT -> Float.floatToRawIntBits((float) host.floatValue(value));
      case DOUBLE -> Double.doubleToRawLongBits(host.floatValue(value));
      case BOOL -> boolOf(value);
      case CHAR -> charOf(value);
      case STRING, STRING_INPLACE -> throw host.error(Constant.TypeError, "readonly attribute");
      case OBJECT, OBJECT_EX, NONE ->
          throw host.error(Constant.SystemError, "bad memberdescr type for " + name);
    };
  }

  private long unsignedBitsOf(Number value) {
    if (!Integers.isNegative(value)) {
      return integers.unsigned(value, "long");
    }
    long bits = integers.signed(value, "long");
    warn("Writing negative value into unsigned field");
    return bits;
  }

  private long warnIfTruncated(long value) {
    if (type.truncate(value) != value) {
      warn("Truncation of value to " + type.cType);
    }
    return value;
  }

  private void warn(String message) {
    host.warn(Objects.requireNonNull(host.constant(Constant.RuntimeWarning)), message, 1);
  }

  private long boolOf(@Nullable Object value) {
    if (host.kindOf(value) != Kind.BOOL) {
      throw host.error(Constant.TypeError, "attribute value type must be bool");
    }
    return host.isTrue(value) ? 1 : 0;
  }

  private long charOf(@Nullable Object value) {
    String text = value != null && host.servesAs(value, Kind.STR) ? host.strValue(value) : "";
    if (text.length() != 1 || text.charAt(0) > 0x7F) {
      throw host.error(Constant.TypeError, "bad argument type for built-in operation");
    }
    return text.charAt(0);
  }

  private long readBits(@Address long at) {
    return switch (type.size) {
      case Byte.BYTES -> CMemory.getByte(at);
      case Short.BYTES -> CMemory.getShort(at);
      case Integer.BYTES -> CMemory.getInt(at);
      default -> CMemory.getLong(at);
    };
  }

  private void writeBits(@Address long at, long bits) {
    switch (type.size) {
      case Byte.BYTES -> CMemory.putByte(at, (byte) bits);
      case Short.BYTES -> CMemory.putShort(at, (short) bits);
      case Integer.BYTES -> CMemory.putInt(at, (int) bits);
      default -> CMemory.putLong(at, bits);
    }
  }
}
