package io.hpy4j.internal.javahost;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyOperator;
import io.hpy4j.Operator;
import io.hpy4j.Tuple;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** How a typed view finds its Python method, and converts the result. */
class ViewsTest {
  interface Account {
    int itemCount();

    String getOwner();

    void setOwner(String owner);

    Account parent();

    List<Integer> history();

    Optional<String> note();

    double[] range(long... bounds);

    boolean isSelf(Account other);

    void missingMethod();

    default String greet(String... marks) {
      return "Hello, " + getOwner() + String.join("", marks);
    }
  }

  interface Amount {
    @HPyOperator(Operator.ADD)
    long plus(long other);

    @HPyOperator(value = Operator.SUBTRACT, reflected = true)
    long subtractedFrom(long other);

    @HPyOperator(Operator.NEGATIVE)
    long negated();
  }

  interface Bank {
    Amount newAmount(long value);
  }

  interface Counts extends Iterable<Integer> {}

  interface Misdeclared {
    @HPyOperator(Operator.ADD)
    long plus();
  }

  private final HPyObject object = HPyObject.namespace(Map.of("owner", "Ada"));
  private final Account account = object.as(Account.class);

  @Test
  void callsMethodsAndReadsAttributesInSnakeCase() {
    object.set("item_count", (Supplier<Long>) () -> 3L);
    assertThat(account.itemCount()).isEqualTo(3);
    object.set("item_count", 4L);
    assertThat(account.itemCount()).isEqualTo(4);
  }

  @Test
  void hasAccessorsAndDefaultMethods() {
    account.setOwner("Grace");
    assertThat(object.get("owner")).isEqualTo("Grace");
    assertThat(account.greet("!", "?")).isEqualTo("Hello, Grace!?");
  }

  @Test
  void convertsResults() {
    object.set("parent", HPyObject.namespace(Map.of("owner", "Root")));
    object.set("history", Tuple.of(1L, 2L));
    object.set("note", null);
    object.set("range", Types.RANGE);
    assertThat(account.parent().getOwner()).isEqualTo("Root");
    assertThat(account.history()).containsExactly(1, 2);
    assertThat(account.note()).isEmpty();
    assertThat(account.range(1, 3)).containsExactly(1.0, 2.0);
    assertThat(((HPyObject) object.call("range", 2)).as(Counts.class)).containsExactly(0, 1);
  }

  @Test
  void standsForItsObject() {
    object.set("is_self", (Function<Object, Boolean>) other -> Values.isSame(other, object));
    assertThat(account.isSelf(account)).isTrue();
    assertThat(account).isEqualTo(object.as(Account.class)).hasToString(object.toString());
  }

  @Test
  void appliesOperators() {
    Object type = Types.TYPE.invoke("Amount", Tuple.of(Types.INT), Map.of());
    Amount five = HPyObject.namespace(Map.of("Amount", type)).as(Bank.class).newAmount(5);
    assertThat(List.of(five.plus(1), five.subtractedFrom(7), five.negated()))
        .containsExactly(6L, 2L, -5L);
  }

  @Test
  void namesTheMethodInAMismatch() {
    object.set("item_count", 1L << 31);
    assertThatThrownBy(account::itemCount)
        .hasMessage(
            "OverflowError: the result of Account.itemCount() is out of range for a Java int");
    object.set("item_count", null);
    assertThatThrownBy(account::itemCount)
        .hasMessage(
            "TypeError: the result of Account.itemCount() is None, which does not convert to int");
    assertThatThrownBy(account::missingMethod)
        .hasMessageContaining("no attribute 'missingMethod' or 'missing_method'");
  }

  @Test
  void refusesWhatCannotBeAView() {
    assertThatThrownBy(() -> object.as(String.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("must be an interface");
    assertThatThrownBy(() -> object.as(Misdeclared.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("Misdeclared.plus(): ADD takes 1 further operand, not 0");
  }
}
