package io.tvs.core.propose.sparse;

import io.tvs.api.Seed;
import io.tvs.api.Structure;
import java.util.Optional;

/**
 * Runs a search again on shuffled data, to learn how much evidence it finds where there is none.
 */
public final class NullSearch {
  /** Structure must beat this many shuffles, a level of 1%, unless it is far ahead sooner. */
  private static final int MAX_SHUFFLES = 99;

  /** Shuffles that give a usable idea of the null's spread. */
  private static final int SPREAD_SHUFFLES = 9;

  /** A lead of this many standard deviations is beyond 1% even for a long-tailed maximum. */
  private static final double CLEAR_LEAD = 6;

  private NullSearch() {}

  /** Stops at the first shuffle that does as well as the data (Besag and Clifford 1991). */
  public static Structure test(SparseSearch search, Seed seed) {
    ClippedData screen = search.screen();
    double observed = search.best().evidence();
    double largest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    double squares = 0;
    for (int done = 1; ; done++) {
      screen.context().progress("null", done - 1, MAX_SHUFFLES);
      double evidence = shuffled(search, SparseSearch.STEPS, seed.split("null").split(done));
      largest = Math.max(largest, evidence);
      sum += evidence;
      squares += evidence * evidence;
      double deviation = Math.sqrt(Math.max(0, squares - sum * sum / done) / Math.max(1, done - 1));
      // Sums are in single precision, and a shuffle that changes nothing must count as a tie.
      boolean tied = largest >= observed - 1e-3 * (1 + Math.abs(observed));

      boolean clear =
          done >= SPREAD_SHUFFLES
              && observed > largest + 1
              && observed > sum / done + CLEAR_LEAD * deviation;
      if (tied || overwhelms(observed, largest) || clear || done == MAX_SHUFFLES) {
        return Structure.ofShuffles(!tied, observed, largest, done);
      }
    }
  }

  /**
   * Returns the verdict of a search of one step, if a single shuffle leaves no doubt of structure.
   */
  static Optional<Structure> ifOverwhelming(SparseSearch search, Seed seed) {
    double observed = search.best().evidence();
    return Optional.of(search)
        .filter(SparseSearch::isOverwhelming)
        .map(
            found ->
                Structure.ofShuffles(true, observed, shuffled(search, 1, seed.split("null")), 1))
        .filter(verdict -> overwhelms(observed, verdict.nullEvidence()));
  }

  private static boolean overwhelms(double observed, double shuffled) {
    return observed > SparseSearch.OVERWHELMING + 2 * Math.max(0, shuffled)
        && observed > shuffled + 2 * SparseSearch.OVERWHELMING;
  }

  private static double shuffled(SparseSearch search, int steps, Seed seed) {
    ClippedData screen = search.screen().shuffled(seed);
    return SparseSearch.refine(
            screen,
            SparseSearch.propose(
                screen, search.best().partition().clusters(), search.pilots(), seed),
            steps)
        .get(0)
        .evidence();
  }
}
