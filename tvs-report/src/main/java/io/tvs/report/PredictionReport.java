package io.tvs.report;

import io.tvs.api.Flag;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.Listing;
import io.tvs.report.text.Text;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The labels of a new data set as one HTML page. */
public final class PredictionReport {
  private PredictionReport() {}

  /**
   * Returns the page for the data called {@code title}, with clusters numbered from {@code
   * firstCluster}.
   */
  public static String page(Prediction prediction, Model model, String title, int firstCluster) {
    ClusterTitles titles = new ClusterTitles(model.names(), firstCluster);
    int unfamiliar = Collections.frequency(prediction.flags(), Flag.UNFAMILIAR);
    return Templates.fill(
        "prediction",
        new Page(
            "Labels of",
            title,
            Text.count(prediction.flags().size()),
            Text.count(unfamiliar) + (unfamiliar == 1 ? " is" : " are"),
            prediction.warnings().stream().map(Listing::withoutSpecifics).toList(),
            clusters(prediction, model, titles),
            prediction.groups().stream()
                .map(
                    group ->
                        new Group(
                            Text.count(group.samples().size()),
                            Key.of(
                                group.nearestCluster() - 1,
                                titles.title(group.nearestCluster() - 1)),
                            String.join(", ", group.higher()),
                            String.join(", ", group.lower())))
                .toList(),
            Optional.of(prediction.absent())
                .filter(names -> !names.isEmpty())
                .map(
                    names ->
                        new Absent(
                            Text.count(names.size()),
                            Text.count(model.features().size()),
                            String.join(", ", names))),
            prediction.notes().stream().map(Listing::withoutSpecifics).toList()));
  }

  private static List<Row> clusters(Prediction prediction, Model model, ClusterTitles titles) {
    int[] labels = prediction.labels();
    int[] sizes = prediction.sizes(model);
    int[] unfamiliar = new int[sizes.length];
    IntStream.range(0, labels.length)
        .filter(i -> prediction.flags().get(i) == Flag.UNFAMILIAR)
        .forEach(i -> unfamiliar[labels[i] - 1]++);
    double[] fitted = model.shares();
    return IntStream.range(0, sizes.length)
        .mapToObj(
            c ->
                new Row(
                    Key.of(c, titles.title(c)),
                    Text.count(sizes[c]),
                    Bar.of((double) sizes[c] / labels.length),
                    Bar.of(fitted[c]),
                    Text.count(unfamiliar[c])))
        .toList();
  }

  record Page(
      String kind,
      String title,
      String samples,
      String unfamiliar,
      List<String> warnings,
      List<Row> clusters,
      List<Group> groups,
      Optional<Absent> absent,
      List<String> notes) {}

  record Row(Key cluster, String size, Bar here, Bar fitted, String unfamiliar) {}

  record Group(String size, Key nearest, String higher, String lower) {}

  record Absent(String count, String all, String names) {}
}
