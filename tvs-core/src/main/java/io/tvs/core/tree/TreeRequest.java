package io.tvs.core.tree;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.choose.GroupSample;
import io.tvs.core.choose.Target;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Jitter;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.LocalRows;
import io.tvs.core.rows.Rows;
import io.tvs.core.rows.Sample;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a tree is grown on, and for.
 *
 * @param samples how many rows this machine holds
 * @param scale what has been done to the values
 * @param moments of the rows that this machine held when the fit began
 * @param categories for each column, the first column of its feature
 * @param precision the inverse covariance of the noise, if the user gave one
 * @param guides the known classes, by row id
 * @param target K or, if it is free, the least K
 * @param views how many partitions the user would like to see, the answer included
 */
public record TreeRequest(
    Rows rows,
    int samples,
    Preprocessing scale,
    ColumnMoments moments,
    int[] categories,
    Optional<DataMatrix> precision,
    Guides guides,
    Target target,
    int views,
    Seed seed,
    Context context) {
  /**
   * Rows of a group that are searched for gaps. A type of one in a thousand has twenty among them.
   */
  private static final int SAMPLE_ROWS = 20_000;

  /** Guides of each class that join every sample, beside those that it drew. */
  private static final int GUIDES_EACH = 50;

  /** Returns the request for rows that this machine can read. */
  public static TreeRequest of(MethodRequest request, boolean chooseClusters) {
    return of(
        request,
        new LocalRows(
            request.data(), request.moments(), request.seed(), request.context().workers()),
        chooseClusters);
  }

  /**
   * Returns the request for some rows, of which {@code request} has those that this machine holds.
   */
  public static TreeRequest of(MethodRequest request, Rows rows, boolean chooseClusters) {
    return new TreeRequest(
        rows,
        request.data().rows(),
        request.preprocessing(),
        request.moments(),
        request.groups(),
        request.precision(),
        Guides.of(request.guides()),
        new Target(chooseClusters ? Target.Kind.FREE : Target.Kind.GIVEN, request.clusters()),
        request.views(),
        request.seed(),
        request.context());
  }

  /** Returns the same request, once this machine holds more of the rows. */
  TreeRequest holding(Rows others, int held) {
    return new TreeRequest(
        others, held, scale, moments, categories, precision, guides, target, views, seed, context);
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
    return rows.sample(groups, SAMPLE_ROWS, required);
  }

  /**
   * Sketches a group's sample, with the {@code required} rows that it has, for a split into some
   * parts.
   */
  GroupSample embed(Group group, Sample sample, int[] required, int parts, Guides steering) {
    Seed own = group.seed(seed);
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
            : group.equals(Group.ALL) && sample.ids().length == samples
                ? Sketch.of(sample.data(), moments, drawn, context.workers())
                : Sketch.of(sample.data(), moments.varying().length, drawn, context.workers());
    Sketch smoothed =
        Jitter.ofCategories(sketch, categories, own.split("jitter"), context.workers());
    return new GroupSample(
        group,
        sample,
        new Embedding(sketch, smoothed, scale, parts, own, context),
        on(sketch, parts, own),
        steering);
  }

  /** Returns the request that plug-ins get for a sketch. */
  public MethodRequest on(Sketch sketch, int parts, Seed own) {
    return new MethodRequest(
        sketch.data(), sketch.moments(), scale, parts, 1, precision, own, context, categories);
  }
}
