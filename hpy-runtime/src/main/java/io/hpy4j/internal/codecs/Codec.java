package io.hpy4j.internal.codecs;

/** One text encoding. It reports what it cannot convert to the job, which applies the handler. */
interface Codec {
  void decode(Decoding job);

  void encode(Encoding job);
}
