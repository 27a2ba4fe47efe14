package io.hpy4j.internal.host;

import io.hpy4j.internal.jni.Address;

/** The runtime's record of an extension's type. A host keeps it with the type. */
public interface TypeData {
  /** Two bases conflict when each has a struct of its own, larger than its base's. */
  int structSize();

  /** Whether it, apart from its bases, needs each instance to keep one native part for life. */
  boolean hasInstanceState();

  /** Whether it defines {@code bf_getbuffer}, which is not among the slots that a host gets. */
  boolean exportsBuffer();

  /** Makes the native part of a new instance of the type, or of a subtype that the host made. */
  InstanceData allocate(Object instance);

  /** Makes the native part of an instance whose struct C has taken from the current slab. */
  InstanceData adopt(Object instance, @Address long struct);
}
