package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.api.internal.ClusterNames;
import io.tvs.core.SparseClustering;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags of some {@link Setting}s, for the commands and the Spark job. */
public final class Flags {

  private Flags() {}

  /** Returns some settings, and then all those about reading. */
  static List<Setting> withReading(List<Setting> own) {
    return Stream.concat(
            own.stream(),
            Stream.of(Setting.values()).filter(setting -> setting.topic() == Setting.Topic.READING))
        .toList();
  }

  /** Adds a flag to a command for each setting. */
  public static void declare(List<Setting> settings, CommandSpec command) {
    for (Setting setting : settings) {
      OptionSpec.Builder flag = OptionSpec.builder(name(setting)).description(help(setting));
      command.addOption(
          (switch (setting.arity()) {
                case FLAG -> flag.type(boolean.class);
                case ONE -> flag.type(String.class).paramLabel(setting.label());
                case LIST -> flag.type(String[].class).paramLabel(setting.label()).splitRegex(",");
                case REPEATED -> flag.type(String[].class).paramLabel(setting.label());
              })
              .build());
    }
  }

  /** Returns the checked values of those flags that were given. */
  public static Settings given(List<Setting> settings, CommandSpec command) {
    Settings given = Settings.NONE;
    for (Setting setting : settings) {
      OptionSpec flag = command.findOption(name(setting));
      if (command.commandLine().getParseResult().hasMatchedOption(flag)) {
        Object value = flag.getValue();
        given =
            value instanceof String[] many
                ? given.withAll(setting, List.of(many))
                : given.with(setting, value);
      }
    }
    return given;
  }

  /**
   * Returns a builder with the settings of {@code tvs cluster}, where K is required unless there
   * are guides.
   */
  public static SparseClustering.Builder forClustering(
      SparseClustering.Builder builder, Settings given, Wording wording) {
    if (!given.has(Setting.K) && !given.has(Setting.GUIDE_COLUMN)) {
      throw new InputException(
          "Missing required option: '-k=K'; give the number of clusters, or auto");
    }
    return builder
        .chooseClusters()
        .settings(given)
        .wording(wording)
        .rename(ClusterNames.parse(given.texts(Setting.RENAME), wording));
  }

  private static String name(Setting setting) {
    return FlagWording.INSTANCE.name(setting, "");
  }

  private static String help(Setting setting) {
    return setting.help().replace("%", "%%")
        + setting
            .defaultValue()
            .filter(unused -> setting.arity() != Setting.Arity.FLAG)
            .map(value -> " Default: " + value + ".")
            .orElse("");
  }
}
