package io.hpy4j.examples;

import io.hpy4j.HPyObject;
import io.hpy4j.HPyOperator;
import io.hpy4j.HPyRuntime;
import io.hpy4j.Operator;
import java.nio.file.Path;

/** Lays out a sidebar and a content pane with the kiwisolver extension, through typed views. */
public final class Layout {
  interface Kiwi {
    Variable newVariable(String name);

    Solver newSolver();
  }

  /** A variable, a term or an expression. An operand is another of these, or a number. */
  interface Linear {
    @HPyOperator(Operator.ADD)
    Linear plus(Object operand);

    @HPyOperator(Operator.MULTIPLY)
    Linear times(double factor);

    @HPyOperator(Operator.EQUAL)
    Constraint equalTo(Object operand);

    @HPyOperator(Operator.GREATER_OR_EQUAL)
    Constraint atLeast(Object operand);
  }

  interface Variable extends Linear {
    double value();
  }

  interface Constraint {
    @HPyOperator(Operator.OR)
    Constraint withStrength(String strength);
  }

  interface Solver {
    void addConstraint(Constraint constraint);

    void addEditVariable(Variable variable, String strength);

    void suggestValue(Variable variable, double value);

    void updateVariables();
  }

  /** In whole pixels. */
  public record Widths(long window, long sidebar, long content) {}

  private static final int GAP = 10;

  private final Solver solver;
  private final Variable window;
  private final Variable sidebar;
  private final Variable content;

  public Layout(HPyObject kiwisolver) {
    Kiwi kiwi = kiwisolver.as(Kiwi.class);
    window = kiwi.newVariable("window");
    sidebar = kiwi.newVariable("sidebar");
    content = kiwi.newVariable("content");

    solver = kiwi.newSolver();
    solver.addConstraint(sidebar.plus(GAP).plus(content).equalTo(window));
    solver.addConstraint(sidebar.atLeast(150));
    solver.addConstraint(content.atLeast(300));
    solver.addConstraint(sidebar.equalTo(window.times(0.25)).withStrength("weak"));
    solver.addEditVariable(window, "strong");
  }

  /** The window ends up wider than asked if the panes cannot shrink that far. */
  public Widths resize(double windowWidth) {
    solver.suggestValue(window, windowWidth);
    solver.updateVariables();
    return new Widths(
        Math.round(window.value()), Math.round(sidebar.value()), Math.round(content.value()));
  }

  public static void main(String[] arguments) {
    if (arguments.length != 1) {
      System.err.println("usage: Layout PATH/kiwisolver.hpy0.so");
      System.exit(2);
    }
    try (HPyRuntime hpy = HPyRuntime.create()) {
      Layout layout = new Layout(hpy.load(Path.of(arguments[0])));
      for (int width : new int[] {1000, 500, 300}) {
        System.out.println(width + " -> " + layout.resize(width));
      }
    }
  }
}
