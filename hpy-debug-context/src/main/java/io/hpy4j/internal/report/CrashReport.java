package io.hpy4j.internal.report;

import io.hpy4j.debug.FindingKind;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CallSites;
import io.hpy4j.internal.jni.Crash;
import io.hpy4j.internal.report.Diagnostic.Note;
import io.hpy4j.internal.report.Diagnostic.Role;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Words a crash, and finds the extension's frames among those of its stack. */
public final class CrashReport {
  private static final int MAX_CALLERS = 12;

  /** The C and C++ libraries, the sanitizers' and ours. */
  private static final Pattern SYSTEM_LIBRARY =
      Pattern.compile(
          "(lib(c|m|pthread|gcc_s|stdc\\+\\+|c\\+\\+(abi)?|[a-z]+san|jnihpy4j)[.-]|ld-).*");

  /** Without binutils, the name is not demangled. */
  private static final Set<String> TERMINATE = Set.of("std::terminate", "_ZSt9terminatev");

  private CrashReport() {}

  /**
   * Makes the finding.
   *
   * @param entry the function that the runtime called
   * @param others the notes that follow those of the callers
   */
  public static Diagnostic of(Crash crash, @Address long entry, List<Note> others) {
    // A recursion has the same few addresses again and again.
    List<Location> all = Locator.framesAt(crash.frames().stream().distinct().toList());
    List<Location> own =
        Locator.outsideApi(all.stream().filter(frame -> !isOfSystem(frame)).toList()).stream()
            .limit(1 + MAX_CALLERS)
            .toList();
    Location place =
        own.isEmpty() ? Locator.locate(CallSites.NONE, entry, null).location() : own.get(0);
    List<Note> notes = new ArrayList<>();
    own.stream()
        .skip(1)
        .forEach(frame -> notes.add(new Note(Role.CALLER, frame, "called from here")));
    notes.addAll(others);
    String library =
        String.valueOf(
            Objects.requireNonNullElse(place.library(), Path.of("the extension")).getFileName());
    return new Diagnostic(
        FindingKind.CRASH,
        library + " crashed with " + cause(crash, all),
        null,
        null,
        place,
        notes,
        1);
  }

  /** Code that was inlined from a system's header is in the extension's own library. */
  private static boolean isOfSystem(Location frame) {
    Path library = frame.library();
    String file = frame.file();
    return library == null
        || SYSTEM_LIBRARY.matcher(String.valueOf(library.getFileName())).matches()
        || (file != null && file.matches("/usr/(.*/)?include/.*"));
  }

  private static String cause(Crash crash, List<Location> frames) {
    String address = "0x" + Long.toHexString(crash.address());
    return switch (crash.cause()) {
      case Crash.STACK_OVERFLOW -> "a stack overflow (SIGSEGV)";
      case Crash.SIGSEGV_NUMBER -> "a segmentation fault (SIGSEGV) at " + address;
      case Crash.SIGBUS_NUMBER -> "a bus error (SIGBUS) at " + address;
      case Crash.SIGFPE_NUMBER -> "an arithmetic error (SIGFPE), such as a division by zero";
      case Crash.SIGILL_NUMBER -> "an illegal instruction (SIGILL)";
      default ->
          frames.stream().anyMatch(frame -> TERMINATE.contains(frame.function()))
              ? "an uncaught C++ exception (SIGABRT)"
              : "an abort (SIGABRT)";
    };
  }
}
