package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Setting;
import io.tvs.api.Workers;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.InputValues;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import io.tvs.core.shape.TableShape;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The values as a method sees them: checked, scaled, and without odd samples or known nuisances.
 *
 * @param input the data as they were given, but for rare levels
 * @param batches what was taken off for batches and covariates, if the data have any
 * @param request the kept values, for K or, if that is to be chosen, the least K
 * @param guides the known classes, if they are to steer the fit
 */
public record Prepared(
    Dataset input,
    RetainedSamples kept,
    Optional<NuisanceEffects> batches,
    MethodRequest request,
    Optional<GuideColumn> guides) {
  /** Batches are compared within this many clusters when K is yet to be chosen. */
  private static final int ROUGH_CLUSTERS = 6;

  public static Prepared of(Dataset given, Run run) {
    Dataset input = run.timed("preprocess", () -> RareLevels.pooled(given, run.workers()));
    RunSettings settings = run.settings();
    Optional<GuideColumn> guides =
        run.given()
            .text(Setting.GUIDE_COLUMN)
            .map(
                name ->
                    GuideColumn.of(
                        input,
                        name,
                        settings.k().free()
                            ? OptionalInt.empty()
                            : OptionalInt.of(settings.clusters())));
    int clusters =
        Math.max(settings.clusters(), guides.map(column -> column.names().size()).orElse(0));
    Optional<SubjectColumn> subjects =
        run.given()
            .text(Setting.SUBJECT_COLUMN)
            .map(name -> SubjectColumn.of(input, name, clusters));
    boolean doubts = !run.given().flag(Setting.AS_IS);
    if (doubts) {
      TableShape.require(input);
    }
    RetainedSamples sound = run.timed("preprocess", () -> retain(input, run));
    if (doubts && subjects.isEmpty()) {
      RepeatedMeasures.require(input, sound, run);
    }
    Optional<NuisanceEffects> batches =
        input.batches().isEmpty() && input.covariates().isEmpty()
            ? Optional.empty()
            : Optional.of(run.timed("batches", () -> discount(sound, run)));
    RetainedSamples adjusted =
        batches.map(effects -> effects.takenOff(sound, run.workers())).orElse(sound);
    RetainedSamples kept =
        subjects.map(column -> column.oneOfEach(adjusted, guides, run)).orElse(adjusted);
    return of(
        input,
        kept,
        batches,
        guides,
        run.timed("preprocess", () -> TableSurvey.of(kept, run.context())),
        clusters,
        run);
  }

  /**
   * Returns these values for a table that holds the input's rows, at some {@code places}, and
   * further ones. Nothing is learnt again.
   */
  public Prepared extendedTo(Dataset table, int[] places, Preparation preparation, Run run) {
    Preparation.Screened screened = preparation.screen(table);
    Flag[] flags = new Flag[table.samples()];
    IntStream.range(0, places.length).forEach(i -> flags[places[i]] = kept.flags().get(i));
    int[] added = Arrays.stream(screened.kept()).filter(i -> flags[i] == null).toArray();
    Arrays.stream(added).forEach(i -> flags[i] = Flag.NONE);
    Arrays.setAll(flags, i -> Objects.requireNonNullElse(flags[i], Flag.OUTLIER));
    int[] rows =
        IntStream.concat(Arrays.stream(Vectors.pick(places, kept.rows())), Arrays.stream(added))
            .toArray();
    DataMatrix values = screened.values();
    ScaledData scaled =
        kept.scaled()
            .on(table, values, RowSubset.of(values, rows).moments(run.workers()), run.wording());
    return of(
        table,
        new RetainedSamples(scaled, rows, List.of(flags)),
        batches,
        guides.map(column -> GuideColumn.of(table, column.column(), OptionalInt.empty())),
        request.table(),
        request.clusters(),
        run);
  }

  private static Prepared of(
      Dataset input,
      RetainedSamples kept,
      Optional<NuisanceEffects> batches,
      Optional<GuideColumn> guides,
      Optional<TableColumns> table,
      int clusters,
      Run run) {
    RunSettings settings = run.settings();
    return new Prepared(
        input,
        kept,
        batches,
        new MethodRequest(
            kept.values(),
            kept.moments(),
            kept.scaled().scale().kind(),
            clusters,
            settings.given().count(Setting.VIEWS).orElseThrow(),
            settings.precision(),
            run.seed(),
            run.context(),
            table,
            guides.map(column -> Vectors.pick(column.byRow(), kept.rows())).orElse(new int[0]),
            InputValues.of(() -> kept.of(kept.scaled().observed()))),
        guides);
  }

  /** Returns these values with a request for some of its rows alone, in another run. */
  public Prepared within(int[] rows, Run run) {
    DataMatrix data = RowSubset.of(request.data(), rows);
    return new Prepared(
        input,
        kept,
        batches,
        new MethodRequest(
            data,
            data.moments(run.workers()),
            request.preprocessing(),
            request.clusters(),
            1,
            request.precision(),
            request.seed(),
            run.context(),
            request.table(),
            guides.isEmpty() ? request.guides() : Vectors.pick(request.guides(), rows),
            InputValues.of(() -> RowSubset.of(request.input().values(), rows))),
        guides);
  }

  /**
   * Returns the kept values with another value of its column in place of each missing one, if those
   * took means. Means leave some samples with less noise than others, which would pass for
   * structure.
   */
  public Optional<DataMatrix> withNoisyImputation(Workers workers) {
    ScaledData scaled = kept.scaled();
    return scaled
        .imputed()
        .filter(ImputedValues::tookMeans)
        .map(imputed -> kept.of(scaled.preprocessor().apply(scaled.raw().matrix(), workers)));
  }

  private static RetainedSamples retain(Dataset input, Run run) {
    RunSettings settings = run.settings();
    run.context().progress("preprocess", 0, 1);
    ScaledData scaled =
        ScaledData.of(input, settings.scale(), settings.clusters(), run.given(), run.context());
    return settings.wants(ClusteringMethod.Stage.SET_ASIDE)
        ? RetainedSamples.sound(scaled, settings.clusters(), run.context())
        : RetainedSamples.all(scaled);
  }

  private static NuisanceEffects discount(RetainedSamples kept, Run run) {
    int clusters = run.settings().k().free() ? ROUGH_CLUSTERS : run.settings().clusters();
    return BatchRemoval.fit(kept, clusters, run.seed().split("batches"), run.context());
  }
}
