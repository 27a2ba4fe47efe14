package io.hpy4j.internal.debug;

import io.hpy4j.internal.jni.ApiFunction;
import io.hpy4j.internal.jni.Constant;

/** Ends an API call whose mistake has been noted. */
final class Refusal extends RuntimeException {
  /** False for a function that cannot fail, whose caller would not look for an error. */
  final boolean raisesError;

  final Constant errorType;

  Refusal(Fault fault, Constant errorType) {
    super(fault.message(), null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    this.errorType = errorType;
    ApiFunction function = fault.at().function();
    raisesError = function != null && function.hasErrorValue();
  }
}
