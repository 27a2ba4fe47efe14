package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Singleton.NOT_IMPLEMENTED;
import static java.util.Objects.requireNonNull;

import io.hpy4j.internal.host.TypeSlot;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The type {@code types.SimpleNamespace}. */
final class NamespaceType {
  private NamespaceType() {}

  static void define(TypeObject type) {
    TypeBuilder.of(type, Instance.class)
        .allocator()
        .slot(TypeSlot.INIT, NamespaceType::initialize)
        .unary(TypeSlot.REPR, NamespaceType::repr)
        .unhashable()
        .compare(
            (namespace, other, comparison) ->
                other instanceof Instance that && that.type.isSubtypeOf(type)
                    ? Comparisons.ofEquality(
                        comparison, Dicts.areEqual(namespace.attributes(), that.attributes()))
                    : NOT_IMPLEMENTED)
        .getter("__dict__", Instance::attributes);
  }

  private static @Nullable Object initialize(
      @Nullable Object self, @Nullable Object[] arguments, String[] keywords) {
    if (arguments.length > keywords.length) {
      throw typeError("no positional arguments expected");
    }
    ((Instance) requireNonNull(self)).attributes().putAll(Calls.keywordMap(arguments, keywords));
    return null;
  }

  private static String repr(Instance namespace) {
    String name = namespace.type.isHeap ? namespace.type.fullName : "namespace";
    return Recursion.repr(
        namespace,
        name + "(...)",
        () -> {
          StringJoiner text = new StringJoiner(", ", name + "(", ")");
          namespace
              .attributes()
              .forEach((key, value) -> text.add(key + "=" + Conversions.repr(value)));
          return text.toString();
        });
  }
}
