package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Model;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.api.internal.ClusterNames;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.io.result.OutputFolder;
import io.tvs.model.ModelFile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Names and merges the clusters of a saved model, with no new fit.",
    sortOptions = false)
final class RenameCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "MODEL",
      description = "A model.json, or the folder that holds one.")
  Path source = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the new model.json (default: renamed).")
  Path folder = Path.of("renamed");

  @Mixin ClientFlags client = new ClientFlags();

  @Override
  Wording wording() {
    return client;
  }

  @Override
  List<Setting> flags() {
    return List.of(Setting.RENAME);
  }

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    List<String> names = given().texts(Setting.RENAME);
    if (names.isEmpty()) {
      throw new InputException(
          Message.of("give the names with ", Setting.RENAME.is("1=Far,2=Near")));
    }
    Path file = PredictCommand.modelFile(source);
    Model model = ModelFile.read(file).renamed(ClusterNames.parse(names, client), client);
    try (OutputFolder output = OutputFolder.open(folder, "rename", List.of("model.json"))) {
      output.spare(file);
      output.write("model.json", text -> ModelFile.write(model, text));
      output.commit();
    }
    ClusterTitles titles = new ClusterTitles(model.names(), client.firstCluster());
    for (int c = 0; c < model.clusters(); c++) {
      out.println(Terminal.printable("Cluster " + titles.title(c)));
    }
    out.println("Results:      " + folder);
  }
}
