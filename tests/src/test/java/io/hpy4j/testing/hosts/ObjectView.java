package io.hpy4j.testing.hosts;

import io.hpy4j.HPyBuffer;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Keyword;
import io.hpy4j.Operator;
import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.Arrays;
import java.util.Iterator;
import java.util.stream.Stream;

/** Any object of an interpreter that has no plain Java counterpart. */
class ObjectView implements HPyObject, View {
  final Interpreter interpreter;
  final Host host;
  private final Object target;

  ObjectView(Interpreter interpreter, Object target) {
    this.interpreter = interpreter;
    this.target = target;
    host = interpreter.host;
  }

  @Override
  public Object target() {
    return target;
  }

  private void perform(Runnable operation) {
    interpreter.raising(
        () -> {
          operation.run();
          return null;
        });
  }

  @Override
  public HPyType type() {
    return (HPyType) interpreter.toJava(host.typeOf(target));
  }

  @Override
  public Object get(String name) {
    return interpreter.run(
        () -> {
          Object value = host.getAttribute(target, name);
          // Python 2 keeps names and docstrings in its str.
          boolean isText = name.startsWith("__") && host.servesAs(value, Kind.STR);
          return isText ? host.newStr(host.strValue(value)) : value;
        });
  }

  @Override
  public void set(String name, Object value) {
    perform(() -> host.setAttribute(target, name, interpreter.toHost(value)));
  }

  @Override
  public boolean has(String name) {
    return interpreter.raising(() -> host.findAttribute(target, name) != Host.ABSENT);
  }

  @Override
  public void delete(String name) {
    perform(() -> host.deleteAttribute(target, name));
  }

  @Override
  public Object call(String name, Object... arguments) {
    return interpreter.run(() -> callOnHost(host.getAttribute(target, name), arguments));
  }

  @Override
  public Object invoke(Object... arguments) {
    return interpreter.run(() -> callOnHost(target, arguments));
  }

  private Object callOnHost(Object callable, Object[] given) {
    Object[] arguments = given == null ? new Object[1] : given;
    String[] keywords =
        Arrays.stream(arguments)
            .filter(Keyword.class::isInstance)
            .map(keyword -> ((Keyword) keyword).name())
            .toArray(String[]::new);
    HostValues values = new HostValues(interpreter);
    return host.call(callable, Arrays.stream(arguments).map(values::convert).toArray(), keywords);
  }

  @Override
  public Object getItem(Object key) {
    return interpreter.run(() -> host.getItem(target, interpreter.toHost(key)));
  }

  @Override
  public void setItem(Object key, Object value) {
    perform(() -> host.setItem(target, interpreter.toHost(key), interpreter.toHost(value)));
  }

  @Override
  public void deleteItem(Object key) {
    perform(() -> host.deleteItem(target, interpreter.toHost(key)));
  }

  @Override
  public long length() {
    return interpreter.raising(() -> host.length(target));
  }

  @Override
  public boolean contains(Object item) {
    return interpreter.raising(() -> host.contains(target, interpreter.toHost(item)));
  }

  @Override
  public boolean isTrue() {
    return interpreter.raising(() -> host.isTrue(target));
  }

  @Override
  public String repr() {
    return interpreter.raising(() -> interpreter.repr(target));
  }

  @Override
  public Object apply(Operator operator, Object... operands) {
    Object other = interpreter.toHost(operands.length > 0 ? operands[0] : null);
    Object modulus = interpreter.toHost(operands.length > 1 ? operands[1] : null);
    return interpreter.run(
        () ->
            switch (operator) {
              case NEGATIVE, POSITIVE, ABSOLUTE, INVERT ->
                  host.unary(UnaryOperation.valueOf(operator.name()), target);
              case LESS -> host.compare(Comparison.LT, target, other);
              case LESS_OR_EQUAL -> host.compare(Comparison.LE, target, other);
              case EQUAL -> host.compare(Comparison.EQ, target, other);
              case NOT_EQUAL -> host.compare(Comparison.NE, target, other);
              case GREATER -> host.compare(Comparison.GT, target, other);
              case GREATER_OR_EQUAL -> host.compare(Comparison.GE, target, other);
              case POWER -> host.power(target, other, modulus, /* inPlace= */ false);
              default -> host.binary(BinaryOperator.valueOf(operator.name()), target, other);
            });
  }

  @Override
  public Iterator<Object> iterator() {
    return interpreter.raising(
        () -> {
          Object iterator = host.iterate(target);
          return Stream.generate(() -> host.next(iterator))
              .takeWhile(item -> item != Host.ABSENT)
              .map(interpreter::toJava)
              .toList()
              .iterator();
        });
  }

  @Override
  public HPyBuffer buffer() {
    return interpreter.raising(
        () -> {
          InstanceData data = host.instanceData(target);
          HPyBuffer buffer = data == null ? null : data.exportBuffer();
          if (buffer == null) {
            throw host.error(Constant.TypeError, host.typeNameOf(target) + " has no buffer");
          }
          return buffer;
        });
  }

  @Override
  public <T> T as(Class<T> view) {
    throw new AssertionError("only the Java host has typed views");
  }

  @Override
  public boolean equals(Object other) {
    return this == other
        || (other instanceof View && Boolean.TRUE.equals(apply(Operator.EQUAL, other)));
  }

  @Override
  public int hashCode() {
    return interpreter.raising(() -> Long.hashCode(host.hash(target)));
  }

  @Override
  public String toString() {
    return interpreter.raising(() -> host.strValue(interpreter.call("python3_str", target)));
  }

  static final class OfType extends ObjectView implements HPyType {
    OfType(Interpreter interpreter, Object target) {
      super(interpreter, target);
    }

    @Override
    public String name() {
      return host.strValue(interpreter.call("python3_name", target()));
    }

    @Override
    public boolean isInstance(Object value) {
      return host.isSubtype(host.typeOf(interpreter.toHost(value)), target());
    }
  }
}
