import io.hpy4j.HPyRuntime;
import io.hpy4j.Mode;

/** Calls a function of a module with the text "x", in debug mode. */
public class ImportsByName {
  public static void main(String[] names) {
    try (HPyRuntime hpy = HPyRuntime.builder().mode(Mode.DEBUG).build()) {
      System.out.println(hpy.importModule(names[0]).call(names[1], "x"));
    }
  }
}
