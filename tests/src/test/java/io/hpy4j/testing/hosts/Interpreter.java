package io.hpy4j.testing.hosts;

import io.hpy4j.Bytes;
import io.hpy4j.HPyException;
import io.hpy4j.Slice;
import io.hpy4j.internal.host.Docstring;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.host.HostServices;
import io.hpy4j.internal.host.MethodDefinition;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Kind;
import io.hpy4j.testing.Project;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/**
 * Shows an interpreter's objects as the Java host shows its own. Numbers, strs and bytes are
 * converted. Anything else gets a {@link View}, which keeps its identity and sees its changes.
 */
public final class Interpreter {
  /** The runtime whose warning this thread is issuing. */
  private static final ThreadLocal<HostServices> WARNED = new ThreadLocal<>();

  final Host host;

  /** The module {@code builtins}, as the tests see it. */
  final Object builtins;

  private final Object support;
  private final Object idFunction;
  private final Map<Long, WeakReference<View>> views = new ConcurrentHashMap<>();
  private final Set<String> wordings = ConcurrentHashMap.newKeySet();

  public Interpreter(Host host) {
    this.host = host;
    support = host.newModule("suite_support");
    Object hostBuiltins = host.importModule("builtins");
    idFunction = host.getAttribute(hostBuiltins, "id");
    Object names = host.getAttribute(support, "__dict__");
    host.evaluate(host.compile(supportSource(), "suite_support.py", "exec"), names, names);
    HostFunction quote =
        (self, arguments, keywords) ->
            host.newStr(Python3Text.quoted(host.strValue(arguments[0]), host.isTrue(arguments[1])));
    host.setAttribute(support, "quote_text", newFunction(quote));
    BiConsumer<Object, Object> onWarning =
        (category, warning) -> {
          // The interpreter's own warnings, such as for ~True, concern no runtime.
          if (WARNED.get() != null) {
            WARNED.get().onWarning(toJavaException(((View) warning).target(), null));
          }
        };
    builtins = toJava(call("prepare", hostBuiltins, toHost(onWarning)));
  }

  private static String supportSource() {
    try {
      return Files.readString(Project.RESOURCES.resolve("hosts/suite_support.py"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Object newFunction(HostFunction body) {
    return host.newFunction(
        new MethodDefinition("callback", Docstring.NONE, body),
        host.constant(Constant.None),
        "tests");
  }

  /** Calls a function of suite_support.py. */
  Object call(String function, Object... arguments) {
    return host.call(host.getAttribute(support, function), arguments, Host.NO_KEYWORDS);
  }

  String repr(Object object) {
    return host.strValue(call("python3_repr", new Object[] {object}));
  }

  void warn(HostServices services, Object category, String message, long stackLevel) {
    WARNED.set(services);
    try {
      host.warn(category, message, stackLevel);
    } finally {
      WARNED.remove();
    }
  }

  void noteWording(String text) {
    wordings.add(text);
  }

  /** Whether the text came from the runtime or an extension, rather than the interpreter. */
  public boolean wasGiven(String text) {
    return !text.isEmpty() && wordings.contains(text);
  }

  /** Drops what one test has left. */
  public void tidy() {
    wordings.clear();
    views.values().removeIf(view -> view.refersTo(null));
  }

  /** Gives the result of an operation of the host as a Java value. */
  Object run(Supplier<Object> operation) {
    return raising(() -> toJava(operation.get()));
  }

  /** Turns what the host throws into an HPyException. */
  <T> T raising(Supplier<T> operation) {
    try {
      return operation.get();
    } catch (RuntimeException | StackOverflowError thrown) {
      throw toJavaException(host.toException(thrown), thrown.getCause());
    }
  }

  HPyException toJavaException(Object exception, Throwable cause) {
    return new HPyException((ObjectView) toJava(exception), cause);
  }

  Object toHost(Object value) {
    return new HostValues(this).convert(value);
  }

  Object toJava(Object object) {
    Kind kind = host.kindOf(object);
    if (kind == Kind.TYPE || kind == Kind.OTHER || host.typeIdOf(object) != kind.code()) {
      return kind == Kind.OTHER && isSlice(object) ? slice(object) : view(object, kind);
    }
    return switch (kind) {
      case NONE -> null;
      case BOOL -> host.isTrue(object);
      case INT -> host.intValue(object);
      case FLOAT -> host.floatValue(object);
      case STR -> host.strValue(object);
      case BYTES -> Bytes.of(host.bytesValue(object));
      default -> view(object, kind);
    };
  }

  private boolean isSlice(Object object) {
    return host.instanceData(object) == null
        && host.isSame(host.typeOf(object), host.constant(Constant.SliceType));
  }

  private Slice slice(Object slice) {
    return new Slice(
        toJava(host.getAttribute(slice, "start")),
        toJava(host.getAttribute(slice, "stop")),
        toJava(host.getAttribute(slice, "step")));
  }

  /** An object has one view at a time, which the tests alone keep alive. */
  private View view(Object object, Kind kind) {
    long identity = identityOf(object);
    WeakReference<View> reference = views.get(identity);
    View view = reference == null ? null : reference.get();
    if (view == null || !host.isSame(view.target(), object)) {
      view = newView(object, kind);
      views.put(identity, new WeakReference<>(view));
    }
    return view;
  }

  /** GraalPy's host may have several records of an object, unless it is an extension's. */
  private long identityOf(Object object) {
    return host.bytesAreText() || host.instanceData(object) != null
        ? -System.identityHashCode(object)
        : (Long) host.call(idFunction, new Object[] {object}, Host.NO_KEYWORDS);
  }

  private View newView(Object object, Kind kind) {
    if (kind == Kind.TYPE) {
      return new ObjectView.OfType(this, object);
    }
    return switch (host.typeIdOf(object) == kind.code() ? kind : Kind.OTHER) {
      case LIST -> new SequenceView.OfList(this, object);
      case TUPLE -> new SequenceView.OfTuple(this, object);
      case DICT -> new DictView(this, object);
      default -> new ObjectView(this, object);
    };
  }
}
