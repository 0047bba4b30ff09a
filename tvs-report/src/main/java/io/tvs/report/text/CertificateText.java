package io.tvs.report.text;

import io.tvs.api.Clustering;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** What the certificates prove, in the same words in the terminal and in the report. */
public final class CertificateText {
  /**
   * Partitions that are plainly wrong are seldom looser than this, so such a bound rules out
   * little.
   */
  private static final double LOOSE = 1 / 3.0;

  private CertificateText() {}

  /** Returns a phrase that starts in lower case. */
  public static String of(Clustering result, Wording wording) {
    String certify = wording.name(Setting.CERTIFY, "");
    boolean certified = result.run().given().flag(Setting.CERTIFY);
    List<Double> gaps =
        result.certificates().stream().map(split -> split.certificate().gap()).toList();
    if (gaps.size() > 1) {
      return ofSplits(gaps);
    }
    double gap = result.certificate().gap();
    if (gap > LOOSE) {
      return certified
          ? "the bound on all the samples is too loose to say much"
          : "the quick bound is too loose to say much; " + certify + " proves a tighter one";
    }
    return claim(gap)
        + " on these features"
        + result
            .run()
            .certificateScope()
            .map(
                what ->
                    "; it covers "
                        + what
                        + (certified ? "" : ", and " + certify + " covers the rest"))
            .orElse("");
  }

  private static String ofSplits(List<Double> gaps) {
    List<Double> useful = gaps.stream().filter(gap -> gap <= LOOSE).toList();
    if (useful.isEmpty()) {
      return "the bounds of the " + gaps.size() + " splits are too loose to say much";
    }
    boolean all = useful.size() == gaps.size();
    return "at "
        + (all ? "each" : useful.size())
        + " of the "
        + gaps.size()
        + " splits, "
        + claim(Collections.max(useful))
        + " on that split's samples and features"
        + (all ? "" : "; the other bounds are too loose to say much");
  }

  private static String claim(double gap) {
    return String.format(
        Locale.ROOT, "no partition is more than %.2f%% tighter", Math.ceil(1e4 * gap) / 100);
  }
}
