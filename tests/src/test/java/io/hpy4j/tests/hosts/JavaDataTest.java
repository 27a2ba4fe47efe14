package io.hpy4j.tests.hosts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.Bytes;
import io.hpy4j.HPyObject;
import io.hpy4j.Tuple;
import io.hpy4j.testing.ExtensionTest;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.net.URI;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Java's records and paths go into an extension, and its values into Java's serialization. */
class JavaDataTest extends ExtensionTest {
  private static final Bytes RAW = Bytes.of("raw".getBytes(UTF_8));

  /** What make_values gave, in the first version of the format. */
  private static final String STORED =
      """
      rO0ABXNyABdqYXZhLnV0aWwuTGlua2VkSGFzaE1hcDTATlwQbMD7AgABWgALYWNjZXNzT3JkZXJ4cgARamF2YS51
      dGlsLkhhc2hNYXAFB9rBwxZg0QMAAkYACmxvYWRGYWN0b3JJAAl0aHJlc2hvbGR4cD9AAAAAAAAGdwgAAAAIAAAA
      A3QAAXpzcgATamF2YS51dGlsLkFycmF5TGlzdHiB0h2Zx2GdAwABSQAEc2l6ZXhwAAAAAncEAAAAAnNyAA5qYXZh
      LmxhbmcuTG9uZzuL5JDMjyPfAgABSgAFdmFsdWV4cgAQamF2YS5sYW5nLk51bWJlcoaslR0LlOCLAgAAeHAAAAAA
      AAAAAXNyABBqYXZhLmxhbmcuRG91YmxlgLPCSilr+wQCAAFEAAV2YWx1ZXhxAH4AB0AEAAAAAAAAeHNyACZqYXZh
      LnV0aWwuQ29sbGVjdGlvbnMkVW5tb2RpZmlhYmxlTGlzdPwPJTG17I4QAgABTAAEbGlzdHQAEExqYXZhL3V0aWwv
      TGlzdDt4cgAsamF2YS51dGlsLkNvbGxlY3Rpb25zJFVubW9kaWZpYWJsZUNvbGxlY3Rpb24ZQgCAy173HgIAAUwA
      AWN0ABZMamF2YS91dGlsL0NvbGxlY3Rpb247eHBzcQB+AAQAAAACdwQAAAACc3EAfgAGAAAAAAAAAAJ0AAFieHEA
      fgAQc3IAJmlvLmhweTRqLmludGVybmFsLmphdmFob3N0LlN0b3JlZEJ5dGVzAAAAAAAAAAECAAFbAAhjb250ZW50
      c3QAAltCeHB1cgACW0Ks8xf4BghU4AIAAHhwAAAAA3Jhd3EAfgAVc3EAfgALc3EAfgAEAAAAAXcEAAAAAXB4cQB+
      ABl4AA==
      """;

  private record Point(int x, List<String> tags, Point next) {}

  record Faulty(int value) {
    @Override
    public int value() {
      throw new IllegalStateException("no " + value);
    }
  }

  private HPyObject module;

  @BeforeEach
  void onlyOnTheJavaHost() {
    assumeJavaHost("Java's own data");
    module = load("java_data");
  }

  @Test
  void theComponentsOfARecordAreAttributesThatCannotChange() {
    Point point = new Point(3, List.of("a"), null);

    assertThat(module.call("read_attribute", point, "x")).isEqualTo(3);
    assertThat(module.call("read_attribute", point, "tags")).isSameAs(point.tags());
    assertThat(module.call("read_attribute", point, "next")).isNull();
    assertThatThrownBy(() -> module.call("read_attribute", point, "hashCode"))
        .hasMessageStartingWith("AttributeError");
    assertThatThrownBy(() -> module.call("write_attribute", point, "x", 4))
        .hasMessageStartingWith("AttributeError");
    assertThatThrownBy(() -> module.call("read_attribute", new Faulty(1), "value"))
        .hasMessageStartingWith("RuntimeError")
        .hasRootCauseMessage("no 1");
  }

  @Test
  void aPathOnDiskIsPathLike() {
    Path path = Path.of("data", "a b.txt");

    assertThat(module.call("call_os", "fspath", path)).isEqualTo("data/a b.txt");
    assertThat(module.call("call_os", "fsdecode", path)).isEqualTo("data/a b.txt");
    assertThat(module.call("call_os", "fsencode", path))
        .isEqualTo(Bytes.of("data/a b.txt".getBytes(UTF_8)));
    assertThat(module.call("call_os", "fsdecode", new byte[] {'a', -1})).isEqualTo("a\udcff");
    assertThatThrownBy(() -> module.call("call_os", "fspath", 1))
        .hasMessage("TypeError: expected str, bytes or os.PathLike object, not int");
    assertThatThrownBy(
            () -> module.call("call_os", "fspath", Path.of(URI.create("jrt:/java.base"))))
        .hasMessage("ValueError: jrt:/java.base is not in the default file system");
  }

  private static byte[] write(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Map<?, ?> read(byte[] stored) throws Exception {
    try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(stored))) {
      return (Map<?, ?>) in.readObject();
    }
  }

  @Test
  void dictsTuplesAndBytesComeBackEqualAndInOrder() throws Exception {
    Map<?, ?> made = (Map<?, ?>) module.call("make_values");

    for (byte[] stored : List.of(write(made), Base64.getMimeDecoder().decode(STORED))) {
      Map<?, ?> copy = read(stored);
      assertThat(copy).isExactlyInstanceOf(LinkedHashMap.class);
      assertThat(List.<Object>copyOf(copy.entrySet()))
          .containsExactly(
              Map.entry("z", List.of(1L, 2.5)),
              Map.entry(List.of(2L, "b"), RAW),
              Map.entry(RAW, Collections.singletonList(null)));
      assertThat(copy.get(Tuple.of(2L, "b"))).isEqualTo(RAW);
    }
  }

  @Test
  @SuppressWarnings("unchecked")
  void aDictMayHoldItselfButNoObjectOfAnExtension() throws Exception {
    Map<Object, Object> made = (Map<Object, Object>) module.call("make_values");
    made.put("self", made);
    Map<?, ?> copy = read(write(made));
    assertThat(copy.get("self")).isSameAs(copy);

    made.put("module", module);
    assertThatThrownBy(() -> write(made)).isInstanceOf(NotSerializableException.class);
  }
}
