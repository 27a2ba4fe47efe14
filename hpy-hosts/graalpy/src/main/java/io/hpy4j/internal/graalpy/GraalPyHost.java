package io.hpy4j.internal.graalpy;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.host.PlainExceptions;
import io.hpy4j.internal.host.TypeData;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.host.TypeIds;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.CodePoints;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.graalvm.polyglot.Context;
import org.jspecify.annotations.Nullable;

/**
 * GraalPy's objects as a host. {@link Bridge} says how they look in Java.
 *
 * <p>Java code never holds the GIL: GraalPy releases it around each call to Java, and each
 * operation takes it anew. So no thread waits for the runtime's lock with the GIL in hand.
 */
public final class GraalPyHost extends PythonOperations {
  private static final Map<Kind, Constant> TYPES_OF_KINDS =
      Map.of(
          Kind.BOOL, Constant.BoolType,
          Kind.INT, Constant.LongType,
          Kind.FLOAT, Constant.FloatType,
          Kind.STR, Constant.UnicodeType,
          Kind.BYTES, Constant.BytesType,
          Kind.LIST, Constant.ListType,
          Kind.TUPLE, Constant.TupleType,
          Kind.DICT, Constant.DictType,
          Kind.TYPE, Constant.TypeType);

  private final Containers containers;
  private final DraftAccess access;
  private final ExtensionObjects extensionObjects;
  private final Map<Kind, PythonObject> builtinTypes = new EnumMap<>(Kind.class);

  /** A context may have several hosts, which share nothing. */
  public GraalPyHost(Context context) {
    super(new Bridge(context));
    containers = new Containers(bridge);
    access = new DraftAccess(containers);
    TYPES_OF_KINDS.forEach((kind, type) -> builtinTypes.put(kind, record(bridge.constant(type))));
    builtinTypes.put(Kind.NONE, bridge.object(Operation.TYPE_OF, (Object) null));
    builtinTypes.forEach((kind, type) -> type.typeId = kind.code());
    Arrays.stream(Constant.values()).forEach(this::giveId);
    for (Constant exception : PlainExceptions.all()) {
      record(bridge.constant(exception)).isPlainException = true;
      record(bridge.constant(exception)).holdsItsInstances = true;
    }
    PythonObject noneType = Objects.requireNonNull(builtinTypes.get(Kind.NONE));
    bridge.invoke(Operation.REMEMBER_CONSTANT, noneType, new Bridge.Opaque(noneType));
    extensionObjects = new ExtensionObjects(this, bridge);
  }

  /** A built-in type never changes its bases. */
  private void giveId(Constant constant) {
    if (bridge.constant(constant) instanceof PythonObject type && type.kind == Kind.TYPE) {
      type.typeId = type.typeId != 0 ? type.typeId : TypeIds.next();
    }
  }

  private static PythonObject record(@Nullable Object object) {
    return (PythonObject) Objects.requireNonNull(object);
  }

  private static boolean isExact(@Nullable Object object) {
    return !(object instanceof PythonObject record) || record.isExact;
  }

  @Override
  public @Nullable Object constant(Constant constant) {
    return bridge.constant(constant);
  }

  @Override
  public Kind kindOf(@Nullable Object object) {
    if (object instanceof PythonObject record) {
      return record.kind;
    } else if (object instanceof Long) {
      return Kind.INT;
    } else if (object instanceof Double) {
      return Kind.FLOAT;
    } else if (object instanceof Boolean) {
      return Kind.BOOL;
    }
    return object == null ? Kind.NONE : Kind.OTHER;
  }

  @Override
  public Object typeOf(@Nullable Object object) {
    PythonObject type =
        isExact(object) ? builtinTypes.get(kindOf(object)) : record(object).knownType();
    return type != null ? type : bridge.object(Operation.TYPE_OF, object);
  }

  @Override
  public int typeIdOf(@Nullable Object object) {
    if (isExact(object)) {
      return kindOf(object).code();
    }
    PythonObject type = record(object).type;
    return type != null && type.holdsItsInstances ? type.typeId : 0;
  }

