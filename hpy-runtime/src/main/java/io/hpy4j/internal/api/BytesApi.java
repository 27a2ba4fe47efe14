package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.Constant;
import io.hpy4j.internal.jni.Handle;
import io.hpy4j.internal.jni.Kind;
import org.jspecify.annotations.Nullable;

/** Bytes. */
final class BytesApi extends ApiFamily {

  BytesApi(Engine engine) {
    super(engine);
  }

  boolean HPyBytes_Check(@Nullable Object h) {
    return is(h, Kind.BYTES);
  }

  long HPyBytes_Size(@Nullable Object h) {
    return host.bytesLength(bytes(h));
  }

  long HPyBytes_GET_SIZE(@Nullable Object h) {
    return HPyBytes_Size(h);
  }

  @Address
  long HPyBytes_AsString(@Handle long h) {
    return borrowedText.of(h, bytes(reader.object(h, "HPyBytes_AsString: h")));
  }

  @Address
  long HPyBytes_AS_STRING(@Handle long h) {
    return HPyBytes_AsString(h);
  }

  Object HPyBytes_FromString(@Address long bytes) {
    return host.newBytes(reader.cString(bytes, "HPyBytes_FromString: bytes"));
  }

  Object HPyBytes_FromStringAndSize(@Address long bytes, long length) {
    if (bytes == 0) {
      throw host.error(Constant.ValueError, "NULL char * passed to HPyBytes_FromStringAndSize");
    }
    return host.newBytes(reader.bytes(bytes, length, "HPyBytes_FromStringAndSize: bytes"));
  }

  private Object bytes(@Nullable Object h) {
    return expect(h, Kind.BYTES, type -> "expected bytes, " + type + " found");
  }
}
