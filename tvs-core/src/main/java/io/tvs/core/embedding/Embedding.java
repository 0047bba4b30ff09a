package io.tvs.core.embedding;

import io.tvs.api.Preprocessing;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.PilotRequest;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.graph.Communities;
import io.tvs.numerics.support.graph.NeighbourGraph;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A sketch's principal components under each {@link Normalisation}, and their neighbour graphs.
 * Each is made when first asked for, and then shared by pilots, the judge and the verdicts.
 */
public final class Embedding {
  /**
   * With fewer features, each is a measurement of its own, and a sample has no profile over them.
   */
  public static final int WIDE = 50;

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

  private final Sketch sketch;
  private final Optional<TableValues> table;

  /** The sketch as the components see it. */
  private final Sketch seen;

  private final Preprocessing scale;
  private final int count;
  private final Seed seed;
  private final Context context;
  private final int[] features;
  private final Map<Normalisation, Components> components = new ConcurrentHashMap<>();
  private final Map<Space, NeighbourGraph> graphs = new ConcurrentHashMap<>();
  private final Map<Integer, Embedding> larger = new ConcurrentHashMap<>();

  /** Makes ready for partitions into as many as {@code clusters}. */
  public Embedding(Sketch sketch, Preprocessing scale, int clusters, Seed seed, Context context) {
    this(sketch, Optional.empty(), sketch, scale, clusters, seed, context);
  }

  /** Returns the embedding of a sketch of a request's rows, for its K and with its seed. */
  public static Embedding of(Sketch sketch, MethodRequest request) {
    Context context = request.context();
    Optional<TableValues> table =
        request
            .table()
            .filter(TableValues::suit)
            .map(columns -> TableValues.of(columns, sketch, context.workers()));
    return new Embedding(
        sketch,
        table,
        table.map(values -> values.balanced(context.workers())).orElse(sketch),
        request.preprocessing(),
        request.clusters(),
        request.seed(),
        context);
  }

  private Embedding(
      Sketch sketch,
      Optional<TableValues> table,
      Sketch seen,
      Preprocessing scale,
      int clusters,
      Seed seed,
      Context context) {
    this.sketch = sketch;
    this.table = table;
    this.seen = seen;
    this.scale = scale;
    this.seed = seed;
    this.context = context;
    int n = sketch.rows().length;
    count = Math.max(clusters + 1, Math.min(COMPONENTS, n / SAMPLES_PER_COMPONENT));
    features = seen.mostVariable(Math.min(MOST_FEATURES, TABLE_CELLS / n));
  }

  /** Returns the embedding of a sketch of the data that a pilot is asked about. */
  public static Embedding of(PilotRequest request, Preprocessing scale) {
    Context context = request.context();
    Sketch sketch =
        Sketch.of(
            request.data(),
            request.moments().varying().length,
            Sketch.draw(request.data(), request.seed()),
            context.workers());
    return new Embedding(
        sketch.holding(request.clusters()), scale, request.clusters(), request.seed(), context);
  }

  /** Returns this embedding, unless it has too few components for this many clusters. */
  public Embedding enoughFor(int clusters) {
    return clusters < count
        ? this
        : larger.computeIfAbsent(
            clusters, k -> new Embedding(sketch, table, seen, scale, k, seed, context));
  }

  public Seed seed() {
    return seed;
  }

  public Sketch sketch() {
    return sketch;
  }

  /** Returns the values of the sketch, if the data are an ordinary table. */
  public Optional<TableValues> table() {
    return table;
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
    List<Normalisation> tables = suitable();
    context.workers().forEach(tables.size(), t -> components(tables.get(t)));
    return tables;
  }

  /** Returns the judge's table, without making the components of the others. */
  public Normalisation firstTable() {
    return suitable().get(0);
  }

  private List<Normalisation> suitable() {
    if (table.isPresent()) {
      return List.of(Normalisation.PLAIN);
    }
    if (!isWide()) {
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
              ? seen.mostVariable(
                  Math.min(
                      features.length,
                      Math.max(LEAST_TOP_FEATURES, sketch.moments().varying().length / 10)))
              : features;
      known =
          PrincipalAxes.of(seen, table, columns, count, seed.split("embeddings"), context)
              .components();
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

  /** Returns the graphs of all the tables together. */
  public Communities communities() {
    List<Normalisation> tables = tables();
    return Communities.of(
        context.workers().map(tables.size(), t -> graph(tables.get(t), Geometry.HALF_WHITENED)));
  }

  private record Space(Normalisation table, Geometry geometry) {}
}
