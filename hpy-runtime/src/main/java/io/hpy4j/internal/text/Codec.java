package io.hpy4j.internal.text;

/** One text encoding. It reports what it cannot convert to the job, which applies the handler. */
interface Codec {
  void decode(Decoding job);

  void encode(Encoding job);
}
