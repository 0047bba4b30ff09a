package io.tvs.core.judge;

import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.numerics.support.partition.Labels;

/** Scores partitions of documents by their {@link MultinomialMixture}. */
record MultinomialJudge(SparseMatrix words) implements Judge {
  /**
   * The most rounds in which every document moves to its likeliest cluster. Later ones move next to
   * none.
   */
  private static final int ROUNDS = 8;

  @Override
  public double score(Partition partition) {
    return MultinomialMixture.of(words, Labels.of(partition)).likelihood();
  }

  /** The pilots see only components, which hold little of a short document. */
  @Override
  public Partition climb(Partition start) {
    Partition best = start;
    MultinomialMixture fit = MultinomialMixture.of(words, Labels.of(start));
    for (int round = 0; round < ROUNDS; round++) {
      Partition next = Partition.of(fit.likeliest());
      MultinomialMixture again = MultinomialMixture.of(words, Labels.of(next));
      if (next.clusters() < best.clusters() || again.likelihood() <= fit.likelihood()) {
        break;
      }
      best = next;
      fit = again;
    }
    return best;
  }
}
