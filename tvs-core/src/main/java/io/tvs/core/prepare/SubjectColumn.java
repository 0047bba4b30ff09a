package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.internal.Classes;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A column whose equal values mark the measures of one subject. A method sees one sample of each
 * subject, so that every verdict, fold and resample counts it once. The model labels the others,
 * each on its own values.
 */
record SubjectColumn(String column, Partition subjects) {
  /**
   * With more samples for each, the subjects are more likely donors or sites, and a fit to one
   * sample of each wastes the rest.
   */
  private static final int MANY_EACH = 20;

  /** Reads and checks the column, for at least this many clusters. */
  static SubjectColumn of(Dataset data, String column, int clusters) {
    List<String> values = data.metadata().get(column);
    if (values == null) {
      throw new InputException(
          Message.of(
              Setting.SUBJECT_COLUMN,
              ": there is no column '"
                  + column
                  + "'; present: "
                  + String.join(", ", data.metadata().keySet())));
    }
    Set<String> named = Set.copyOf(Classes.named(values));
    for (int i = 0; i < values.size(); i++) {
      if (!named.contains(values.get(i))) {
        throw new InputException(
            Message.of(
                Setting.SUBJECT_COLUMN,
                ": the sample '"
                    + data.sampleIds().get(i)
                    + "' has no subject in the column '"
                    + column
                    + "'"));
      }
    }
    if (named.size() < clusters) {
      throw new InputException(
          Message.of(
              Setting.SUBJECT_COLUMN,
              ": '"
                  + column
                  + "' has "
                  + (named.size() == 1 ? "a single subject" : named.size() + " subjects")
                  + ", too few for "
                  + clusters
                  + " clusters"));
    }
    return new SubjectColumn(column, Partition.of(values));
  }

  /** Keeps one random sample of each subject, and one with a known class if there is any. */
  RetainedSamples oneOfEach(RetainedSamples kept, Optional<GuideColumn> guides, Run run) {
    int[] rows = kept.rows();
    Seed seed = run.seed().split("subjects");
    double[] priority = new double[rows.length];
    Arrays.setAll(
        priority,
        r -> seed.uniform(r) + (guides.isPresent() && guides.get().byRow()[rows[r]] >= 0 ? 1 : 0));
    Set<Integer> seen = new HashSet<>();
    int[] chosen =
        Arrays.stream(Vectors.descending(priority))
            .filter(r -> seen.add(subjects.label(rows[r])))
            .sorted()
            .map(r -> rows[r])
            .toArray();
    if (rows.length > MANY_EACH * chosen.length) {
      run.context()
          .note(
              Message.of(
                  "The clusters rest on one sample of each of the "
                      + chosen.length
                      + " subjects in '"
                      + column
                      + "'. If those are donors or sites whose samples are of many kinds, give ",
                  Setting.BATCH_COLUMN,
                  " instead."));
    }
    RetainedSamples some = kept.only(chosen, run.context());
    DataChecks.requireDistinct(
        some.values(),
        some.moments(),
        run.settings().clusters(),
        ", with one sample of each subject");
    return some;
  }
}
