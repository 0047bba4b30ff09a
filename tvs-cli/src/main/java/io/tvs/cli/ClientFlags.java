package io.tvs.cli;

import io.tvs.api.Setting;
import io.tvs.api.Wording;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/**
 * The flags by which a client has messages worded in its own terms. Without them, messages name
 * flags.
 */
final class ClientFlags implements Wording {
  @Option(
      names = "--client",
      hidden = true,
      description = "The client that runs the command. Its report names no input file.")
  Language language = Language.SHELL;

  @Option(
      names = "--term",
      hidden = true,
      paramLabel = "SETTING=TEXT",
      description =
          "What the client calls a setting. The text has {} in the place of a value, and its part"
              + " before = stands alone.")
  Map<String, String> terms = new HashMap<>();

  /** The number of a language's first cluster, and how it passes on a flag. */
  enum Language {
    SHELL(1, ""),
    PYTHON(0, "flags=[\"{}\"]"),
    R(1, "flags = \"{}\"");

    private final int firstCluster;
    private final String flag;

    Language(int firstCluster, String flag) {
      this.firstCluster = firstCluster;
      this.flag = flag;
    }
  }

  boolean isClient() {
    return language != Language.SHELL;
  }

  @Override
  public String name(Setting setting, String value) {
    String term = terms.get(setting.id());
    if (term != null) {
      return value.isEmpty() && term.contains("{}")
          ? term.split("=", 2)[0].strip()
          : term.replace("{}", value);
    }
    return isClient()
        ? language.flag.replace(
            "{}", FlagWording.INSTANCE.name(setting, "") + (value.isEmpty() ? "" : "=" + value))
        : FlagWording.INSTANCE.name(setting, value);
  }

  @Override
  public int firstCluster() {
    return language.firstCluster;
  }

  /** Returns what a report calls an input. */
  String title(Path input) {
    return isClient()
        ? "the data"
        : String.valueOf(input.toAbsolutePath().normalize().getFileName());
  }
}
