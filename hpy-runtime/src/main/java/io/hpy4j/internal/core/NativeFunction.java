package io.hpy4j.internal.core;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Signature;
import org.jspecify.annotations.Nullable;

/**
 * A function of an extension, with the context that it runs on.
 *
 * @param returns its rule for failure, which may be stricter than its signature's
 * @param name how messages refer to it
 */
public record NativeFunction(
    ExtensionContext context,
    Signature signature,
    Signature.Returns returns,
    @Address long address,
    String name) {

  public NativeFunction(
      ExtensionContext context, Signature signature, @Address long address, String name) {
    this(context, signature, signature.returns(), address, name);
  }

  /** An argument that is passed as it is: an index, a flag or an address. */
  public record Word(long value) {}

  public @Nullable Object call(@Nullable Object self) {
    return call(self, Host.ABSENT, Host.ABSENT);
  }

  public @Nullable Object call(@Nullable Object self, @Nullable Object second) {
    return call(self, second, Host.ABSENT);
  }

  /**
   * Calls a function of fixed arity. Each argument is a host's object, {@link Host#ABSENT} or a
   * {@link Word}. A result that is not a handle comes back as a host's int, bool or None.
   */
  public @Nullable Object call(
      @Nullable Object self, @Nullable Object second, @Nullable Object third) {
    return context.call(this, self, second, third, null, 0);
  }

  /**
   * Calls a function that takes an array.
   *
   * @param count how many of the arguments it is told of; the others are the values of keywords
   * @param keywords their names as a tuple, or a dict, or {@link Host#ABSENT}
   */
  public @Nullable Object callWithArray(
      @Nullable Object self, @Nullable Object[] arguments, int count, Object keywords) {
    return context.call(this, self, Host.ABSENT, keywords, arguments, count);
  }
}
