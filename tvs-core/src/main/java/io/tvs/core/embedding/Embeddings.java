package io.tvs.core.embedding;

import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.guide.Guides;
import io.tvs.core.search.Search;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A sketch's principal components under each {@link Normalisation}, and their neighbour graphs.
 * Each is made when first asked for, and then shared by pilots, the judge and the verdicts.
 */
public final class Embeddings {
  /** With fewer features a sample has no profile to speak of. */
  private static final int WIDE = 50;

  /** The usual count in single-cell work; later components are mostly noise. */
  private static final int COMPONENTS = 30;

  /** More components than this share of the samples would separate any partition. */
  private static final int SAMPLES_PER_COMPONENT = 3;

  /** A table holds the most variable features that fit in this many cells, 32 MB. */
  private static final int TABLE_CELLS = 1 << 23;

  /** Features beyond these vary too little to turn a component. */
  private static final int MOST_FEATURES = 10_000;

  /** A tenth of a narrow table would be too few features to make a profile. */
  private static final int LEAST_TOP_FEATURES = 20;

  /** Samples added for each cluster: enough to give it a centre and a spread. */
  private static final int FEW = 20;

  /** Guides of each class that join a sketch, beside those that it drew. */
  private static final int GUIDES_EACH = 50;

  private final Sketch sketch;
  private final Preprocessing scale;
  private final int count;
  private final Seed seed;
  private final Context context;
  private final int[] features;
  private final Map<Normalisation, Components> components = new ConcurrentHashMap<>();
  private final Map<Space, NeighbourGraph> graphs = new ConcurrentHashMap<>();
  private final Map<Integer, Embeddings> larger = new ConcurrentHashMap<>();

  /** Makes ready for partitions into as many as {@code clusters}. */
  public Embeddings(Sketch sketch, Preprocessing scale, int clusters, Seed seed, Context context) {
    this.sketch = sketch;
    this.scale = scale;
    this.seed = seed;
    this.context = context;
    int n = sketch.rows().length;
    count = Math.max(clusters + 1, Math.min(COMPONENTS, n / SAMPLES_PER_COMPONENT));
    features = sketch.mostVariable(Math.min(MOST_FEATURES, TABLE_CELLS / n));
  }

  /** Returns the embeddings of a request's sketch. A run makes them once for its data. */
  public static Embeddings of(MethodRequest request) {
    Embeddings shared = request.context().shared(Embeddings.class, () -> draw(request));
    // A user's method may call ours on data of its own making.
    boolean same = shared.sketch.all().equals(request.data()) && shared.seed.equals(request.seed());
    return (same ? shared : draw(request)).enoughFor(request.clusters());
  }

  private static Embeddings draw(MethodRequest request) {
    Context context = request.context();
    context.progress("sketch", 0, 1);
    Normalisation judged =
        tables(request.moments().varying().length, request.preprocessing()).get(0);
    RareTypes drawn =
        RareTypes.draw(
            request.data(),
            request.moments(),
            judged,
            Search.sketchRows(request.data()),
            request.seed().split("sketch"),
            context);
    Guides guides = Guides.of(request.guides());
    int[] rows =
        IntStream.concat(
                Arrays.stream(drawn.rows()), Arrays.stream(guides.thinned(GUIDES_EACH).rows()))
            .distinct()
            .sorted()
            .toArray();
    Sketch sketch =
        Search.sketch(request.data(), request.moments(), request.clusters(), rows, context);
    Embeddings embeddings =
        new Embeddings(
            sketch, request.preprocessing(), request.clusters(), request.seed(), context);
    drawn
        .components()
        .filter(pooled -> pooled.count() >= embeddings.count && rows.length == drawn.rows().length)
        .ifPresent(pooled -> embeddings.components.put(judged, pooled));
    return embeddings;
  }

  /** Returns these embeddings, unless they have too few components for this many clusters. */
  public Embeddings enoughFor(int clusters) {
    return clusters < count
        ? this
        : larger.computeIfAbsent(clusters, k -> new Embeddings(sketch, scale, k, seed, context));
  }

  /** Returns those of a sketch that holds a few samples of every cluster, however rare. */
  public Embeddings including(Partition partition) {
    int[] few =
        IntStream.range(0, partition.clusters())
            .flatMap(c -> Arrays.stream(partition.members(c)).limit(FEW))
            .toArray();
    return new Embeddings(sketch.with(few, context.workers()), scale, count - 1, seed, context);
  }

  public Sketch sketch() {
    return sketch;
  }

  public Context context() {
    return context;
  }

  public int samples() {
    return sketch.rows().length;
  }

  /** Returns whether the values are the weights of words in documents. */
  public boolean holdsWords() {
    return scale == Preprocessing.TFIDF;
  }

  public boolean isWide() {
    return features.length >= WIDE;
  }

  /**
   * Returns the tables that suit these data, each with its components made. The judge's is first.
   */
  public List<Normalisation> tables() {
    List<Normalisation> tables = tables(features.length, scale);
    context.workers().forEach(tables.size(), t -> components(tables.get(t)));
    return tables;
  }

  private static List<Normalisation> tables(int features, Preprocessing scale) {
    if (features < WIDE) {
      return List.of(Normalisation.PLAIN, Normalisation.STANDARD);
    }
    return scale == Preprocessing.TFIDF
        ? List.of(Normalisation.ROOT_PROFILE, Normalisation.PLAIN)
        : List.of(
            Normalisation.PROFILE,
            Normalisation.PLAIN,
            Normalisation.STANDARD,
            Normalisation.TOP_PROFILE);
  }

  public Components components(Normalisation table) {
    Components known = components.get(table);
    if (known == null) {
      int[] columns =
          table == Normalisation.TOP_PROFILE
              ? sketch.mostVariable(
                  Math.min(
                      features.length,
                      Math.max(LEAST_TOP_FEATURES, sketch.moments().varying().length / 10)))
              : features;
      known =
          Components.of(
              table.of(sketch.data(), sketch.moments(), columns, context.workers()),
              count,
              context.kernels(),
              seed.split("embeddings"));
      components.put(table, known);
    }
    return known;
  }

  public NeighbourGraph graph(Normalisation table, Geometry geometry) {
    Space space = new Space(table, geometry);
    NeighbourGraph known = graphs.get(space);
    if (known == null) {
      known =
          NeighbourGraph.of(geometry.points(components(table).scores(), count), context.kernels());
      graphs.put(space, known);
    }
    return known;
  }

  private record Space(Normalisation table, Geometry geometry) {}
}
