package io.tvs.core;

import io.tvs.api.Certificate;
import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.Preprocessing;
import io.tvs.api.RunRecord;
import io.tvs.api.Seed;
import io.tvs.api.Structure;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.auto.AutoMethod;
import io.tvs.core.broad.Embeddings;
import io.tvs.core.loop.Boundary;
import io.tvs.core.loop.Separation;
import io.tvs.core.prepare.BatchRemoval;
import io.tvs.core.prepare.DataChecks;
import io.tvs.core.prepare.Groups;
import io.tvs.core.prepare.Kept;
import io.tvs.core.prepare.Scaled;
import io.tvs.core.search.StructureTest;
import io.tvs.core.transform.FactorTransform;
import io.tvs.core.transform.IdentityTransform;
import io.tvs.core.verdict.Assessment;
import io.tvs.core.verdict.ClusterCount;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One fit: checks the data, runs the method, and derives the result from what it found. */
final class Fit {
  /** Batches are compared within this many clusters when K is yet to be chosen. */
  private static final int ROUGH_CLUSTERS = 6;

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
    Scaled scaled =
        Scaled.of(
            raw,
            Optional.of(plan.preprocessing().orElse(Preprocessing.NONE)),
            plan.clusters(),
            context.workers());
    SdpSolver solver =
        context.solver(new ProblemSize(raw.samples(), raw.features(), plan.clusters()));
    Matrix factor = scaled.values().gatherRows(Vectors.range(raw.samples()), context.workers());
    return Boundary.open(solver, context)
        .solve(SdpProblem.of(factor, plan.clusters(), tolerance, seed));
  }

  MethodResult cluster(Dataset raw) {
    Kept kept = prepare(raw);
    kept = discount(kept).map(BatchRemoval::kept).orElse(kept);
    if (!plan.isDefaultMethod() && !plan.chooseClusters()) {
      return Boundary.fit(
          context.choose(ClusteringMethod.class, AutoMethod.ID), request(kept, plan.clusters()));
    }
    Assessed answer = answer(kept);
    return answer.all().extend(answer.found());
  }

  Clustering run(Dataset raw) {
    // A size that no solver takes is refused before any work is spent on it.
    context.solver(new ProblemSize(raw.samples(), 1, plan.clusters()));
    Memory.require(
        workingBytes(raw),
        "a fit of " + raw.samples() + " samples in " + plan.clusters() + " clusters");
    Kept sound = timed("preprocess", () -> prepare(raw));
    Optional<BatchRemoval> batches = discount(sound);
    Kept kept = batches.map(BatchRemoval::kept).orElse(sound);
    Scaled scaled = kept.scaled();
    Assessed answer = answer(kept);
    MethodRequest request = answer.request();
    MethodResult found = answer.found();
    Labelling all = answer.all();
    Map<String, String> details = new TreeMap<>(found.details());
    answer.count().ifPresent(chosen -> details.put("k_rule", chosen.rule()));
    if (scaled.scale().isChosen()) {
      details.put("scale_reason", scaled.scale().reason());
    }
    Structure structure = timed("null", () -> structure(found, request));
    Certificate certificate =
        timed("certify", () -> Certification.of(found, answer.points(), details, context, seed));

    context.progress("markers", 0, 1);
    Profiles profiles =
        timed("rank", () -> Profiles.of(kept, found.partition(), context.workers()));
    List<Feature> features =
        timed("rank", () -> FeatureRanking.rank(kept, found.selection(), profiles, all));
    // Gaps in noise are the search's own work.
    List<Gap> gaps =
        all.gaps().stream()
            .map(
                gap ->
                    structure.found()
                        ? gap
                        : new Gap(gap.first(), gap.second(), Math.min(0, gap.evidence())))
            .toList();
    List<String> warnings =
        Stream.concat(
                Warnings.of(
                    plan,
                    request,
                    scaled.raw(),
                    kept.flags(),
                    all.partition(),
                    found,
                    certificate,
                    structure)
                    .stream(),
                Confounding.of(raw, all.partition(), gaps.stream().anyMatch(Gap::distinct))
                    .stream())
            .toList();
    Map<String, String> settings = settings();
    settings.put("preprocess", scaled.scale().kind().id());
    Dataset data = scaled.raw().withMatrix(scaled.values());
    return new Clustering(
        data,
        all.partition(),
        all.confidence(),
        features,
        Models.of(
            scaled,
            found.projection(),
            all,
            batches.map(
                removal ->
                    removal.forModel(found.projection().inputs(), all.reorder(profiles.means()))),
            settings),
        certificate,
        structure,
        all.views(found, features, data.featureNames()),
        answer.count().map(all::counts).orElse(List.of()),
        new RunRecord(
            settings,
            details,
            raw.knownLabels()
                .map(truth -> Scores.agreement(all.partition(), truth))
                .orElse(Map.of()),
            Versions.all(),
            seconds,
            found.trace(),
            warnings),
        kept.flags(),
        gaps,
        timed(
            "markers",
            () -> Markers.of(kept, profiles, all, seed.split("markers"), context.workers())),
        timed("picture", () -> Picture.of(kept, found, answer.points(), context)));
  }

  /**
   * A few n × K matrices, a dozen arrays of n, a few K × p matrices, and a sketch with two of its
   * tables.
   */
  private double workingBytes(Dataset raw) {
    double n = raw.samples();
    double p = raw.features();
    return Double.BYTES
        * (n * (6.0 * plan.clusters() + 12) + 4 * p * plan.clusters() + Math.min(n * p, 1 << 24));
  }

  /** Only the default method sets samples aside; the others are the published ones. */
  private Kept prepare(Dataset raw) {
    context.progress("preprocess", 0, 1);
    Scaled scaled = Scaled.of(raw, plan.scale(), plan.clusters(), context.workers());
    return plan.isDefaultMethod() ? Kept.sound(scaled, plan.clusters(), context) : Kept.all(scaled);
  }

  private Optional<BatchRemoval> discount(Kept kept) {
    int clusters = plan.chooseClusters() ? ROUGH_CLUSTERS : plan.clusters();
    return kept.scaled()
        .raw()
        .batches()
        .map(
            names ->
                timed(
                    "batches",
                    () -> BatchRemoval.of(kept, names, clusters, seed.split("batches"), context)));
  }

  /** Chooses K if need be, runs the method, and weighs what it found. */
  private Assessed answer(Kept kept) {
    Embeddings first = timed("sketch", () -> Embeddings.of(request(kept, plan.clusters())));
    Optional<ClusterCount> count =
        plan.chooseClusters()
            ? Optional.of(
                timed(
                    "choose_k",
                    () ->
                        ClusterCount.choose(
                            first,
                            DataChecks.distinctRows(
                                first.sketch().data(), first.sketch().moments(), ClusterCount.MOST),
                            seed)))
            : Optional.empty();
    MethodRequest request =
        request(kept, count.map(ClusterCount::clusters).orElse(plan.clusters()));
    Embeddings embeddings = first.enoughFor(request.clusters());
    ClusteringMethod method = context.choose(ClusteringMethod.class, AutoMethod.ID);
    AutoMethod.Answer answer =
        timed("cluster", () -> AutoMethod.Answer.of(method, request, embeddings));
    MethodResult found = answer.result();
    Matrix points = answer.points();
    context.progress("verdicts", 0, 1);
    Assessment assessment =
        timed(
            "verdicts",
            () -> Assessment.of(kept.scaled(), found, points, embeddings, answer.noise()));
    return new Assessed(
        request,
        count,
        found,
        points,
        new Labelling(kept, found, points, assessment, context.workers()));
  }

  private MethodRequest request(Kept kept, int clusters) {
    return new MethodRequest(
        kept.values(),
        kept.moments(),
        kept.scaled().scale().kind(),
        clusters,
        plan.views(),
        plan.precision(),
        seed,
        context,
        Groups.of(kept.scaled().raw()));
  }

  /** Correlation alone passes the shuffle test, so a user who declares it gets a stricter one. */
  private Structure structure(MethodResult found, MethodRequest request) {
    Structure tested = found.structure().orElseGet(() -> StructureTest.run(request));
    String declared = context.settings().getOrDefault("transform", IdentityTransform.ID);
    boolean strict = !declared.equals(IdentityTransform.ID) && !declared.equals(FactorTransform.ID);
    return new Structure(
        tested.found() && (!strict || Separation.of(found, request).isClear()),
        tested.evidence(),
        tested.nullEvidence(),
        tested.shuffles());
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

  private <T> T timed(String stage, Supplier<T> work) {
    long start = System.nanoTime();
    T result = work.get();
    seconds.merge(stage, (System.nanoTime() - start) / 1e9, Double::sum);
    return result;
  }

  /** A method's result, with its samples in its projection, and carried to every sample. */
  private record Assessed(
      MethodRequest request,
      Optional<ClusterCount> count,
      MethodResult found,
      Matrix points,
      Labelling all) {}
}
