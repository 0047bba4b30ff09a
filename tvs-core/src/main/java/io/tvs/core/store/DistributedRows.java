package io.tvs.core.store;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.spi.Context;
import io.tvs.core.prepare.Preparation;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.rows.ChunkWork;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.LabelledRows;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.Origin;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.Rows;
import io.tvs.core.rows.Sample;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Cut;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The rows of a {@link BlockStore}, of which this machine holds a {@link StoreSample}. Sampling a
 * level takes two passes, one to draw and one to fetch, and adding it up takes one. Nothing here
 * grows with the number of rows.
 */
public final class DistributedRows implements Rows {
  /**
   * Rows in a chunk of labelled rows: enough to deal many blocks of a certificate alike, and a few
   * seconds of work.
   */
  private static final int CHUNK_ROWS = 10_000;

  /** Rows of each cluster that describe it, however rare it is. */
  private static final int DESCRIBED_EACH = 200;

  private static final Draw NONE = new Draw(0, Integer.MAX_VALUE, new long[0]);

  private final BlockStore store;
  private final StoreSample sample;
  private final Prepared values;
  private final Run run;
  private final Supplier<Context> remote;
  private final Preparation preparation;
  private final RowIds ids;
  private final LocalRows held;
  private final Map<Group, Draw> draws = new HashMap<>();

  /**
   * Takes the prepared values of the sample.
   *
   * @param remote a record that opens the run's plug-ins on another machine
   */
  public DistributedRows(
      BlockStore store, StoreSample sample, Prepared values, Supplier<Context> remote, Run run) {
    this.store = store;
    this.sample = sample;
    this.values = values;
    this.remote = remote;
    this.run = run;
    preparation = Preparation.of(values, run);
    ids =
        new RowIds(Arrays.stream(values.kept().rows()).mapToLong(i -> sample.keys()[i]).toArray());
    held = new LocalRows(values.request().data(), Origin.WHOLE, run.seed(), run.workers());
  }

  @Override
  public List<Sample> sample(List<Group> groups, int size, int[] required) {
    int most = Math.min(size, store.sampleRows());
    drawOnce(groups, most);
    List<int[]> chosen = groups.stream().map(group -> chosen(group, size, most, required)).toList();
    List<Supplier<Dataset>> fetched =
        store.fetch(
            chosen.stream().map(own -> Arrays.stream(own).mapToLong(ids::key).toArray()).toList());
    DataMatrix all = values.request().data();
    return IntStream.range(0, groups.size())
        .mapToObj(
            g -> {
              int[] own = chosen.get(g);
              return new Sample(
                  own,
                  Arrays.stream(own).allMatch(ids::isHeld)
                      ? RowSubset.of(all, own)
                      : FetchedRows.like(
                          all, own.length, () -> preparation.apply(fetched.get(g).get())),
                  population(groups.get(g)));
            })
        .toList();
  }

  /** Returns some rows as they were read. It takes a pass, unless this machine holds them all. */
  public DataMatrix asRead(int[] rows) {
    return Arrays.stream(rows).allMatch(ids::isHeld)
        ? RowSubset.of(values.request().input().values(), rows)
        : store
            .fetch(List.of(Arrays.stream(rows).mapToLong(ids::key).toArray()))
            .get(0)
            .get()
            .observed();
  }

  /** Draws and counts the groups that have not yet given this many rows. */
  private void drawOnce(List<Group> groups, int size) {
    List<Group> unknown =
        groups.stream()
            .filter(
                group ->
                    !group.equals(Group.ALL)
                        && (!draws.containsKey(group) || draws.get(group).size() < size))
            .toList();
    Map<Integer, Draw> drawn = unknown.isEmpty() ? Map.of() : draw(unknown, size).draws();
    IntStream.range(0, unknown.size())
        .forEach(g -> draws.put(unknown.get(g), drawn.getOrDefault(g, NONE)));
  }

