package io.hpy4j.internal.api;

import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.host.Comparison;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.UnaryOperation;
import io.hpy4j.internal.text.Escapes;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What every object can do: truth, text, comparison and hashing. */
final class ObjectApi extends ApiFamily {
  private static final String NULL_TEXT = "<NULL>";

  ObjectApi(Engine engine) {
    super(engine);
  }

  boolean HPy_IsTrue(@Nullable Object h) {
    return host.isTrue(h);
  }

  @Nullable Object HPy_Repr(@Nullable Object obj) {
    return obj == Host.ABSENT ? host.newStr(NULL_TEXT) : host.unary(UnaryOperation.REPR, obj);
  }

  @Nullable Object HPy_Str(@Nullable Object obj) {
    return obj == Host.ABSENT ? host.newStr(NULL_TEXT) : host.unary(UnaryOperation.STR, obj);
  }

  Object HPy_ASCII(@Nullable Object obj) {
    return host.newStr(obj == Host.ABSENT ? NULL_TEXT : Escapes.ascii(host.repr(obj)));
  }

  @Nullable Object HPy_Bytes(@Nullable Object obj) {
    return obj == Host.ABSENT
        ? host.newBytes(NULL_TEXT.getBytes(StandardCharsets.US_ASCII))
        : host.unary(UnaryOperation.BYTES, obj);
  }

  @Nullable Object HPy_RichCompare(@Nullable Object v, @Nullable Object w, int op) {
    return host.compare(comparison(op), v, w);
  }

  boolean HPy_RichCompareBool(@Nullable Object v, @Nullable Object w, int op) {
    Comparison comparison = comparison(op);
    if ((comparison == Comparison.EQ || comparison == Comparison.NE) && host.isSame(v, w)) {
      return comparison == Comparison.EQ;
    }
    return host.isTrue(host.compare(comparison, v, w));
  }

  private Comparison comparison(int op) {
    Comparison comparison = Comparison.ofCode(op);
    if (comparison == null) {
      throw reader.invalid("HPy_RichCompare: op", "is not an HPy_RichCmpOp: " + op);
    }
    return comparison;
  }

  long HPy_Hash(@Nullable Object obj) {
    return host.hash(obj);
  }

  void _HPy_Dump(@Nullable Object h) {
    System.err.println(
        h == Host.ABSENT
            ? "<object at NULL>"
            : "object type name: " + host.typeNameOf(h) + "\nobject repr     : " + reprOrNote(h));
  }

  /** A dump is for debugging, so it must neither raise nor replace the error being looked into. */
  private String reprOrNote(@Nullable Object object) {
    try {
      return host.repr(object);
    } catch (RuntimeException failure) {
      return "<repr() failed>";
    }
  }
}
