package io.hpy4j.internal.report;

import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.CallSites;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the line that the author of an extension wrote, among the frames of a call site. */
public final class Locator {
  /** The headers' inline functions, and the helpers that are compiled in. */
  private static final Pattern API_NAME =
      Pattern.compile(
          Stream.concat(
                  Arrays.stream(ApiFunction.values()).map(Enum::name),
                  Stream.of("HPyArg_", "HPyHelpers_", "HPyStructSequence_"))
              .map(name -> name.replaceFirst("^_?(HPy[A-Za-z]*_).*", "$1"))
              .distinct()
              .collect(Collectors.joining("|", "_?(", ")\\w+|.*_AsStruct")));

  private static final Pattern API_HEADER =
      Pattern.compile(".*/include/hpy(/.*)?\\.h", Pattern.DOTALL);

  private static final int MAX_SEARCHED_BYTES = 1 << 16;

  private static final boolean IS_X86_64 = "amd64".equals(System.getProperty("os.arch"));

  /**
   * Where the author called the API.
   *
   * @param name the function or helper that they wrote there, if the frames show it
   */
  public record ApiCall(Location location, @Nullable String name) {}

  private Locator() {}

  /**
   * Locates a call.
   *
   * @param entry the extension's function that the runtime called
   * @param function the API function called, or null to locate something else
   */
  public static ApiCall locate(int site, @Address long entry, @Nullable ApiFunction function) {
    LibrarySymbols extension = LibrarySymbols.holding(entry);
    if (extension == null) {
      return new ApiCall(new Location(Location.UNKNOWN_FUNCTION, null, 0, null, entry), null);
    }
    // A return address is the instruction after the call, which may be on another line.
    List<Long> calls =
        Arrays.stream(CallSites.frames(site)).mapToObj(address -> address - 1).toList();
    extension.resolve(
        calls.stream().filter(call -> LibrarySymbols.holding(call) == extension).toList());
    List<Location> frames = new ArrayList<>();
    for (long call : calls) {
      LibrarySymbols library = LibrarySymbols.holding(call);
      // A fault is often inside the C library, and the call that led there is of more use.
      if (library != null && (function != null || library == extension)) {
        frames.addAll(library.framesAt(call));
      }
    }
    ApiCall caller = callerOfApi(frames);
    if (caller == null && function != null) {
      caller = findTailCall(extension, entry, function);
    }
    return caller != null ? caller : new ApiCall(extension.definitionOf(entry), nameOfApi(frames));
  }

  /** The frames of a site that the author wrote, innermost first. */
  public static List<Location> frames(int site) {
    return outsideApi(framesAt(Arrays.stream(CallSites.frames(site)).boxed().toList()));
  }

  /** The frames of return addresses, in whichever libraries. */
  static List<Location> framesAt(List<Long> returnAddresses) {
    List<Location> frames = new ArrayList<>();
    for (long returnAddress : returnAddresses) {
      LibrarySymbols library = LibrarySymbols.holding(returnAddress - 1);
      if (library != null) {
        frames.addAll(library.framesAt(returnAddress - 1));
      }
    }
    return frames;
  }

  /** Those outside the outermost one of the API, so that the helpers' insides are skipped too. */
  static List<Location> outsideApi(List<Location> frames) {
    int caller = frames.size();
    while (caller > 0 && !isOfApi(frames.get(caller - 1))) {
      caller--;
    }
    return frames.subList(caller, frames.size());
  }

  /** For C++, addr2line gives the innermost inlined frame the name of the function around it. */
  private static boolean isOfApi(Location frame) {
    String file = frame.file();
    return hasApiName(frame) || (file != null && API_HEADER.matcher(file).matches());
  }

  private static boolean hasApiName(Location frame) {
    return API_NAME.matcher(frame.function()).matches();
  }

  private static @Nullable ApiCall callerOfApi(List<Location> frames) {
    List<Location> own = outsideApi(frames);
    return own.isEmpty() ? null : new ApiCall(own.get(0), nameOfApi(frames));
  }

  /** A name that starts with an underscore is behind a macro, which has it without. */
  private static @Nullable String nameOfApi(List<Location> frames) {
    int count = frames.size() - outsideApi(frames).size();
    return count == 0 || !hasApiName(frames.get(count - 1))
        ? null
        : frames.get(count - 1).function().replaceFirst("^_", "");
  }

  /**
   * {@code return HPy_Repr(...)} leaves no frame once it is optimized. Its line is that of the jump
   * which was inlined from the function's stub, if there is just one such line.
   */
  private static @Nullable ApiCall findTailCall(
      LibrarySymbols extension, @Address long entry, ApiFunction function) {
    long end = entry + Math.min(extension.sizeOfFunction(entry), MAX_SEARCHED_BYTES);
    List<Long> jumps =
        LongStream.range(entry, end - 1).filter(Locator::looksLikeIndirectJump).boxed().toList();
    extension.resolve(jumps);
    Map<String, ApiCall> candidates = new HashMap<>();
    for (long jump : jumps) {
      List<Location> frames = extension.framesAt(jump);
      ApiCall caller = callerOfApi(frames);
      if (caller != null && isStubOf(function, frames.get(0))) {
        candidates.put(caller.location().toString(), caller);
      }
    }
    return candidates.size() == 1 ? candidates.values().iterator().next() : null;
  }

  /** In C++ the stub's name is unknown, so any stub may be the one. */
  private static boolean isStubOf(ApiFunction function, Location frame) {
    return hasApiName(frame) ? frame.function().equals(function.name()) : isOfApi(frame);
  }

  /** On x86-64, opcode FF with 4 in the middle bits of the next byte. On aarch64, a BR. */
  private static boolean looksLikeIndirectJump(@Address long code) {
    if (!IS_X86_64) {
      return code % Integer.BYTES == 0 && (CMemory.getInt(code) & 0xFFFFFC1F) == 0xD61F0000;
    }
    return CMemory.getByte(code) == (byte) 0xFF && (CMemory.getByte(code + 1) >> 3 & 7) == 4;
  }
}
