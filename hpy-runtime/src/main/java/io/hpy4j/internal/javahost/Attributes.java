package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;

import io.hpy4j.internal.host.Host;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The {@code __dict__} of an object, a module or a type. Any thread may use it, and iteration goes
 * over a snapshot, in insertion order.
 */
final class Attributes extends AbstractMap<@Nullable Object, @Nullable Object> {
  /** Stands for the key None, which the table cannot hold. */
  private static final Object NONE_KEY = new Object();

  private static final AtomicLong NEXT_POSITION = new AtomicLong();

  private record Cell(long position, @Nullable Object key, @Nullable Object value) {}

  private final ConcurrentHashMap<Object, Cell> cells = new ConcurrentHashMap<>();

  private static Object tableKey(@Nullable Object key) {
    return key == null ? NONE_KEY : key;
  }

  /** Gives {@link Host#ABSENT} if there is no such attribute. */
  @Nullable Object find(String name) {
    Cell cell = cells.get(name);
    return cell == null ? ABSENT : cell.value();
  }

  @Override
  public @Nullable Object get(@Nullable Object key) {
    Cell cell = cells.get(tableKey(key));
    return cell == null ? null : cell.value();
  }

  @Override
  public boolean containsKey(@Nullable Object key) {
    return cells.containsKey(tableKey(key));
  }

  @Override
  public @Nullable Object put(@Nullable Object key, @Nullable Object value) {
    Cell old = cells.get(tableKey(key));
    long position = old == null ? NEXT_POSITION.getAndIncrement() : old.position();
    cells.put(tableKey(key), new Cell(position, key, value));
    return old == null ? null : old.value();
  }

  @Override
  public @Nullable Object remove(@Nullable Object key) {
    Cell old = cells.remove(tableKey(key));
    return old == null ? null : old.value();
  }

  @Override
  public void clear() {
    cells.clear();
  }

  @Override
  public int size() {
    return cells.size();
  }

  @Override
  public Set<Map.Entry<@Nullable Object, @Nullable Object>> entrySet() {
    List<Cell> ordered = new ArrayList<>(cells.values());
    ordered.sort(Comparator.comparingLong(Cell::position));
    Map<@Nullable Object, @Nullable Object> snapshot = new LinkedHashMap<>();
    for (Cell cell : ordered) {
      snapshot.put(cell.key(), cell.value());
    }
    return Collections.unmodifiableMap(snapshot).entrySet();
  }
}
