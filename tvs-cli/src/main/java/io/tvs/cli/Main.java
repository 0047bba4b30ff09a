package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Wording;
import io.tvs.core.version.Versions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. Exits 0 on success, 2 for bad input or usage, and 1 otherwise. */
@Command(
    name = "tvs",
    description = "Finds clusters in wide data, and the few features that make them.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
public final class Main {
  private static final int BAD_INPUT = 2;
  private static final int FAILURE = 1;

  private Main() {}

  public static void main(String[] args) {
    Startup.begin();
    System.exit(
        run(
            args,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8)));
  }

  /** Runs a command line, and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
    commands.put("cluster", ClusterCommand::new);
    commands.put("predict", PredictCommand::new);
    commands.put("rename", RenameCommand::new);
    commands.put("solve", SolveCommand::new);
    commands.put("compare", CompareCommand::new);
    commands.put("simulate", SimulateCommand::new);
    commands.put("reproduce", ReproduceCommand::new);
    commands.put("plugins", PluginsCommand::new);
    commands.put("completion", CompletionCommand::new);
    commands.put("serve", ServeCommand::new);
    // Reading a command's annotations takes time, so only the one that is named is read.
    if (args.length > 0 && commands.containsKey(args[0]) && !args[0].equals("completion")) {
      commands.keySet().retainAll(Set.of(args[0]));
    }
    commands.forEach(
        (name, maker) -> {
          Subcommand command = maker.get();
          CommandLine own = new CommandLine(command);
          Flags.declare(command.flags(), own.getCommandSpec());
          line.addSubcommand(name, own);
        });
    line.setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    line.setParameterExceptionHandler((e, unused) -> misuse(e, err));
    line.setExecutionExceptionHandler(
        (e, command, parsed) ->
            report(
                e instanceof UncheckedIOException wrapped
                    ? Objects.requireNonNull(wrapped.getCause())
                    : e,
                command.getCommand() instanceof Subcommand own
                    ? own.wording()
                    : FlagWording.INSTANCE,
                err));
    try {
      int exit = line.execute(args);
      if (exit == 0 && out.checkError()) {
        err.println("tvs: standard output could not be written");
        return FAILURE;
      }
      return exit;
    } catch (OutOfMemoryError e) {
      err.println(
          "tvs: the problem is too large for the heap; raise it with TVS_JAVA_OPTS=-Xmx<size>");
      return BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int misuse(ParameterException e, PrintWriter err) {
    err.println("tvs: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
    err.println("See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  private static int report(Exception e, Wording wording, PrintWriter err) {
    // The message of a subclass of IOException may be no more than a path.
    boolean explained = e instanceof IllegalStateException || e.getClass() == IOException.class;
    err.println(
        "tvs: "
            + Terminal.printable(
                e instanceof InputException refusal
                    ? refusal.message().in(wording)
                    : explained ? String.valueOf(e.getMessage()) : e.toString()));
    if (Boolean.getBoolean("tvs.debug")) {
      e.printStackTrace(err);
    }
    return e instanceof InputException ? BAD_INPUT : FAILURE;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"tvs " + Versions.tvs()};
    }
  }
}
