package io.hpy4j.tests.hosts;

import io.hpy4j.internal.jni.CMemory;

/** The counters of {@code ledger.h}, for Python code. Never freed: a destructor may come late. */
public final class JythonLedger {
  private final long address = CMemory.allocate(8 * Long.BYTES);

  public long address() {
    return address;
  }

  public int destroyed() {
    return (int) CMemory.getLong(address + Long.BYTES);
  }

  public int released() {
    return (int) CMemory.getLong(address + 4 * Long.BYTES);
  }
}
