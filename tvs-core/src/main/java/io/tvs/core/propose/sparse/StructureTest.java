package io.tvs.core.propose.sparse;

import io.tvs.api.Seed;
import io.tvs.api.Structure;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Pilot;
import io.tvs.core.embedding.TableValues;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;
import java.util.Optional;

/**
 * The verdict on structure: that of the sparse search against shuffled data, unless a quicker test
 * leaves no doubt.
 */
public final class StructureTest {
  /** Strong structure shows in a corner of the data this small, and costs little to test there. */
  private static final int QUICK_ROWS = 200;

  /** The corner's width: its most variable features, where strong structure lies. */
  private static final int QUICK_FEATURES = 300;

  private StructureTest() {}

  /** Returns the verdict for a method that has none. */
  public static Structure run(MethodRequest request) {
    if (request.table().isEmpty()) {
      return inCorner(request)
          .or(() -> DependenceTest.run(request))
          .orElseGet(() -> inSketch(request));
    }
    return DependenceTest.run(request)
        .orElseGet(
            () -> {
              Sketch apart =
                  TableValues.onePerFamily(
                      request.table().get(), request.data(), request.context().workers());
              return inSketch(
                  request.on(apart.data(), apart.moments(), request.clusters(), request.seed()));
            });
  }

  /** Returns the verdict on a search that has been run already. */
  public static Structure of(SparseSearch search, MethodRequest request) {
    Optional<Structure> quick = search.isOverwhelming() ? inCorner(request) : Optional.empty();
    return quick
        .or(() -> DependenceTest.run(request))
        .orElseGet(() -> NullSearch.test(search, request.seed()));
  }

  private static Optional<Structure> inCorner(MethodRequest request) {
    Context context = request.context();
    Seed seed = request.seed();
    int k = request.clusters();
    Sketch few =
        Sketch.of(
            request.data(),
            request.moments(),
            Math.max(QUICK_ROWS, 4 * k),
            seed,
            context.workers());
    if (few.moments().varying().length == 0) {
      return Optional.empty();
    }
    // Shuffling leaves every variance as it was, so choosing features by
    // variance does not flatter.
    ClippedData corner =
        ClippedData.of(few.data(), few.moments(), few.mostVariable(QUICK_FEATURES), context);
    SparsePilot dense = (SparsePilot) context.plugins().get(Pilot.class, "dense");
    return NullSearch.ifOverwhelming(
        SparseSearch.run(corner, k, List.of(dense), List.of(), 1, seed), seed);
  }

  private static Structure inSketch(MethodRequest request) {
    Context context = request.context();
    Seed seed = request.seed();
    int k = request.clusters();
    Sketch sketch =
        Sketch.of(request.data(), request.moments(), Sketch.ROWS, seed, context.workers());
    if (sketch.moments().varying().length == 0 || sketch.rows().length < k) {
      return Structure.ofShuffles(false, 0, 0, 0);
    }
    return NullSearch.test(
        SparseSearch.run(ClippedData.of(sketch.data(), sketch.moments(), context), k, seed), seed);
  }
}
