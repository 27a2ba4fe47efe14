package io.hpy4j.internal.graalpy;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * An object that Python has not seen yet. It is built in Java, where that costs no crossing, and
 * {@link Batch} makes it real together with all that it contains. A field or a global may hold one
 * for as long as Python does not need it. Guarded by the runtime's lock until it is real.
 */
sealed class Draft extends PythonObject permits Draft.OfInstance, Draft.OfError, SequenceIterator {
  /** A longer str is made real when it crosses a second time, and not copied again. */
  private static final int LONGEST_RECOPIED = 256;

  private static final AtomicLong TUPLES_MADE = new AtomicLong();

  /** The items of a list or a tuple, until it is real. */
  @Nullable List<@Nullable Object> items;

  /** The entries of a dict, until it is real. */
  @Nullable Entries entries;

  /** For a tuple, a number above those of the tuples in it. */
  long age;

  /** The batch that it is part of, and its place there. */
  @Nullable Batch batch;

  int position;

  /** For a str: Python was given its text, and so has a str that Java cannot tell from others. */
  boolean wasCopied;

  /** A field or a global has held it. */
  boolean wasStored;

  /** How many times it has been put into a container, up to two. */
  byte insertions;

  private Draft(Kind kind) {
    super(kind, true, null);
  }

  /** One that is of no built-in kind. */
  Draft(@Nullable PythonObject type) {
    super(Kind.OTHER, false, null);
    this.type = type;
  }

  /** Makes the Python object of one that is of no built-in kind. */
  Value make(Bridge bridge) {
    throw new IllegalStateException("a " + kind + " is made in a batch");
  }

  /** An instance of an extension's plain type. Its struct and fields stay where they are. */
  static final class OfInstance extends Draft {
    OfInstance(PythonObject type) {
      super(type);
    }

    @Override
    Value make(Bridge bridge) {
      return requireNonNull(requireNonNull(type).instanceMaker).execute(this);
    }
  }

  /** An instance of a built-in exception, which C will often just match and clear. */
  static final class OfError extends Draft {
    private final @Nullable Object argument;

    OfError(PythonObject type, @Nullable Object argument) {
      super(type);
      this.argument = argument;
    }

    @Override
    Value make(Bridge bridge) {
      return bridge.valueOf(bridge.invoke(Operation.CALL, type, argument));
    }
  }

  /** A str, bytes or a big int, from a String, a byte array or a BigInteger. */
  static Draft ofValue(Kind kind, Object contents) {
    Draft draft = new Draft(kind);
    draft.contents = contents;
    return draft;
  }

  static Draft list(@Nullable Object[] items) {
    Draft draft = new Draft(Kind.LIST);
    draft.items = new ArrayList<>(Arrays.asList(items));
    return draft;
  }

  static Draft tuple(@Nullable Object[] items) {
    Draft draft = new Draft(Kind.TUPLE);
    draft.items = Arrays.asList(items);
    draft.age = TUPLES_MADE.incrementAndGet();
    return draft;
  }

  static Draft dict() {
    Draft draft = new Draft(Kind.DICT);
    draft.entries = new Entries();
    return draft;
  }

  /** The items of a list or a tuple that is still a draft, or else null. */
  static @Nullable List<@Nullable Object> itemsOf(@Nullable Object object) {
    return object instanceof Draft draft ? draft.items : null;
  }

  /** The entries of a dict that is still a draft, or else null. */
  static @Nullable Entries entriesOf(@Nullable Object object) {
    return object instanceof Draft draft ? draft.entries : null;
  }

  /** The text of a str that is still a draft, to pass in its place for speed; or else null. */
  @Nullable String copyText() {
    if (isUnmade()
        && contents instanceof String text
        && !(wasCopied && text.length() > LONGEST_RECOPIED)) {
      wasCopied = true;
      return text;
    }
    return null;
  }

  static boolean wasCopied(PythonObject object) {
    return object instanceof Draft draft && draft.wasCopied;
  }

  static boolean isUnmade(PythonObject object) {
    return object instanceof Draft draft && draft.isUnmade();
  }

  /** Whether something other than a handle may keep this record once one batch has taken it. */
  boolean mayOutliveBatch() {
    return wasStored || insertions > 1 || life != null;
  }

  boolean isUnmade() {
    return value == null && batch == null;
  }
}
