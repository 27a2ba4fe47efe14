package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.debug.Entry.Sort;
import io.hpy4j.internal.handles.HandleTable;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.HPyContext;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Handles;
import org.jspecify.annotations.Nullable;

/** The rules for using, closing and returning what the ledger tracks. Guarded by the lock. */
final class HandleChecks {
  private static final Constant[] CONSTANTS = Constant.values();

  private final HandleTable handles;
  private final Ledger ledger;
  private final Reporter reporter;
  private final BorrowedStrings strings;
  private final StructChecks structs;

  HandleChecks(
      Engine engine,
      Ledger ledger,
      Reporter reporter,
      BorrowedStrings strings,
      StructChecks structs) {
    handles = engine.handles();
    this.ledger = ledger;
    this.reporter = reporter;
    this.strings = strings;
    this.structs = structs;
  }

  /** The table's constants are the same in every context. */
  static boolean isConstant(@Handle long handle) {
    return handle > 0 && handle <= CONSTANTS.length;
  }

  /** Wraps a handle of the inner context, and takes it over unless it is an argument. */
  @Handle
  long open(Sort sort, @Handle long inner, Place at) {
    return inner == Handles.NULL
        ? Handles.NULL
        : ledger.open(sort, inner, handles.find(inner), at).id;
  }

  /** Gives the inner context's handle. {@code role} is a parameter's name. */
  @Handle
  long unwrap(@Handle long handle, Place at, String role) {
    return isConstant(handle) ? handle : use(handle, Sort.HANDLE, at, role).inner;
  }

  /** Gives the entry of something open, or refuses the call. */
  Entry use(long id, Sort sort, Place at, String role) {
    Entry entry = ledger.find(id);
    if (entry != null && entry.closed == null && isOfSort(entry, sort)) {
      return entry;
    }
    Fault fault =
        misuse(
            id,
            sort,
            at,
            at.actor() + "'s argument '" + role + "' is ",
            FindingKind.USE_AFTER_CLOSE);
    if (entry != null && sort == Sort.HANDLE && isForgivable(entry)) {
      return standIn(entry, fault);
    }
    throw reporter.refuse(fault);
  }

  private boolean isForgivable(Entry entry) {
    return reporter.forgivesHandles()
        && entry.sort.isHandle()
        && !(entry.subject() instanceof Entry.Collected);
  }

  /** One API call may ask twice for the same handle, and that is one mistake. */
  @SuppressWarnings("ReferenceEquality") // Each API call has a Place of its own.
  private Entry standIn(Entry closed, Fault fault) {
    Place at = fault.at();
    for (DebugCall.StandIn standIn : at.call().standIns) {
      if (standIn.closedId() == closed.id && standIn.entry().opened == at) {
        return standIn.entry();
      }
    }
    reporter.note(fault);
    Entry entry = ledger.open(Sort.ARGUMENT, handles.open(fault.subject()), fault.subject(), at);
    at.call().standIns.add(new DebugCall.StandIn(closed.id, entry));
    return entry;
  }

  void endStandIns(DebugCall call) {
    for (DebugCall.StandIn standIn : call.standIns) {
      end(standIn.entry(), call.entry());
      handles.close(standIn.entry().inner);
    }
    call.standIns.clear();
  }

  private static boolean isOfSort(Entry entry, Sort sort) {
    return entry.sort == sort || (sort == Sort.HANDLE && entry.sort == Sort.ARGUMENT);
  }

