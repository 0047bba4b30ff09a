package io.tvs.io;

import io.tvs.api.Clustering;
import io.tvs.io.result.FitFiles;
import io.tvs.io.result.OutputFolder;
import io.tvs.report.Report;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Writes results as the files that docs/outputs.md describes. */
public final class ResultFiles {

  private ResultFiles() {}

  /** Writes all that {@code tvs cluster} does into a folder, replacing an earlier result. */
  public static void write(Clustering result, Path folder) throws IOException {
    try (OutputFolder out = OutputFolder.open(folder, "cluster", FitFiles.NAMES)) {
      FitFiles.write(result, Map.of(), out);
      out.write(Report.NAME, file -> file.write(HtmlReport.of(result, "the data")));
      out.commit();
    }
  }
}
