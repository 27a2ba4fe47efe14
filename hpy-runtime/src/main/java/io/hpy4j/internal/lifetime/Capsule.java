package io.hpy4j.internal.lifetime;

import io.hpy4j.HPyBuffer;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.host.InstanceData;
import io.hpy4j.internal.jni.Address;
import io.hpy4j.internal.jni.CMemory;
import io.hpy4j.internal.jni.ContextFreeCalls;
import io.hpy4j.internal.jni.Crash;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The native part of a capsule. */
public final class Capsule implements InstanceData {
  private final Reclaimer reclaimer;
  private final Contents contents;

  /** Not among the contents, where a path back to the capsule would keep it alive for ever. */
  private final Version version;

  /**
   * What a capsule says of its table.
   *
   * @param module {@link Host#ABSENT} if it has none
   */
  public record Version(Object module, int major, long size) {
    public static final Version PLAIN = new Version(Host.ABSENT, 0, 0);
  }

  /** What the destructor needs, apart from the capsule so that it can outlive it. */
  public static final class Contents extends Remains {
    public @Address long pointer;
    public @Address long name;
    public @Address long context;
    public @Address long destructor;
    public Crash.@Nullable Listener onCrash;

    private Contents(Capsule capsule, Reclaimer reclaimer) {
      super(capsule, reclaimer);
    }

    @Override
    protected boolean runsDestructors() {
      return destructor != 0;
    }

    @Override
    protected void destroy() {
      if (destructor != 0) {
        ContextFreeCalls.destroyCapsule(onCrash, destructor, name, pointer, context);
      }
      // The destructor may have freed what these point to.
      pointer = 0;
      name = 0;
    }
  }

  public Capsule(Reclaimer reclaimer, Version version) {
    this.version = version;
    this.reclaimer = reclaimer;
    reclaimer.noteAllocation();
    contents = new Contents(this, reclaimer);
    reclaimer.track(contents);
  }

  /** Null unless the object is a capsule that has not been destroyed. */
  public static @Nullable Capsule of(Host host, @Nullable Object object) {
    return object != Host.ABSENT
            && host.instanceData(object) instanceof Capsule capsule
            && capsule.contents.pointer != 0
        ? capsule
        : null;
  }

  public Version version() {
    return version;
  }

  public Contents contents() {
    return contents;
  }

  /** Compares the C strings, of which either may be NULL. */
  public boolean isNamed(@Address long name) {
    long own = contents.name;
    return own == name
        || (own != 0
            && name != 0
            && Arrays.equals(CMemory.getCString(own), CMemory.getCString(name)));
  }

  @Override
  public @Address long structAddress() {
    return 0;
  }

  @Override
  public boolean isWorthDestroying() {
    return contents.destructor != 0;
  }

  @Override
  public void destroyUnseen() {
    reclaimer.destroyNow(contents);
  }

  @Override
  public @Nullable HPyBuffer exportBuffer() {
    return null;
  }

  public String shownName() {
    long name = contents.name;
    return name == 0
        ? "NULL"
        : '"' + new String(CMemory.getCString(name), StandardCharsets.UTF_8) + '"';
  }

  @Override
  public String toString() {
    return "<capsule object "
        + shownName()
        + " at 0x"
        + Integer.toHexString(System.identityHashCode(this))
        + ">";
  }
}
