package io.hpy4j.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads SARIF logs, and holds each to the standard's schema. */
public final class SarifLogs {
  private SarifLogs() {}

  /** Gives each result as its rule, its file and its line. */
  public static List<String> resultsIn(Path file) throws IOException {
    JsonNode log = new ObjectMapper().readTree(file.toFile());
    try (InputStream schema =
        SarifLogs.class.getResourceAsStream("/schema/sarif-schema-2.1.0.json")) {
      JsonSchemaFactory factory = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7);
      assertThat(factory.getSchema(schema).validate(log)).isEmpty();
    }
    List<String> results = new ArrayList<>();
    for (JsonNode result : log.at("/runs/0/results")) {
      JsonNode place = result.at("/locations/0/physicalLocation");
      results.add(
          "%s %s:%d"
              .formatted(
                  result.get("ruleId").asText(),
                  place.at("/artifactLocation/uri").asText(),
                  place.at("/region/startLine").asInt()));
    }
    return results;
  }
}
