package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import org.jspecify.annotations.Nullable;

/** Floats. */
final class FloatApi extends ApiFamily {

  FloatApi(Engine engine) {
    super(engine);
  }

  Object HPyFloat_FromDouble(double value) {
    return host.newFloat(value);
  }

  double HPyFloat_AsDouble(@Nullable Object h) {
    return host.floatValue(h);
  }
}
