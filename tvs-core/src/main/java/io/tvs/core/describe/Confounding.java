package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.internal.Classes;
import io.tvs.api.internal.Listing;
import io.tvs.api.internal.Variable;
import io.tvs.core.prepare.RepeatedMeasures;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Says when the clusters may be something that the user already knows. */
final class Confounding {
  private static final double CLOSE = 0.7;
  private static final double NEARLY_ALL = 0.95;

  /** A column with fewer samples for each of its values describes samples, not groups. */
  private static final int LEAST_SIZE = 4;

  private static final int MOST_LEVELS = 1000;

  /** Known labels with more values than this, all of them numbers, are a measurement. */
  private static final int MOST_NUMBERED_CLASSES = 12;

  private Confounding() {}

  static List<String> warnings(Answer answer, boolean anyGap, Run run) {
    return answer.values().input().batchColumns().values().stream()
        .flatMap(
            batches ->
                withBatches(batches, answer.partition(), anyGap, run.wording().firstCluster())
                    .stream())
        .distinct()
        .toList();
  }

  static List<Message> notes(Answer answer, Run run) {
    Dataset data = answer.values().input();
    Stream<Message> followed =
        data.metadata().entrySet().stream()
            .filter(
                column ->
                    data.batches().isEmpty()
                        && !RepeatedMeasures.holdsClasses(column.getKey())
                        && !RepeatedMeasures.hasRole(column.getKey(), data, run)
                        && follows(answer.partition(), Partition.of(column.getValue())))
            .map(
                column ->
                    Message.of(
                        "The clusters closely follow the column '"
                            + column.getKey()
                            + "'. If it is a nuisance, give ",
                        Setting.BATCH_COLUMN.is(column.getKey()),
                        "."));
    return Stream.concat(
            followed,
            data
                .knownLabels()
                .flatMap(labels -> measured(labels, answer.partition().clusters()))
                .stream())
        .toList();
  }

  static Optional<Message> measured(List<String> labels, int clusters) {
    List<String> distinct = Classes.named(labels).stream().toList();
    return distinct.size() > Math.max(MOST_NUMBERED_CLASSES, 2 * clusters)
            && distinct.stream().allMatch(Variable::isNumber)
        ? Optional.of(
            Message.of(
                "The known labels are "
                    + distinct.size()
                    + " different numbers, and each was taken for a class. If they are a"
                    + " measurement, such as an age, give the column to ",
                Setting.DESCRIBE,
                " instead."))
        : Optional.empty();
  }

  private static List<String> withBatches(
      List<String> batches, Partition partition, boolean anyGap, int first) {
    Partition groups = Partition.of(batches);
    int[][] table = CrossTable.of(partition, groups);
    List<String> warnings = new ArrayList<>();
    List<String> same = new ArrayList<>();
    for (int c = 0; groups.clusters() > 1 && c < table.length; c++) {
      for (int b = 0; b < groups.clusters(); b++) {
        if (table[c][b] >= NEARLY_ALL * Math.max(partition.size(c), groups.size(b))) {
          same.add("cluster " + (c + first) + " and '" + batches.get(groups.members(b)[0]) + "'");
        }
      }
    }
    if (!same.isEmpty()) {
      warnings.add(
          "Clusters that hold the same samples as a batch, and so cannot be told apart from it "
              + Listing.counted(same)
              + ".");
    }
    if (!anyGap && groups.clusters() > 1) {
      warnings.add(
          "With the batches discounted, no gap is left. If each batch holds a kind of its own,"
              + " batch and cluster cannot be told apart, and the kinds were discounted too.");
    }
    return warnings;
  }

  /** They agree, or else the clusters only divide groups that are themselves far from one-sided. */
  private static boolean follows(Partition partition, Partition groups) {
    int n = partition.samples();
    if (groups.clusters() == 1 || groups.clusters() > Math.min(MOST_LEVELS, n / LEAST_SIZE)) {
      return false;
    }
    double largest = Arrays.stream(groups.sizes()).max().orElseThrow();
    double pure =
        Arrays.stream(CrossTable.of(partition, groups))
            .mapToInt(row -> Arrays.stream(row).max().orElseThrow())
            .sum();
    return Scores.adjustedRand(partition, groups) >= CLOSE
        || pure - largest >= NEARLY_ALL * (n - largest);
  }
}
