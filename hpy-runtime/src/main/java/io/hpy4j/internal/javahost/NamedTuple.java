package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.host.Host.ABSENT;
import static io.hpy4j.internal.javahost.Errors.attributeError;
import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Errors.valueError;
import static io.hpy4j.internal.javahost.Values.typeOf;

import io.hpy4j.Tuple;
import io.hpy4j.internal.format.Quoting;
import io.hpy4j.internal.host.TypeSlot;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.text.Classification;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** One type that {@code collections.namedtuple} makes. */
final class NamedTuple {
  private static final Parameters FACTORY =
      new Parameters(null, "namedtuple(typename, field_names, *, rename=, defaults=, module=)");

  private static final Set<String> RESERVED =
      Set.of(
          ("False None True and as assert async await break class continue def del elif else except"
                  + " finally for from global if import in is lambda nonlocal not or pass raise return"
                  + " try while with yield")
              .split(" "));

  private final String name;
  private final List<String> fields;
  private final Map<@Nullable Object, @Nullable Object> defaults = new Dict();

  private NamedTuple(String name, List<String> fields, List<?> lastValues) {
    this.name = name;
    this.fields = fields;
    if (lastValues.size() > fields.size()) {
      throw typeError("Got more default values than field names");
    }
    for (int i = 0; i < lastValues.size(); i++) {
      defaults.put(fields.get(fields.size() - lastValues.size() + i), lastValues.get(i));
    }
  }

  /** The function {@code namedtuple}. */
  static Object makeType(@Nullable Object module, @Nullable Object[] given, String[] keywords) {
    Arguments arguments = FACTORY.bind(given, keywords);
    String name = Conversions.str(arguments.get(0));
    checkName(name);
    List<String> fields = fieldNames(arguments.get(1), arguments.flag(2));
    List<?> lastValues = arguments.hasValue(3) ? Iteration.toList(arguments.get(3)) : List.of();
    return new NamedTuple(name, fields, lastValues)
        .define(arguments.hasValue(4) ? arguments.get(4) : "__main__");
  }

  private static List<String> fieldNames(@Nullable Object source, boolean rename) {
    Object names =
        Values.isStr(source)
            ? Calls.special(Values.string(source).replace(',', ' '), "split")
            : source;
    Set<String> fields = new LinkedHashSet<>();
    for (Object item : Iteration.toList(names)) {
      String field = Conversions.str(item);
      boolean isValid = Classification.isIdentifier(field) && !RESERVED.contains(field);
      if (rename && (!isValid || field.startsWith("_") || fields.contains(field))) {
        fields.add("_" + fields.size());
        continue;
      }
      checkName(field);
      if (field.startsWith("_")) {
        throw valueError("Field names cannot start with an underscore: " + Quoting.ofStr(field));
      } else if (!fields.add(field)) {
        throw valueError("Encountered duplicate field name: " + Quoting.ofStr(field));
      }
    }
    return List.copyOf(fields);
  }

  private static void checkName(String name) {
    if (!Classification.isIdentifier(name) || RESERVED.contains(name)) {
      String rule = RESERVED.contains(name) ? "cannot be a keyword" : "must be valid identifiers";
      throw valueError("Type names and field names " + rule + ": " + Quoting.ofStr(name));
    }
  }

  private TypeObject define(@Nullable Object module) {
    Map<String, @Nullable Object> namespace = new LinkedHashMap<>();
    namespace.put(
        "__doc__", name + "(" + String.join(", ", fields) + (fields.size() == 1 ? ",)" : ")"));
    namespace.put("__module__", module);
    namespace.put("__slots__", TupleValue.EMPTY);
    namespace.put("_fields", Tuple.copyOf(fields));
    namespace.put("_field_defaults", defaults);
    namespace.put("__match_args__", Tuple.copyOf(fields));
    namespace.put("__new__", BuiltinFunction.of("__new__", this::create, null, null));
    TypeObject type = TypeFactory.fromNamespace(Types.TYPE, name, List.of(Types.TUPLE), namespace);
    TypeBuilder<List<@Nullable Object>> builder =
        new TypeBuilder<>(type, Values::list)
            .slot(TypeSlot.REPR, (self, arguments, keywords) -> repr(self))
            .query("_asdict", this::toDict)
            .variadic("_replace", this::replace)
            .classMethod(
                "_make(iterable)",
                (subtype, arguments) -> make(subtype, Iteration.toList(arguments.get(0))));
    for (int i = 0; i < fields.size(); i++) {
      int index = i;
      builder.property(
          fields.get(index),
          items -> items.get(Indices.within(index, items.size(), "tuple index out of range")),
          (items, value) -> {
            throw attributeError(
                value == ABSENT ? "can't delete attribute" : "can't set attribute");
          });
    }
    type.refreshSlots();
    return type;
  }

