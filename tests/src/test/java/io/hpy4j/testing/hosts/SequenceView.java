package io.hpy4j.testing.hosts;

import io.hpy4j.Tuple;
import io.hpy4j.internal.host.Host;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.Iterator;

/** An interpreter's list or tuple. */
public abstract class SequenceView extends AbstractList<Object> implements View {
  final Interpreter interpreter;
  final Host host;
  private final Object target;

  private SequenceView(Interpreter interpreter, Object target) {
    this.interpreter = interpreter;
    this.target = target;
    host = interpreter.host;
  }

  @Override
  public Object target() {
    return target;
  }

  @Override
  public int size() {
    return (int) host.length(target);
  }

  @Override
  public Object get(int index) {
    return interpreter.run(() -> host.getItem(target, host.newInt(index)));
  }

  @Override
  public Iterator<Object> iterator() {
    return Arrays.stream(host.items(target)).map(interpreter::toJava).toList().iterator();
  }

  /** A list, which Java may change. */
  public static final class OfList extends SequenceView {
    OfList(Interpreter interpreter, Object target) {
      super(interpreter, target);
    }

    @Override
    public void add(int index, Object item) {
      host.listInsert(target(), index, interpreter.toHost(item));
    }

    @Override
    public void clear() {
      Object none = interpreter.toHost(null);
      host.deleteItem(target(), host.newSlice(none, none, none));
    }
  }

  static final class OfTuple extends SequenceView implements Tuple {
    OfTuple(Interpreter interpreter, Object target) {
      super(interpreter, target);
    }
  }
}
