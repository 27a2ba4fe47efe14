package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.Host;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/** The iterator of an exact list or tuple, for as long as only C uses it. */
final class SequenceIterator extends Draft {
  private static final long ENDED = -1;

  private final PythonObject sequence;
  private long index;

  SequenceIterator(PythonObject sequence) {
    super((PythonObject) null);
    this.sequence = sequence;
    isPlainIterator = true;
    TextLives.readFrom(sequence, this);
  }

  /** Gives {@link Host#ABSENT} at the end. */
  @Nullable Object next(Containers containers) {
    Object item = index == ENDED ? Host.ABSENT : containers.findItem(sequence, index);
    index = item == Host.ABSENT ? ENDED : index + 1;
    return TextLives.readFrom(sequence, item);
  }

  /** Negative once it has ended. */
  long nextIndex() {
    return index;
  }

  /** The last step may be the one that ends it. */
  void skip(Containers containers, long steps) {
    index += steps - 1;
    next(containers);
  }

  @Override
  Value make(Bridge bridge) {
    return bridge.valueOf(bridge.invoke(Operation.ITERATOR_AT, sequence, index));
  }
}
