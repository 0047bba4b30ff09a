package io.tvs.core;

import io.tvs.api.ClusterNumber;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.TransformRequest;
import io.tvs.core.auto.AutoMethod;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import io.tvs.core.tree.GroupSampler;
import io.tvs.core.tree.Tree;
import io.tvs.core.tree.TreeGrowth;
import io.tvs.core.tree.TreeSettings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.CellView;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the direct tests of the core share. */
public final class Fixtures {
  private static final Plugins PLUGINS = Plugins.discover(Fixtures.class.getClassLoader());

  private Fixtures() {}

  public static Context context(Map<String, String> settings) {
    return Context.of(PLUGINS, settings, Workers.serial(), ProgressListener.NONE);
  }

  /** Returns n × d standard Gaussian values. */
  public static Matrix cloud(int n, int d, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Matrix.wrap(
        n, d, DoubleStream.generate(random::nextGaussian).limit((long) n * d).toArray());
  }

  /** Returns the n × p matrix whose cells a function gives from their place and a Gaussian draw. */
  public static Matrix table(int n, int p, CellView.Cell cell) {
    return new CellView(cloud(n, p, 1), cell).gatherRows(Vectors.range(n), Workers.serial());
  }

  public static ScaledData scaled(Dataset data, int clusters) {
    return ScaledData.of(
        data,
        Optional.empty(),
        clusters,
        Settings.NONE.with(Setting.AS_IS, true),
        context(Map.of()));
  }

  public static double[] cells(DataMatrix data) {
    return data.gatherRows(Vectors.range(data.rows()), Workers.serial()).values();
  }

  public static Matrix column(double... values) {
    return Matrix.wrap(values.length, 1, values);
  }

  /** Returns consecutive clusters of these sizes. */
  public static Partition blocks(int... sizes) {
    return Partition.of(
        IntStream.range(0, sizes.length)
            .flatMap(c -> IntStream.range(0, sizes[c]).map(i -> c))
            .toArray());
  }

  public static Sketch whole(DataMatrix data) {
    return Sketch.whole(data, data.moments(Workers.serial()));
  }

  public static Labels labels(int... sizes) {
    return Labels.of(blocks(sizes));
  }

  /** Each cluster raises its own five features, under a factor that moves them all. */
  public static Matrix types(Partition truth, int features, double shift) {
    return underAFactor(
        truth.samples(), features, (i, j, x) -> x + (j / 5 == truth.label(i) ? shift : 0));
  }

  /** As {@link #table}, with a Gaussian factor added to every feature. */
  public static Matrix underAFactor(int n, int p, CellView.Cell cell) {
    Matrix factor = cloud(n, 1, 2);
    return table(n, p, (i, j, x) -> cell.map(i, j, x) + 0.5 * factor.get(i, 0));
  }

  public static SparseClustering.Builder builder() {
    return SparseClustering.builder().threads(1).preprocessing(Preprocessing.NONE);
  }

  /**
   * Returns the request for a tree of the rows as they stand. {@code guides} has each row's class,
   * or −1.
   */
  public static GroupSampler sampler(Matrix data, int clusters, boolean free, int... guides) {
    return GroupSampler.of(
        new MethodRequest(
            data,
            data.moments(Workers.serial()),
            Preprocessing.NONE,
            clusters,
            1,
            Optional.empty(),
            new Seed(1),
            context(Map.of()),
            Optional.empty(),
            guides,
            InputValues.of(() -> data)),
        free);
  }

  public static TreeSettings settings(GroupSampler sampler) {
    return new AutoMethod().settings(sampler.context());
  }

  public static Tree grow(GroupSampler sampler) {
    return TreeGrowth.grow(sampler, settings(sampler));
  }

  public static Embedding embeddings(DataMatrix data, Preprocessing scale, int clusters) {
    return new Embedding(whole(data), scale, clusters, new Seed(1), context(Map.of()));
  }

  public static Representation untransformed(Matrix data) {
    return new IdentityTransform()
        .open(
            new TransformRequest(
                data,
                data.moments(Workers.serial()),
                Optional.empty(),
                new Seed(1),
                context(Map.of())))
        .initial();
  }

  /** Returns a run of the default method, on one thread. */
  public static Run run(Settings given) {
    return new Run(
        new RunSettings(
            PLUGINS,
            new AutoMethod(),
            Map.of(),
            Set.of(),
            given,
            ClusterNumber.of(given),
            Optional.empty(),
            ProgressListener.NONE,
            () -> false,
            Wording.LIBRARY),
        Workers.serial());
  }
}
