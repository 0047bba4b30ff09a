package io.tvs.core.choose;

import io.tvs.api.Noise;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Transform;
import io.tvs.core.judge.Contenders;
import io.tvs.core.noise.NoiseModel;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.propose.sparse.StructureTest;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/**
 * The starts for the loop, best first, and how they were found.
 *
 * @param search the sparse search, if one was run
 * @param repeatable whether that search was all there was, and can be repeated on shuffled data
 * @param guideAccuracy the share of the guides that the best start puts right when each is left out
 * @param contenders those that might as well have been the best
 */
public record Starts(
    List<Start> ranked,
    Optional<SparseSearch> search,
    boolean repeatable,
    OptionalDouble guideAccuracy,
    Contenders contenders) {
  Starts(List<Start> ranked, Optional<SparseSearch> search, boolean repeatable) {
    this(ranked, search, repeatable, OptionalDouble.empty(), Contenders.NONE);
  }

  /** Returns these starts, after the one that the guides point to. */
  Starts guidedTo(Start start, double accuracy) {
    return new Starts(
        after(List.of(start)).ranked,
        search,
        repeatable,
        OptionalDouble.of(accuracy),
        Contenders.NONE);
  }

  Starts among(Contenders near) {
    return new Starts(ranked, search, repeatable, guideAccuracy, near);
  }

  public Start best() {
    return ranked.get(0);
  }

  /** Returns these starts, after some better ones. */
  Starts after(List<Start> better) {
    return new Starts(Stream.concat(better.stream(), ranked.stream()).toList(), search, repeatable);
  }

  /** Adds what the ranking learnt to a result that began at the best start. */
  public MethodResult describe(MethodResult result, MethodRequest request) {
    NoiseModel noise = best().noise();
    String choice =
        switch (noise.kind()) {
          case MULTINOMIAL, LATENT_CLASS -> "likelihood";
          case CORRELATED -> "variance";
          case INDEPENDENT, TRANSFORMED -> "evidence";
        };
    MethodResult described =
        result
            .withOrigin(best().origin())
            .withDetail("noise", noise.name())
            .withDetail("choice", choice);
    String transform = request.context().choose(Transform.class, IdentityTransform.ID).id();
    if (!transform.equals(IdentityTransform.ID)) {
      described =
          described.withDetail(
              "transform_used", noise.name().equals(transform) ? transform : IdentityTransform.ID);
    }
    if (search.isEmpty()) {
      return described;
    }
    described =
        described.withDetail(
            "residual_correlation", String.format(Locale.ROOT, "%.2f", search.get().correlation()));
    return repeatable && noise.kind() == Noise.INDEPENDENT
        ? described.withStructure(StructureTest.of(search.get(), request))
        : described;
  }
}
