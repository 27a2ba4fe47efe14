package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.CallSites;
import io.hpy4j.internal.report.Location;
import io.hpy4j.internal.report.Locator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A moment in a call into an extension. It is cheap to note, and becomes a line only in a report.
 *
 * @param function the API function called, or null for the call's own start and end, and for a
 *     fault
 * @param site one of {@link CallSites}
 */
record Place(DebugCall call, @Nullable ApiFunction function, int site) {

  /** Equal for the same code, in whichever call. */
  record Code(long entry, @Nullable ApiFunction function, int site) {
    Location locate() {
      return apiCall().location();
    }

    Locator.ApiCall apiCall() {
      return Locator.locate(site, entry, function);
    }
  }

  Code code() {
    return new Code(call.function().address(), function, site);
  }

  /** The subject of a sentence about what happened here. */
  String actor() {
    return function == null ? "the function" : function.name();
  }

  /** As {@link #actor}, by the name that the author wrote. It has to look up lines. */
  String writtenActor() {
    return Objects.requireNonNullElse(code().apiCall().name(), actor());
  }
}
