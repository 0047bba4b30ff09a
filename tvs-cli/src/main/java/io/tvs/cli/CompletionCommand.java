package io.tvs.cli;

import io.tvs.api.Setting;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Transform;
import io.tvs.cli.reproduce.Experiment;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.simulation.Simulation;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * The command {@code tvs completion}. The values of flags are added here, since listing them would
 * slow every other command.
 */
@Command(description = "Prints a completion script for bash and zsh.")
final class CompletionCommand extends Subcommand {
  @Override
  void run(PrintWriter out, PrintWriter err) {
    Map<String, List<String>> values = values();
    spec.root().subcommands().forEach((name, line) -> offer(line.getCommandSpec(), values));
    offer(
        subcommand("simulate"),
        Map.of(
            "--covariance",
            List.of("identity", "chain", "ar1"),
            "--noise",
            names(Simulation.Noise.values()),
            "--format",
            List.of("csv", "npy")));
    CommandSpec reproduce = subcommand("reproduce");
    PositionalParamSpec experiment = reproduce.positionalParameters().get(0);
    reproduce
        .remove(experiment)
        .addPositional(
            experiment.toBuilder().completionCandidates(names(Experiment.values())).build());
    out.print(AutoComplete.bash("tvs", spec.root().commandLine()));
  }

  private CommandSpec subcommand(String name) {
    return Objects.requireNonNull(spec.root().subcommands().get(name)).getCommandSpec();
  }

  private static Map<String, List<String>> values() {
    Map<String, List<String>> values = new HashMap<>();
    Plugins plugins = SparseClustering.builder().build().plugins();
    for (Class<? extends Plugin> kind : Plugins.KINDS) {
      values.put(
          kind == Transform.class ? "--covariance" : "--" + Plugins.kindName(kind),
          plugins.all(kind).stream().map(Plugin::id).sorted().toList());
    }
    Stream.of(Setting.values())
        .filter(setting -> !setting.choices().isEmpty())
        .forEach(setting -> values.put("--" + setting.id(), setting.choices()));
    return values;
  }

  private static void offer(CommandSpec command, Map<String, List<String>> values) {
    values.forEach(
        (flag, words) -> {
          OptionSpec option = command.optionsMap().get(flag);
          if (option != null) {
            // The script keeps the values under the label, which several flags share.
            command
                .remove(option)
                .addOption(
                    option.toBuilder()
                        .paramLabel(flag.substring(2))
                        .completionCandidates(words)
                        .build());
          }
        });
  }

  private static List<String> names(Enum<?>[] constants) {
    return Arrays.stream(constants).map(Choices::name).toList();
  }
}