  /** The held rows are the sample of all the rows. */
  private int[] chosen(Group group, int size, int most, int[] required) {
    IntStream rows =
        group.equals(Group.ALL)
            ? IntStream.concat(
                Arrays.stream(held.sample(List.of(group), size, new int[0]).get(0).ids()),
                Arrays.stream(required))
            : IntStream.concat(
                draws.getOrDefault(group, NONE).keys(most, run.seed()).mapToInt(ids::of),
                Arrays.stream(held.sample(List.of(group), 0, required).get(0).ids()));
    return rows.sorted().distinct().toArray();
  }

  @Override
  public List<PartSums> sum(List<Division> divisions) {
    return divisions.isEmpty()
        ? List.of()
        : inOrder(store.aggregate(new Passes.Sums(reader(divisions), divisions)), divisions);
  }

  @Override
  public OptionalLong missingValues() {
    return OptionalLong.of(sample.missingValues());
  }

  @Override
  public LabelledRows label(Division division) {
    return held.label(division);
  }

  @Override
  public <T> List<T> label(List<Division> divisions, ChunkWork<T> work, Context context) {
    drawOnce(divisions.stream().map(Division::group).toList(), 0);
    int[] starts = new int[divisions.size() + 1];
    IntStream.range(0, divisions.size())
        .forEach(
            d ->
                starts[d + 1] =
                    starts[d] + Math.max(1, population(divisions.get(d).group()) / CHUNK_ROWS));
    return inOrder(
        store.shuffle(new ChunkShuffle<>(reader(divisions), divisions, starts, work, remote)),
        divisions);
  }

  /**
   * Counts the clusters of a cut, and returns their answer for the held rows, which now include
   * some of every cluster.
   */
  public Answer answer(Cut cut) {
    List<Group> clusters = cut.division().parts();
    int k = clusters.size();
    Passes.Census census = draw(clusters, DESCRIBED_EACH);
    Map<Integer, Draw> drawn = census.draws();
    // Clusters are numbered by first appearance, so their first rows lead.
    long[] keys =
        LongStream.concat(
                LongStream.concat(
                    census.firsts().stream().mapToLong(Passes.First::key),
                    Arrays.stream(sample.keys())),
                IntStream.range(0, k)
                    .boxed()
                    .flatMapToLong(
                        c -> drawn.getOrDefault(c, NONE).keys(DESCRIBED_EACH, run.seed())))
            .distinct()
            .toArray();
    Map<Long, Integer> places = new HashMap<>();
    Arrays.stream(keys).forEach(key -> places.put(key, places.size()));
    Prepared described =
        values.extendedTo(
            store.fetch(List.of(keys)).get(0).get(),
            Arrays.stream(sample.keys())
                .mapToInt(key -> Objects.requireNonNull(places.get(key)))
                .toArray(),
            preparation,
            run);
    int[] names = Arrays.stream(described.kept().rows()).map(i -> ids.of(keys[i])).toArray();
    IntUnaryOperator count = entry -> (int) drawn.getOrDefault(entry, NONE).population();
    HeldRows rows =
        HeldRows.of(
            this,
            described.request().data(),
            names,
            cut.division(),
            IntStream.range(0, k).map(count).toArray(),
            run);
    return Answer.of(described, cut.holding(described.request(), rows))
        .among(
            IntStream.range(0, k)
                .map(c -> count.applyAsInt(c) + count.applyAsInt(k + c))
                .toArray());
  }

  private Passes.Census draw(List<Group> groups, int size) {
    return store.aggregate(
        new Passes.Draws(ids.reader(preparation, groups), groups, size, run.seed()));
  }

  private int population(Group group) {
    return group.equals(Group.ALL)
        ? sample.population()
        : (int) draws.getOrDefault(group, NONE).population();
  }

  private BlockReader reader(List<Division> divisions) {
    return ids.reader(
        preparation, divisions.stream().map(division -> division.parts().get(0)).toList());
  }

  /** A division has at least the rows that were drawn from it, unless the store has changed. */
  private static <T> List<T> inOrder(Map<Integer, T> results, List<Division> divisions) {
    return IntStream.range(0, divisions.size())
        .mapToObj(
            d -> Objects.requireNonNull(results.get(d), "the rows changed between two passes"))
        .toList();
  }
}
