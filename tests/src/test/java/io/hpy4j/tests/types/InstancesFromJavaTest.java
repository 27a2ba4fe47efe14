package io.hpy4j.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyOperator;
import io.hpy4j.HPyType;
import io.hpy4j.Keyword;
import io.hpy4j.Operator;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InstancesFromJavaTest extends ExtensionTest {
  interface Vectors {
    Vector newVector(long x, long y);

    Vector unitX();
  }

  interface Vector extends Iterable<Long> {
    int x();

    long getY();

    void setY(long y);

    Vector movedBy(Object... arguments);

    @HPyOperator(Operator.ADD)
    Vector plus(Vector other);

    @HPyOperator(value = Operator.MULTIPLY, reflected = true)
    Vector timesOnTheLeft(long factor);

    double missing();
  }

  private HPyObject vector(Object... arguments) {
    return (HPyObject) load("vectors").call("Vector", arguments);
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void attributesAndMethodsTakeKeywords(Headers headers) {
    HPyType type = (HPyType) load("vectors", headers).get("Vector");
    HPyObject vector = (HPyObject) type.invoke(1, Keyword.of("y", 2));

    vector.set("x", 10);

    assertThat(vector.get("x")).isEqualTo(10L);
    assertThat(vector.call("moved_by", Keyword.of("dy", 5))).hasToString("10/7");
    assertThat(List.of(vector.has("y"), vector.has("z"))).containsExactly(true, false);
    assertThat(type.isInstance(vector)).isTrue();
    assertThat(vector.type().name()).isEqualTo("Vector");
    assertRaises(
        "AttributeError: 'vectors.Vector' object has no attribute 'z'", () -> vector.get("z"));
    assertThat(raised(() -> vector.delete("x")).typeName()).isEqualTo("TypeError");
  }

  @Test
  void operatorsReachTheSlots() {
    assertThat(vector(1, 2).apply(Operator.ADD, vector(3, 4))).hasToString("4/6");
    assertThat(vector(1, 2).apply(Operator.NEGATIVE)).hasToString("-1/-2");
    assertThat(vector(1, 2).apply(Operator.NOT_EQUAL, vector(1, 2))).isEqualTo(false);
    assertRaises(
        "TypeError: unsupported operand type(s) for *: 'vectors.Vector' and 'int'",
        () -> vector().apply(Operator.MULTIPLY, 2));
  }

  @Test
  void aSequenceIsIterable() {
    HPyObject vector = vector(3, 4);

    assertThat(vector).containsExactly(3L, 4L);
    assertThat(vector.length()).isEqualTo(2);
    assertThat(vector.getItem(-1)).isEqualTo(4L);
    assertThat(List.of(vector.contains(4), vector.contains(5))).containsExactly(true, false);
  }

  @Test
  void equalsHashCodeAndToStringArePythons() {
    Set<Object> set = new HashSet<>(List.of(vector(1, 2), vector(1, 2), vector(2, 1), "text"));

    assertThat(set).hasSize(3);
    assertThat(vector(1, 2).hashCode()).isEqualTo(102);
    assertThat(vector(1, 2).toString()).isEqualTo("1/2");
    assertThat(vector(1, 2).repr()).isEqualTo("Vector(1, 2)");
  }

  @Test
  void aModuleAndItsObjectsHaveTypedViews() {
    assumeJavaHost("typed views");
    Vectors vectors = load("vectors").as(Vectors.class);
    Vector vector = vectors.newVector(1, 2).plus(vectors.unitX()).timesOnTheLeft(3);

    vector.setY(vector.getY() + 1);

    assertThat(vector.x()).isEqualTo(6);
    assertThat(vector.movedBy(1, Keyword.of("dy", 2))).containsExactly(7L, 9L);
    assertThat((Object) vector).isEqualTo(vector(6, 7).as(Vector.class)).hasToString("6/7");
    assertThat(raised(vector::missing))
        .hasMessageContaining("no attribute 'missing' for Vector.missing()");
    assertThat(raised(vectors.newVector(1L << 40, 0)::x).typeName()).isEqualTo("OverflowError");
  }
}
