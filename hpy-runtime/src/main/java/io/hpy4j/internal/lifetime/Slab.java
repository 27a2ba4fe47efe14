package io.hpy4j.internal.lifetime;

import io.hpy4j.internal.jni.Address;
import java.lang.ref.PhantomReference;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Memory for small structs. Each instance that has a slot here holds this, so the memory is freed
 * when all of them have died. Guarded by the runtime's lock.
 *
 * <p>An instance with a destructor also has a reference of its own, a tenant, so that it need not
 * wait for its neighbours. Only this object holds the tenants. When a whole slab dies, as a slab of
 * temporaries does, they die with it and cost the collector nothing.
 */
public final class Slab {
  /** One surviving instance keeps this much. */
  static final int SIZE = 4096;

  private static final int FIRST_TENANTS = 64;

  private final Memory memory;
  private @Nullable Tenant[] tenants = {};

  Slab(Reclaimer reclaimer) {
    memory = new Memory(this, reclaimer);
    reclaimer.track(memory);
  }

  public Struct memory() {
    return memory;
  }

  /** Has the destructors called on a struct here once its owner has died, and gives its number. */
  public int destroyOnDeath(Object owner, @Address long struct, StructFunction[] destructors) {
    int number = memory.add(struct, destructors);
    if (number >= tenants.length) {
      tenants = Arrays.copyOf(tenants, memory.offsets.length);
    }
    tenants[number] = new Tenant(owner, memory, number);
    return number;
  }

  /** Calls the destructors on the struct of that number, unless they have run. */
  public void destroyNow(int number) {
    tenants[number] = null;
    memory.destroyTenant(number);
  }

  static final class Tenant extends PhantomReference<Object> implements Ending {
    private final Memory memory;
    private final int number;

    private Tenant(Object owner, Memory memory, int number) {
      super(owner, memory.reclaimer.queue());
      this.memory = memory;
      this.number = number;
    }

    @Override
    public long period() {
      return memory.period();
    }

    /** Does nothing if the whole slab has been destroyed. */
    @Override
    public void end() {
      memory.destroyTenant(number);
    }
  }

  private static final class Memory extends Struct {
    private final Reclaimer reclaimer;
    private short[] offsets = {};

    /** Null where they have run. */
    private StructFunction[] @Nullable [] destructors = {};

    private int count;
    private int undestroyed;

    Memory(Slab slab, Reclaimer reclaimer) {
      super(slab, reclaimer, 0, SIZE, /* guarded= */ false, new StructFunction[0]);
      this.reclaimer = reclaimer;
    }

    int add(@Address long struct, StructFunction[] functions) {
      if (count == offsets.length) {
        int capacity = Math.max(FIRST_TENANTS, 4 * count);
        destructors = Arrays.copyOf(destructors, capacity);
        offsets = Arrays.copyOf(offsets, capacity);
      }
      offsets[count] = (short) (struct - address());
      destructors[count] = functions;
      undestroyed++;
      return count++;
    }

    void destroyTenant(int number) {
      StructFunction[] functions = destructors[number];
      if (functions == null) {
        return;
      }
      destructors[number] = null;
      undestroyed--;
      for (StructFunction function : functions) {
        function.destroy(address() + offsets[number]);
      }
    }

    @Override
    protected boolean runsDestructors() {
      return undestroyed != 0;
    }

    @Override
    protected void destroy() {
      for (int number = 0; number < count; number++) {
        destroyTenant(number);
      }
      super.destroy();
    }
  }
}
