package io.hpy4j.testing.hosts;

import io.hpy4j.internal.host.Host;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** An interpreter's dict. Reading it hashes and compares no key, so it runs no Python code. */
final class DictView extends AbstractMap<Object, Object> implements View {
  private final Interpreter interpreter;
  private final Host host;
  private final Object target;

  DictView(Interpreter interpreter, Object target) {
    this.interpreter = interpreter;
    this.target = target;
    host = interpreter.host;
  }

  @Override
  public Object target() {
    return target;
  }

  @Override
  public Set<Entry<Object, Object>> entrySet() {
    return new AbstractSet<>() {
      @Override
      public int size() {
        return (int) host.length(target);
      }

      @Override
      public Iterator<Entry<Object, Object>> iterator() {
        return entries().iterator();
      }
    };
  }

  private List<Entry<Object, Object>> entries() {
    Object[] flat = host.items(interpreter.call("keys_and_values", target));
    List<Entry<Object, Object>> entries = new ArrayList<>();
    for (int i = 0; i < flat.length; i += 2) {
      entries.add(
          new SimpleImmutableEntry<>(interpreter.toJava(flat[i]), interpreter.toJava(flat[i + 1])));
    }
    return entries;
  }
}
