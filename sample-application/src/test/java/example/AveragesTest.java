package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.hpy4j.HPyException;
import io.hpy4j.HPyRuntime;
import io.hpy4j.debug.junit.HPyDebugExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Each test gets a runtime in debug mode, and fails if the C code leaks or misuses a handle. */
@ExtendWith(HPyDebugExtension.class)
class AveragesTest {
  @Test
  void forgetsOldNumbers(HPyRuntime hpy) {
    Averages.Window window = Averages.in(hpy).newWindow(2);

    assertEquals(2, window.getSize());
    assertEquals(1, window.add(1));
    assertEquals(2, window.add(3));
    assertEquals(4, window.add(5));
  }

  @Test
  void refusesAnEmptyWindow(HPyRuntime hpy) {
    HPyException error = assertThrows(HPyException.class, () -> Averages.in(hpy).newWindow(0));

    assertEquals("ValueError: the size must be positive, not 0", error.getMessage());
  }
}
