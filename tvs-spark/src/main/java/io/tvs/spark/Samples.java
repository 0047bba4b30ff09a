package io.tvs.spark;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * Rows that have been checked and counted, each with an id.
 *
 * @param occurring the features that are not zero in every row; the others are never read again
 */
record Samples(
    JavaRDD<Sample> rows,
    FeatureNames names,
    long count,
    int[] occurring,
    long nonzeros,
    boolean hasNegatives) {
  /**
   * Takes one pass, and refuses the first row that cannot be used.
   *
   * @param counts whether a negative value is refused
   * @param prefix what stands before its number in the id of a row that has none
   */
  static Samples survey(JavaRDD<Sample> given, FeatureNames names, boolean counts, String prefix) {
    Survey survey =
        given
            .mapPartitionsWithIndex(
                (partition, samples) ->
                    List.of(Survey.of(partition, samples, names, counts)).iterator(),
                true)
            .treeReduce(Survey::add);
    survey.requireSound(names, counts);
    long[] starts = survey.starts();
    int[] occurring = survey.occurring();
    if (occurring.length == 0) {
      throw new InputException(
          starts[starts.length - 1] == 0 ? "the data are empty" : "every value is zero");
    }
    JavaRDD<Sample> numbered =
        given.mapPartitionsWithIndex(
            (partition, samples) -> {
              long[] number = {starts[partition]};
              return Blocks.map(
                  samples,
                  sample -> {
                    number[0]++;
                    return sample.id().isEmpty()
                        ? new Sample(prefix + number[0], sample.vector())
                        : sample;
                  });
            },
            true);
    return new Samples(
        numbered,
        names,
        starts[starts.length - 1],
        occurring,
        survey.nonzeros(),
        survey.hasNegatives());
  }

  /** Returns the cells that a row takes on the driver, where sparse rows stay sparse. */
  int cellsPerRow() {
    return Blocks.areSparse(nonzeros, count, occurring.length)
        ? (int) (nonzeros / count + 1)
        : occurring.length;
  }

  /** Returns a data set of rows that hold only the features at {@code columns}. */
  Dataset dataset(List<Sample> picked, int[] columns) {
    return Dataset.of(
        Blocks.matrix(picked), picked.stream().map(Sample::id).toList(), names.at(columns));
  }
}