  @Override
  public int typeId(Object type) {
    return record(type).typeId;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // One record stands for one object.
  public boolean isSame(@Nullable Object left, @Nullable Object right) {
    if (!(left instanceof PythonObject first && right instanceof PythonObject second)) {
      // GraalPy's floats have no identity, so each NaN that crosses is an object of its own.
      return left == right
          || (Objects.equals(left, right) && !(left instanceof Double real && real.isNaN()));
    } else if (first == second) {
      return true;
    } else if (first.kind != second.kind || first.isExact != second.isExact) {
      return false;
    } else if (first.isExact && first.kind == Kind.INT) {
      return intValue(first).equals(intValue(second));
    } else if (Draft.wasCopied(first) || Draft.wasCopied(second)) {
      return strValue(first).equals(strValue(second));
    } else if (Draft.isUnmade(first) || Draft.isUnmade(second)) {
      return false;
    }
    return first.kind == Kind.STR
        ? bridge.truth(Operation.IS_SAME, left, right)
        : bridge.valueOf(first).equals(bridge.valueOf(second));
  }

  @Override
  public boolean isSubtype(Object type, Object base) {
    PythonObject own = record(type);
    int baseId = record(base).typeId;
    if (type.equals(base) || own.typeId == 0 || baseId == 0) {
      return type.equals(base) || bridge.truth(Operation.IS_SUBTYPE, base, type);
    } else if (own.isConstant && !record(base).isConstant) {
      return false;
    }
    Map<Integer, Boolean> known = own.knownBases;
    if (known == null) {
      known = new ConcurrentHashMap<>();
      own.knownBases = known;
    }
    Boolean answer = known.get(baseId);
    if (answer == null) {
      answer = bridge.truth(Operation.IS_SUBTYPE, base, type);
      known.put(baseId, answer);
    }
    return answer;
  }

  @Override
  public Object newBool(boolean value) {
    return value;
  }

  @Override
  public Object newInt(long value) {
    return value;
  }

  @Override
  public Object newInt(BigInteger value) {
    return value.bitLength() < Long.SIZE
        ? newInt(value.longValue())
        : Draft.ofValue(Kind.INT, value);
  }

  @Override
  public Object newFloat(double value) {
    return value;
  }

  @Override
  public Object newStr(String value) {
    return Draft.ofValue(Kind.STR, value);
  }

  @Override
  public Object newBytes(byte[] value) {
    return Draft.ofValue(Kind.BYTES, value);
  }

  @Override
  public Object newList(@Nullable Object[] items) {
    return Draft.list(containers.admitted(items));
  }

  @Override
  public Object newTuple(@Nullable Object[] items) {
    return Draft.tuple(containers.admitted(items));
  }

  @Override
  public Object newDict() {
    return Draft.dict();
  }

  @Override
  public void noteStore(@Nullable Object object) {
    if (object instanceof Draft draft) {
      draft.wasStored = true;
      if (!draft.isUnmade()) {
        // It lets go of its batch.
        bridge.valueOf(draft);
      }
    }
  }

  @Override
  public DirectAccess directAccess() {
    return access;
  }

  @Override
  public Number intValue(Object integer) {
    if (!(integer instanceof PythonObject record)) {
      return integer instanceof Boolean truth ? Long.valueOf(truth ? 1 : 0) : (Long) integer;
    }
    if (record.contents == null) {
      BigInteger value = new BigInteger(bridge.text(Operation.INT_DIGITS, record), 16);
      record.contents = value.bitLength() < Long.SIZE ? Long.valueOf(value.longValue()) : value;
    }
    return (Number) record.contents;
  }

  @Override
  public double floatValue(@Nullable Object object) {
    Object number =
        object instanceof Number ? object : bridge.invoke(Operation.FLOAT_VALUE, object);
    return ((Number) Objects.requireNonNull(number)).doubleValue();
  }

  @Override
  public String strValue(Object str) {
    return record(str).text();
  }

  @Override
  public @Nullable String knownText(Object str) {
    return (String) record(str).contents;
  }

  @Override
  public byte[] bytesValue(Object bytes) {
    PythonObject record = record(bytes);
    if (record.contents == null) {
      record.contents = Objects.requireNonNull(readBuffer(record));
    }
    return (byte[]) record.contents;
  }

  @Override
  public long bytesLength(Object bytes) {
    PythonObject record = record(bytes);
    return record.contents == null && record.isExact
        ? containers.length(record)
        : bytesValue(record).length;
  }

  @Override
  public Object lifeOf(Object text, long period) {
    return bridge.textLives.lifeOf(record(text), period);
  }

  @Override
  public void noteInsertion(@Nullable Object container, @Nullable Object part) {
    bridge.textLives.putInto(container, part);
  }

  @Override
  public byte @Nullable [] bytesLike(@Nullable Object object) {
    InstanceData data = instanceData(object);
    try (HPyBuffer buffer = data == null ? null : data.exportBuffer()) {
      if (buffer == null) {
        return kindOf(object) == Kind.BYTES ? bytesValue(record(object)) : readBuffer(object);
      }
      ByteBuffer memory = buffer.bytes();
      byte[] bytes = new byte[memory.remaining()];
      memory.get(bytes);
      return bytes;
    }
  }

  private byte @Nullable [] readBuffer(@Nullable Object object) {
    Object text = bridge.invoke(Operation.BYTES_LIKE, object);
    return text == null ? null : strValue(text).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Override
  public @Nullable Object[] items(Object sequence) {
    return containers.items(sequence);
  }

  @Override
  public @Nullable Object @Nullable [] partsOf(Object container) {
    return containers.partsOf(container);
  }

  @Override
  public boolean meetsPythonKey(Object dict, @Nullable Object key) {
    return containers.hasPythonKey(dict);
  }

  @Override
  public void listInsert(Object list, long index, @Nullable Object item) {
    containers.insert(list, index, item);
  }

  @Override
  public void deleteItem(@Nullable Object object, @Nullable Object key) {
    containers.deleteItem(object, key);
  }

  @Override
  public boolean contains(@Nullable Object container, @Nullable Object item) {
    return containers.contains(container, item);
  }

  @Override
  public Object iterate(@Nullable Object iterable) {
    return containers.iterate(iterable);
  }

  @Override
  public @Nullable Object next(@Nullable Object iterator) {
    return containers.next(iterator);
  }

  @Override
  public @Nullable Object compare(
      Comparison comparison, @Nullable Object left, @Nullable Object right) {
    if (left instanceof PythonObject first && right instanceof PythonObject second) {
      String leftText = first.plainText();
      String rightText = leftText == null ? null : second.plainText();
      if (leftText != null && rightText != null) {
        return comparison.holdsFor(CodePoints.compare(leftText, rightText));
      }
    }
    return bridge.invoke(Operation.APPLY_OPERATOR, comparison.name(), left, right);
  }

  @Override
  public void listAppend(Object list, @Nullable Object item) {
    containers.append(list, item);
  }

  @Override
  public void dictPut(Object dict, @Nullable Object key, @Nullable Object value) {
    if (!containers.tryPut(dict, key, value)) {
      bridge.invoke(Operation.DICT_PUT, dict, key, value);
    }
  }

  @Override
  public @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    return TextLives.readFrom(object, containers.getItem(object, key));
  }

  @Override
  public void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    containers.setItem(object, key, value);
  }

