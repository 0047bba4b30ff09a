package io.tvs.core.assess;

import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Structure;
import io.tvs.api.Workers;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** How far an answer can be believed. */
public record Verdicts(
    Assessment assessment,
    Structure structure,
    Certification certification,
    Optional<Attribution> attribution) {
  /**
   * Pieces of one cloud follow its long axes, and so partly repeat. Their confidence goes this far
   * from chance to certainty.
   */
  private static final double UNPROVEN = 0.5;

  /** Judges the clusters of the fit, and certifies those that are written. */
  public static Verdicts of(NamedAnswer answer, Run run) {
    Answer fitted = answer.fitted();
    Naming naming = answer.naming();
    run.context().progress("verdicts", 0, 1);
    Assessment assessment = run.timed("verdicts", () -> Assessment.of(fitted));
    Structure structure =
        run.timed("null", () -> StructureVerdict.of(fitted, assessment.gaps().gaps()));
    Assessment doubted = assessment.doubted(support(fitted, structure), fitted.partition());
    return new Verdicts(
        naming.merges() ? doubted.merged(fitted, naming) : doubted,
        structure,
        run.timed("certify", () -> Certification.of(answer.written(), run)),
        Attribution.of(fitted));
  }

  /**
   * Returns the gaps. With no evidence of more than one population none counts, since it is the
   * search's own work.
   */
  public List<Gap> gaps() {
    return assessment.gaps().gaps().stream()
        .map(gap -> structure.found() ? gap : GapVerdict.atMost(gap, 0))
        .toList();
  }

  /** Returns how sure each sample's label can be, given the doubt about the clusters themselves. */
  private static double[] support(Answer answer, Structure structure) {
    Partition clusters = answer.partition();
    double[] support = Vectors.ones(clusters.samples());
    if (!structure.found()) {
      double kept = structure.dependent() ? UNPROVEN : 0;
      Arrays.setAll(
          support, i -> kept + (1 - kept) * clusters.size(clusters.label(i)) / support.length);
    } else if (answer.cut().isFirstSplit() && answer.tree().searched().isPresent()) {
      int[] ids = answer.tree().searched().get().sketchIds();
      Labels seen = answer.labels().subset(ids);
      double[] own = answer.tree().contenders().support(seen.partition());
      Matrix sums = seen.sums(Matrix.wrap(own.length, 1, own), Workers.serial());
      // A sample that was not searched has the mean of its cluster's.
      Arrays.setAll(
          support,
          i ->
              seen.size(clusters.label(i)) == 0
                  ? 1
                  : sums.get(clusters.label(i), 0) / seen.size(clusters.label(i)));
      IntStream.range(0, ids.length)
          .forEach(
              s ->
                  support[answer.kept().rows()[ids[s]]] =
                      Math.max(own[s], seen.shares()[seen.label(s)]));
    }
    return support;
  }
}
