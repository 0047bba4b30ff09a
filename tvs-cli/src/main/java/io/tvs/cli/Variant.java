package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.core.SparseClustering;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;

/** A named way to run {@code tvs cluster}, in a comparison. */
record Variant(String name, Settings given, PluginFlags plugins) {
  /** The settings that a variant may have. Its seeds are the comparison's. */
  static final List<Setting> FLAGS =
      Stream.of(Setting.values())
          .filter(setting -> setting.topic() != Setting.Topic.OUTPUT && setting != Setting.SEED)
          .toList();

  private static final Pattern WORD = Pattern.compile("(?:\"[^\"]*\"|'[^']*'|[^\\s\"'])+");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*)\"|'([^']*)'");

  /**
   * Reads NAME=FLAGS. The flags override the {@code common} ones, except that those which may be
   * repeated add to them.
   */
  static Variant parse(String text, Settings common, PluginFlags plugins) {
    String[] parts = text.split("=", 2);
    if (parts.length < 2 || parts[0].isBlank() || parts[0].startsWith("-")) {
      throw new InputException(
          "--variant takes NAME=FLAGS, such as rank='--reward rank', not '" + text + "'");
    }
    try {
      if (!WORD.matcher(parts[1]).replaceAll("").isBlank()) {
        throw new InputException("a quote is not closed");
      }
      PluginFlags own = new PluginFlags();
      CommandLine line = new CommandLine(own).setExpandAtFiles(false);
      Flags.declare(FLAGS, line.getCommandSpec());
      line.parseArgs(
          WORD.matcher(parts[1])
              .results()
              .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
              .toArray(String[]::new));
      return new Variant(
              parts[0].strip(),
              over(common, Flags.given(FLAGS, line.getCommandSpec())),
              own.folder == null ? plugins : own)
          .checked();
    } catch (CommandLine.ParameterException e) {
      throw new InputException("--variant " + parts[0] + ": " + e.getMessage(), e);
    } catch (InputException e) {
      throw e.at("--variant " + parts[0]);
    }
  }

  /** Returns some settings over others. The values of those that may be repeated are joined. */
  static Settings over(Settings below, Settings above) {
    Settings both = below.overriddenBy(above);
    for (Setting setting : Setting.values()) {
      if (setting.arity() == Setting.Arity.REPEATED && below.has(setting) && above.has(setting)) {
        both =
            both.withAll(
                setting,
                Stream.concat(below.texts(setting).stream(), above.texts(setting).stream())
                    .toList());
      }
    }
    return both;
  }

  /** Refuses an unknown plug-in or option. */
  Variant checked() {
    builder(given).build();
    return this;
  }

  SparseClustering.Builder builder(Settings all) {
    return plugins.builder().wording(FlagWording.INSTANCE).chooseClusters().settings(all);
  }
}
