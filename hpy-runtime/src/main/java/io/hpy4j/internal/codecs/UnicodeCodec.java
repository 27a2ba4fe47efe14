package io.hpy4j.internal.codecs;

import io.hpy4j.internal.text.CodePoints;

/** A UTF, which encodes every code point but the surrogates. */
interface UnicodeCodec extends Codec, Encoding.Target {
  @Override
  default String reason() {
    return "surrogates not allowed";
  }

  @Override
  default boolean canEncode(int codePoint) {
    return !CodePoints.isSurrogate(codePoint);
  }

  @Override
  default boolean canPassSurrogates() {
    return true;
  }
}
