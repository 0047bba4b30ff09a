package io.tvs.core.propose;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Seed;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Plugin;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.propose.broad.BroadPilot;
import io.tvs.core.propose.sparse.ClippedData;
import io.tvs.core.propose.sparse.SparsePilot;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.numerics.support.rows.Sketch;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The pilots of a run, by what they work on.
 *
 * @param refinements the most steps that a sparse candidate climbs its evidence
 * @param density whether gaps in the density are proposed too
 */
public record Pilots(
    List<BroadPilot> broad,
    List<SparsePilot> sparse,
    List<Pilot> others,
    int refinements,
    boolean density) {
  public static Pilots of(List<Pilot> named, int refinements, boolean density) {
    return new Pilots(
        named.stream().filter(BroadPilot.class::isInstance).map(BroadPilot.class::cast).toList(),
        named.stream().filter(SparsePilot.class::isInstance).map(SparsePilot.class::cast).toList(),
        named.stream()
            .filter(pilot -> !(pilot instanceof BroadPilot || pilot instanceof SparsePilot))
            .toList(),
        refinements,
        density);
  }

  /** Returns the candidates of the broad pilots, and of those that are neither broad nor sparse. */
  public List<Candidate> proposeBroad(Embedding embedding, int clusters, Seed seed) {
    List<Candidate> candidates = new ArrayList<>();
    broad.forEach(
        pilot -> candidates.addAll(pilot.candidates(embedding, clusters, seed.split(pilot.id()))));
    Sketch sketch = embedding.sketch();
    candidates.addAll(
        proposeOthers(sketch.data(), sketch.moments(), clusters, seed, embedding.context()));
    return candidates;
  }

  /**
   * Runs the sparse pilots, and lets {@code rivals} and the other pilots' candidates climb beside
   * theirs.
   */
  public Optional<SparseSearch> search(
      DataMatrix data, ColumnMoments moments, List<Candidate> rivals, MethodRequest request) {
    int clusters = request.clusters();
    Seed seed = request.seed();
    Context context = request.context();
    List<Candidate> candidates = new ArrayList<>(rivals);
    candidates.addAll(proposeOthers(data, moments, clusters, seed, context));
    return (sparse.isEmpty() && candidates.isEmpty()) || moments.varying().length == 0
        ? Optional.empty()
        : Optional.of(
            SparseSearch.run(
                ClippedData.of(data, moments, context),
                clusters,
                sparse,
                candidates,
                refinements,
                seed));
  }

  /** Returns whether the test against noise can repeat the sparse search. */
  public boolean areRepeatable() {
    return others.isEmpty() && !sparse.isEmpty() && refinements == SparseSearch.STEPS;
  }

  public InputException offerNothing() {
    String ids =
        Stream.of(broad, sparse, others)
            .flatMap(List::stream)
            .map(Plugin::id)
            .collect(Collectors.joining("', '"));
    return new InputException(
        "the pilot '" + ids + "' offers no partition of these data; choose another");
  }

  private List<Candidate> proposeOthers(
      DataMatrix data, ColumnMoments moments, int clusters, Seed seed, Context context) {
    return others.stream()
        .flatMap(
            pilot ->
                Boundary.propose(
                    pilot,
                    new PilotRequest(data, moments, clusters, seed.split(pilot.id()), context))
                    .stream())
        .toList();
  }
}
