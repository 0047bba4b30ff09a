package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.internal.Classes;
import io.tvs.api.internal.Listing;
import io.tvs.api.internal.Variable;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.partition.CrossTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Warns when the clusters may be something that the user already knows. */
final class Confounding {
  private static final double CLOSE = 0.7;
  private static final double NEARLY_ALL = 0.95;

  /** A column with fewer samples for each of its values describes samples, not groups. */
  private static final int LEAST_SIZE = 4;

  private static final int MOST_LEVELS = 1000;

  /** Names of columns that hold what a clustering is meant to find, and so are no nuisance. */
  private static final Pattern CLASSES =
      Pattern.compile(
          "(?i)type|label|class|annot|lineage|population|segment|diagnos|ontology|species|cluster|leiden|louvain|^tvs|^(name|kind|k\\d+|view\\d+)$");

  /** Known labels with more values than this, all of them numbers, are a measurement. */
  private static final int MOST_NUMBERED_CLASSES = 12;

  private Confounding() {}

  static List<String> of(Answer answer, boolean anyGap, Run run) {
    Dataset data = answer.values().input();
    Partition partition = answer.partition();
    List<Message> warnings = new ArrayList<>();
    data.batchColumns().values().stream()
        .flatMap(
            batches ->
                withBatches(batches, partition, anyGap, run.wording().firstCluster()).stream())
        .distinct()
        .map(Message::of)
        .forEach(warnings::add);
    data.metadata()
        .forEach(
            (name, values) -> {
              // The clusters are meant to follow known labels and guides.
              if (data.knownLabels().equals(Optional.of(values))
                  || data.batchColumns().containsValue(values)
                  || run.given().texts(Setting.GUIDE_COLUMN).contains(name)
                  || run.given().texts(Setting.SUBJECT_COLUMN).contains(name)) {
                return;
              }
              if (!run.given().has(Setting.SUBJECT_COLUMN)
                  && !CLASSES.matcher(name).find()
                  && RepeatedMeasures.areIn(values, answer, run.workers())) {
                warnings.add(
                    Message.of(
                        "Samples with one value in the column '"
                            + name
                            + "' are near-copies, which look like clusters and make any verdict too"
                            + " sure. If they are measures of one subject, give ",
                        Setting.SUBJECT_COLUMN.is(name),
                        "."));
              } else if (data.batches().isEmpty() && follows(partition, Partition.of(values))) {
                warnings.add(following(name));
              }
            });
    data.knownLabels()
        .flatMap(labels -> measured(labels, partition.clusters()))
        .ifPresent(warnings::add);
    return warnings.stream().map(warning -> warning.in(run.wording())).toList();
  }

  static Message following(String column) {
    return Message.of(
        "The clusters closely follow the column '" + column + "'",
        CLASSES.matcher(column).find()
            ? ", so they may say little that is new."
            : Message.of(". If it is a nuisance, give ", Setting.BATCH_COLUMN.is(column), "."));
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
