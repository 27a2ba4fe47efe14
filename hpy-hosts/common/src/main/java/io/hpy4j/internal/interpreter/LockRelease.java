package io.hpy4j.internal.interpreter;

import io.hpy4j.internal.call.Calls;
import io.hpy4j.internal.call.Calls.Absence;
import io.hpy4j.internal.call.MonitorFinder;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Kind;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An interpreter as the runtime uses it. Python code may wait for a thread that needs the runtime's
 * lock, so an operation that may run any releases the lock meanwhile, as CPython does its own.
 *
 * <p>Extensions count on CPython keeping its lock through an operation on a dict or a list, so the
 * lock stays held when {@link NativeCode} shows that no Python code will run.
 */
final class LockRelease extends ForwardingHost {
  private final Supplier<Calls> calls;
  private final RuntimeLock lock;
  private final NativeCode nativeCode;

  private LockRelease(InterpreterHost host, RuntimeLock lock, Supplier<Calls> calls) {
    super(host);
    this.calls = calls;
    this.lock = lock;
    nativeCode = new NativeCode(host);
  }

  static Engine newEngine(InterpreterHost host, RuntimeLock lock) {
    Engine engine = new Engine(calls -> new LockRelease(host, lock, calls), lock);
    MonitorFinder finder = host.monitorFinder(engine.handles()::objects);
    if (finder != null) {
      lock.addWeakly(engine.attachment(MonitorFinder.class, unused -> finder));
    }
    return engine;
  }

  /** Where the answer is in doubt, the lock is released with a claim on it. */
  private @Nullable Absence stepOutUnless(Predicate<NativeCode> isNative) {
    if (lock.holds() == 0) {
      return null;
    }
    NativeCode code = lock.distrustsClaims() ? nativeCode : nativeCode.puttingOff();
    if (!isNative.test(code)) {
      return calls.get().stepOut();
    }
    return code.hasDoubts() ? calls.get().stepOut(() -> !code.doubtsAreCleared()) : null;
  }

  private void stepBackIn(@Nullable Absence absence) {
    if (absence != null) {
      calls.get().stepBackIn(absence);
    }
  }

  @Override
  public double floatValue(@Nullable Object object) {
    if (host.typeIdOf(object) == Kind.Codes.FLOAT) {
      return host.floatValue(object);
    }
    Absence absence = stepOutUnless(code -> code.isNative(object, Use.TO_NUMBER));
    try {
      return host.floatValue(object);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public Object dictCopy(Object dict) {
    Absence absence = stepOutUnless(code -> code.canCopy(dict));
    try {
      return host.dictCopy(dict);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object call(
      @Nullable Object callable, @Nullable Object[] arguments, String[] keywords) {
    Absence absence = stepOutUnless(code -> code.canCall(callable, arguments));
    try {
      return host.call(callable, arguments, keywords);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object getAttribute(@Nullable Object object, String name) {
    Absence absence = stepOutUnless(code -> code.canAccess(object, Use.READ_ATTRIBUTE, name));
    try {
      return host.getAttribute(object, name);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object findAttribute(@Nullable Object object, String name) {
    Absence absence = stepOutUnless(code -> code.canAccess(object, Use.READ_ATTRIBUTE, name));
    try {
      return host.findAttribute(object, name);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void setAttribute(@Nullable Object object, String name, @Nullable Object value) {
    Absence absence = stepOutUnless(code -> code.canAccess(object, Use.WRITE_ATTRIBUTE, name));
    try {
      host.setAttribute(object, name, value);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void deleteAttribute(@Nullable Object object, String name) {
    Absence absence = stepOutUnless(code -> code.canAccess(object, Use.WRITE_ATTRIBUTE, name));
    try {
      host.deleteAttribute(object, name);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object getItem(@Nullable Object object, @Nullable Object key) {
    Absence absence = stepOutUnless(code -> code.canIndex(object, Use.READ_ITEM, key));
    try {
      return host.getItem(object, key);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void setItem(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    Absence absence = stepOutUnless(code -> code.canStore(object, key, value));
    try {
      host.setItem(object, key, value);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void deleteItem(@Nullable Object object, @Nullable Object key) {
    Absence absence = stepOutUnless(code -> code.canIndex(object, Use.WRITE_ITEM, key));
    try {
      host.deleteItem(object, key);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public long length(@Nullable Object object) {
    Absence absence = stepOutUnless(code -> code.isNative(object, Use.TRUTH));
    try {
      return host.length(object);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public boolean contains(@Nullable Object container, @Nullable Object item) {
    Absence absence = stepOutUnless(code -> code.canSearch(container, item));
    try {
      return host.contains(container, item);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public Object iterate(@Nullable Object iterable) {
    Absence absence = stepOutUnless(code -> code.isNative(iterable, Use.ITERATE));
    try {
      return host.iterate(iterable);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object next(@Nullable Object iterator) {
    Absence absence = stepOutUnless(code -> code.canAdvance(iterator));
    try {
      return host.next(iterator);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object unary(UnaryOperation operation, @Nullable Object operand) {
    Absence absence = stepOutUnless(code -> code.isNative(operand, Use.of(operation)));
    try {
      return host.unary(operation, operand);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object binary(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    Absence absence = stepOutUnless(code -> code.canCombine(operator, left, right));
    try {
      return host.binary(operator, left, right);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object inPlace(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    Absence absence = stepOutUnless(code -> code.canCombine(operator, left, right));
    try {
      return host.inPlace(operator, left, right);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace) {
    Absence absence = stepOutUnless(code -> code.canRaise(base, exponent, modulus));
    try {
      return host.power(base, exponent, modulus, inPlace);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object compare(
      Comparison comparison, @Nullable Object left, @Nullable Object right) {
    Absence absence = stepOutUnless(code -> code.canCompare(comparison, left, right));
    try {
      return host.compare(comparison, left, right);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public boolean isTrue(@Nullable Object object) {
    Absence absence = stepOutUnless(code -> code.isNative(object, Use.TRUTH));
    try {
      return host.isTrue(object);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public long hash(@Nullable Object object) {
    Absence absence = stepOutUnless(code -> code.isNative(object, Use.KEY));
    try {
      return host.hash(object);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void warn(Object category, String message, long stackLevel) {
    Absence absence = calls.get().stepOut();
    try {
      host.warn(category, message, stackLevel);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public void writeUnraisable(Object exception, @Nullable Object origin) {
    Absence absence = calls.get().stepOut();
    try {
      host.writeUnraisable(exception, origin);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public Object newType(TypeDefinition definition) {
    Absence absence = stepOutUnless(code -> code.canDefine(definition));
    try {
      return host.newType(definition);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object importModule(String name) {
    Absence absence = calls.get().stepOut();
    try {
      return host.importModule(name);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public Object compile(String source, String fileName, String mode) {
    Absence absence = calls.get().stepOut();
    try {
      return host.compile(source, fileName, mode);
    } finally {
      stepBackIn(absence);
    }
  }

  @Override
  public @Nullable Object evaluate(
      @Nullable Object code, @Nullable Object globals, @Nullable Object locals) {
    Absence absence = calls.get().stepOut();
    try {
      return host.evaluate(code, globals, locals);
    } finally {
      stepBackIn(absence);
    }
  }
}
