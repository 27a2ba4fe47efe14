package io.hpy4j.internal.lifetime;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.ContextFreeCalls;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The native part of a capsule. */
public final class Capsule implements InstanceData {
  private final Contents contents;

  /** What the destructor needs, apart from the capsule so that it can outlive it. */
  public static final class Contents extends Remains {
    public @Address long pointer;
    public @Address long name;
    public @Address long context;
    public @Address long destructor;

    private Contents(Capsule capsule, Reclaimer reclaimer) {
      super(capsule, reclaimer, 0);
    }

    @Override
    protected void destroy() {
      if (destructor != 0) {
        ContextFreeCalls.destroyCapsule(destructor, name, pointer, context);
      }
      // The destructor may have freed what these point to.
      pointer = 0;
      name = 0;
    }
  }

  public Capsule(Reclaimer reclaimer) {
    reclaimer.makeRoom();
    contents = new Contents(this, reclaimer);
    reclaimer.track(contents);
  }

  public Contents contents() {
    return contents;
  }

  /** Compares the C strings, of which either may be NULL. */
  public boolean isNamed(@Address long name) {
    long own = contents.name;
    return (own == 0 || name == 0)
        ? own == name
        : Arrays.equals(CMemory.getCString(own), CMemory.getCString(name));
  }

  @Override
  public @Address long structAddress() {
    return 0;
  }

  @Override
  public @Nullable HPyBuffer exportBuffer() {
    return null;
  }

  @Override
  public String toString() {
    long name = contents.name;
    String shown =
        name == 0
            ? "NULL"
            : '"' + new String(CMemory.getCString(name), StandardCharsets.UTF_8) + '"';
    return "<capsule object "
        + shown
        + " at 0x"
        + Integer.toHexString(System.identityHashCode(this))
        + ">";
  }
}