  @Override
  public long length(@Nullable Object object) {
    return containers.length(object);
  }

  @Override
  public boolean isTrue(@Nullable Object object) {
    if (!(object instanceof PythonObject)) {
      return object instanceof Number number
          ? number.doubleValue() != 0
          : Objects.equals(object, true);
    }
    long length = containers.knownLength(object);
    return length >= 0 ? length != 0 : bridge.truth(Operation.IS_TRUE, object);
  }

  @Override
  public Object newNamespace(Map<String, @Nullable Object> attributes) {
    Draft dict = Draft.dict();
    Objects.requireNonNull(dict.entries).values.putAll(attributes);
    return bridge.object(Operation.NEW_NAMESPACE, dict);
  }

  @Override
  public Object newFunction(MethodDefinition definition, @Nullable Object self, String moduleName) {
    return extensionObjects.newFunction(definition, self, moduleName);
  }

  @Override
  public Object newType(TypeDefinition definition) {
    return extensionObjects.newType(definition);
  }

  @Override
  public Object newCapsule(InstanceData data) {
    return extensionObjects.newCapsule(data);
  }

  @Override
  public @Nullable TypeData typeData(Object type) {
    TypeData own = record(type).typeData;
    return own == null && bridge.invoke(Operation.LAYOUT_TYPE, type) instanceof PythonObject base
        ? base.typeData
        : own;
  }

  @Override
  public @Nullable InstanceData instanceData(@Nullable Object object) {
    return object instanceof PythonObject record ? record.data : null;
  }

  @Override
  public void close() {
    // Python holds this host only through the objects of its extensions.
  }

  @Override
  public Object dictKeys(Object dict) {
    return containers.keys(dict);
  }

  @Override
  public Object allocate(Object type) {
    return extensionObjects.allocate(record(type));
  }
}
