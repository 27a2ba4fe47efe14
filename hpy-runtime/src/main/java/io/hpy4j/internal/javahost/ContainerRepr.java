package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Values.typeOf;
import static java.util.Objects.requireNonNull;

import io.hpy4j.Tuple;
import io.hpy4j.internal.jni.Kind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The reprs of lists, tuples and dicts. Nested ones go straight into one buffer, with few frames a
 * level, so that the limit on depth is reached before the end of an ordinary thread's stack.
 */
final class ContainerRepr {
  private final StringBuilder text = new StringBuilder();

  private ContainerRepr() {}

  /** The container may be of a subtype. */
  static String of(@Nullable Object container) {
    ContainerRepr repr = new ContainerRepr();
    repr.appendContainer(requireNonNull(container));
    return repr.text.toString();
  }

  private void append(@Nullable Object item) {
    TypeObject type = typeOf(item);
    if (!type.is(Types.LIST) && !type.is(Types.TUPLE) && !type.is(Types.DICT)) {
      text.append(Conversions.repr(item));
      return;
    }
    Recursion.enter(" while getting the repr of an object");
    try {
      appendContainer(requireNonNull(item));
    } finally {
      Recursion.leave();
    }
  }

  private void appendContainer(Object container) {
    Kind kind = Values.kindOf(container);
    String brackets = kind == Kind.DICT ? "{}" : kind == Kind.LIST ? "[]" : "()";
    Set<Object> underWay = Recursion.reprsUnderWay();
    text.append(brackets.charAt(0));
    if (underWay.add(container)) {
      try {
        if (kind == Kind.DICT) {
          appendEntries(Dicts.items(Values.map(container)));
        } else {
          appendItems(Values.list(container), kind == Kind.TUPLE);
        }
      } finally {
        underWay.remove(container);
      }
    } else {
      text.append("...");
    }
    text.append(brackets.charAt(1));
  }

  /** By index, since an item's repr may change the list. */
  private void appendItems(List<?> items, boolean isTuple) {
    for (int i = 0; i < items.size(); i++) {
      text.append(i > 0 ? ", " : "");
      append(items.get(i));
    }
    text.append(isTuple && items.size() == 1 ? "," : "");
  }

  private void appendEntries(List<Tuple> entries) {
    for (int i = 0; i < entries.size(); i++) {
      text.append(i > 0 ? ", " : "");
      append(entries.get(i).get(0));
      text.append(": ");
      append(entries.get(i).get(1));
    }
  }
}
