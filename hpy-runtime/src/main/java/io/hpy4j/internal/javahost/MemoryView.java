package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static io.hpy4j.internal.javahost.Values.typeNameOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.HPyBuffer;
import io.hpy4j.Slice;
import io.hpy4j.Tuple;
import io.hpy4j.internal.hashing.HashFormulas;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Constant;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code memoryview}. It opens its object's buffer for each access and closes it again, so it
 * never points into memory that a closed runtime has freed, and needs no finalizer.
 */
final class MemoryView extends Instance {
  private final @Nullable Object source;
  private final ItemFormat format;
  private final List<Long> shape;
  private final boolean isReadOnly;

  /** Which of the source's items it shows. */
  private final SliceRange range;

  private boolean isReleased;

  private MemoryView(
      @Nullable Object source,
      ItemFormat format,
      List<Long> shape,
      boolean isReadOnly,
      SliceRange range) {
    super(Types.MEMORY_VIEW);
    this.source = source;
    this.format = format;
    this.shape = shape;
    this.isReadOnly = isReadOnly;
    this.range = range;
  }

  static void define(TypeObject type) {
    TypeBuilder.of(type, MemoryView.class)
        .constructor("memoryview(object)", (subtype, arguments) -> of(arguments.get(0)))
        .unary(
            TypeSlot.REPR,
            view ->
                (view.isReleased ? "<released memory at " : "<memory at ")
                    + Values.addressOf(view)
                    + ">")
        .compare(MemoryView::compare)
        .procedure("release()", (view, arguments) -> view.isReleased = true);
    new TypeBuilder<>(type, self -> ((MemoryView) requireNonNull(self)).checked())
        .unary(TypeSlot.HASH, MemoryView::hash)
        .unary(TypeSlot.LENGTH, view -> view.shape.isEmpty() ? 1L : view.shape.get(0))
        .binary(TypeSlot.SUBSCRIPT, MemoryView::subscript)
        .assign(TypeSlot.ASSIGN_SUBSCRIPT, MemoryView::assign)
        .unary(
            TypeSlot.ITERATE,
            view -> IteratorObject.over(IteratorObject.SEQUENCE, view.flat().items()))
        .query("tobytes", view -> new BytesValue(view.toBytes()))
        .query("tolist", view -> view.flat().items())
        .query("hex", view -> HexFormat.of().formatHex(view.toBytes()))
        .getter("obj", view -> view.source)
        .getter("format", view -> view.format.code())
        .getter("itemsize", view -> (long) view.format.size())
        .getter("nbytes", view -> (long) view.range.count() * view.format.size())
        .getter("ndim", view -> (long) view.shape.size())
        .getter("shape", view -> Tuple.copyOf(view.shape))
        .getter("strides", MemoryView::strides)
        .getter("readonly", view -> view.isReadOnly)
        .getter("contiguous", MemoryView::isContiguous);
  }

  private static MemoryView of(@Nullable Object source) {
    if (source instanceof MemoryView view) {
      return new MemoryView(
          view.checked().source, view.format, view.shape, view.isReadOnly, view.range);
    }
    try (HPyBuffer buffer = Buffers.open(source)) {
      if (buffer == null) {
        throw typeError(
            "memoryview: a bytes-like object is required, not '" + typeNameOf(source) + "'");
      }
      ItemFormat format = new ItemFormat(buffer.format(), (int) Math.max(buffer.itemSize(), 1));
      SliceRange all = new SliceRange(0, buffer.bytes().limit() / format.size(), 1);
      return new MemoryView(source, format, buffer.shape(), buffer.bytes().isReadOnly(), all);
    }
  }

  private MemoryView checked() {
    if (isReleased) {
      throw valueError("operation forbidden on released memoryview object");
    }
    return this;
  }

  private MemoryView flat() {
    if (shape.size() != 1) {
      throw Errors.raise(Constant.NotImplementedError, "only a view of one dimension has items");
    }
    return this;
  }

  boolean isContiguous() {
    return range.step() == 1 || range.count() < 2;
  }

  private Tuple strides() {
    Object[] strides = new Object[shape.size()];
    long stride = range.step() * format.size();
    for (int i = strides.length - 1; i >= 0; i--) {
      strides[i] = stride;
      stride *= shape.get(i);
    }
    return new TupleValue(strides);
  }

