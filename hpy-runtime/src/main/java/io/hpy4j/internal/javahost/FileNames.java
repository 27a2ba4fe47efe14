package io.hpy4j.internal.javahost;

import static io.hpy4j.internal.javahost.Errors.typeError;
import static io.hpy4j.internal.javahost.Values.typeNameOf;

import io.hpy4j.internal.codecs.Codecs;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.HostFunction;
import io.hpy4j.internal.jni.Kind;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Python's protocol for paths: {@code __fspath__} on Java's, and what {@code os} does with it. */
final class FileNames {
  private FileNames() {}

  static void definePath(TypeObject type) {
    TypeBuilder.of(type, Path.class).query("__fspath__", FileNames::nameOnDisk);
  }

  /** In C, the text of any other path would name the wrong file. */
  private static String nameOnDisk(Path path) {
    if (!path.getFileSystem().equals(FileSystems.getDefault())) {
      throw Errors.valueError(path.toUri() + " is not in the default file system");
    }
    return path.toString();
  }

  static ModuleObject makeModule() {
    ModuleObject os = ModuleObject.named("os");
    add(os, "fspath(path)", name -> name);
    add(os, "fsencode(filename)", name -> Values.isStr(name) ? encode(name) : name);
    add(os, "fsdecode(filename)", name -> Values.isStr(name) ? name : decode(name));
    return os;
  }

  private static void add(ModuleObject os, String signature, UnaryOperator<Object> conversion) {
    Parameters parameters = new Parameters(null, signature);
    HostFunction function =
        (self, arguments, keywords) ->
            conversion.apply(nameOf(parameters.bind(arguments, keywords).get(0)));
    os.attributes().put(parameters.name, BuiltinFunction.of(parameters.name, function, os, "os"));
  }

  private static boolean isName(@Nullable Object object) {
    return Values.isStr(object) || Values.kindOf(object) == Kind.BYTES;
  }

  private static Object nameOf(@Nullable Object path) {
    Object name = isName(path) ? path : Calls.special(path, "__fspath__");
    if (name == Host.ABSENT) {
      throw typeError("expected str, bytes or os.PathLike object, not " + typeNameOf(path));
    } else if (name == null || !isName(name)) {
      throw typeError(
          "expected %s.__fspath__() to return str or bytes, not %s"
              .formatted(typeNameOf(path), typeNameOf(name)));
    }
    return name;
  }

  private static Object encode(Object name) {
    return new BytesValue(
        Codecs.encode(JavaHost.DETACHED, Values.string(name), "utf-8", "surrogateescape"));
  }

  private static Object decode(Object name) {
    return Codecs.decode(JavaHost.DETACHED, Values.bytes(name), "utf-8", "surrogateescape");
  }
}
