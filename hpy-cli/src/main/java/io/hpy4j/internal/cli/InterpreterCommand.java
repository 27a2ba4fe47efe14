package io.hpy4j.internal.cli;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Lists the interpreters in the help. The launcher starts them itself, each from its own jar. */
abstract class InterpreterCommand implements Runnable {
  @Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public void run() {
    throw new CommandException("this jar holds no interpreter; start it with the hpy4j script");
  }

  @Command(name = "python", description = "Runs GraalPy, able to import extensions.")
  static final class Python extends InterpreterCommand {}

  @Command(name = "jython", description = "Runs Jython, able to import extensions.")
  static final class Jython extends InterpreterCommand {}
}
