package io.tvs.api.spi;

import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Round;
import io.tvs.api.Structure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a method found. The model, the confidences and whatever is absent here are derived from it.
 *
 * @param projection the space in which the clusters are compact, and new samples go to the nearest
 *     centre
 * @param solution the certified SDP solve in that space, if the method ran one
 * @param structure the test against noise, if the method ran one
 * @param alternatives other partitions worth showing, best first
 * @param details facts about the run for the summary, such as a tuned value
 * @param noise what the method took the noise to be, if it says
 * @param workings what the verdicts may use of the fit; no part of the result's value
 * @param origin where the first partition came from, in words, if the method says
 */
public record MethodResult(
    Partition partition,
    Selection selection,
    Projection projection,
    Optional<SdpSolution> solution,
    Optional<Structure> structure,
    List<Round> trace,
    List<Alternative> alternatives,
    Map<String, String> details,
    Optional<Noise> noise,
    Optional<Workings> workings,
    Optional<String> origin) {

  /** Returns a result with nothing but these. */
  public static MethodResult of(Partition partition, Selection selection, Projection projection) {
    return new MethodResult(
        partition,
        selection,
        projection,
        Optional.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        Map.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  public MethodResult withSolution(SdpSolution solved) {
    return changed(copy -> copy.solution = Optional.of(solved));
  }

  public MethodResult withStructure(Structure tested) {
    return changed(copy -> copy.structure = Optional.of(tested));
  }

  public MethodResult withTrace(List<Round> rounds) {
    return changed(copy -> copy.trace = rounds);
  }

  public MethodResult withAlternatives(List<Alternative> others) {
    return changed(copy -> copy.alternatives = others);
  }

  public MethodResult withNoise(Noise assumed) {
    return changed(copy -> copy.noise = Optional.of(assumed));
  }

  public MethodResult withWorkings(Workings shown) {
    return changed(copy -> copy.workings = Optional.of(shown));
  }

  /** Returns a copy that says where its first partition came from, as the detail "pilot" does. */
  public MethodResult withOrigin(String words) {
    return withDetail("pilot", words).changed(copy -> copy.origin = Optional.of(words));
  }

  /** Returns a copy with one more detail. */
  public MethodResult withDetail(String name, String value) {
    Map<String, String> more = new TreeMap<>(details);
    more.put(name, value);
    return changed(copy -> copy.details = more);
  }

  private MethodResult changed(Consumer<Extras> change) {
    Extras copy = new Extras(this);
    change.accept(copy);
    return new MethodResult(
        partition,
        selection,
        projection,
        copy.solution,
        copy.structure,
        copy.trace,
        copy.alternatives,
        copy.details,
        copy.noise,
        copy.workings,
        copy.origin);
  }

  /** The parts that a method may leave out. */
  private static final class Extras {
    Optional<SdpSolution> solution;
    Optional<Structure> structure;

    List<Round> trace;
    List<Alternative> alternatives;
    Map<String, String> details;
    Optional<Noise> noise;
    Optional<Workings> workings;
    Optional<String> origin;

    Extras(MethodResult of) {
      solution = of.solution;
      structure = of.structure;

      trace = of.trace;
      alternatives = of.alternatives;
      details = of.details;
      noise = of.noise;
      workings = of.workings;
      origin = of.origin;
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MethodResult that && Arrays.deepEquals(parts(), that.parts());
  }

  @Override
  public int hashCode() {
    return Arrays.deepHashCode(parts());
  }

  private Object[] parts() {
    return new Object[] {
      partition, selection, projection, solution, structure, trace, alternatives, details, noise
    };
  }

  /** Another partition of the same samples, with the columns that make it, strongest first. */
  public record Alternative(String origin, Partition partition, int[] features) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Alternative that
          && origin.equals(that.origin)
          && partition.equals(that.partition)
          && Arrays.equals(features, that.features);
    }

    @Override
    public int hashCode() {
      return partition.hashCode();
    }
  }
}
