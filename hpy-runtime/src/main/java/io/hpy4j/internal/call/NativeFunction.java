package io.hpy4j.internal.call;

import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Downcall;
import io.hpy4j.internal.jni.NativeContext;
import io.hpy4j.internal.jni.Signature;
import org.jspecify.annotations.Nullable;

/** A function of an extension, with the context that it runs on. */
public final class NativeFunction {
  private final ExtensionContext context;
  private final RuntimeLock lock;
  private final Calls calls;

  /** Null if its calls pass through a gate. */
  final @Nullable NativeContext direct;

  private final Signature signature;
  private final Signature.Returns returns;
  private final @Address long address;
  private final String name;

  /** For {@link Downcall}. Guarded by the runtime's lock. */
  private long options;

  /**
   * Describes a function.
   *
   * @param returns its rule for failure, which may be stricter than its signature's
   * @param name how messages refer to it
   */
  public NativeFunction(
      ExtensionContext context,
      Signature signature,
      Signature.Returns returns,
      @Address long address,
      String name) {
    this.context = context;
    lock = context.lock();
    calls = context.calls();
    direct = context.direct();
    this.signature = signature;
    this.returns = returns;
    this.address = address;
    this.name = name;
    options =
        direct == null ? 0 : Downcall.stagedOptions(direct, signature) | Downcall.MAY_KEEP_LOANS;
  }

  public NativeFunction(
      ExtensionContext context, Signature signature, @Address long address, String name) {
    this(context, signature, signature.returns(), address, name);
  }

  public ExtensionContext context() {
    return context;
  }

  public Signature signature() {
    return signature;
  }

  public Signature.Returns returns() {
    return returns;
  }

  public @Address long address() {
    return address;
  }

  public String name() {
    return name;
  }

  long options() {
    return options;
  }

  /** It may keep pointers to the text that it borrows, so that text must live as its objects do. */
  void banLoans() {
    options = (options & ~Downcall.MAY_KEEP_LOANS) | Downcall.BANS_LOANS;
  }

  /** An argument that is passed as it is: an index, a flag or an address. */
  public record Word(long value) {}

  public @Nullable Object call(@Nullable Object self) {
    return lock.callHolding(calls, this, self, Host.ABSENT, Host.ABSENT, null, 0);
  }

  public @Nullable Object call(@Nullable Object self, @Nullable Object second) {
    return lock.callHolding(calls, this, self, second, Host.ABSENT, null, 0);
  }

  /**
   * Calls a function of fixed arity. Each argument is a host's object, {@link Host#ABSENT} or a
   * {@link Word}. A result that is not a handle comes back as a host's int, bool or None.
   */
  public @Nullable Object call(
      @Nullable Object self, @Nullable Object second, @Nullable Object third) {
    return lock.callHolding(calls, this, self, second, third, null, 0);
  }

  /**
   * Calls a function that takes an array.
   *
   * @param count how many of the arguments it is told of; the others are the values of keywords
   * @param keywords their names as a tuple, or a dict, or {@link Host#ABSENT}
   */
  public @Nullable Object callWithArray(
      @Nullable Object self, @Nullable Object[] arguments, int count, Object keywords) {
    return lock.callHolding(calls, this, self, Host.ABSENT, keywords, arguments, count);
  }
}
