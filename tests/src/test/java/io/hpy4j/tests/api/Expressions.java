package io.hpy4j.tests.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.HPyFunction;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyType;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Evaluates the few kinds of Python expression that record_api_cases.py writes operands in. */
final class Expressions {
  private static final Pattern TOKEN =
      Pattern.compile(
          "b?'(\\\\.|[^'])*'|b?\"(\\\\.|[^\"])*\"|-?\\d[\\d.]*(e[-+]\\d+)?|-?\\w+=?|\\S");
  private static final Pattern INT = Pattern.compile("-?\\d+");
  private static final Pattern FLOAT = Pattern.compile("-?(\\d.*|inf|nan)");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(x..|u.{4}|U.{8}|.)");

  private final HPyObject builtins;
  private final HPyObject probe;
  private final Deque<String> tokens = new ArrayDeque<>();

  Expressions(HPyObject builtins, HPyObject probe) {
    this.builtins = builtins;
    this.probe = probe;
  }

  /** The values of expressions between commas. */
  List<Object> all(String source) {
    tokens.clear();
    TOKEN.matcher(source + "]").results().map(MatchResult::group).forEach(tokens::add);
    return itemsUpTo("]");
  }

  Object one(String source) {
    return all(source).get(0);
  }

  private boolean skip(String token) {
    return token.equals(tokens.peek()) && tokens.remove() != null;
  }

  private List<Object> itemsUpTo(String end) {
    List<Object> items = new ArrayList<>();
    while (!skip(end)) {
      items.add(expression());
      if (!skip(",")) {
        skip(":");
      }
    }
    return items;
  }

  private Object expression() {
    Object value = atom(tokens.remove());
    while (true) {
      if (skip("(")) {
        value = ((HPyObject) value).invoke(itemsUpTo(")").toArray());
      } else if (skip(".")) {
        value = builtins.call("getattr", value, tokens.remove());
      } else {
        return value;
      }
    }
  }

  private Object atom(String token) {
    if (token.endsWith("'") || token.endsWith("\"")) {
      return token.startsWith("b")
          ? Bytes.of(unquoted(token.substring(1)).getBytes(ISO_8859_1))
          : unquoted(token);
    } else if (token.endsWith("=")) {
      return Keyword.of(token.substring(0, token.length() - 1), expression());
    } else if (INT.matcher(token).matches()) {
      BigInteger value = new BigInteger(token);
      return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
    } else if (FLOAT.matcher(token).matches()) {
      return Double.valueOf(token.replace("inf", "Infinity").replace("nan", "NaN"));
    }
    return switch (token) {
      case "[" -> builtins.call("list", itemsUpTo("]"));
      case "(" -> Tuple.copyOf(itemsUpTo(")"));
      case "{" -> dict(itemsUpTo("}"));
      case "NULL" -> probe;
      case "having" -> having(argumentsOfCall());
      case "derived" -> derived(argumentsOfCall());
      default -> builtins.get(token);
    };
  }

  private List<Object> argumentsOfCall() {
    skip("(");
    return itemsUpTo(")");
  }

  private Object dict(List<Object> keysAndValues) {
    List<Object> pairs = new ArrayList<>();
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      pairs.add(Tuple.copyOf(keysAndValues.subList(i, i + 2)));
    }
    return builtins.call("dict", pairs);
  }

  private Object having(List<Object> results) {
    Map<String, Object> methods = new LinkedHashMap<>();
    for (Object result : results) {
      Keyword method = (Keyword) result;
      methods.put(method.name(), (HPyFunction) (arguments, keywords) -> orRaise(method.value()));
    }
    return newType("Having", Tuple.of(), methods).invoke();
  }

  private Object orRaise(Object result) {
    if (result instanceof HPyType type
        && (Boolean) builtins.call("issubclass", type, builtins.get("BaseException"))) {
      throw new HPyException((HPyObject) type.invoke(), null);
    }
    return result;
  }

  private Object derived(List<Object> baseAndValue) {
    return newType("Derived", Tuple.of(baseAndValue.get(0)), Map.of()).invoke(baseAndValue.get(1));
  }

  HPyObject newType(String name, Tuple bases, Map<String, ?> members) {
    Map<String, Object> namespace = new LinkedHashMap<>(members);
    namespace.put("__module__", "cases");
    return (HPyObject) builtins.call("type", name, bases, namespace);
  }

  private static String unquoted(String literal) {
    return ESCAPE
        .matcher(literal.substring(1, literal.length() - 1))
        .replaceAll(escape -> Matcher.quoteReplacement(unescaped(escape.group(1))));
  }

  private static String unescaped(String escape) {
    return escape.length() == 1
        ? ("\\" + escape).translateEscapes()
        : Character.toString(Integer.parseInt(escape.substring(1), 16));
  }
}
