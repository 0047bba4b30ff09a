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
import org.jspecify.annotations.Nullable;

/**
 * What a method found. The model, the confidences and whatever is absent here are derived from it.
 *
 * @param projection the space in which the clusters are compact, and new samples go to the nearest
 *     centre
 * @param solution the certified SDP solve in that space, if the method ran one
 * @param structure the test against noise, if the method ran one
 * @param confidence the probability that each sample belongs to its cluster, if the method has its
 *     own
 * @param alternatives other partitions worth showing, best first
 * @param details facts about the run for the summary, such as a tuned value
 * @param noise what the method took the noise to be, if it says
 * @param workings what the verdicts may use of the fit; no part of the result's value
 */
public record MethodResult(
    Partition partition,
    Selection selection,
    Projection projection,
    Optional<SdpSolution> solution,
    Optional<Structure> structure,
    Optional<double[]> confidence,
    List<Round> trace,
    List<Alternative> alternatives,
    Map<String, String> details,
    Optional<Noise> noise,
    Optional<Workings> workings) {

  /** Makes a result that says nothing of its noise or workings. */
  public MethodResult(
      Partition partition,
      Selection selection,
      Projection projection,
      Optional<SdpSolution> solution,
      Optional<Structure> structure,
      Optional<double[]> confidence,
      List<Round> trace,
      List<Alternative> alternatives,
      Map<String, String> details) {
    this(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        trace,
        alternatives,
        details,
        Optional.empty(),
        Optional.empty());
  }

  /** Returns a result with no solve, test, trace, alternatives or details. */
  public static MethodResult of(Partition partition, Selection selection, Projection projection) {
    return new MethodResult(
        partition,
        selection,
        projection,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        List.of(),
        List.of(),
        Map.of());
  }

  public MethodResult withSolution(SdpSolution solved) {
    return new MethodResult(
        partition,
        selection,
        projection,
        Optional.of(solved),
        structure,
        confidence,
        trace,
        alternatives,
        details,
        noise,
        workings);
  }

  public MethodResult withStructure(Structure tested) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        Optional.of(tested),
        confidence,
        trace,
        alternatives,
        details,
        noise,
        workings);
  }

  public MethodResult withConfidence(double[] probabilities) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        Optional.of(probabilities),
        trace,
        alternatives,
        details,
        noise,
        workings);
  }

  public MethodResult withTrace(List<Round> rounds) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        rounds,
        alternatives,
        details,
        noise,
        workings);
  }

  public MethodResult withAlternatives(List<Alternative> others) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        trace,
        others,
        details,
        noise,
        workings);
  }

  public MethodResult withNoise(Noise assumed) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        trace,
        alternatives,
        details,
        Optional.of(assumed),
        workings);
  }

  public MethodResult withWorkings(Workings shown) {
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        trace,
        alternatives,
        details,
        noise,
        Optional.of(shown));
  }

  /** Returns a copy with one more detail. */
  public MethodResult withDetail(String name, String value) {
    Map<String, String> more = new TreeMap<>(details);
    more.put(name, value);
    return new MethodResult(
        partition,
        selection,
        projection,
        solution,
        structure,
        confidence,
        trace,
        alternatives,
        more,
        noise,
        workings);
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
      partition,
      selection,
      projection,
      solution,
      structure,
      confidence.orElse(new double[0]),
      trace,
      alternatives,
      details,
      noise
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
