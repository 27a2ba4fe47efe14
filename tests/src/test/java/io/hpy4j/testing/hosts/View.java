package io.hpy4j.testing.hosts;

/** Stands in Java for an object of an interpreter, and goes back as that object. */
public interface View {
  Object target();
}
