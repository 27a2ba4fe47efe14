package io.hpy4j.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.hpy4j.HPyException;
import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.call.RuntimeLock;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.Embedding;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.internal.host.Host;
import io.hpy4j.internal.javahost.JavaHost;
import io.hpy4j.internal.jni.Crossing;
import io.hpy4j.testing.Headers;
import io.hpy4j.testing.Processes;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Both ways for C to reach Java, at their edges. */
class CrossingTest {
  private static void run(Class<?> main, String library, String... options) {
    Processes.Outcome outcome =
        Processes.run(
            Processes.java(List.of(options), main, Headers.OURS.extension(library).toString()));
    assertThat(outcome.status()).as(outcome.err()).isZero();
  }

  @Test
  void noWriteIsLostWhenCLeavesJavaLittleStack() {
    run(DeepWrites.class, "deep_writes", "-Dhpy4j.jniUpcalls=true", "-Xss512k");
  }

  static final class DeepWrites {
    public static void main(String[] arguments) {
      try (HPyRuntime hpy = HPyRuntime.create()) {
        HPyObject module = hpy.load(Path.of(arguments[0]));
        int successes = 0;
        for (long left = 140 * 1024; left > 80 * 1024; left -= 64) {
          HPyObject holder = (HPyObject) module.call("new_holder");
          List<?> outcome =
              (List<?>) module.call("write_below", holder, Crossing.stackBytesLeft() - left);
          if (outcome.get(0).equals(true)) {
            successes++;
            assertThat(outcome.get(1)).as("with %d bytes left", left).isEqualTo(List.of("written"));
            assertThat(holder.get("first")).as("with %d bytes left", left).isEqualTo("written");
          }
        }
        assertThat(successes).isGreaterThan(500);
      }
    }
  }

  @Test
  void aFailureOfAnyKindInAReplayFailsTheCallEvenIfCClearsIt() {
    JavaHost real = new JavaHost(null);
    AtomicBoolean isArmed = new AtomicBoolean();
    InvocationHandler failingAppend =
        (proxy, method, arguments) -> {
          if (method.getName().equals("listAppend") && isArmed.getAndSet(false)) {
            throw new InternalError("planted");
          }
          return method.invoke(real, arguments);
        };
    Host host =
        (Host)
            Proxy.newProxyInstance(
                Host.class.getClassLoader(), new Class<?>[] {Host.class}, failingAppend);
    try (HPyRuntime hpy =
        RuntimeAccess.build(HPyRuntime.builder(), services -> embeddingOf(host))) {
      HPyObject module = hpy.load(Headers.OURS.extension("deep_writes"));
      Object holder = module.call("new_holder");
      isArmed.set(true);

      assertThatThrownBy(() -> module.call("write_and_drop", holder))
          .hasMessageContaining("planted");
      assertThat(module.call("write_and_drop", holder)).isEqualTo(true);
    }
  }

  private static Embedding embeddingOf(Host host) {
    return new Embedding() {
      @Override
      public Engine newEngine(RuntimeLock lock) {
        return new Engine(host, lock);
      }

      @Override
      public Object toJava(Object object) {
        return object;
      }

      @Override
      public Object importModule(String name) {
        throw new UnsupportedOperationException();
      }

      @Override
      public void register(String name, Map<String, ?> attributes) {}
    };
  }

  @Test
  void largeFramesThatNestEndInARecursionError() {
    try (HPyRuntime hpy = HPyRuntime.create()) {
      HPyObject module = hpy.load(Headers.OURS.extension("entries"));

      assertThat(catchThrowableOfType(HPyException.class, () -> module.call("descend")).typeName())
          .isEqualTo("RecursionError");
    }
  }

  @Test
  void cStaysOnOneSystemThreadAndKeepsErrnoWhileJavaBlocks() throws Exception {
    ExecutorService threads =
        Runtime.version().feature() >= 21
            ? (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null)
            : Executors.newCachedThreadPool();
    Runnable blocking =
        () -> {
          LockSupport.parkNanos(200_000);
          assertThat(Files.exists(Path.of("/no/such/file"))).isFalse();
        };
    Callable<Boolean> task =
        () -> {
          try (HPyRuntime hpy = HPyRuntime.builder().isolated(true).build()) {
            HPyObject module = hpy.load(Headers.OURS.extension("entries"));
            return IntStream.range(0, 50)
                .allMatch(unused -> module.call("stays_put", blocking).equals(true));
          }
        };
    Headers.OURS.extension("entries");

    for (Future<Boolean> stayed : threads.invokeAll(Collections.nCopies(6, task))) {
      assertThat(stayed.get()).isTrue();
    }
    threads.shutdown();
  }
}
