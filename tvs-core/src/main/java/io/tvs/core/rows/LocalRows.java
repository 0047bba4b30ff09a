package io.tvs.core.rows;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that one machine can read. Each division's labels are kept, so its rule is applied once. One
 * thread calls the operations, and they use the others.
 */
public final class LocalRows implements Rows {
  private final DataMatrix data;
  private final Supplier<ColumnMoments> moments;
  private final Origin origin;
  private final Seed seed;
  private final Workers workers;
  private final Map<Division, Labels> labelled = new HashMap<>();

  private final Map<Group, int[]> members = new HashMap<>();

  /** The points of all the rows under the last projection, which several rules may share. */
  private @Nullable Image image;

  public LocalRows(DataMatrix data, ColumnMoments moments, Seed seed, Workers workers) {
    this(data, () -> moments, Origin.WHOLE, seed, workers);
  }

  /**
   * Takes some of a fit's rows. The operations then concern those alone, but a sample's population
   * counts all that they stand for.
   */
  public LocalRows(DataMatrix data, Origin origin, Seed seed, Workers workers) {
    this(data, () -> data.moments(workers), origin, seed, workers);
  }

  private LocalRows(
      DataMatrix data, Supplier<ColumnMoments> moments, Origin origin, Seed seed, Workers workers) {
    this.data = data;
    this.origin = origin;
    this.moments = moments;
    this.seed = seed.split("sample");
    this.workers = workers;
  }

  @Override
  public List<Sample> sample(List<Group> groups, int size, int[] required) {
    List<int[]> ids = groups.stream().map(this::ids).toList();
    return workers.map(ids.size(), g -> sample(ids.get(g), size, required));
  }

  @Override
  public List<PartSums> sum(List<Division> divisions) {
    return divisions.stream()
        .map(
            division -> {
              DataMatrix rows = view(ids(division.group()));
              return PartSums.of(
                  rows,
                  rows.equals(data) ? moments.get() : rows.moments(workers),
                  labels(division),
                  workers);
            })
        .toList();
  }

  @Override
  public LabelledRows label(Division division) {
    int[] ids = ids(division.group());
    Rule rule = division.rule();
    Matrix points = points(ids, division.space());
    Labels labels = labelled.get(division);
    if (labels == null) {
      labels =
          rule.label(
              Arrays.stream(ids).map(origin.id()).toArray(),
              division.space().equals(rule.projection()) ? points : points(ids, rule.projection()),
              workers);
      labelled.put(division, labels);
    }
    return new LabelledRows(ids, labels, points);
  }

  @Override
  public <T> List<T> label(List<Division> divisions, ChunkWork<T> work, Context context) {
    return divisions.stream()
        .map(
            division -> {
              LabelledRows rows = label(division);
              return work.of(division, rows.points(), rows.labels(), context);
            })
        .toList();
  }

  /** Each row has one random priority, and a sample holds the rows with the highest. */
  private Sample sample(int[] ids, int size, int[] required) {
    int[] drawn =
        ids.length <= size
            ? ids
            : IntStream.concat(
                    Arrays.stream(
                        Vectors.pick(
                            ids,
                            Vectors.largest(
                                Arrays.stream(ids).mapToDouble(seed::uniform).toArray(), size))),
                    Arrays.stream(required).filter(id -> Arrays.binarySearch(ids, id) >= 0))
                .sorted()
                .distinct()
                .toArray();
    return new Sample(
        drawn,
        view(drawn),
        (int) Math.round(Arrays.stream(ids).mapToDouble(origin.weight()).sum()));
  }

  /** Returns the rows of a group, in increasing order. */
  public int[] ids(Group group) {
    int[] known = members.get(group);
    if (known == null) {
      known =
          group
              .parent()
              .map(
                  division ->
                      Vectors.pick(ids(division.group()), labels(division).members(group.part())))
              .orElseGet(() -> Vectors.range(data.rows()));
      members.put(group, known);
    }
    return known;
  }

  private Labels labels(Division division) {
    Labels known = labelled.get(division);
    return known != null ? known : label(division).labels();
  }

  private Matrix points(int[] ids, Projection projection) {
    if (ids.length < data.rows()) {
      return projection.apply(view(ids), workers);
    }
    if (image == null || !image.projection.equals(projection)) {
      image = new Image(projection, projection.apply(data, workers));
    }
    return image.points;
  }

  private DataMatrix view(int[] ids) {
    return ids.length == data.rows() ? data : RowSubset.of(data, ids);
  }

  private record Image(Projection projection, Matrix points) {}
}
