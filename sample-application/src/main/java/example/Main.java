package example;

import io.hpy4j.HPyRuntime;
import io.hpy4j.HPyScope;
import java.util.StringJoiner;

/** Prints the moving average of its arguments. */
public final class Main {
  private Main() {}

  public static void main(String[] numbers) {
    try (HPyRuntime hpy = HPyRuntime.create();
        HPyScope scope = hpy.scope()) {
      Averages.Window window = Averages.in(hpy).newWindow(3);
      StringJoiner line = new StringJoiner(" ");
      for (String number : numbers) {
        line.add(Double.toString(window.add(Double.parseDouble(number))));
      }
      System.out.println(line);
    }
  }
}
