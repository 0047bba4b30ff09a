package io.tvs.core.tree;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Target;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.TableValues;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.Rows;
import io.tvs.core.rows.Sample;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Samples and embeds the groups of a request's rows.
 *
 * @param request has the rows that this machine holds
 * @param rows all of them
 * @param asRead gives the rows with some ids as they were read
 * @param guides the known classes, by row id
 * @param target K or, if it is free, the least K
 */
public record GroupSampler(
    MethodRequest request,
    Rows rows,
    Function<int[], DataMatrix> asRead,
    Guides guides,
    Target target) {
  /**
   * Rows of a group that are searched for gaps. A type of one in a thousand has twenty among them.
   */
  private static final int SAMPLE_ROWS = 20_000;

  /** Guides of each class that join every sample, beside those that it drew. */
  private static final int GUIDES_EACH = 50;

  /** Returns the sampler of rows that this machine can read. */
  public static GroupSampler of(MethodRequest request, boolean chooseClusters) {
    return of(
        request,
        new LocalRows(
            request.data(), request.moments(), request.seed(), request.context().workers()),
        ids -> RowSubset.of(request.input().values(), ids),
        chooseClusters);
  }

  public static GroupSampler of(
      MethodRequest request,
      Rows rows,
      Function<int[], DataMatrix> asRead,
      boolean chooseClusters) {
    return new GroupSampler(
        request,
        rows,
        asRead,
        Guides.of(request.guides()),
        new Target(chooseClusters ? Target.Kind.FREE : Target.Kind.GIVEN, request.clusters()));
  }

  /** Returns the same sampler, once this machine holds the rows of another request. */
  GroupSampler holding(MethodRequest held, Rows others) {
    return new GroupSampler(held, others, asRead, guides, target);
  }

  /** Returns the sampler of the same rows, for a given K and in another context. */
  public GroupSampler given(int k, Context other) {
    return new GroupSampler(
        new MethodRequest(
            request.data(),
            request.moments(),
            request.preprocessing(),
            k,
            1,
            request.precision(),
            request.seed(),
            other,
            request.table(),
            request.guides(),
            request.input()),
        rows,
        asRead,
        guides,
        new Target(Target.Kind.GIVEN, k));
  }

  public Context context() {
    return request.context();
  }

  /** Returns how many rows there are, held or not. */
  public int population() {
    return rows.sample(List.of(Group.ALL), 0, new int[0]).get(0).population();
  }

  /** Returns the guides that every sample holds. */
  Guides sampledGuides() {
    return guides.thinned(GUIDES_EACH);
  }

  /** Returns a sample of each group, with the {@code required} rows that it has. */
  List<Sample> sample(List<Group> groups, int[] required) {
    List<Sample> samples = rows.sample(groups, SAMPLE_ROWS, required);
    // The levels of a discrete column are perfect gaps to any search but that for latent classes.
    return request
        .table()
        .filter(table -> !TableValues.suit(table))
        .map(
            table ->
                samples.stream()
                    .map(
                        one ->
                            new Sample(
                                one.ids(),
                                TableValues.measurements(table, one.data()),
                                one.population()))
                    .toList())
        .orElse(samples);
  }

  /**
   * Sketches a group's sample, with the {@code required} rows that it has, for a split into some
   * parts.
   */
  GroupSample embed(Group group, Sample sample, int[] required, int parts, Guides steering) {
    Seed own = group.seed(request.seed());
    Context context = request.context();
    ColumnMoments moments = request.moments();
    int[] drawn =
        IntStream.concat(
                Arrays.stream(Sketch.draw(sample.data(), own)),
                Arrays.stream(required)
                    .map(id -> Arrays.binarySearch(sample.ids(), id))
                    .filter(row -> row >= 0))
            .distinct()
            .sorted()
            .toArray();
    // The search for gaps reads a sketch twice, and the pilots many times, which pays for a copy.
    Sketch sketch =
        parts == 1
            ? Sketch.view(sample.data(), drawn, context.workers())
            : group.equals(Group.ALL)
                    && sample.ids().length == request.data().rows()
                    && request.table().isEmpty()
                ? Sketch.of(sample.data(), moments, drawn, context.workers())
                : Sketch.of(sample.data(), moments.varying().length, drawn, context.workers());
    MethodRequest ofSketch = on(sketch, parts, own);
    return new GroupSample(group, sample, Embedding.of(sketch, ofSketch), ofSketch, steering);
  }

  /** Returns the request that plug-ins get for a sketch. */
  public MethodRequest on(Sketch sketch, int parts, Seed own) {
    return request.on(sketch.data(), sketch.moments(), parts, own);
  }
}
