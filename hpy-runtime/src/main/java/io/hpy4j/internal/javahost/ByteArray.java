package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;

import io.hpy4j.Slice;
import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@code bytearray}. */
final class ByteArray extends Instance {
  private byte[] storage;
  private int size;

  /** Keeps the array. */
  ByteArray(TypeObject type, byte[] contents) {
    super(type);
    this.storage = contents;
    this.size = contents.length;
  }

  static void define(TypeObject type) {
    BytesType.defineShared(type, TextFlavor.BYTE_ARRAY);
    TypeBuilder.of(type, ByteArray.class)
        .allocator()
        .initializer(
            "bytearray(source=, encoding=, errors=)",
            (array, arguments) -> array.replaceAll(BytesType.create(type, arguments)))
        .unary(
            TypeSlot.REPR,
            array -> array.type.name() + "(" + Quoting.ofBytes(array.toBytes()) + ")")
        .unhashable()
        .compare(ByteArray::compare)
        .length(array -> (long) array.size)
        .binary(TypeSlot.SUBSCRIPT, ByteArray::subscript)
        .assign(TypeSlot.ASSIGN_SUBSCRIPT, ByteArray::assign)
        .unary(
            TypeSlot.ITERATE, array -> IteratorObject.over(IteratorObject.BYTES, array.new Items()))
        .inPlace(
            TypeSlot.IN_PLACE_CONCAT,
            (array, other) ->
                array.append(
                    BytesType.appended(array, other).getBytes(StandardCharsets.ISO_8859_1)))
        .inPlace(TypeSlot.IN_PLACE_REPEAT, ByteArray::repeat)
        .procedure("append(item, /)", (array, arguments) -> array.append(toByte(arguments.get(0))))
        .procedure(
            "extend(iterable, /)",
            (array, arguments) -> array.append(BytesType.contentsOf(type, arguments.get(0))))
        .procedure(
            "insert(index, item, /)",
            (array, arguments) ->
                ListType.insert(
                    array.new Items(), arguments.size(0, 0), Conversions.index(arguments.get(1))))
        .method(
            "pop(index=, /)",
            (array, arguments) -> ListType.pop(type, array.new Items(), arguments.size(0, -1)))
        .procedure("clear()", (array, arguments) -> array.replaceAll(new byte[0]))
        .procedure(
            "reverse()",
            (array, arguments) ->
                array.replaceAll(
                    BytesType.select(array.storage, new SliceRange(array.size - 1L, -1, -1))))
        .query("copy", array -> new ByteArray(type, array.toBytes()));
  }

  byte[] toBytes() {
    return Arrays.copyOf(storage, size);
  }

  /** The contents themselves, until the array next grows. */
  ByteBuffer memory() {
    return ByteBuffer.wrap(storage, 0, size).slice();
  }

  private static byte toByte(@Nullable Object item) {
    return BytesType.toByte(item, "byte");
  }

  private void append(byte... bytes) {
    splice(size, size, bytes);
  }

  private void replaceAll(byte[] bytes) {
    splice(0, size, bytes);
  }

  private void splice(int start, int stop, byte... bytes) {
    int newSize = Indices.allocatable((long) size - (stop - start) + bytes.length);
    if (newSize > storage.length) {
      storage = Arrays.copyOf(storage, Math.max(newSize, size + size / 2));
    }
    System.arraycopy(storage, stop, storage, start + bytes.length, size - stop);
    System.arraycopy(bytes, 0, storage, start, bytes.length);
    size = newSize;
  }

  private void repeat(@Nullable Object count) {
    int times = Indices.repetitions(size, count, null);
    replaceAll(TextFlavor.BYTES.read(this).repeat(times).getBytes(StandardCharsets.ISO_8859_1));
  }

  private Object compare(@Nullable Object other, Comparison comparison) {
    byte[] bytes = Buffers.bytesLike(other);
    return bytes == null
        ? NOT_IMPLEMENTED
        : comparison.holdsFor(Arrays.compareUnsigned(toBytes(), bytes));
  }

  private int position(@Nullable Object key) {
    return Sequences.position(Types.BYTE_ARRAY, new Items(), key, " index out of range");
  }

  private Object subscript(@Nullable Object key) {
    if (key instanceof Slice slice) {
      SliceRange range = SliceRange.of(slice).within(size);
      return new ByteArray(Types.BYTE_ARRAY, BytesType.select(storage, range));
    }
    return new Items().get(position(key));
  }

  private void assign(@Nullable Object key, @Nullable Object value) {
    if (key instanceof Slice slice) {
      assignSlice(SliceRange.of(slice), value);
    } else if (value == ABSENT) {
      new Items().remove(position(key));
    } else {
      // Converting may run code that resizes the array, so the range is checked last.
      Object index = Indices.isIndex(key) ? (Object) Indices.exact(key, Constant.IndexError) : key;
      byte item = Indices.isIndex(key) ? toByte(value) : 0;
      int position = position(index);
      storage[position] = item;
    }
  }

  private void assignSlice(SliceRange slice, @Nullable Object value) {
    if (value != ABSENT && (Conversions.isNumber(value) || Values.isStr(value))) {
      throw typeError("can assign only bytes, buffers, or iterables of ints in range(0, 256)");
    }
    byte[] bytes = value == ABSENT ? new byte[0] : BytesType.contentsOf(Types.BYTE_ARRAY, value);
    if (slice.step() == 1) {
      SliceRange range = slice.within(size);
      splice(range.at(0), range.at(range.count()), bytes);
    } else {
      List<@Nullable Object> values =
          bytes.length == 0 ? null : new ByteArray(type, bytes).new Items();
      ListType.assignSlice(new Items(), slice, values, "bytes");
    }
  }

  /** The bytes as a list of ints, so that a list's operations serve. */
  private final class Items extends AbstractList<@Nullable Object> {
    @Override
    public int size() {
      return size;
    }

    @Override
    public Object get(int index) {
      return Byte.toUnsignedLong(storage[index]);
    }

    @Override
    public Object set(int index, @Nullable Object item) {
      Object old = get(index);
      storage[index] = toByte(item);
      return old;
    }

    @Override
    public void add(int index, @Nullable Object item) {
      splice(index, index, toByte(item));
    }

    @Override
    public Object remove(int index) {
      Object old = get(index);
      removeRange(index, index + 1);
      return old;
    }

    @Override
    protected void removeRange(int start, int stop) {
      splice(start, stop);
    }
  }
}
