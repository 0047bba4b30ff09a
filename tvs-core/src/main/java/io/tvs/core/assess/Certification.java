package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.SplitCertificate;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Rule;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Branch;
import io.tvs.core.tree.Split;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.solver.Certificates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * How far the written labels are, at each split, from the best partition of its rows. A split's
 * parts are the groups of clusters below it, as tree.csv has them.
 *
 * @param solved what a solver proved of the rows that the first split was made on
 * @param splits that certificate or, if the user asked for it, one for each split on all the rows
 *     of its group
 * @param details the solver, and why it was chosen
 * @param scope what the first bound covers, if that is not the answer
 */
public record Certification(
    Certificate solved,
    List<SplitCertificate> splits,
    Map<String, String> details,
    Optional<String> scope) {
  static Certification of(Answer answer, Run run) {
    Context context = run.context();
    Branch top = Branch.of(answer.cut());
    Split first = answer.tree().first();
    Split own = top.split().orElse(first);
    Partition written =
        Partition.of(
            Vectors.pick(
                top.parts(answer.labels().clusters()),
                answer.labels().subset(first.ids()).toArray()));
    // If one cluster holds every part of the first split but one, a later split is the first to
    // divide anything.
    boolean same = own.division().equals(first.division());
    Matrix points = same ? first.points() : answer.project(first.ids(), own.division().space());
    ProblemSize size =
        new ProblemSize(points.rows(), points.columns(), written.clusters(), own.tolerance());
    SdpSolver solver = context.solver(size);
    // A bound holds for any labels of the same points in as many parts.
    SdpSolution solution =
        first
            .result()
            .solution()
            .filter(known -> same && first.result().partition().clusters() == written.clusters())
            .orElseGet(
                () ->
                    Boundary.open(solver, context)
                        .solve(
                            new SdpProblem(
                                points,
                                written.clusters(),
                                size.tolerance(),
                                true,
                                Optional.of(written),
                                run.seed().split("certificate"))));
    Certificate solved = Certificates.of(points, written, solver, solution);
    List<SplitCertificate> splits =
        run.given().flag(Setting.CERTIFY) && top.split().isPresent()
            ? onAllRows(answer, top, solved, run)
            : List.of(
                new SplitCertificate(top.numbers(), size.samples(), written.clusters(), solved));
    Map<String, String> details = new TreeMap<>();
    details.put("solver", solver.id());
    details.put(
        "solver_reason",
        context.chosen(SdpSolver.class).isPresent()
            ? "chosen by the user"
            : solver.assess(size).reason());
    details.put("backend", context.backend().description());
    return new Certification(
        solved, splits, details, coverage(splits.get(0), answer.sampler().population()));
  }

  private static List<SplitCertificate> onAllRows(
      Answer answer, Branch top, Certificate solved, Run run) {
    List<Branch> branches = top.all().filter(branch -> branch.split().isPresent()).toList();
    boolean whole = answer.tree().first().ids().length == answer.sampler().population();
    List<SplitProof.Bound> bounds =
        answer
            .sampler()
            .rows()
            .label(
                branches.stream().map(branch -> division(branch, answer.cut().rule())).toList(),
                new SplitProof(
                    Optional.of(solved).filter(unused -> whole), run.seed().split("blocks")),
                run.context());
    return IntStream.range(0, branches.size())
        .mapToObj(
            s ->
                new SplitCertificate(
                    branches.get(s).numbers(),
                    bounds.get(s).points().samples(),
                    bounds.get(s).points().parts(),
                    bounds.get(s).certificate()))
        .toList();
  }

  /** Returns the rows of a branch's clusters, by its children and in the space of its split. */
  private static Division division(Branch branch, Rule rule) {
    int[] outside = new int[rule.parts()];
    Arrays.fill(outside, 1);
    Arrays.stream(branch.clusters()).forEach(c -> outside[c] = 0);
    return new Division(
        branch.clusters().length == rule.parts()
            ? Group.ALL
            : new Division(Group.ALL, rule.renumbered(outside)).parts().get(0),
        rule.renumbered(branch.parts(rule.parts())),
        branch.split().orElseThrow().division().space());
  }

  private static Optional<String> coverage(SplitCertificate first, int population) {
    boolean whole = first.rows() == population;
    if (first.parts() < first.clusters().size()) {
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
