package io.hpy4j.internal.graalpy;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.interpreter.InterpreterHost;
import io.hpy4j.internal.interpreter.Use;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Value;
import org.jspecify.annotations.Nullable;

/**
 * The operations that Python code does alone, each in one crossing. {@link GraalPyHost} has those
 * that Java can often answer from its records and drafts.
 */
public abstract sealed class PythonOperations implements InterpreterHost permits GraalPyHost {
  final Bridge bridge;

  PythonOperations(Bridge bridge) {
    this.bridge = bridge;
  }

  @Override
  public @Nullable Object call(
      @Nullable Object callable, @Nullable Object[] arguments, String[] keywords) {
    if (callable instanceof PythonObject record) {
      if (record.function != null) {
        return record.function.apply(arguments, keywords);
      } else if (record.isPlainException && arguments.length == 1 && keywords.length == 0) {
        return new Draft.OfError(record, arguments[0]);
      }
    }
    List<@Nullable Object> all = new ArrayList<>();
    all.add(callable);
    if (keywords.length > 0) {
      all.add(keywords.length);
    }
    Collections.addAll(all, arguments);
    Collections.addAll(all, keywords);
    return bridge.invoke(
        keywords.length > 0 ? Operation.CALL_WITH_KEYWORDS : Operation.CALL, all.toArray());
  }

  @Override
  public RuntimeException toThrowable(Object exception) {
    return new Raised(bridge, exception);
  }

  @Override
  public Object toException(Throwable thrown) {
    return bridge.toException(thrown);
  }

  @Override
  public void writeUnraisable(Object exception, @Nullable Object origin) {
    try {
      bridge.invoke(Operation.WRITE_UNRAISABLE, exception, origin);
    } catch (Raised | IllegalStateException | PolyglotException unreportable) {
      // The context has closed or has no stderr, so nobody is left to tell.
    }
  }

  @Override
  public String typeName(Object type) {
    return bridge.text(Operation.TYPE_NAME, type);
  }

  @Override
  public boolean isCallable(@Nullable Object object) {
    return bridge.truth(Operation.IS_CALLABLE, object);
  }

  @Override
  public boolean isIterator(@Nullable Object object) {
    return bridge.truth(Operation.IS_ITERATOR, object);
  }

  @Override
  public boolean isNumber(@Nullable Object object) {
    return bridge.truth(Operation.IS_NUMBER, object);
  }

  @Override
  public boolean isSliceable(@Nullable Object object) {
    return bridge.truth(Operation.IS_SLICEABLE, object);
  }

  @Override
  public Object newSlice(@Nullable Object start, @Nullable Object stop, @Nullable Object step) {
    return bridge.object(Operation.NEW_SLICE, start, stop, step);
  }

  @Override
  public Object dictCopy(Object dict) {
    return bridge.object(Operation.DICT_COPY, dict);
  }

  @Override
  public @Nullable Object getAttribute(@Nullable Object object, String name) {
    Value global =
        object != null && bridge.isExactModule(object)
            ? findGlobal((PythonObject) object, name)
            : null;
    Object attribute =
        global != null
            ? bridge.fromRaw(global)
            : bridge.invoke(Operation.GET_ATTRIBUTE, object, name);
    if (object instanceof PythonObject owner
        && owner.isExact
        && (owner.kind == Kind.LIST || owner.kind == Kind.DICT)
        && PLAIN_METHODS.contains(name)
        && attribute instanceof PythonObject method) {
      method.container = owner;
    }
    return TextLives.readFrom(object, attribute);
  }

  /** A name with underscores may be one that the module's type has a descriptor for. */
  private @Nullable Value findGlobal(PythonObject module, String name) {
    if (name.startsWith("__")) {
      return null;
    } else if (module.namespace == null) {
      module.namespace = bridge.invokeRaw(Operation.NAMESPACE_OF, module);
    }
    try {
      return module.namespace.getHashValue(name);
    } catch (PolyglotException thrown) {
      throw bridge.raised(thrown);
    }
  }

