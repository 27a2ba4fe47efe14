package io.hpy4j;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Java function that an extension can call with any arguments. The common interfaces of {@code
 * java.util.function} serve too, for a fixed number of them.
 */
@FunctionalInterface
public interface HPyFunction {
  @Nullable Object call(List<@Nullable Object> arguments, Map<String, @Nullable Object> keywords)
      throws Exception;
}
