package io.tvs.cli;

import io.tvs.api.Setting;
import io.tvs.api.Wording;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/**
 * The flags by which the Python client asks for what suits a notebook. Without them, messages name
 * flags.
 */
final class NotebookFlag implements Wording {
  @Option(
      names = "--notebook",
      hidden = true,
      description = "Warnings and the report count clusters from 0, and name no input file.")
  boolean given;

  @Option(
      names = "--term",
      hidden = true,
      paramLabel = "SETTING=TEXT",
      description =
          "What the client calls a setting. The text has {} in the place of a value, and its part"
              + " before = stands alone.")
  Map<String, String> terms = new HashMap<>();

  @Override
  public String name(Setting setting, String value) {
    String term = terms.get(setting.id());
    if (term != null) {
      return value.isEmpty() && term.contains("{}")
          ? term.split("=", 2)[0]
          : term.replace("{}", value);
    }
    String flag = FlagWording.INSTANCE.name(setting, "");
    return !given
        ? FlagWording.INSTANCE.name(setting, value)
        : "flags=[\"" + flag + (value.isEmpty() ? "" : "=" + value) + "\"]";
  }

  @Override
  public int firstCluster() {
    return given ? 0 : 1;
  }

  /** Returns what a report calls an input. */
  String title(Path input) {
    return given ? "the data" : String.valueOf(input.toAbsolutePath().normalize().getFileName());
  }
}
