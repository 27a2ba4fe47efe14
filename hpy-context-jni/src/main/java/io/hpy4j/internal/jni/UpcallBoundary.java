package io.hpy4j.internal.jni;

/** What the runtime does around every upcall. The caller holds the lock. */
public interface UpcallBoundary {
  /** Brings Java up to date with what C did, before a function runs. */
  void enter(ApiFunction function);

  /** Empties the journal to make room. Runs no user code. */
  void flushJournal();

  /** Makes what a function threw the pending error. */
  void raise(Throwable thrown);
}
