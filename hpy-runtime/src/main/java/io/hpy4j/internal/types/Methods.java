package io.hpy4j.internal.types;

import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Signature;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The four calling conventions of methods. */
final class Methods {
  static final List<Signature> SIGNATURES =
      List.of(
          Signature.HPyFunc_NOARGS,
          Signature.HPyFunc_O,
          Signature.HPyFunc_VARARGS,
          Signature.HPyFunc_KEYWORDS);

  private Methods() {}

  static HostFunction.OfExtension adapt(NativeFunction function) {
    if (function.signature() != Signature.HPyFunc_KEYWORDS) {
      return adaptPositional(function);
    }
    return (self, arguments, keywords) -> callWithKeywords(function, self, arguments, keywords);
  }

  private static HostFunction.Positional adaptPositional(NativeFunction function) {
    return switch (function.signature()) {
      case HPyFunc_NOARGS ->
          (self, arguments, keywords) -> {
            refuseKeywords(function, keywords);
            requireCount(function, arguments, 0, "no arguments");
            return function.call(self);
          };
      case HPyFunc_O ->
          (self, arguments, keywords) -> {
            refuseKeywords(function, keywords);
            requireCount(function, arguments, 1, "exactly one argument");
            return function.call(self, arguments[0]);
          };
      default ->
          (self, arguments, keywords) -> {
            refuseKeywords(function, keywords);
            return function.callWithArray(self, arguments, arguments.length, Host.ABSENT);
          };
    };
  }

  static @Nullable Object callWithKeywords(
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object[] arguments,
      String[] keywords) {
    Host host = function.context().host();
    Object names =
        keywords.length == 0
            ? Host.ABSENT
            : host.newTuple(Arrays.stream(keywords).map(host::newStr).toArray());
    return function.callWithArray(self, arguments, arguments.length - keywords.length, names);
  }

  private static void refuseKeywords(NativeFunction function, String[] keywords) {
    if (keywords.length > 0) {
      throw misuse(function, "no keyword arguments");
    }
  }

  private static void requireCount(
      NativeFunction function, @Nullable Object[] arguments, int count, String expectation) {
    if (arguments.length != count) {
      throw misuse(function, expectation + " (" + arguments.length + " given)");
    }
  }

  private static RuntimeException misuse(NativeFunction function, String expectation) {
    return function
        .context()
        .host()
        .error(Constant.TypeError, function.name() + "() takes " + expectation);
  }
}
