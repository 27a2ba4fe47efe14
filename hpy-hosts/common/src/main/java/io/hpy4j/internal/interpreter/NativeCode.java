package io.hpy4j.internal.interpreter;

import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.TypeDefinition;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an operation will run <i>native</i> code alone: the interpreter's built-ins, which
 * never wait, and extensions, which release the lock themselves. In doubt the answer is no.
 *
 * <p>It knows the exact built-in types that have a {@link Kind}, and the types of extensions with
 * their subclasses. A method whose name starts with "can" tells whether an operation can be done
 * so.
 *
 * <p>A question that is {@linkplain InterpreterHost#isSlowToExamine slow} may be put off. The
 * answer then holds only if {@link #hasDoubts} is false or {@link #doubtsAreCleared} is true.
 */
final class NativeCode {
  /** The search of a container gives up below this depth, which also ends it in a cycle. */
  private static final int MAX_DEPTH = 32;

  /** It also gives up after so many objects other than scalars, since parts may be shared. */
  private static final int MAX_OBJECTS = 1 << 12;

  private final InterpreterHost host;

  /** The same with no question put off. It has no state, so any thread may use it. */
  private final NativeCode prompt;

  private @Nullable List<BooleanSupplier> doubts;

  /** One that puts off no question. */
  NativeCode(InterpreterHost host) {
    this.host = host;
    prompt = this;
  }

  private NativeCode(NativeCode prompt) {
    host = prompt.host;
    this.prompt = prompt;
  }

  /** One that puts off slow questions, for a single operation. */
  NativeCode puttingOff() {
    return new NativeCode(this);
  }

  boolean hasDoubts() {
    return doubts != null;
  }

  boolean doubtsAreCleared() {
    return doubts == null || doubts.stream().allMatch(BooleanSupplier::getAsBoolean);
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean putsOff(Object subject) {
    return prompt != this && host.isSlowToExamine(subject);
  }

  /** Gives true for now, if it puts the question off. */
  private boolean ask(Object subject, BooleanSupplier question) {
    if (!putsOff(subject)) {
      return question.getAsBoolean();
    }
    if (doubts == null) {
      doubts = new ArrayList<>();
    }
    return doubts.add(question);
  }

  private boolean definesNatively(Object type, Use use, @Nullable String attribute) {
    return ask(type, () -> host.definesNatively(type, use, attribute));
  }

  private boolean isSubtype(Object type, Constant base) {
    return host.isSubtype(type, requireNonNull(host.constant(base)));
  }

  boolean isNative(@Nullable Object object, Use use) {
    return search(object, use, 0, MAX_OBJECTS) >= 0;
  }

  /** Gives what is left of the budget, or a negative number if Python code may run. */
  private int search(@Nullable Object object, Use use, int depth, int budget) {
    if (object == null || isScalar(object)) {
      return budget;
    } else if (!isNativeItself(object, use)) {
      return -1;
    } else if (!use.reachesParts()) {
      return budget;
    }
    return isContainer(host.kindOf(object))
        ? searchParts(object, use, depth + 1, budget - 1)
        : budget - 1;
  }

  private int searchParts(Object container, Use use, int depth, int budget) {
    if (putsOff(container)) {
      ask(container, () -> prompt.searchParts(container, use, depth, budget) >= 0);
      return budget;
    }
    @Nullable Object[] parts = depth > MAX_DEPTH ? null : host.partsOf(container);
    if (parts == null) {
      return -1;
    }
    int left = budget;
    for (int i = 0; i < parts.length && left >= 0; i++) {
      left = search(parts[i], use, depth, left);
    }
    return left;
  }

  private boolean isNativeItself(Object object, Use use) {
    if (isBuiltIn(host.typeIdOf(object))) {
      return true;
    }
    // The text of an exception is that of its arguments.
    return use != Use.DATA
        && isExtensionInstance(object)
        && definesNatively(host.typeOf(object), use, null)
        && !(use == Use.TEXT && isSubtype(host.typeOf(object), Constant.BaseException));
  }

  private boolean isScalar(@Nullable Object object) {
    if (object == Host.ABSENT) {
      return true;
    }
    int id = host.typeIdOf(object);
    return id >= Kind.Codes.NONE && id <= Kind.Codes.BYTES;
  }

  private static boolean isBuiltIn(int typeId) {
    return typeId != 0 && typeId < Kind.FIRST_FREE_TYPE_ID;
  }

  private static boolean isContainer(Kind kind) {
    return kind == Kind.LIST || kind == Kind.TUPLE || kind == Kind.DICT;
  }

  private boolean isExtensionInstance(Object object) {
    return host.instanceData(object) != null;
  }

  boolean canCall(@Nullable Object callable, @Nullable Object[] arguments) {
    Object container = callable == null ? null : host.containerOf(callable);
    if (callable != null && host.isExtensionFunction(callable)) {
      return true;
    } else if (container != null) {
      return arguments.length == 0
          || (host.kindOf(container) == Kind.DICT
              ? canLookUp(container, arguments[0])
              : isNative(arguments[0], Use.TO_NUMBER));
    } else if (callable == null || host.kindOf(callable) != Kind.TYPE) {
      return isNative(callable, Use.CALL);
    }
    int id = host.typeId(callable);
    if (isBuiltIn(id)) {
      // With more arguments, str and bytes import a codec, and type asks the bases.
      return arguments.length == 0 || (arguments.length == 1 && isNative(arguments[0], Use.DATA));
    }
    return isNativeItself(callable, Use.CALL)
        && (isSubtype(callable, Constant.BaseException)
            || (id != 0 && host.typeData(callable) != null && areNative(arguments)))
        && definesNatively(callable, Use.CONSTRUCT, null);
  }

  /** An extension's type may inherit a constructor that converts its argument. */
  private boolean areNative(@Nullable Object[] arguments) {
    for (Object argument : arguments) {
      if (argument != null
          && !isScalar(argument)
          && !isBuiltIn(host.typeIdOf(argument))
          && !isExtensionInstance(argument)) {
        return false;
      }
    }
    return true;
  }

  boolean canAccess(@Nullable Object object, Use use, String name) {
    if (object == null) {
      return true;
    } else if (host.kindOf(object) == Kind.TYPE) {
      return (isBuiltIn(host.typeIdOf(object)) || definesNatively(host.typeOf(object), use, name))
          && definesNatively(object, Use.NOTHING, name);
    } else if (isExtensionInstance(object)) {
      return definesNatively(host.typeOf(object), use, name);
    }
    return isBuiltIn(host.typeIdOf(object))
        || (host.isExactModule(object) && ask(object, () -> host.isPlainModule(object, name)));
  }

  boolean canIndex(@Nullable Object object, Use use, @Nullable Object key) {
    if (object == null || !isNative(object, use)) {
      return object == null;
    } else if (host.kindOf(object) == Kind.DICT) {
      return canLookUp(object, key);
    }
    // Of the objects that are no containers, only a slice has parts.
    return key == null
        || isNative(key, Use.TO_NUMBER)
        || (host.kindOf(key) == Kind.OTHER && searchParts(key, Use.DATA, 0, MAX_OBJECTS) >= 0);
  }

  private boolean canLookUp(Object dict, @Nullable Object key) {
    return isNative(key, Use.KEY) && ask(dict, () -> !host.meetsPythonKey(dict, key));
  }

  /** Storing into a slice of a list iterates over the value. */
  boolean canStore(@Nullable Object object, @Nullable Object key, @Nullable Object value) {
    return canIndex(object, Use.WRITE_ITEM, key)
        && (host.kindOf(object) != Kind.LIST || isScalar(key) || isBuiltIn(host.typeIdOf(value)));
  }

  boolean canSearch(@Nullable Object container, @Nullable Object item) {
    if (container == null || !isNative(container, Use.SEARCH)) {
      return container == null;
    }
    return switch (host.kindOf(container)) {
      case DICT -> canLookUp(container, item);
      case LIST, TUPLE -> isNative(item, Use.KEY) && isNative(container, Use.KEY);
      // Without that method, Python would compare with whatever an iterator gives.
      case OTHER -> hasAttribute(host.typeOf(container), "__contains__");
      default -> isNative(item, Use.TO_NUMBER);
    };
  }

  private boolean hasAttribute(Object type, String name) {
    return ask(type, () -> host.findAttribute(type, name) != Host.ABSENT);
  }

  /** A copy may hash and compare the keys anew. */
  boolean canCopy(Object dict) {
    return ask(dict, () -> prompt.isNative(host.dictKeys(dict), Use.KEY));
  }

  boolean canAdvance(@Nullable Object iterator) {
    return (iterator != null && host.isPlainIterator(iterator)) || isNative(iterator, Use.NEXT);
  }

  boolean canCombine(BinaryOperator operator, @Nullable Object left, @Nullable Object right) {
    Use use = Use.of(operator);
    if (!isNative(left, use) || !isNative(right, use)) {
      return false;
    }
    // Formatting, extending and merging look into the right operand.
    return switch (host.kindOf(left)) {
      case STR, BYTES -> operator != BinaryOperator.REMAINDER || isNative(right, Use.DATA);
      case LIST -> isBuiltIn(host.typeIdOf(right));
      case DICT -> isNative(left, Use.DATA) && isNative(right, Use.DATA);
      default -> true;
    };
  }

  boolean canRaise(@Nullable Object base, @Nullable Object exponent, @Nullable Object modulus) {
    return isNative(base, Use.POWER)
        && isNative(exponent, Use.POWER)
        && isNative(modulus, Use.POWER);
  }

  boolean canCompare(Comparison comparison, @Nullable Object left, @Nullable Object right) {
    Use use = Use.of(comparison);
    if (left == null || isScalar(left)) {
      return right == null || isScalar(right) || isNativeItself(right, use);
    } else if (right == null || isScalar(right)) {
      return isNativeItself(left, use);
    }
    return isNative(left, use) && isNative(right, use);
  }

  /** A base may have an {@code __init_subclass__}, and a metatype an {@code mro}. */
  boolean canDefine(TypeDefinition definition) {
    return definition.bases().isEmpty() && definition.metatype() == Host.ABSENT;
  }
}
