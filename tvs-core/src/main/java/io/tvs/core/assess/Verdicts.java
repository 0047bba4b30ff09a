package io.tvs.core.assess;

import io.tvs.api.DataMatrix;
import io.tvs.api.Gap;
import io.tvs.api.Partition;
import io.tvs.api.Structure;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Transform;
import io.tvs.core.paper.Separation;
import io.tvs.core.paper.transform.FactorTransform;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.propose.sparse.StructureTest;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Sample;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.GroupSampler;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** How far an answer can be believed. */
public record Verdicts(
    Assessment assessment,
    Structure structure,
    Certification certification,
    Optional<Attribution> attribution) {
  /** Judges the clusters of the fit, and certifies those that are written. */
  public static Verdicts of(NamedAnswer answer, Run run) {
    Answer fitted = answer.fitted();
    Naming naming = answer.naming();
    run.context().progress("verdicts", 0, 1);
    Assessment assessment = run.timed("verdicts", () -> Assessment.of(fitted));
    return new Verdicts(
        naming.merges() ? assessment.merged(fitted, naming) : assessment,
        run.timed("null", () -> structure(fitted)),
        run.timed("certify", () -> Certification.of(answer.written(), run)),
        Attribution.of(fitted));
  }

  /**
   * Returns the gaps. In data that look like noise none counts, since it is the search's own work.
   */
  public List<Gap> gaps() {
    return assessment.gaps().gaps().stream()
        .map(gap -> structure.found() ? gap : GapVerdict.atMost(gap, 0))
        .toList();
  }

  /** The test against noise repeats one split, so of a tree it takes the first. */
  private static Structure structure(Answer answer) {
    GroupSampler sampler = answer.sampler();
    Workers workers = sampler.context().workers();
    int parts = Math.min(answer.labels().clusters(), answer.tree().root().children().size());
    Sample sample = sampler.rows().sample(List.of(Group.ALL), Sketch.ROWS, new int[0]).get(0);
    Function<DataMatrix, MethodRequest> on =
        data ->
            sampler.on(Sketch.whole(data, data.moments(workers)), parts, sampler.request().seed());
    Structure tested =
        answer.found().structure().orElseGet(() -> StructureTest.run(on.apply(sample.data())));
    // Correlation alone passes the shuffle test, so a user who declares it gets a stricter one.
    boolean strict =
        sampler
            .context()
            .chosen(Transform.class)
            .filter(
                declared ->
                    !Set.of(IdentityTransform.ID, FactorTransform.ID).contains(declared.id()))
            .isPresent();
    if (tested.found() && strict) {
      MethodRequest rows = on.apply(sample.data());
      Partition clusters = answer.labels().subset(sample.ids()).partition();
      if (!Separation.of(rows.data(), rows.moments(), answer.found().selection(), clusters, rows)
          .isClear()) {
        return new Structure(false, tested.evidence(), tested.nullEvidence(), tested.shuffles());
      }
    }
    // Structure in data whose missing values took means must show too when they have noise.
    return answer
        .values()
        .withNoisyImputation(workers)
        .filter(noisy -> tested.found())
        .map(noisy -> StructureTest.run(on.apply(RowSubset.of(noisy, sample.ids()))))
        .filter(again -> !again.found())
        .orElse(tested);
  }
}
