package io.tvs.core.choose.guide;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.core.judge.Judge;
import io.tvs.core.rows.Guides;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;

/**
 * The candidates' say. Each is matched to the guides' classes, and weighs exp(guides right + 2 ×
 * the judge's score).
 *
 * @param share the voters' weighted share of guides right
 */
record Vote(ClassScores scores, double share) {
  /** What a unit of the judge's score is worth, in guides. */
  private static final double JUDGE = 2;

  /** A candidate with less than this share of the best one's weight changes nothing. */
  private static final double NEGLIGIBLE = 1e-4;

  static double logWeight(Judge.Judged candidate, Guides guides) {
    return guides.right(candidate.partition()) + JUDGE * candidate.score();
  }

  /** Every candidate must have as many clusters as the guides have classes. */
  static Vote of(List<Judge.Judged> candidates, Guides guides) {
    int k = guides.classCount();
    double[] weights =
        candidates.stream().mapToDouble(candidate -> logWeight(candidate, guides)).toArray();
    Vectors.softmax(weights);
    Matrix all = Matrix.zeros(candidates.get(0).partition().samples(), k);
    Matrix leftOut = Matrix.zeros(guides.size(), k);
    double share = 0;
    for (int c = 0; c < weights.length; c++) {
      if (weights[c] < NEGLIGIBLE) {
        continue;
      }
      Partition partition = candidates.get(c).partition();
      int[] classes = guides.matching(partition);
      for (int i = 0; i < all.rows(); i++) {
        all.add(i, classes[partition.label(i)], weights[c]);
      }
      for (int g = 0; g < guides.size(); g++) {
        int said = classes[partition.label(guides.rows()[g])];
        // Without this guide, a candidate that has it right would weigh less by a factor of e.
        leftOut.add(g, said, said == guides.classes()[g] ? weights[c] / Math.E : weights[c]);
        share += said == guides.classes()[g] ? weights[c] / guides.size() : 0;
      }
    }
    for (int g = 0; g < guides.size(); g++) {
      double total = Vectors.sum(leftOut.row(g));
      for (int c = 0; c < k; c++) {
        leftOut.set(g, c, leftOut.get(g, c) / total);
      }
    }
    return new Vote(ClassScores.normalised(all, leftOut), share);
  }
}
