package io.hpy4j.tests.types;

import static io.hpy4j.tests.lifetime.Ledger.Entry.DESTROYED;
import static io.hpy4j.tests.lifetime.Ledger.Entry.RELEASED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpy4j.HPyBuffer;
import io.hpy4j.HPyObject;
import io.hpy4j.testing.ExtensionTest;
import io.hpy4j.testing.Groups;
import io.hpy4j.testing.Headers;
import io.hpy4j.tests.lifetime.Ledger;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Tag(Groups.SAMPLE)
class BufferTest extends ExtensionTest {
  private final Ledger ledger = new Ledger();

  private HPyObject matrix(String kind) {
    return (HPyObject) load("buffers").call("Matrix", ledger.address, kind);
  }

  @ParameterizedTest
  @EnumSource(Headers.class)
  void aByteBufferSharesTheMemoryBothWays(Headers headers) {
    HPyObject matrix = (HPyObject) load("buffers", headers).call("Matrix", ledger.address, "plain");

    try (HPyBuffer buffer = matrix.buffer()) {
      ByteBuffer bytes = buffer.bytes();
      bytes.putInt(0, 42);

      assertThat(matrix.call("touch")).isEqualTo(42L);
      assertThat(bytes.asIntBuffer().get(5)).isEqualTo(106);
      assertThat(bytes.remaining()).isEqualTo(24);
      assertThat(buffer.format()).isEqualTo("i");
      assertThat(buffer.itemSize()).isEqualTo(4);
      assertThat(buffer.shape()).containsExactly(2L, 3L);
    }
  }

  @Test
  void eachViewIsReleasedExactlyOnce() {
    HPyObject matrix = matrix("plain");
    HPyBuffer closedTwice = matrix.buffer();
    HPyBuffer leftOpen = matrix.buffer();
    assertThat(ledger.entries()).isEmpty();

    closedTwice.close();
    closedTwice.close();
    assertThat(ledger.entries()).isEqualTo(Map.of(RELEASED, 1L));
    assertThatIllegalStateException().isThrownBy(closedTwice::bytes);

    hpy.close();
    leftOpen.close();
    assertThat(ledger.entries()).isEqualTo(Map.of(RELEASED, 2L, DESTROYED, 1L));
    assertThatIllegalStateException().isThrownBy(leftOpen::bytes);
    assertRefusedAsClosed(matrix::buffer);
  }

  @Test
  void anOpenViewKeepsItsExporterAlive() {
    ByteBuffer bytes = matrix("plain").buffer().bytes();
    matrix("plain").buffer().close();

    ledger.collectUntil(DESTROYED, 1);

    assertThat(bytes.getInt(20)).isEqualTo(6);
    assertThat(ledger.entries()).isEqualTo(Map.of(RELEASED, 1L, DESTROYED, 1L));
  }

  @Test
  void aReadOnlyViewCannotBeWritten() {
    try (HPyBuffer buffer = matrix("read-only").buffer()) {
      assertThat(buffer.bytes().getInt(4)).isEqualTo(2);
      assertThatThrownBy(() -> buffer.bytes().putInt(0, 1))
          .isInstanceOf(ReadOnlyBufferException.class);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "by columns, the buffer is not C-contiguous, 1",
    "huge, a ByteBuffer cannot show 2147483648 bytes, 1",
    "refusing, not now, 0"
  })
  void aViewThatCannotBeShownIsRefusedAndReleased(String kind, String reason, long releases) {
    assertThat(raised(matrix(kind)::buffer)).hasMessageStartingWith("BufferError: " + reason);

    assertThat(ledger.get(RELEASED)).isEqualTo(releases);
  }

  @Test
  void aTypeWithoutTheSlotHasNoBuffer() {
    assumeJavaHost("HPyObject.buffer");
    assertThat(raised(((HPyObject) load("vectors").call("unit_x"))::buffer))
        .hasMessage("TypeError: a bytes-like object is required, not 'vectors.Vector'");
  }
}
