package io.hpy4j.tests.api;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyRuntime;
import io.hpy4j.testing.Headers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The Java host writes a float as the nearest of the shortest decimals that read back as it. */
class FloatTextTest {
  private static BigDecimal shortest(double value) {
    BigDecimal exact = new BigDecimal(value);
    return IntStream.rangeClosed(1, 17)
        .boxed()
        .flatMap(
            digits ->
                Stream.of(RoundingMode.HALF_EVEN, RoundingMode.UP, RoundingMode.DOWN)
                    .map(mode -> exact.round(new MathContext(digits, mode))))
        .filter(candidate -> Double.parseDouble(candidate.toString()) == value)
        .findFirst()
        .orElseThrow();
  }

  @Test
  void forRandomValuesAndAroundThePowersOfTwoAndTen() {
    Random random = new Random(1);
    List<Double> values = new ArrayList<>();
    for (int power = -60; power <= 60; power++) {
      for (double round : List.of(Math.scalb(1.0, power), Double.parseDouble("1e" + power / 3))) {
        values.addAll(List.of(Math.nextDown(round), round, Math.nextUp(round)));
      }
      for (int i = 0; i < 10; i++) {
        values.add(Math.scalb(1 + random.nextDouble(), power));
        values.add(Math.scalb(1.0 + random.nextInt(1 << 22), power / 2));
        values.add(random.nextInt(1_000_000) / -1000.0);
      }
    }
    try (HPyRuntime hpy = HPyRuntime.create()) {
      HPyObject shortcuts = hpy.load(Headers.OURS.extension("shortcuts"));
      for (double value : values) {
        List<?> both = (List<?>) shortcuts.call("write_and_read", value);
        assertThat(new BigDecimal((String) both.get(0))).isEqualByComparingTo(shortest(value));
        assertThat(both.get(1)).isEqualTo(value);
      }
    }
  }
}
