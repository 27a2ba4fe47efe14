package io.hpy4j.internal.lifetime;

/** Something to be done for an object that has died, which runs an extension's code. */
interface Ending {
  /** The reclaimer's period in which the object was made, or an earlier one. */
  long period();

  /** Needs the runtime's lock. */
  void end();
}
