package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.handles.ArgumentReader;
import io.hpy4j.internal.jni.Constant;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** List and tuple builders. One that could not be allocated is 0, and stays silent until Build. */
final class BuilderApi extends ApiFamily {
  private static final long FAILED = 0;

  private static final class Builder {
    final @Nullable Object[] items;

    Builder(@Nullable Object[] items) {
      this.items = items;
    }
  }

  BuilderApi(Engine engine) {
    super(engine);
  }

  long HPyListBuilder_New(long size) {
    return start(size);
  }

  void HPyListBuilder_Set(long builder, long index, @Nullable Object item) {
    set(builder, index, item);
  }

  Object HPyListBuilder_Build(long builder) {
    return host.newList(finish(builder));
  }

  void HPyListBuilder_Cancel(long builder) {
    handles.close(builder);
  }

  long HPyTupleBuilder_New(long size) {
    return start(size);
  }

  void HPyTupleBuilder_Set(long builder, long index, @Nullable Object item) {
    set(builder, index, item);
  }

  Object HPyTupleBuilder_Build(long builder) {
    return host.newTuple(finish(builder));
  }

  void HPyTupleBuilder_Cancel(long builder) {
    handles.close(builder);
  }

  private long start(long size) {
    if (size < 0 || size > ArgumentReader.MAX_SIZE) {
      return FAILED;
    }
    try {
      @Nullable Object[] items = new Object[(int) size];
      Arrays.fill(items, host.constant(Constant.None));
      return handles.openRecord(new Builder(items));
    } catch (OutOfMemoryError reportedByBuild) {
      return FAILED;
    }
  }

  private void set(long builder, long index, @Nullable Object item) {
    if (builder != FAILED) {
      @Nullable Object[] items = itemsOf(builder);
      if (index < 0 || index >= items.length) {
        throw host.error(Constant.IndexError, "builder index out of range");
      }
      items[(int) index] = item;
    }
  }

  private @Nullable Object[] finish(long builder) {
    if (builder == FAILED) {
      throw host.toThrowable(Objects.requireNonNull(call(constant(Constant.MemoryError))));
    }
    @Nullable Object[] items = itemsOf(builder);
    handles.close(builder);
    return items;
  }

  private @Nullable Object[] itemsOf(long builder) {
    Builder found = handles.record(builder, Builder.class);
    if (found == null) {
      throw reader.invalid("the builder", "was already built or cancelled");
    }
    return found.items;
  }
}
