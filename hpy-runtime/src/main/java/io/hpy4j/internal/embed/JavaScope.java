package io.hpy4j.internal.embed;

import io.hpy4j.HPyScope;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.internal.types.Instance;
import io.hpy4j.internal.types.Scopes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A scope as Java code sees it: it takes the lock, and Java's values. */
public final class JavaScope implements HPyScope {
  private final Engine engine;
  private final Embedding embedding;
  private final Scopes.Scope scope;

  private JavaScope(Engine engine, Embedding embedding, Scopes.Scope scope) {
    this.engine = engine;
    this.embedding = embedding;
    this.scope = scope;
  }

  public static HPyScope ofThread(Engine engine, Embedding embedding) {
    return new JavaScope(engine, embedding, engine.calls().locked(Scopes.of(engine)::open));
  }

  public static HPyScope of(Engine engine, Embedding embedding, List<Object> objects) {
    engine.calls().enter();
    try {
      List<Instance> instances =
          objects.stream().map(object -> instanceOf(engine, embedding.fromJava(object))).toList();
      return new JavaScope(engine, embedding, Scopes.of(engine).openFor(instances));
    } finally {
      engine.calls().leave();
    }
  }

  private static Instance instanceOf(Engine engine, @Nullable Object object) {
    String name = engine.host().typeNameOf(object);
    if (!(engine.host().instanceData(object) instanceof Instance instance)
        || engine.host().kindOf(object) == Kind.TYPE) {
      throw new IllegalArgumentException(
          "only an instance of an extension's type can be destroyed, and not a '%s' object"
              .formatted(name));
    } else if (!instance.belongsTo(engine.reclaimer())) {
      throw new IllegalArgumentException(
          "this '%s' object belongs to another runtime".formatted(name));
    }
    return instance;
  }

  @Override
  public <T extends @Nullable Object> T keep(T value) {
    engine.calls().enter();
    try {
      scope.keep(value);
    } finally {
      engine.calls().leave();
    }
    return value;
  }

  @Override
  public void close() {
    engine.calls().runIfOpen(() -> scope.close(embedding::fromJava));
  }
}
