package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.SplitCertificate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.rows.Group;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Cut;
import io.tvs.core.tree.Node;
import io.tvs.core.tree.Split;
import io.tvs.numerics.support.solver.Certificates;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How far the splits are from the best partitions of their rows.
 *
 * @param solved what the solver of the first split proved of the rows that it labelled
 * @param splits that certificate or, if the user asked for it, one for each split on all the rows
 *     of its group
 * @param details the solver, why it was chosen, and what the first bound covers if that is not the
 *     answer
 */
public record Certification(
    Certificate solved, List<SplitCertificate> splits, Map<String, String> details) {
  static Certification of(Answer answer, Run run) {
    Context context = run.context();
    Split first = answer.tree().first();
    int parts = first.result().partition().clusters();
    ProblemSize size =
        new ProblemSize(first.points().rows(), first.points().columns(), parts, first.tolerance());
    SdpSolver solver = context.solver(size);
    Certificate solved = solved(first, solver, context, run.seed().split("certificate"));
    List<SplitCertificate> splits =
        run.settings().steering().certify()
            ? onAllRows(answer, solved, run)
            : List.of(
                new SplitCertificate(
                    answer.cut().clustersBelow(answer.tree().root()),
                    size.samples(),
                    parts,
                    solved));
    Map<String, String> details = new TreeMap<>();
    details.put("solver", solver.id());
    details.put(
        "solver_reason",
        context.chosen(SdpSolver.class).isPresent()
            ? "chosen by the user"
            : solver.assess(size).reason());
    details.put("backend", context.choose(LinearAlgebra.class, "java").description());
    coverage(answer, splits.get(0)).ifPresent(words -> details.put("certificate_covers", words));
    return new Certification(solved, splits, details);
  }

  /** Returns the certificate of the first split. */
  public Certificate certificate() {
    return splits.get(0).certificate();
  }

  /** Solves the SDP, unless the split did. */
  private static Certificate solved(Split split, SdpSolver solver, Context context, Seed seed) {
    Partition partition = split.result().partition();
    SdpSolution solution =
        split
            .result()
            .solution()
            .orElseGet(
                () ->
                    Boundary.open(solver, context)
                        .solve(
                            new SdpProblem(
                                split.points(),
                                partition.clusters(),
                                split.tolerance(),
                                true,
                                Optional.of(partition),
                                seed)));
    return Certificates.of(split.points(), partition, solver, solution);
  }

  /** A split whose parts the cut joined again decides nothing, and is left out. */
  private static List<SplitCertificate> onAllRows(Answer answer, Certificate solved, Run run) {
    Cut cut = answer.cut();
    List<Node> nodes =
        answer
            .tree()
            .root()
            .all()
            .filter(
                node ->
                    node.group().equals(Group.ALL)
                        || (node.split().isPresent() && cut.clustersBelow(node).size() > 1))
            .toList();
    boolean whole = answer.tree().first().ids().length == answer.request().population();
    List<SplitProof.Bound> bounds =
        answer
            .request()
            .rows()
            .label(
                nodes.stream().map(node -> node.split().orElseThrow().division()).toList(),
                new SplitProof(
                    Optional.of(solved).filter(unused -> whole), run.seed().split("blocks")),
                run.context());
    return IntStream.range(0, nodes.size())
        .mapToObj(
            s ->
                new SplitCertificate(
                    cut.clustersBelow(nodes.get(s)),
                    bounds.get(s).points().samples(),
                    bounds.get(s).points().parts(),
                    bounds.get(s).certificate()))
        .toList();
  }

  private static Optional<String> coverage(Answer answer, SplitCertificate first) {
    boolean whole = first.rows() == answer.request().population();
    if (!answer.cut().isFirstSplit()) {
      return Optional.of(
          "the first split, of "
              + (whole ? "all samples" : first.rows() + " of the samples")
              + " into "
              + first.parts()
              + " groups");
    }
    return whole
        ? Optional.empty()
        : Optional.of("the " + first.rows() + " samples that the solver labelled");
  }
}
