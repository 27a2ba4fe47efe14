package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.overflowError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.host.BinaryOperator;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.text.CodePoints;
import io.hpy4j.internal.text.Escapes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The functions of the {@code builtins} module. An enum, since so many lambdas would slow start-up.
 */
enum Builtins implements HostFunction {
  ABS("x, /"),
  ALL("iterable, /"),
  ANY("iterable, /"),
  ASCII("obj, /"),
  BIN("number, /"),
  CALLABLE("obj, /"),
  CHR("i, /"),
  DELATTR("obj, name, /"),
  DIR("obj, /"),
  DIVMOD("x, y, /"),
  ENUMERATE("iterable, start="),
  FILTER("function, iterable, /"),
  FORMAT("value, format_spec=, /"),
  GETATTR("obj, name, default=, /"),
  HASATTR("obj, name, /"),
  HASH("obj, /"),
  HEX("number, /"),
  ID("obj, /"),
  ISINSTANCE("obj, class_or_tuple, /"),
  ISSUBCLASS("cls, class_or_tuple, /"),
  ITER("iterable, sentinel=, /"),
  LEN("obj, /"),
  NEXT("iterator, default=, /"),
  OCT("number, /"),
  ORD("c, /"),
  POW("base, exp, mod="),
  REPR("obj, /"),
  REVERSED("sequence, /"),
  ROUND("number, ndigits="),
  SETATTR("obj, name, value, /"),
  SORTED("iterable, /, *, key=, reverse="),
  SUM("iterable, /, start="),
  VARS("obj, /"),

  // These take any number of positional arguments, so their parameters are the keywords alone.
  MAP("*"),
  MAX("*, key=, default="),
  MIN("*, key=, default="),
  PRINT("*, sep=, end=, file=, flush="),
  ZIP("*");

  @SuppressWarnings("ImmutableEnumChecker") // Parameters never changes once it is made.
  private final Parameters parameters;

  private final boolean isVariadic;

  Builtins(String parameters) {
    this.parameters =
        new Parameters(null, name().toLowerCase(Locale.ROOT) + "(" + parameters + ")");
    this.isVariadic = parameters.startsWith("*");
  }

  String pythonName() {
    return parameters.name;
  }

  @Override
  public @Nullable Object call(
      @Nullable Object module, @Nullable Object[] given, String[] keywords) {
    int skipped = isVariadic ? given.length - keywords.length : 0;
    Arguments arguments =
        parameters.bind(Arrays.copyOfRange(given, skipped, given.length), keywords);
    List<@Nullable Object> variadic = TupleValue.copyOfRange(given, 0, skipped);
    Object first = arguments.get(0);
    Object second = arguments.get(1);
    return switch (this) {
      case ABS -> Operators.unary(UnaryOperation.ABSOLUTE, first);
      case ALL -> !Iterables.anyHasTruth(first, false);
      case ANY -> Iterables.anyHasTruth(first, true);
      case ASCII -> Escapes.ascii(Conversions.repr(first));
      case BIN -> Formatting.format(Conversions.index(first), "#b");
      case CALLABLE -> Calls.isCallable(first);
      case CHR -> character(Indices.clamped(first));
      case DELATTR -> setAttribute(first, second, ABSENT);
      case DIR -> Introspection.names(first);
      case DIVMOD -> Operators.binary(BinaryOperator.DIVMOD, first, second);
      case ENUMERATE -> Iterables.enumerate(first, Conversions.index(arguments.get(1, 0L)));
      case FILTER -> Iterables.filter(first, second);
      case FORMAT -> Formatting.format(first, arguments.string(1, ""));
      case GETATTR ->
          arguments.has(2)
              ? orElse(AttributeAccess.find(first, AttributeAccess.name(second)), arguments.get(2))
              : AttributeAccess.get(first, AttributeAccess.name(second));
      case HASATTR -> AttributeAccess.find(first, AttributeAccess.name(second)) != ABSENT;
      case HASH -> Hashes.hash(first);
      case HEX -> Formatting.format(Conversions.index(first), "#x");
      case ID -> Introspection.identity(first);
      case ISINSTANCE -> Introspection.isInstance(first, second);
      case ISSUBCLASS -> Introspection.isSubclass(first, second);
      case ITER -> arguments.has(1) ? Iterables.until(first, second) : Iteration.iterate(first);
      case LEN -> Containers.length(first);
      case MAP -> Iterables.map(variadic);
      case MAX -> Iterables.extreme("max", Comparison.GT, variadic, arguments);
      case MIN -> Iterables.extreme("min", Comparison.LT, variadic, arguments);
      case NEXT -> Iteration.orStop(orElse(Iteration.next(first), second));
      case OCT -> Formatting.format(Conversions.index(first), "#o");
      case ORD -> codePoint(first);
      case POW -> Operators.power(first, second, arguments.get(2, null), false);
      case PRINT -> print(variadic, arguments);
      case REPR -> Conversions.repr(first);
      case REVERSED -> Iterables.reversed(first);
      case ROUND -> round(first, arguments.get(1, null));
      case SETATTR -> setAttribute(first, second, arguments.get(2));
      case SORTED -> Iterables.sorted(first, arguments.get(1, null), arguments.size(2, 0) != 0);
      case SUM -> Iterables.sum(first, arguments.get(1, 0L));
      case VARS -> Introspection.dictionary(first);
      case ZIP -> Iterables.zip(variadic);
    };
  }

  private static @Nullable Object orElse(@Nullable Object value, @Nullable Object fallback) {
    return value == ABSENT ? fallback : value;
  }

  private static @Nullable Object setAttribute(
      @Nullable Object object, @Nullable Object name, @Nullable Object value) {
    AttributeAccess.set(object, AttributeAccess.name(name), value);
    return null;
  }

  private static String character(long codePoint) {
    if (codePoint != (int) codePoint) {
      throw overflowError("Python int too large to convert to C int");
    } else if (!Character.isValidCodePoint((int) codePoint)) {
      throw valueError("chr() arg not in range(0x110000)");
    }
    return Character.toString((int) codePoint);
  }

  private static long codePoint(@Nullable Object object) {
    TextFlavor flavor = BytesType.isBytesOrArray(object) ? TextFlavor.BYTES : TextFlavor.STR;
    String text =
        flavor.read(
            object, "ord() expected string of length 1, but " + typeNameOf(object) + " found");
    int length = CodePoints.length(text);
    if (length != 1) {
      throw typeError("ord() expected a character, but string of length " + length + " found");
    }
    return text.codePointAt(0);
  }

  private static @Nullable Object round(@Nullable Object number, @Nullable Object places) {
    Object result =
        places == null
            ? Calls.special(number, "__round__")
            : Calls.special(number, "__round__", places);
    if (result == ABSENT) {
      throw typeError("type " + typeNameOf(number) + " doesn't define __round__ method");
    }
    return result;
  }

  private static @Nullable Object print(List<@Nullable Object> items, Arguments options) {
    StringJoiner line =
        new StringJoiner(
            options.hasValue(0) ? options.string(0) : " ",
            "",
            options.hasValue(1) ? options.string(1) : "\n");
    items.forEach(item -> line.add(Conversions.str(item)));
    Object file = options.hasValue(2) ? options.get(2) : System.out;
    Calls.with(AttributeAccess.get(file, "write"), line.toString());
    if (options.flag(3)) {
      Calls.with(AttributeAccess.get(file, "flush"));
    }
    return null;
  }
}
