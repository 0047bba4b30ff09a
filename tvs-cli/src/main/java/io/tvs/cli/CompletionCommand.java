package io.tvs.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** The command {@code tvs completion}. */
@Command(description = "Prints a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  void run(PrintWriter out, PrintWriter err) {
    out.print(AutoComplete.bash("tvs", spec.root().commandLine()));
  }
}
