package io.hpy4j.tests.lifetime;

import static io.hpy4j.tests.lifetime.Ledger.Entry.CONTEXT;
import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.NAME_LENGTH;
import static org.assertj.core.api.Assertions.assertThat;

import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Headers;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CapsuleTest extends ExtensionTest {
  private final Ledger ledger = new Ledger();
  private HPyObject capsules;

  @BeforeEach
  void loadModule() {
    capsules = load("capsules");
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void eachPartCanBeReadAndReplaced(Headers headers) {
    capsules = load("capsules", headers);
    Object capsule = capsules.call("make", 8, "first", false);
    assertThat(capsules.call("get_pointer", capsule, "first")).isEqualTo(8L);
    assertThat(capsules.call("get_name", capsule)).isEqualTo("first");
    assertThat(capsules.call("get_context", capsule)).isEqualTo(0L);
    assertThat(repr(capsule)).startsWith("<capsule object \"first\" at 0x");

    capsules.call("set_pointer", capsule, 16);
    capsules.call("set_name", capsule, null);
    capsules.call("set_context", capsule, 24);

    assertThat(capsules.call("get_pointer", capsule, null)).isEqualTo(16L);
    assertThat(capsules.call("get_name", capsule)).isNull();
    assertThat(capsules.call("get_context", capsule)).isEqualTo(24L);
    assertThat(repr(capsule)).startsWith("<capsule object NULL at 0x");
  }

  @Test
  void onlyItsOwnNameOpensIt() {
    Object named = capsules.call("make", 8, "first", false);
    Object nameless = capsules.call("make", 8, null, false);

    assertThat(capsules.call("is_valid", named, "first")).isEqualTo(true);
    assertThat(capsules.call("is_valid", nameless, null)).isEqualTo(true);
    assertThat(capsules.call("is_valid", named, "firs")).isEqualTo(false);
    assertThat(capsules.call("is_valid", named, null)).isEqualTo(false);
    assertThat(capsules.call("is_valid", nameless, "")).isEqualTo(false);
    assertThat(capsules.call("is_valid", 1, null)).isEqualTo(false);
    assertThat(raised(() -> capsules.call("get_pointer", named, "other")))
        .hasMessage("ValueError: HPyCapsule_GetPointer called with incorrect name");
  }

  @Test
  void nullPointersAndOtherObjectsAreValueErrors() {
    Object capsule = capsules.call("make", 8, null, false);

    assertThat(
            List.<Runnable>of(
                () -> capsules.call("make", 0, null, false),
                () -> capsules.call("make_with_empty_destructor"),
                () -> capsules.call("set_pointer", capsule, 0),
                () -> capsules.call("get_pointer", 1, null),
                () -> capsules.call("get_name", "text"),
                () -> capsules.call("get_context", capsules),
                () -> capsules.call("set_name", null, null),
                () -> capsules.call("set_context", 1, 1),
                () -> capsules.call("set_destructor", 1, false)))
        .allSatisfy(misuse -> assertThat(raised(misuse::run).typeName()).isEqualTo("ValueError"));
    assertThat(capsules.call("get_pointer", capsule, null)).isEqualTo(8L);
  }

  private void dropChangedCapsule() {
    Object capsule = capsules.call("make", 8, "first", false);
    capsules.call("set_pointer", capsule, ledger.address);
    capsules.call("set_name", capsule, "the second");
    capsules.call("set_context", capsule, 77);
    capsules.call("set_destructor", capsule, true);
  }

  @Test
  void theDestructorOfADeadCapsuleRunsOnceWithItsLatestParts() {
    dropChangedCapsule();

    ledger.collectUntil(DESTROYED, 1);
    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Map.of(DESTROYED, 1L, CONTEXT, 77L, NAME_LENGTH, 10L));
  }

  @Test
  void closingRunsTheDestructorsThatAreStillSet() {
    Object kept = capsules.call("make", ledger.address, null, true);
    Object disarmed = capsules.call("make", ledger.address, "first", true);
    capsules.call("set_destructor", disarmed, false);

    hpy.close();

    assertThat(ledger.entries()).isEqualTo(Map.of(DESTROYED, 1L, NAME_LENGTH, -1L));
    HPyObject other = open(builder()).load(Headers.OURS.extension("capsules"));
    assertThat(other.call("is_valid", kept, null)).isEqualTo(false);
  }
}