  @Override
  public boolean isModule(@Nullable Object object) {
    return object instanceof PythonObject record
        && record.kind == Kind.OTHER
        && !Draft.isUnmade(record)
        && (bridge.isExactModule(record) || bridge.truth(Operation.IS_MODULE, object));
  }

  @Override
  public boolean isExtensionFunction(Object object) {
    return object instanceof PythonObject record && record.function != null;
  }

  @Override
  public boolean isSlowToExamine(Object object) {
    return object instanceof PythonObject record
        && !(record.isConstant && record.kind == Kind.TYPE)
        && !Draft.isUnmade(record);
  }

  @Override
  public @Nullable Object containerOf(Object method) {
    return method instanceof PythonObject record ? record.container : null;
  }

  @Override
  public @Nullable Object findAttribute(@Nullable Object object, String name) {
    return bridge.invoke(Operation.FIND_ATTRIBUTE, object, name);
  }

  @Override
  public void setAttribute(@Nullable Object object, String name, @Nullable Object value) {
    bridge.invoke(Operation.SET_ATTRIBUTE, object, name, value);
  }

  @Override
  public void deleteAttribute(@Nullable Object object, String name) {
    bridge.invoke(Operation.DELETE_ATTRIBUTE, object, name);
  }

  @Override
  public boolean isPlainIterator(Object object) {
    return object instanceof PythonObject record && record.isPlainIterator;
  }

  @Override
  public boolean isExactModule(Object object) {
    return bridge.isExactModule(object);
  }

  @Override
  public boolean isPlainModule(Object object, String attribute) {
    return bridge.invokeRaw(Operation.IS_PLAIN_MODULE, object, attribute).asBoolean();
  }

  @Override
  public boolean definesNatively(Object type, Use use, @Nullable String attribute) {
    if (((PythonObject) type).isConstant) {
      return true;
    }
    List<Object> arguments = new ArrayList<>();
    arguments.add(type);
    arguments.addAll(use.methods());
    if (attribute != null) {
      arguments.add(attribute);
    }
    return bridge.invokeRaw(Operation.DEFINES_NATIVELY, arguments.toArray()).asBoolean();
  }

  @Override
  public @Nullable Object unary(UnaryOperation operation, @Nullable Object operand) {
    return bridge.invoke(Operation.APPLY_OPERATOR, operation.name(), operand);
  }

  @Override
  public @Nullable Object binary(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return bridge.invoke(Operation.APPLY_OPERATOR, operator.name(), left, right);
  }

  @Override
  public @Nullable Object inPlace(
      BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    return bridge.invoke(Operation.APPLY_IN_PLACE, operator.name(), left, right);
  }

  @Override
  public @Nullable Object power(
      @Nullable Object base, @Nullable Object exponent, @Nullable Object modulus, boolean inPlace) {
    return bridge.invoke(Operation.POWER, base, exponent, modulus, inPlace);
  }

  @Override
  public long hash(@Nullable Object object) {
    return bridge.integer(Operation.HASH_OF, object);
  }

  @Override
  public void setCause(Object exception, Object cause) {
    bridge.invoke(Operation.SET_CAUSE, exception, cause);
  }

  @Override
  public void warn(Object category, String message, long stackLevel) {
    bridge.invoke(Operation.WARN, category, message, stackLevel);
  }

  @Override
  public Object newModule(String name) {
    return bridge.object(Operation.NEW_MODULE, name);
  }

  @Override
  public @Nullable Object importModule(String name) {
    return bridge.invoke(Operation.IMPORT_MODULE, name);
  }

  @Override
  public Object compile(String source, String fileName, String mode) {
    return bridge.object(Operation.COMPILE_SOURCE, source, fileName, mode);
  }

  @Override
  public @Nullable Object evaluate(
      @Nullable Object code, @Nullable Object globals, @Nullable Object locals) {
    return bridge.invoke(Operation.EVALUATE, code, globals, locals);
  }
}
