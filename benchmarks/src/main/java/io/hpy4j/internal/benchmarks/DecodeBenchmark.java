package io.hpy4j.internal.benchmarks;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import java.nio.file.Path;
import java.util.List;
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

/** Decodes 2,000 records with the ujson example, on each table. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
@SuppressWarnings("NullAway.Init") // JMH fills the parameters and calls the setup.
public class DecodeBenchmark {
  private static final int RECORDS = 2000;

  @Param({"fast", "plain", "debug"})
  public String table;

  @Param("extensions-examples/target/extensions/ujson.hpy0.so")
  public String library;

  private final String document = Documents.records(RECORDS);
  private HPyRuntime hpy;
  private HPyObject ujson;

  @Setup
  public void load() {
    hpy =
        HPyRuntime.builder()
            .fastPath(table.equals("fast"))
            .mode(table.equals("debug") ? io.hpy4j.Mode.DEBUG : io.hpy4j.Mode.NORMAL)
            .build();
    ujson = hpy.load(Path.of(library));
    if (!(loads() instanceof List<?> records) || records.size() != RECORDS) {
      throw new IllegalStateException("ujson did not give " + RECORDS + " records");
    }
  }

  @Benchmark
  public @Nullable Object loads() {
    return ujson.call("loads", document);
  }

  @TearDown
  public void close() {
    hpy.close();
  }
}
