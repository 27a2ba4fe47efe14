package io.hpy4j.internal.jython;

/**
 * Our keys in {@link JyAttribute}, which hangs Java values off any object, where the collector sees
 * them and Python code does not. Jython's own keys are below 8, and 127.
 */
final class Attachments {
  static final byte TYPE_RECORD = 72;
  static final byte INSTANCE_DATA = 73;
  static final byte THROWN = 74;
  static final byte CONTEXT_STATE = 75;

  private Attachments() {}
}