  /** The first argument is the type to make. */
  private Object create(@Nullable Object unbound, @Nullable Object[] arguments, String[] keywords) {
    String callee = name + ".__new__() ";
    int given = arguments.length - keywords.length;
    if (given == 0 || !(arguments[0] instanceof TypeObject type) || type.kind != Kind.TUPLE) {
      throw typeError(callee + "needs a subtype of tuple as its first argument");
    } else if (given > fields.size() + 1) {
      String most = Parameters.count(fields.size() + 1, "positional argument");
      String range =
          defaults.isEmpty() ? "" : "from " + (fields.size() + 1 - defaults.size()) + " to ";
      throw typeError(callee + "takes " + range + most + " but " + given + " were given");
    }
    Object[] items = Arrays.copyOfRange(arguments, 1, fields.size() + 1, Object[].class);
    Arrays.fill(items, given - 1, items.length, ABSENT);
    for (int i = 0; i < keywords.length; i++) {
      int position = fields.indexOf(keywords[i]);
      if (position < 0 || items[position] != ABSENT) {
        String fault =
            position < 0 ? "an unexpected keyword argument" : "multiple values for argument";
        throw typeError(callee + "got " + fault + " '" + keywords[i] + "'");
      }
      items[position] = arguments[given + i];
    }
    applyDefaults(callee, items);
    return Allocation.withValue(type, new TupleValue(items));
  }

  private void applyDefaults(String callee, Object[] items) {
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < items.length; i++) {
      if (items[i] == ABSENT) {
        items[i] = Dicts.find(defaults, fields.get(i));
      }
      if (items[i] == ABSENT) {
        missing.add("'" + fields.get(i) + "'");
      }
    }
    int count = missing.size();
    if (count > 1) {
      missing.set(count - 1, "and " + missing.get(count - 1));
    }
    if (count > 0) {
      throw typeError(
          "%smissing %s: %s"
              .formatted(
                  callee,
                  Parameters.count(count, "required positional argument"),
                  String.join(count > 2 ? ", " : " ", missing)));
    }
  }

  private Object make(TypeObject type, Collection<?> items) {
    if (items.size() != fields.size()) {
      throw typeError("Expected " + fields.size() + " arguments, got " + items.size());
    }
    return Allocation.withValue(type, Tuple.copyOf(items));
  }

  private Dict toDict(List<?> items) {
    Dict dict = new Dict();
    for (int i = 0; i < fields.size() && i < items.size(); i++) {
      dict.put(fields.get(i), items.get(i));
    }
    return dict;
  }

  private Object replace(@Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    if (arguments.length > keywords.length) {
      throw typeError(name + "._replace() takes only keyword arguments");
    }
    List<String> unknown = new ArrayList<>(List.of(keywords));
    unknown.removeAll(fields);
    if (!unknown.isEmpty()) {
      throw valueError("Got unexpected field names: " + Conversions.repr(unknown));
    }
    Dict values = toDict(Values.list(self));
    values.putAll(Calls.keywordMap(arguments, keywords));
    return make(typeOf(self), values.values());
  }

  private String repr(@Nullable Object self) {
    StringJoiner text = new StringJoiner(", ", typeOf(self).name() + "(", ")");
    toDict(Values.list(self))
        .forEach((field, value) -> text.add(field + "=" + Conversions.repr(value)));
    return text.toString();
  }
}
