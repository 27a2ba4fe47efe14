package io.hpy4j.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpy4j.Keyword;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the recorded cases, which are files of one JSON value a line. */
public final class JsonLines {
  private static final ObjectMapper JSON = new ObjectMapper();

  private JsonLines() {}

  public static List<JsonNode> read(String resource) {
    try (var lines =
        JSON.readerFor(JsonNode.class)
            .<JsonNode>readValues(Project.RESOURCES.resolve(resource).toFile())) {
      return lines.readAll();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static Stream<JsonNode> items(JsonNode array) {
    return IntStream.range(0, array.size()).mapToObj(array::get);
  }

  /** The positional values of a case, followed by its keywords. */
  public static Object[] arguments(
      JsonNode positional, JsonNode keywords, Function<JsonNode, Object> decode) {
    Stream<Object> named =
        keywords.properties().stream()
            .map(keyword -> Keyword.of(key(keyword.getKey()), decode.apply(keyword.getValue())));
    return Stream.concat(items(positional).map(decode), named).toArray();
  }

  /** Jackson refuses a lone surrogate in a key, so the cases spell it out. */
  public static String key(String written) {
    return written.replace("$lone-surrogate", "\udc80");
  }
}
