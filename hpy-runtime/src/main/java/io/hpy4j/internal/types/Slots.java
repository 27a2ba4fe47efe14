package io.hpy4j.internal.types;

import io.hpy4j.internal.call.NativeFunction;
import io.hpy4j.internal.call.NativeFunction.Word;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.TypeDefinition;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Adapts the C function of a slot to the convention that {@link TypeDefinition} describes. */
final class Slots {
  private Slots() {}

  /** Equal when the C function is the same: an operator asks that only once for two operands. */
  private record SlotFunction(long address, HostFunction adapter) implements HostFunction {
    @Override
    public @Nullable Object call(
        @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
      return adapter.call(self, arguments, keywords);
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof SlotFunction function && address == function.address;
    }

    @Override
    public int hashCode() {
      return Long.hashCode(address);
    }
  }

  static HostFunction adapt(Engine engine, NativeFunction function) {
    return new SlotFunction(function.address(), adapterOf(engine, function));
  }

  private static HostFunction adapterOf(Engine engine, NativeFunction function) {
    Host host = function.context().host();
    return switch (function.signature()) {
      case HPyFunc_SSIZEARGFUNC, HPyFunc_SSIZEOBJARGPROC ->
          (self, arguments, keywords) ->
              function.call(self, word(host, arguments[0]), optional(arguments, 1));
      case HPyFunc_RICHCMPFUNC ->
          (self, arguments, keywords) ->
              function.call(self, arguments[0], word(host, arguments[1]));
      case HPyFunc_INITPROC, HPyFunc_NEWFUNC ->
          (self, arguments, keywords) -> callWithDict(function, self, arguments, keywords);
      case HPyFunc_KEYWORDS -> instanceCall(engine);
      default ->
          (self, arguments, keywords) ->
              function.call(self, optional(arguments, 0), optional(arguments, 1));
    };
  }

  static @Nullable Object optional(@Nullable Object[] arguments, int position) {
    return position < arguments.length ? arguments[position] : Host.ABSENT;
  }

  private static Word word(Host host, @Nullable Object integer) {
    return new Word(host.intValue(Objects.requireNonNull(integer)).longValue());
  }

  private static @Nullable Object callWithDict(
      NativeFunction function,
      @Nullable Object self,
      @Nullable Object[] arguments,
      String[] keywords) {
    if (keywords.length == 0) {
      return function.callWithArray(self, arguments, arguments.length, Host.ABSENT);
    }
    Host host = function.context().host();
    int count = arguments.length - keywords.length;
    Object dict = host.newDict();
    for (int i = 0; i < keywords.length; i++) {
      host.dictPut(dict, host.newStr(keywords[i]), arguments[count + i]);
    }
    return function.callWithArray(self, Arrays.copyOf(arguments, count), count, dict);
  }

  /** The slot {@code tp_call}. It needs the lock already to choose the instance's function. */
  static HostFunction instanceCall(Engine engine) {
    return (self, arguments, keywords) -> {
      boolean entered = engine.calls().enterUnlessInside();
      try {
        NativeFunction function = Instance.of(engine, self, "the callable").callFunction();
        return Methods.callWithKeywords(function, self, arguments, keywords);
      } finally {
        engine.calls().leaveIf(entered);
      }
    };
  }
}
