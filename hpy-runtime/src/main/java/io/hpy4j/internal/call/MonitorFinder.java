package io.hpy4j.internal.call;

import org.jspecify.annotations.Nullable;

/**
 * For a host whose objects hold their own monitor while they call an extension. A thread that waits
 * for the lock gives up such a monitor meanwhile, if the lock's holder needs it.
 */
public interface MonitorFinder {
  /** An object whose monitor the calling thread holds and the other thread needs, or null. */
  @Nullable Object findMonitorNeededBy(long threadId);
}
