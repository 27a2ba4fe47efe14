package io.hpy4j.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.Tuple;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Evaluates the expressions of a transcript, with each operator carried out by operations.c. */
final class Evaluator {
  private static final Pattern TOKEN =
      Pattern.compile("\"[^\"]*\"|-?\\d+(\\.\\d+|e\\d+)?|\\w+|[-+*/@%&^|<>=!]+|\\S");
  private static final Set<String> ENDS = Set.of(",", ":", ")", "]", "}", "");

  private final HPyObject operations;
  private final HPyObject builtins;
  private final HPyObject extension;
  private final Map<String, Object> variables = new HashMap<>();
  private List<String> tokens = List.of();
  private int position;

  Evaluator(HPyObject operations, HPyObject builtins, HPyObject extension) {
    this.operations = operations;
    this.builtins = builtins;
    this.extension = extension;
  }

  /** Takes an expression, or an assignment to a name. */
  Object evaluate(String source) {
    tokens = TOKEN.matcher(source).results().map(MatchResult::group).toList();
    position = 0;
    Object value = argument();
    assertThat(position).as("tokens read of %s", source).isEqualTo(tokens.size());
    if (value instanceof Keyword assignment) {
      variables.put(assignment.name(), assignment.value());
    }
    return value;
  }

  private String peek(int ahead) {
    return position + ahead < tokens.size() ? tokens.get(position + ahead) : "";
  }

  private String next() {
    return tokens.get(position++);
  }

  private boolean skip(String token) {
    boolean found = peek(0).equals(token);
    position += found ? 1 : 0;
    return found;
  }

  private Object argument() {
    if (!peek(1).equals("=")) {
      return expression();
    }
    String name = next();
    next();
    return Keyword.of(name, expression());
  }

  private Object expression() {
    Object value = operand();
    while (!ENDS.contains(peek(0))) {
      value = operations.call("binary", next(), value, operand());
    }
    return value;
  }

  private Object operand() {
    if (Set.of("-", "+", "~").contains(peek(0))) {
      return operations.call("unary", next(), operand());
    }
    Object value = atom(next());
    while (true) {
      if (skip(".")) {
        value = operations.call("binary", ".", value, next());
      } else if (skip("[")) {
        value = operations.call("binary", "[]", value, itemsUntil("]").get(0));
      } else if (skip("(")) {
        value = ((HPyObject) value).invoke(itemsUntil(")").toArray());
      } else {
        return value;
      }
    }
  }

  private Object atom(String token) {
    return switch (token) {
      case "None" -> null;
      case "True", "False" -> Boolean.valueOf(token);
      case "[" -> builtins.call("list", itemsUntil("]"));
      case "{" -> dict(itemsUntil("}"));
      case "(" -> {
        List<Object> items = itemsUntil(")");
        yield items.size() == 1 && !peek(-2).equals(",") ? items.get(0) : Tuple.copyOf(items);
      }
      default -> literalOrName(token);
    };
  }

  private Object literalOrName(String token) {
    if (token.startsWith("\"")) {
      return token.substring(1, token.length() - 1).translateEscapes();
    } else if (token.matches("-?\\d+")) {
      return builtins.call("int", new BigInteger(token));
    } else if (token.matches("-?\\d.*")) {
      return Double.valueOf(token);
    } else if (variables.containsKey(token)) {
      return variables.get(token);
    }
    return (extension.has(token) ? extension : operations.has(token) ? operations : builtins)
        .get(token);
  }

  private List<Object> itemsUntil(String end) {
    List<Object> items = new ArrayList<>();
    while (!skip(end)) {
      items.add(argument());
      if (!skip(",")) {
        skip(":");
      }
    }
    return items;
  }

  private Object dict(List<Object> keysAndValues) {
    Object dict = builtins.call("dict");
    for (int i = 0; i < keysAndValues.size(); i += 2) {
      operations.call("setitem", dict, keysAndValues.get(i), keysAndValues.get(i + 1));
    }
    return dict;
  }
}
