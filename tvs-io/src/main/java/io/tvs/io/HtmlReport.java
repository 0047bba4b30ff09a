package io.tvs.io;

import io.tvs.api.Analysis;
import io.tvs.api.Annotation;
import io.tvs.api.Clustering;
import io.tvs.api.Model;
import io.tvs.api.Wording;
import io.tvs.io.report.AnnotationReport;
import io.tvs.io.report.Report;

/** The page that {@code tvs cluster} writes as report.html. */
public final class HtmlReport {
  private HtmlReport() {}

  /**
   * Returns a result as one HTML page, with no script and nothing to fetch. Save it as UTF-8.
   *
   * @param title what the data are called, as plain text
   */
  public static String of(Clustering result, String title) {
    return of(Analysis.of(result), title);
  }

  /** As {@link #of(Clustering, String)}, with the further results of the run. */
  public static String of(Analysis analysis, String title) {
    return Report.of(analysis, title, Wording.LIBRARY);
  }

  /** Returns the page that {@code tvs predict} writes, for an annotation by a model. */
  public static String of(Annotation annotation, Model model, String title) {
    return AnnotationReport.page(annotation, model, title, 1);
  }
}
