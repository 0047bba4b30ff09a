package io.tvs.cli;

import io.tvs.api.spi.Option;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.Plugins;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Lists the plug-ins present, with their options.")
final class PluginsCommand extends Subcommand {
  @Mixin PluginFlags flags = new PluginFlags();

  @Override
  void run(PrintWriter out, PrintWriter err) {
    Plugins plugins = flags.builder().build().plugins();
    for (Class<? extends Plugin> kind : Plugins.KINDS) {
      out.println(Plugins.kindName(kind));
      for (Plugin plugin : plugins.all(kind)) {
        out.printf("  %-17s %s%n", plugin.id(), plugin.description());
        for (Option option : plugin.options()) {
          out.printf(
              "    %-35s %s%n",
              plugin.id() + "." + option.name() + "=" + option.defaultValue(),
              option.description());
        }
      }
    }
  }
}