  /** Says what is wrong with an id that is not open, or is of another sort. */
  private Fault misuse(long id, Sort sort, Place at, String lead, FindingKind whenClosed) {
    FindingKind closedKind = sort.isBuilder() ? FindingKind.BUILDER_FINISHED : whenClosed;
    String closed =
        lead
            + "a "
            + sort.noun
            + " that was already "
            + (sort.isBuilder() ? "built or cancelled" : "closed");
    Entry entry = ledger.find(id);
    if (id == Handles.NULL) {
      return new Fault(
          FindingKind.NULL_HANDLE,
          lead + (sort.isHandle() ? "HPy_NULL" : "a null " + sort.noun),
          at);
    }
    if (entry == null) {
      return switch (ledger.classify(id)) {
        case CLOSED_LONG_AGO -> new Fault(closedKind, closed + ", too long ago to say where", at);
        case OF_ANOTHER_RUNTIME ->
            new Fault(
                FindingKind.FOREIGN_HANDLE, lead + "a " + sort.noun + " of another runtime", at);
        case FORGED ->
            new Fault(
                FindingKind.FORGED_HANDLE,
                lead + "0x" + Long.toHexString(id) + ", which is no " + sort.noun,
                at);
      };
    }
    if (!isOfSort(entry, sort)) {
      return Fault.about(
          entry,
          FindingKind.FORGED_HANDLE,
          lead
              + "no "
              + sort.noun
              + " but a "
              + (entry.sort.isHandle() ? "handle" : entry.sort.noun),
          at);
    }
    return entry.sort == Sort.ARGUMENT
        ? Fault.about(
            entry,
            FindingKind.ARGUMENT_KEPT,
            lead
                + "an argument of a call that has returned; keep the object in an HPyField or an HPyGlobal",
            at)
        : Fault.about(entry, closedKind, closed, at);
  }

  /** Closes a handle for the extension. A mistake is noted, and nothing is closed then. */
  void close(@Handle long handle, Place at, HPyContext inner) {
    Entry entry =
        owned(
            handle,
            at,
            at.actor() + " was given ",
            FindingKind.DOUBLE_CLOSE,
            FindingKind.BORROWED_CLOSED,
            ", which is not the extension's to close");
    if (entry != null) {
      end(entry, at);
      inner.HPy_Close(entry.inner);
    }
  }

  /** Takes over a handle that the extension returned. Gives the inner one, or HPy_NULL. */
  @Handle
  long takeResult(@Handle long handle, Place at) {
    Entry entry =
        owned(
            handle,
            at,
            "the function returned ",
            FindingKind.USE_AFTER_CLOSE,
            FindingKind.BORROWED_RETURNED,
            " without HPy_Dup");
    if (entry == null) {
      return forgivenResult(handle);
    }
    end(entry, at);
    return entry.inner;
  }

  private @Handle long forgivenResult(@Handle long handle) {
    boolean mayBeBorrowed = reporter.ignores(FindingKind.BORROWED_RETURNED);
    if (isConstant(handle)) {
      return mayBeBorrowed || reporter.forgivesHandles() ? handle : Handles.NULL;
    }
    Entry entry = ledger.find(handle);
    if (entry == null) {
      return Handles.NULL;
    }
    boolean isBorrowed = entry.sort == Sort.ARGUMENT && entry.closed == null;
    return (isBorrowed && mayBeBorrowed) || isForgivable(entry)
        ? handles.open(entry.subject())
        : Handles.NULL;
  }

  /** The entry of a handle that the extension may give up, or null. */
  private @Nullable Entry owned(
      @Handle long handle,
      Place at,
      String lead,
      FindingKind whenClosed,
      FindingKind whenBorrowed,
      String borrowedTail) {
    if (handle == Handles.NULL) {
      return null;
    }
    if (isConstant(handle)) {
      reporter.note(
          new Fault(
              whenBorrowed,
              lead + "the constant ctx->h_" + CONSTANTS[(int) handle - 1] + borrowedTail,
              at,
              handles.find(handle)));
      return null;
    }
    Entry entry = ledger.find(handle);
    if (entry == null || entry.closed != null || !entry.sort.isHandle()) {
      reporter.note(misuse(handle, Sort.HANDLE, at, lead, whenClosed));
    } else if (entry.sort == Sort.ARGUMENT) {
      reporter.note(
          Fault.about(entry, whenBorrowed, lead + "a borrowed argument" + borrowedTail, at));
    } else {
      return entry;
    }
    return null;
  }

  /** The entry of a tracker that the extension closes, or refuses the call. */
  Entry closing(long id, Sort sort, Place at) {
    Entry entry = ledger.find(id);
    if (entry == null || entry.closed != null || entry.sort != sort) {
      throw reporter.refuse(
          misuse(id, sort, at, at.actor() + " was given ", FindingKind.DOUBLE_CLOSE));
    }
    return entry;
  }

  /** Ends an open entry, after a last look at what was borrowed through it. */
  void end(Entry entry, Place at) {
    if (entry.string != null) {
      strings.close(entry, entry.string, at);
    }
    if (entry.structExposed != null) {
      structs.close(entry, entry.structExposed, at);
    }
    ledger.close(entry, at);
  }
}
