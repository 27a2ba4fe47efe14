package io.hpy4j.tests.api;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.core.Engine;
import io.hpy4j.internal.embed.RuntimeAccess;
import io.hpy4j.testing.Table;
import io.hpy4j.tests.lifetime.Await;
import io.hpy4j.tests.lifetime.Ledger;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

/** What OtherJvmsTest runs. The arguments are a scenario, a table and a library. */
public final class ChildProgram {
  private ChildProgram() {}

  public static void main(String[] arguments) throws Exception {
    if (arguments[0].equals("two class loaders")) {
      runInTwoClassLoaders(arguments);
      return;
    }
    try (HPyRuntime hpy = Table.valueOf(arguments[1]).builder().build()) {
      HPyObject scenarios = hpy.load(Path.of(arguments[2]));
      System.out.println(
          switch (arguments[0]) {
            case "fatal error" -> scenarios.call("fatal_error");
            case "upcalls" -> {
              // The first round lets the JVM compile what it will.
              scenarios.call("growth_from_upcalls", List.of("item"), 100_000);
              yield scenarios.call("growth_from_upcalls", List.of("item"), 2_000_000);
            }
            case "virtual threads" -> reenterBehindAThreadWithNoCarrier(hpy, scenarios);
            case "count" -> scenarios.call("count");
            default -> scenarios.call("build_list", List.of("a", "b"));
          });
    }
  }

  /** The first loader goes again, in case the second took over something of its library. */
  private static void runInTwoClassLoaders(String[] arguments) throws Exception {
    List<URL> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    URL[] urls = classPath.toArray(URL[]::new);
    try (URLClassLoader first = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
        URLClassLoader second = new URLClassLoader(urls, ClassLoader.getPlatformClassLoader())) {
      for (ClassLoader loader : List.of(first, second, first)) {
        loader
            .loadClass(ChildProgram.class.getName())
            .getMethod("main", String[].class)
            .invoke(null, (Object) new String[] {"count", arguments[1], arguments[2]});
      }
    }
  }

  /**
   * Needs two carriers. One virtual thread waits for the lock inside C, another is ahead of it in
   * line, and a third keeps the second from running.
   */
  private static Object reenterBehindAThreadWithNoCarrier(HPyRuntime hpy, HPyObject threads)
      throws Exception {
    Engine engine = RuntimeAccess.engineOf(hpy);
    Ledger meeting = new Ledger();
    FutureTask<Object> insideC =
        new FutureTask<>(() -> threads.call("meet_without_lock", meeting.address));
    Thread reentering = startVirtual(insideC);
    Await.until(() -> meeting.get(Ledger.Entry.ARRIVED) == 1);

    engine.calls().enter();
    Thread aheadInLine = startVirtual(() -> threads.call("count"));
    Await.until(engine.lock()::isWanted);
    CountDownLatch spinning = new CountDownLatch(1);
    startVirtual(
        () -> {
          spinning.countDown();
          while (!insideC.isDone()) {
            Thread.onSpinWait();
          }
        });
    spinning.await();
    threads.call("meet_with_lock", meeting.address);
    Await.until(() -> reentering.getState() != Thread.State.RUNNABLE);
    engine.calls().leave();
    try {
      return insideC.get(20, TimeUnit.SECONDS);
    } finally {
      insideC.cancel(false);
      aheadInLine.join();
    }
  }

  private static Thread startVirtual(Runnable task) throws ReflectiveOperationException {
    return (Thread) Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
  }
}
