package io.hpy4j.internal.debug;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.GuardedPages;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Lends each handle a copy of its string, and watches it. Guarded by the runtime's lock.
 *
 * <p>When the handle closes, the copy is checked, filled with poison and kept for a while, so that
 * a late read gives visible garbage and not the right answer.
 */
public final class BorrowedStrings {
  /** No UTF-8 text starts with it. */
  private static final byte POISON = (byte) 0xA5;

  private static final int MAX_KEPT_STRINGS = 4096;

  long maxKeptBytes = 16L << 20;

  private final Reporter reporter;
  private final TreeMap<Long, BorrowedString> byAddress = new TreeMap<>();
  private final ArrayDeque<BorrowedString> poisoned = new ArrayDeque<>();
  private final List<BorrowedString> poisonedUnchecked = new ArrayList<>();
  private long poisonedBytes;
  private volatile boolean protectsPages;
  private boolean hasGuardedPages;

  BorrowedStrings(Reporter reporter) {
    this.reporter = reporter;
  }

  public void setProtectsPages(boolean enabled) {
    if (enabled) {
      PageAllocator.reserve();
    }
    protectsPages = enabled;
  }

  /** Gives the handle's copy of a C string of the inner context. */
  @Address
  long lend(Entry entry, @Address long original, long size, Place at) {
    if (entry.string == null) {
      byte[] contents = CMemory.getBytes(original, Math.toIntExact(size + 1));
      long pages = protectsPages ? PageAllocator.allocate(contents.length) : 0;
      BorrowedString string =
          new BorrowedString(
              pages != 0 ? pages : CMemory.allocate(contents.length),
              contents,
              at,
              entry,
              pages != 0);
      fill(string, /* readable= */ true);
      hasGuardedPages |= pages != 0;
      byAddress.put(string.address, string);
      entry.string = string;
    }
    return entry.string.address;
  }

  private static void fill(BorrowedString string, boolean readable) {
    protect(string, true, true);
    CMemory.putBytes(string.address, string.expected);
    protect(string, readable, false);
  }

  /** Where the system refuses, the pages stay as they are and the other checks still apply. */
  private static void protect(BorrowedString string, boolean read, boolean write) {
    if (string.onGuardedPages) {
      GuardedPages.protect(string.address, string.expected.length, read, write);
    }
  }

  void close(Entry entry, BorrowedString string, Place at) {
    takeFaults(at.call());
    if (!string.reported && !string.isIntact()) {
      reporter.note(
          new Fault(
              FindingKind.STRING_WRITTEN,
              "the read-only string from " + string.borrowed.actor() + " was written to",
              borrowedIn(string, at),
              entry.subject()));
    }
    entry.string = null;
    string.reported = false;
    boolean staysReadable = reporter.ignores(FindingKind.STRING_AFTER_CLOSE);
    if (!staysReadable) {
      Arrays.fill(string.expected, 0, string.expected.length - 1, POISON);
    }
    fill(string, staysReadable);
    while (!followsHPy() && (poisoned.size() >= MAX_KEPT_STRINGS || poisonedBytes > maxKeptBytes)) {
      checkPoison(at.call());
      free(poisoned.remove());
    }
    poisonedBytes += string.expected.length;
    if (followsHPy() && poisonedBytes > maxKeptBytes) {
      free(string);
      return;
    }
    poisoned.add(string);
    entry.poisonedString = string;
    if (!string.onGuardedPages) {
      poisonedUnchecked.add(string);
    }
  }

  /** HPy keeps a string if it fits, and for as long as its handle is remembered. */
  private boolean followsHPy() {
    return reporter.conventions != null;
  }

  /** The ledger no longer remembers this closed entry. */
  void forget(Entry entry) {
    BorrowedString string = entry.poisonedString;
    if (string != null && followsHPy()) {
      poisoned.remove(string);
      poisonedUnchecked.remove(string);
      free(string);
    }
  }

  /** The place where it was borrowed, as part of the call that is to fail. */
  private static Place borrowedIn(BorrowedString string, Place now) {
    return string.borrowed.call().isActive() ? string.borrowed : now;
  }

  private void free(BorrowedString string) {
    poisonedBytes -= string.expected.length;
    string.entry.poisonedString = null;
    byAddress.remove(string.address);
    release(string);
  }

  private static void release(BorrowedString string) {
    if (string.onGuardedPages) {
      PageAllocator.free(string.address, string.expected.length);
    } else {
      CMemory.free(string.address);
    }
  }

  /** Refuses a pointer that an extension passes to the API, if its handle has closed. */
  void checkArgument(@Address long pointer, Place at, String role) {
    BorrowedString string = poisoned.isEmpty() ? null : containing(pointer);
    if (string != null
        && string.entry.closed != null
        && !reporter.ignores(FindingKind.STRING_AFTER_CLOSE)) {
      throw reporter.refuse(
          afterClose(
              string,
              at.actor() + "'s argument '" + role + "' points into the string of a closed handle",
              at));
    }
  }

  private @Nullable BorrowedString containing(@Address long pointer) {
    BorrowedString before = lastAtOrBefore(pointer);
    return before != null && pointer < before.address + before.expected.length ? before : null;
  }

  private @Nullable BorrowedString lastAtOrBefore(@Address long pointer) {
    Map.Entry<Long, BorrowedString> found = byAddress.floorEntry(pointer);
    return found == null ? null : found.getValue();
  }

  private static Fault afterClose(BorrowedString string, String message, Place at) {
    return new Fault(
        FindingKind.STRING_AFTER_CLOSE,
        message,
        at,
        string.entry.subject(),
        string.borrowed,
        string.entry.closed);
  }

  /** Notes the forbidden accesses that this thread has made on guarded pages. */
  void takeFaults(DebugCall call) {
    for (GuardedPages.Fault fault;
        hasGuardedPages && (fault = GuardedPages.takeFault()) != null; ) {
      Place at = new Place(call, null, fault.site());
      BorrowedString string = lastAtOrBefore(fault.address());
      if (string == null
          || fault.address() >= string.address + PageAllocator.rounded(string.expected.length)) {
        reporter.note(
            new Fault(
                FindingKind.STRING_AFTER_CLOSE,
                "a string is used long after its handle closed",
                at));
      } else if (!string.reported) {
        string.reported = true;
        reporter.note(
            string.entry.closed != null
                ? afterClose(string, "a string is used after its handle closed", at)
                : new Fault(
                    FindingKind.STRING_WRITTEN,
                    "a read-only string is written to",
                    at,
                    string.entry.subject(),
                    string.borrowed,
                    null));
      }
    }
  }

  /** Notes writes to the strings that were poisoned since the last time. */
  void checkPoison(DebugCall call) {
    for (BorrowedString string : poisonedUnchecked) {
      if (!string.isIntact()) {
        String message =
            "the string from "
                + string.borrowed.actor()
                + " was written to after its handle closed";
        reporter.note(
            new Fault(
                FindingKind.STRING_WRITTEN,
                message,
                borrowedIn(string, call.entry()),
                string.entry.subject(),
                null,
                string.entry.closed));
      }
    }
    poisonedUnchecked.clear();
  }

  void freeAll() {
    byAddress.values().forEach(BorrowedStrings::release);
    byAddress.clear();
    poisoned.clear();
    poisonedUnchecked.clear();
  }
}
