package io.hpy4j.internal.javahost;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.hashing.KeyedHash;
import io.hpy4j.internal.host.DirectAccess;
import io.hpy4j.internal.jni.Address;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the host's own containers and the JDK's usual ones. Any other class may be user code. */
final class JavaAccess implements DirectAccess {
  private static final Class<?> SHORT_FIXED_LIST = List.of(1).getClass();
  private static final Class<?> LONG_FIXED_LIST = List.of(1, 2, 3).getClass();

  @Override
  public int lengthOf(Object container) {
    Class<?> type = container.getClass();
    if (container instanceof Dict dict) {
      return dict.size();
    } else if (type == ArrayList.class) {
      return ((ArrayList<?>) container).size();
    } else if (container instanceof TupleValue tuple) {
      return tuple.items.length;
    } else if (type == HashMap.class || type == LinkedHashMap.class) {
      return ((HashMap<?, ?>) container).size();
    }
    return type == SHORT_FIXED_LIST || type == LONG_FIXED_LIST ? ((List<?>) container).size() : -1;
  }

  @Override
  public @Nullable Object itemAt(Object sequence, int index) {
    if (sequence instanceof ArrayList<?> list) {
      return list.get(index);
    }
    return sequence instanceof TupleValue tuple
        ? tuple.items[index]
        : ((List<?>) sequence).get(index);
  }

  @Override
  public @Nullable Object lookUp(@Nullable Object container, @Nullable Object key) {
    if (container instanceof Dict dict) {
      return Views.unwrap(dict.findWithoutUserCode(key));
    } else if (container != null && key instanceof Long index) {
      boolean isSequence =
          container.getClass() == ArrayList.class || container instanceof TupleValue;
      int length = isSequence ? lengthOf(container) : 0;
      long position = index < 0 ? index + length : index;
      return position >= 0 && position < length
          ? Views.unwrap(itemAt(container, (int) position))
          : UNSURE;
    }
    return UNSURE;
  }

  @Override
  public boolean tryChange(
      @Nullable Object container, @Nullable Object key, @Nullable Object value) {
    return container instanceof Dict dict && dict.tryChange(key, value);
  }

  @Override
  public void noteReadAhead(Object container) {
    if (container instanceof Dict dict) {
      dict.noteReadAhead();
    }
  }

  @Override
  public long hashPoint() {
    return KeyedHash.POINT;
  }

  @Override
  public Object iterate(Object sequence) {
    IteratorObject iterator = (IteratorObject) Iteration.iterate(sequence);
    iterator.stepsUnnoticed = false;
    return iterator;
  }

  @Override
  public long positionOf(@Nullable Object iterator) {
    return iterator instanceof IteratorObject own ? own.nextIndex() : -1;
  }

  @Override
  public boolean stepsUnnoticed(@Nullable Object iterator) {
    return iterator instanceof IteratorObject own && own.stepsUnnoticed;
  }

  @Override
  public void advance(Object iterator, long steps) {
    ((IteratorObject) iterator).skip(steps);
  }

  @Override
  public Object objectBehind(Object found) {
    return requireNonNull(Views.unwrap(found));
  }

  @Override
  public @Nullable Object @Nullable [] entriesOf(Object dict) {
    @Nullable Object[] packed = dict instanceof Dict own ? own.packedStringEntries() : null;
    return packed != null ? packed : copyEntries(Values.map(dict));
  }

  private static @Nullable Object @Nullable [] copyEntries(
      Map<@Nullable Object, @Nullable Object> map) {
    @Nullable Object[] entries = new Object[2 * map.size()];
    int at = 0;
    for (Map.Entry<@Nullable Object, @Nullable Object> entry : map.entrySet()) {
      if (!(entry.getKey() instanceof String key)) {
        return null;
      }
      entries[at++] = key;
      entries[at++] = entry.getValue();
    }
    return entries;
  }

  @Override
  public boolean canAdopt(Object type) {
    return ((TypeObject) type).builtinBase().is(Types.OBJECT);
  }

  @Override
  public Object adopt(Object type, @Address long struct) {
    Instance instance = new Instance((TypeObject) type);
    instance.data = requireNonNull(instance.type.typeData).adopt(instance, struct);
    return instance;
  }
}
