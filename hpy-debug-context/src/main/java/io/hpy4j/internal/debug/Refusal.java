package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.ApiFunction;

/** Ends an API call whose mistake has been noted. */
final class Refusal extends RuntimeException {
  /** False for a function that cannot fail, whose caller would not look for an error. */
  final boolean raisesError;

  Refusal(Fault fault) {
    super(fault.message(), null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    ApiFunction function = fault.at().function();
    raisesError = function != null && function.hasErrorValue();
  }
}
