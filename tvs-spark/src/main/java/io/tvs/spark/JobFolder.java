package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.InputException;
import io.tvs.io.result.CsvText;
import io.tvs.io.result.FeatureFile;
import io.tvs.io.result.MarkerFile;
import io.tvs.io.result.OutputFolder;
import io.tvs.io.result.ProfileFiles;
import io.tvs.io.result.TreeFiles;
import io.tvs.model.ModelFile;
import io.tvs.model.json.Json;
import io.tvs.report.Report;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * The job's results. They are written beside the folder and then renamed, so they appear whole or
 * not at all.
 */
final class JobFolder {

  private final String typed;
  private final Path target;
  private final FileSystem files;

  /** Refuses a folder that exists. */
  JobFolder(String typed, Configuration hadoop) throws IOException {
    this.typed = typed;
    target = Storage.path(typed, hadoop);
    files = target.getFileSystem(hadoop);
    if (files.exists(target)) {
      throw new InputException(typed + " exists; choose another --out");
    }
  }

  /** {@code input} says what was read, and how. */
  void write(SparkFit fit, String title, Map<String, String> input) throws IOException {
    Path staging = new Path(target.getParent(), ".tvs-" + UUID.randomUUID());
    try {
      Map<String, Object> summary = fit.summary(input);
      summary.put("flagged", LabelParts.write(fit, files, new Path(staging, "labels")));
      for (Map.Entry<String, OutputFolder.Content<Writer>> file :
          contents(fit, title, summary).entrySet()) {
        Storage.write(files, new Path(staging, file.getKey()), file.getValue());
      }
      if (files.exists(target) || !files.rename(staging, target)) {
        throw new IOException("the results cannot be moved to " + typed);
      }
    } finally {
      files.delete(staging, true);
    }
  }

  private static Map<String, OutputFolder.Content<Writer>> contents(
      SparkFit fit, String title, Map<String, Object> summary) {
    Clustering result = fit.clustering();
    List<String> selected = result.selectedFeatures();
    return Map.of(
        "model.json",
        file -> ModelFile.write(fit.model(), file),
        "selected.csv",
        file ->
            CsvText.write(file, List.of("feature"), selected.size(), j -> List.of(selected.get(j))),
        "features.csv",
        file -> FeatureFile.write(result, file),
        "markers.csv",
        file -> MarkerFile.write(result.markers(), file),
        "siblings.csv",
        file -> TreeFiles.writeSiblings(result.siblingMarkers(), file),
        "tree.csv",
        file -> TreeFiles.writeTree(result.tree(), file),
        "profiles.csv",
        file ->
            ProfileFiles.writeProfiles(
                fit.clustering().profiles(), result.partition().clusters(), file),
        "summary.json",
        file -> Json.write(summary, file),
        Report.NAME,
        file -> file.write(Report.of(fit.clustering(), title, JobWording.INSTANCE)));
  }
}
