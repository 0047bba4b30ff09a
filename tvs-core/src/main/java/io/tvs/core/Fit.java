package io.tvs.core;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.RunRecord;
import io.tvs.api.Seed;
import io.tvs.api.Structure;
import io.tvs.api.View;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.auto.ClusterCount;
import io.tvs.core.auto.Separation;
import io.tvs.core.loop.Solves;
import io.tvs.core.search.NullSearch;
import io.tvs.core.search.Screen;
import io.tvs.core.search.Search;
import io.tvs.core.transform.IdentityTransform;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Sketch;
import io.tvs.numerics.support.Vectors;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One fit: checks the data, runs the method, and derives the result from what it found. */
final class Fit {
  private final Plan plan;
  private final Context context;
  private final Seed seed;
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  Fit(Plan plan, Context context) {
    this.plan = plan;
    this.context = context;
    this.seed = new Seed(plan.seed());
  }

  SdpSolution solve(Dataset raw, double tolerance) {
    Prepared prepared = Prepared.of(raw, plan.preprocessing(), plan.clusters(), context.workers());
    SdpSolver solver =
        context.solver(new ProblemSize(raw.samples(), raw.features(), plan.clusters()));
    Matrix factor =
        prepared.data().matrix().gatherRows(Vectors.range(raw.samples()), context.workers());
    return solver.open(context).solve(SdpProblem.of(factor, plan.clusters(), tolerance, seed));
  }

  MethodResult cluster(Dataset raw) {
    Prepared prepared = Prepared.of(raw, plan.preprocessing(), plan.clusters(), context.workers());
    return context
        .choose(ClusteringMethod.class, Plan.DEFAULT_METHOD)
        .fit(
            request(
                prepared, plan.chooseClusters() ? Optional.of(count(prepared)) : Optional.empty()));
  }

  Clustering run(Dataset raw) {
    Prepared prepared =
        timed(
            "preprocess",
            () -> Prepared.of(raw, plan.preprocessing(), plan.clusters(), context.workers()));
    // A size that no solver takes is refused before any work is spent on it.
    context.solver(new ProblemSize(raw.samples(), 1, plan.clusters()));
    ClusteringMethod method = context.choose(ClusteringMethod.class, Plan.DEFAULT_METHOD);
    Optional<ClusterCount> count =
        plan.chooseClusters()
            ? Optional.of(timed("choose_k", () -> count(prepared)))
            : Optional.empty();
    MethodRequest request = request(prepared, count);
    MethodResult found = timed("cluster", () -> method.fit(request));
    Partition partition = found.partition();
    if (partition.samples() != raw.samples()) {
      throw new IllegalStateException(
          "the method '"
              + method.id()
              + "' labelled "
              + partition.samples()
              + " of "
              + raw.samples()
              + " samples");
    }

    Matrix points = found.projection().apply(request.data(), context.workers());
    Map<String, String> details = new TreeMap<>(found.details());
    count.ifPresent(chosen -> details.put("k_rule", chosen.rule()));
    Structure tested = found.structure().orElseGet(() -> timed("null", () -> structure(request)));
    // Correlation alone passes the shuffle test, so a user who declares it gets a stricter one.
    boolean correlated =
        !context
            .settings()
            .getOrDefault("transform", IdentityTransform.ID)
            .equals(IdentityTransform.ID);
    Structure structure =
        new Structure(
            tested.found() && (!correlated || Separation.isClear(found, request)),
            tested.evidence(),
            tested.nullEvidence(),
            tested.shuffles());
    Certificate certificate = timed("certify", () -> certify(found, points, details));
    Calibration calibration = Calibration.of(points, partition);
    List<Feature> features =
        FeatureRanking.rank(prepared, partition, found.selection(), context.workers());

    List<View> views = views(found, features, prepared.data().featureNames());
    Map<String, String> settings = settings();
    settings.put("preprocess", prepared.preprocessor().kind().id());
    Model model =
        Models.of(prepared, found.projection(), calibration.centres(), points, partition, settings);
    RunRecord run =
        new RunRecord(
            settings,
            details,
            agreement(raw, partition),
            Versions.all(),
            seconds,
            found.trace(),
            Warnings.of(plan, request, prepared.data(), found, certificate, structure));
    return new Clustering(
        prepared.data(),
        partition,
        found.confidence().orElse(calibration.confidence()),
        features,
        model,
        certificate,
        structure,
        views,
        count.map(ClusterCount::tried).orElse(List.of()),
        run);
  }

