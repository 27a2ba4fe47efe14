package io.hpy4j.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.Keyword;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.HostKind;
import io.hpy4j.tests.lifetime.Await;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecursionTest extends ExtensionTest {
  private static final long KILOBYTE = 1024;

  private HPyObject threads;

  @BeforeEach
  void loadModule() {
    threads = load("threads");
  }

  private void assertRecursionError(int stackKilobytes, Runnable endless) throws Exception {
    assumeTrue(
        host != HostKind.GRAALPY || stackKilobytes >= 1024,
        "an overflow in GraalPy's own code can leave its GIL locked");
    HPyException error =
        Await.inThread(stackKilobytes * KILOBYTE, () -> raised(endless::run)).get();

    assertThat(error.typeName()).isEqualTo("RecursionError");
    assertThat(threads.call("call", builtin("len"), "four")).isEqualTo(List.of(4L, "four"));
  }

  @ParameterizedTest
  @ValueSource(ints = {144, 192, 256, 1024})
  void aStackOverflowInCIsARecursionError(int stackKilobytes) throws Exception {
    assertRecursionError(stackKilobytes, () -> threads.call("recurse"));
  }

  private void recurseThroughJava() {
    threads.call("call", (Runnable) this::recurseThroughJava);
  }

  @ParameterizedTest
  @ValueSource(ints = {192, 256, 1024})
  void soIsEndlessRecursionThroughJavaAndC(int stackKilobytes) throws Exception {
    assumeTrue(host != HostKind.GRAALPY, "GraalPy may report the overflow as a ForeignException");
    assertRecursionError(stackKilobytes, this::recurseThroughJava);
  }

  @Test
  void soIsEndlessRecursionThroughASlot() throws Exception {
    HPyObject slots = load("slots");
    HPyObject type =
        (HPyObject)
            slots.call("make_type", "m.X", "nb_negative", Keyword.of("base", slots.get("Probe")));
    HPyObject instance = (HPyObject) type.invoke();
    type.set("__repr__", type.get("__neg__"));

    assertRecursionError(256, instance::repr);
  }

  /** Tries a call at every depth, from the very end of the stack upwards, until one succeeds. */
  @SuppressWarnings("InfiniteRecursion") // It is to reach the end of the stack.
  private long lengthOnTheWayBack(HPyObject instance) {
    try {
      return lengthOnTheWayBack(instance);
    } catch (StackOverflowError | HPyException tooDeep) {
      return instance.length();
    }
  }

  @Test
  void aCallAtTheVeryEndOfTheStackKeepsNeitherTheLockNorAHandle() throws Exception {
    assumeJavaHost("code that survives an overflow at any point");
    HPyObject vector = (HPyObject) load("vectors").call("unit_x");
    RuntimeLock lock = RuntimeAccess.engineOf(hpy).lock();
    // A class whose initializer overflows is lost for good, in any Java program.
    assertThat(vector.length()).isEqualTo(2);
    assertRecursionError(256, () -> threads.call("recurse"));

    Future<List<Object>> lengthAndHolds =
        Await.inThread(256 * KILOBYTE, () -> List.of(lengthOnTheWayBack(vector), lock.holds()));

    assertThat(lengthAndHolds.get()).containsExactly(2L, 0);
  }

  /** Makes one call, so many frames above the very end of the stack, and ignores how it ends. */
  @SuppressWarnings("InfiniteRecursion") // It is to reach the end of the stack.
  private static int callNearTheEnd(int frames, Runnable call) {
    int height;
    try {
      height = callNearTheEnd(frames, call) + 1;
    } catch (StackOverflowError theEnd) {
      height = 0;
    }
    if (height == frames) {
      try {
        call.run();
      } catch (StackOverflowError | HPyException tooDeep) {
        // Either is right, with so little stack.
      }
    }
    return height;
  }

  @Test
  void aCallAtTheVeryEndOfTheStackLeavesNoErrorForTheNext() throws Exception {
    assumeJavaHost("code that survives an overflow at any point");
    HPyObject vector = (HPyObject) load("vectors").call("unit_x");
    assertThat(vector.length()).isEqualTo(2);
    assertRecursionError(256, () -> threads.call("recurse"));

    Future<List<Long>> lengths =
        Await.inThread(
            256 * KILOBYTE,
            () -> {
              List<Long> afterwards = new ArrayList<>();
              for (int frames = 0; frames < 200; frames++) {
                callNearTheEnd(frames, vector::length);
                afterwards.add(vector.length());
              }
              return afterwards;
            });

    assertThat(lengths.get()).containsOnly(2L);
  }
}
