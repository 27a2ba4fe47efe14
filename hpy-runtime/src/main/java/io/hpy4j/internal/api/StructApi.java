package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.types.Instance;
import org.jspecify.annotations.Nullable;

/** Finds the struct of an instance. It is apart from the object, so every shape is alike. */
final class StructApi extends ApiFamily {

  StructApi(Engine engine) {
    super(engine);
  }

  @Address
  long _HPy_AsStruct_Object(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Type(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Long(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Float(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Unicode(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Tuple(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_List(@Nullable Object h) {
    return structOf(h);
  }

  @Address
  long _HPy_AsStruct_Dict(@Nullable Object h) {
    return structOf(h);
  }

  private @Address long structOf(@Nullable Object h) {
    return Instance.addressOrAbandon(engine, h, 0, "the argument of AsStruct");
  }
}
