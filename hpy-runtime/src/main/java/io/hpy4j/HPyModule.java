package io.hpy4j;

/** A loaded extension, or a module registered from Java. Only HPy4J implements this interface. */
public interface HPyModule extends HPyObject {
  /** The full, dotted name. */
  String name();
}
