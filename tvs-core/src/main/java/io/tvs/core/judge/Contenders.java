package io.tvs.core.judge;

import io.tvs.api.Partition;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Assignment;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The candidates that the judge can hardly tell from its best. Another seed, or another draw of the
 * samples, might have put any of them first.
 *
 * @param weights the chance of that for each, which sum to 1
 */
public record Contenders(List<Partition> partitions, double[] weights) {
  public static final Contenders NONE = new Contenders(List.of(), new double[0]);

  /** A candidate with a smaller weight changes nothing. */
  private static final double NEGLIGIBLE = 0.01;

  /** Takes the judge's ranking, which is not empty. */
  public static Contenders of(List<Judge.Judged> ranked) {
    List<Judge.Judged> sound =
        ranked.stream()
            .filter(one -> one.hasLoneSample() == ranked.get(0).hasLoneSample())
            .toList();
    // A score is a mean over samples whose terms vary by about one nat, so its error is 1/√n.
    double root = Math.sqrt(ranked.get(0).partition().samples());
    double[] weights = sound.stream().mapToDouble(one -> one.score() * root).toArray();
    Vectors.softmax(weights);
    int count =
        (int) Math.max(1, Arrays.stream(weights).takeWhile(weight -> weight >= NEGLIGIBLE).count());
    double[] kept = Arrays.copyOf(weights, count);
    Vectors.scale(kept, 1 / Vectors.sum(kept));
    return new Contenders(sound.stream().limit(count).map(Judge.Judged::partition).toList(), kept);
  }

  /**
   * Returns the place of the one that agrees most with the others. It changes less with the seed
   * than the best does.
   */
  public int central() {
    return Vectors.argmax(
        partitions.stream()
            .mapToDouble(
                one ->
                    IntStream.range(0, weights.length)
                        .mapToDouble(c -> weights[c] * Scores.adjustedRand(one, partitions.get(c)))
                        .sum())
            .toArray());
  }

  /** Returns, for each sample, the weight of the contenders that put it where an answer does. */
  public double[] support(Partition answer) {
    double[] support = Vectors.ones(answer.samples());
    for (int c = 0; c < weights.length; c++) {
      Partition other = partitions.get(c);
      int[][] table = CrossTable.of(answer, other);
      // Each of the contender's clusters stands for that of the answer with which it shares most.
      int[] owners =
          answer.clusters() == other.clusters()
              ? Assignment.owners(table)
              : IntStream.range(0, other.clusters())
                  .map(
                      part ->
                          Vectors.argmax(Stream.of(table).mapToDouble(row -> row[part]).toArray()))
                  .toArray();
      for (int i = 0; i < support.length; i++) {
        support[i] -= owners[other.label(i)] == answer.label(i) ? 0 : weights[c];
      }
    }
    return support;
  }
}