  private HPyBuffer openSource() {
    HPyBuffer buffer = Buffers.require(checked().source);
    int count = range.count();
    if (count > 0
        && Math.max(offsetOf(0), offsetOf(count - 1)) + format.size() > buffer.bytes().limit()) {
      buffer.close();
      throw Errors.raise(Constant.BufferError, "memoryview: the underlying buffer has shrunk");
    }
    return buffer;
  }

  private int offsetOf(int position) {
    return range.at(position) * format.size();
  }

  HPyBuffer export() {
    if (!isContiguous()) {
      throw Errors.raise(Constant.BufferError, "memoryview: underlying buffer is not C-contiguous");
    }
    HPyBuffer buffer = openSource();
    int length = range.count() * format.size();
    ByteBuffer bytes = buffer.bytes().slice(length == 0 ? 0 : offsetOf(0), length);
    return new Buffers.View(
        bytes.order(ByteOrder.nativeOrder()), format.code(), format.size(), shape, buffer);
  }

  byte[] toBytes() {
    int size = format.size();
    byte[] contents = new byte[range.count() * size];
    try (HPyBuffer buffer = openSource()) {
      ByteBuffer bytes = buffer.bytes();
      for (int i = 0; i < range.count(); i++) {
        bytes.get(offsetOf(i), contents, i * size, size);
      }
    }
    return contents;
  }

  private void write(byte[] contents) {
    int size = format.size();
    try (HPyBuffer buffer = openSource()) {
      ByteBuffer bytes = buffer.bytes();
      for (int i = 0; i < range.count(); i++) {
        bytes.put(offsetOf(i), contents, i * size, size);
      }
    }
  }

  private List<@Nullable Object> items() {
    return format.unpack(toBytes());
  }

  /** The part that a slice or an index selects. */
  private MemoryView select(@Nullable Object key) {
    if (key instanceof TupleValue indices && indices.stream().allMatch(Indices::isIndex)) {
      if (indices.isEmpty()) {
        throw Errors.raise(Constant.NotImplementedError, "sub-views are not implemented");
      } else if (indices.size() > flat().shape.size()) {
        throw typeError("cannot index 1-dimension view with " + indices.size() + "-element tuple");
      }
      return select(indices.get(0));
    }
    int length = flat().range.count();
    SliceRange part;
    if (key instanceof Slice slice) {
      part = SliceRange.of(slice).within(length);
    } else if (Indices.isIndex(key)) {
      int position =
          Indices.within(
              Indices.exact(key, Constant.IndexError),
              length,
              "index out of bounds on dimension 1");
      part = new SliceRange(position, position + 1L, 1);
    } else {
      throw typeError("memoryview: invalid slice key");
    }
    long start = range.at(part.at(0));
    long step = part.count() > 1 ? range.step() * part.step() : 1;
    SliceRange selected = new SliceRange(start, start + part.count() * step, step);
    return new MemoryView(source, format, List.of((long) part.count()), isReadOnly, selected);
  }

  private @Nullable Object subscript(@Nullable Object key) {
    return key instanceof Slice ? select(key) : select(key).items().get(0);
  }

  private void assign(@Nullable Object key, @Nullable Object value) {
    if (isReadOnly || value == ABSENT) {
      throw typeError(isReadOnly ? "cannot modify read-only memory" : "cannot delete memory");
    }
    MemoryView target = select(key);
    if (!(key instanceof Slice)) {
      target.write(format.pack(value));
      return;
    }
    if (!(value instanceof MemoryView)) {
      // For its TypeError, which an assignment words differently from the constructor.
      Buffers.require(value).close();
    }
    MemoryView given = of(value);
    if (!given.format.equals(format) || !given.shape.equals(target.shape)) {
      throw valueError("memoryview assignment: lvalue and rvalue have different structures");
    }
    target.write(given.toBytes());
  }

  private long hash() {
    if (!isReadOnly) {
      throw valueError("cannot hash writable memoryview object");
    }
    return HashFormulas.ofBytes(toBytes());
  }

  private Object compare(@Nullable Object other, Comparison comparison) {
    if (isReleased || (other instanceof MemoryView view && view.isReleased)) {
      return Comparisons.ofEquality(comparison, Values.isSame(this, other));
    } else if (Buffers.bytesLike(other) == null) {
      return NOT_IMPLEMENTED;
    }
    MemoryView that = of(other);
    return Comparisons.ofEquality(
        comparison, shape.equals(that.shape) && Comparisons.areEqual(items(), that.items()));
  }
}
