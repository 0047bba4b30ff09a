package io.tvs.io;

import io.tvs.api.Clustering;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Wording;
import io.tvs.report.PredictionReport;
import io.tvs.report.Report;

/** The page that {@code tvs cluster} writes as report.html. */
public final class HtmlReport {
  private HtmlReport() {}

  /**
   * Returns a result as one HTML page, with no script and nothing to fetch. Save it as UTF-8.
   *
   * @param title what the data are called, as plain text
   */
  public static String of(Clustering result, String title) {
    return Report.of(result, title, Wording.LIBRARY);
  }

  /** Returns the page that {@code tvs predict} writes, for a prediction by a model. */
  public static String of(Prediction prediction, Model model, String title) {
    return PredictionReport.page(prediction, model, title, 1);
  }
}
