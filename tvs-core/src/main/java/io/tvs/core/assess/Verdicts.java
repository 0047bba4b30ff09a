package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Gap;
import io.tvs.api.Stability;
import io.tvs.api.Structure;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.divide.Answer;
import io.tvs.core.loop.Separation;
import io.tvs.core.run.Run;
import io.tvs.core.search.StructureTest;
import io.tvs.core.steer.Resampling;
import io.tvs.core.transform.FactorTransform;
import io.tvs.core.transform.IdentityTransform;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * How far an answer can be believed.
 *
 * @param labelling every sample's cluster and confidence
 * @param details the method's, with the solver and the backend
 */
public record Verdicts(
    Labelling labelling,
    Structure structure,
    Certificate certificate,
    Map<String, String> details,
    Optional<Stability> stability) {

  public static Verdicts of(Answer answer, Run run) {
    Labelling labelling = Labelling.of(answer, run);
    Structure structure = run.timed("null", () -> structure(answer.found(), tested(answer)));
    Map<String, String> details = new TreeMap<>(answer.found().details());
    Certificate certificate =
        run.timed(
            "certify", () -> Certification.of(answer.proof(), details, run.context(), run.seed()));
    return new Verdicts(
        labelling,
        confirmed(structure, answer, run),
        certificate,
        details,
        Resampling.of(answer, labelling.partition(), run));
  }

  /** Structure in data whose gaps took means must show too when the gaps have noise. */
  private static Structure confirmed(Structure structure, Answer answer, Run run) {
    return answer
        .values()
        .withNoisyGaps(run.workers())
        .filter(noisy -> structure.found())
        .map(noisy -> run.timed("null", () -> StructureTest.run(noisy)))
        .filter(again -> !again.found())
        .orElse(structure);
  }

  /**
   * Returns the gaps. In data that look like noise none counts, since it is the search's own work.
   */
  public List<Gap> gaps() {
    return labelling.gaps().stream()
        .map(
            gap ->
                structure.found()
                    ? gap
                    : new Gap(gap.first(), gap.second(), Math.min(0, gap.evidence())))
        .toList();
  }

  /** The test against noise repeats one split, so of a tree it takes the first. */
  private static MethodRequest tested(Answer answer) {
    return answer.source() == Answer.Source.METHOD
        ? answer.request()
        : answer.request().withClusters(answer.tree().children().size());
  }

  /** Correlation alone passes the shuffle test, so a user who declares it gets a stricter one. */
  private static Structure structure(MethodResult found, MethodRequest request) {
    Structure tested = found.structure().orElseGet(() -> StructureTest.run(request));
    String declared = request.context().settings().getOrDefault("transform", IdentityTransform.ID);
    boolean strict = !declared.equals(IdentityTransform.ID) && !declared.equals(FactorTransform.ID);
    return new Structure(
        tested.found() && (!strict || Separation.of(found, request).isClear()),
        tested.evidence(),
        tested.nullEvidence(),
        tested.shuffles());
  }
}