  private MethodRequest request(Prepared prepared, Optional<ClusterCount> count) {
    return new MethodRequest(
        prepared.data().matrix(),
        prepared.moments(),
        prepared.preprocessor().kind(),
        count.map(ClusterCount::clusters).orElse(plan.clusters()),
        plan.views(),
        plan.precision(),
        seed,
        context);
  }

  private ClusterCount count(Prepared prepared) {
    DataMatrix data = prepared.data().matrix();
    return ClusterCount.choose(
        data,
        prepared.moments(),
        DataChecks.distinctRows(data, prepared.moments(), ClusterCount.MOST),
        seed,
        context);
  }

  /** The verdict is about the data, so a method that gives none gets that of the default search. */
  private Structure structure(MethodRequest request) {
    Sketch sketch =
        Sketch.of(request.data(), request.moments(), Search.SKETCH_ROWS, seed, context.workers());
    if (sketch.moments().varying().length == 0 || sketch.rows().length < request.clusters()) {
      return new Structure(false, 0, 0, 0);
    }
    return NullSearch.test(
        Search.run(Screen.of(sketch.data(), sketch.moments(), context), request.clusters(), seed),
        seed);
  }

  private static List<View> views(MethodResult found, List<Feature> features, List<String> names) {
    View answer =
        new View(
            found.details().getOrDefault("pilot", "the method"),
            found.partition(),
            features.stream().filter(Feature::selected).map(Feature::name).toList());
    return Stream.concat(
            Stream.of(answer),
            found.alternatives().stream()
                .map(
                    other ->
                        new View(
                            other.origin(),
                            other.partition(),
                            Arrays.stream(other.features()).mapToObj(names::get).toList())))
        .toList();
  }

  private Certificate certify(MethodResult found, Matrix points, Map<String, String> details) {
    ProblemSize size =
        new ProblemSize(points.rows(), points.columns(), found.partition().clusters());
    SdpSolver solver = context.solver(size);
    details.put("solver", solver.id());
    details.put("backend", context.choose(LinearAlgebra.class, "java").description());
    details.put(
        "solver_reason",
        context.chosen(SdpSolver.class).isPresent()
            ? "chosen by the user"
            : solver.assess(size).reason());
    SdpSolution solution =
        found
            .solution()
            .orElseGet(
                () ->
                    solver
                        .open(context)
                        .solve(
                            new SdpProblem(
                                points,
                                size.clusters(),
                                Solves.FINAL_TOLERANCE,
                                true,
                                Optional.of(found.partition()),
                                seed.split("certificate"))));
    return new Certificate(
        solver.id(),
        Points.totalSquares(points),
        Points.betweenSquares(points, found.partition()),
        solution.upperBound(),
        solution.converged(),
        solution.iterations());
  }

  private Map<String, String> settings() {
    Map<String, String> settings = context.settings();
    settings.putIfAbsent("solver", "auto");
    settings.put("k", plan.chooseClusters() ? "auto" : Integer.toString(plan.clusters()));
    settings.put("views", Integer.toString(plan.views()));
    settings.put("seed", Long.toString(plan.seed()));
    settings.put("threads", Integer.toString(plan.threads()));

    return settings;
  }

  private static Map<String, Double> agreement(Dataset raw, Partition partition) {
    Map<String, Double> scores = new TreeMap<>();
    raw.knownLabels()
        .map(Partition::of)
        .ifPresent(
            truth -> {
              scores.put("accuracy", Scores.accuracy(partition, truth));
              scores.put("ari", Scores.adjustedRand(partition, truth));
            });
    return scores;
  }

  private <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    seconds.merge(stage, (System.nanoTime() - start) / 1e9, Double::sum);
    return result;
  }
}
