package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Handle;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.function.LongUnaryOperator;

/** The rules for builders. One that could not be allocated is 0, and passes through as it is. */
final class BuilderChecks {
  private static final long FAILED = 0;

  record Progress(long size, BitSet set) {}

  private final Ledger ledger;
  private final HandleChecks handles;
  private final Reporter reporter;

  BuilderChecks(Ledger ledger, HandleChecks handles, Reporter reporter) {
    this.ledger = ledger;
    this.handles = handles;
    this.reporter = reporter;
  }

  long start(Sort sort, long inner, long size, Place at) {
    if (inner == FAILED) {
      return FAILED;
    }
    Entry entry = ledger.open(sort, inner, Host.ABSENT, at);
    entry.contents = new Progress(size, new BitSet());
    return entry.id;
  }

  /** Gives the inner builder to set the item on. */
  long set(Sort sort, long builder, long index, Place at) {
    if (builder == FAILED) {
      return FAILED;
    }
    Entry entry = handles.use(builder, sort, at, "builder");
    Progress progress = progressOf(entry);
    if (index < 0 || index >= progress.size) {
      String message =
          at.actor() + " was given the index " + index + " for a builder of size " + progress.size;
      throw reporter.refuse(Fault.about(entry, FindingKind.BUILDER_INDEX, message, at));
    }
    progress.set.set((int) index);
    return entry.inner;
  }

  /** Builds with the inner context. Whatever happens, an open builder is ended. */
  @Handle
  long build(
      Sort sort,
      long builder,
      Place at,
      Runnable mayFail,
      LongUnaryOperator build,
      LongConsumer cancel) {
    if (builder == FAILED) {
      return build.applyAsLong(FAILED);
    }
    Entry entry = handles.use(builder, sort, at, "builder");
    try {
      int unset = progressOf(entry).set.nextClearBit(0);
      if (unset < progressOf(entry).size && !reporter.ignores(FindingKind.BUILDER_ITEM_UNSET)) {
        throw reporter.refuse(
            Fault.about(
                entry,
                FindingKind.BUILDER_ITEM_UNSET,
                at.actor() + " was called with item " + unset + " not set",
                at));
      }
      mayFail.run();
    } catch (RuntimeException e) {
      cancel.accept(entry.inner);
      throw e;
    } finally {
      handles.end(entry, at);
    }
    return build.applyAsLong(entry.inner);
  }

  /** Gives the inner builder to cancel. */
  long cancel(Sort sort, long builder, Place at) {
    if (builder == FAILED) {
      return FAILED;
    }
    Entry entry = handles.use(builder, sort, at, "builder");
    handles.end(entry, at);
    return entry.inner;
  }

  private static Progress progressOf(Entry entry) {
    return (Progress) Objects.requireNonNull(entry.contents);
  }
}
