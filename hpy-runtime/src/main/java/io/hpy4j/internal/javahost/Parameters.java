package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.typeError;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a built-in function, written much as in Python: {@code sort(*, key=,
 * reverse=)}. A trailing {@code =} marks an optional one.
 */
final class Parameters {
  final String name;
  private final @Nullable String owner;
  private final List<String> names = new ArrayList<>();
  private int required;
  private int positionalOnly;
  private int mostPositional = -1;

  /** The owner is the type that a method belongs to, for messages. */
  Parameters(@Nullable String owner, String signature) {
    this.owner = owner;
    int open = signature.indexOf('(');
    this.name = signature.substring(0, open);
    for (String part : signature.substring(open + 1, signature.length() - 1).split(",", -1)) {
      String parameter = part.strip();
      if (parameter.equals("/")) {
        positionalOnly = names.size();
      } else if (parameter.equals("*")) {
        mostPositional = names.size();
      } else if (parameter.endsWith("=")) {
        names.add(parameter.substring(0, parameter.length() - 1));
      } else if (!parameter.isEmpty()) {
        names.add(parameter);
        required++;
      }
    }
    if (mostPositional < 0) {
      mostPositional = names.size();
    }
  }

  boolean takesKeywords() {
    return positionalOnly < names.size();
  }

  Arguments bind(@Nullable Object[] arguments, String[] keywords) {
    int given = arguments.length - keywords.length;
    if (keywords.length == 0 && given >= required && given <= mostPositional) {
      return new Arguments(this, arguments);
    }
    if (!takesKeywords()) {
      throw typeError(
          keywords.length > 0 ? callee() + " takes no keyword arguments" : miscount(given));
    }
    if (given > mostPositional) {
      throw typeError(tooMany(given));
    }
    Object[] values = new Object[names.size()];
    Arrays.fill(values, ABSENT);
    System.arraycopy(arguments, 0, values, 0, given);
    for (int i = 0; i < keywords.length; i++) {
      values[positionOf(keywords[i], given)] = arguments[given + i];
    }
    for (int i = 0; i < required; i++) {
      if (values[i] == ABSENT) {
        throw typeError(
            name + "() missing required argument '" + names.get(i) + "' (pos " + (i + 1) + ")");
      }
    }
    return new Arguments(this, values);
  }

  /** How a message refers to one argument. */
  String describe(int position) {
    if (position >= positionalOnly) {
      return name + "() argument '" + names.get(position) + "'";
    }
    return name + "() argument" + (names.size() == 1 ? "" : " " + (position + 1));
  }

  private int positionOf(String keyword, int given) {
    int position = names.indexOf(keyword);
    if (position < positionalOnly) {
      throw typeError("'" + keyword + "' is an invalid keyword argument for " + name + "()");
    }
    if (position < given) {
      throw typeError(
          "argument for %s() given by name ('%s') and position (%s)"
              .formatted(name, keyword, position + 1));
    }
    return position;
  }

  private String callee() {
    return (owner == null ? "" : owner + ".") + name + "()";
  }

  private String miscount(int given) {
    if (names.isEmpty()) {
      return callee() + " takes no arguments (" + given + " given)";
    }
    if (names.size() == 1 && required == 1) {
      return callee() + " takes exactly one argument (" + given + " given)";
    }
    String bound = required == names.size() ? "" : given < required ? "at least " : "at most ";
    int expected = given < required ? required : names.size();
    return name + " expected " + bound + count(expected, "argument") + ", got " + given;
  }

  private String tooMany(int given) {
    if (mostPositional == 0) {
      return name + "() takes no positional arguments";
    }
    String noun = mostPositional < names.size() ? "positional argument" : "argument";
    return name + "() takes at most " + count(mostPositional, noun) + " (" + given + " given)";
  }

  static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
