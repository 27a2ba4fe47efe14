package io.hpy4j.internal.benchmarks;

import io.hpy4j.HPyRuntime;
import io.hpy4j.internal.benchmarks.Workloads.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Times one of {@link Workloads} on the Java host. Each thread has a runtime of its own. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
// The heap is touched beforehand, or a short run would mostly time the system's first page faults.
@Fork(
    value = 1,
    jvmArgsPrepend = {"-Xms512m", "-XX:+AlwaysPreTouch", "-XX:+UseTransparentHugePages"})
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the setup.
public class WorkloadBenchmark {
  @Param("loads-records")
  public String row;

  @Param("1")
  public int scale;

  /** The table, or {@code isolated} for the fast one in an isolated runtime. */
  @Param({"fast", "plain", "debug"})
  public String runtime;

  /** The folder in which {@code benchmarks/run} gathers the extensions. */
  @Param("benchmarks/target/run")
  public String libraries;

  private HPyRuntime hpy;
  private Workload workload;

  @Setup
  public void load() throws IOException {
    hpy =
        HPyRuntime.builder()
            .fastPath(!runtime.equals("plain"))
            .mode(runtime.equals("debug") ? io.hpy4j.Mode.DEBUG : io.hpy4j.Mode.NORMAL)
            .isolated(runtime.equals("isolated"))
            .build();
    workload = new Workloads(hpy, Path.of(libraries)).named(row, scale);
  }

  @Benchmark
  public @Nullable Object run() throws IOException {
    return workload.run();
  }

  @TearDown
  public void close() {
    hpy.close();
  }
}
