package io.tvs.core.prepare;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Memory;
import io.tvs.api.Message;
import io.tvs.api.Missing;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.SparseRows;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.PartSums;
import io.tvs.core.shape.CodeSearch;
import io.tvs.model.prepare.Imputation;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.model.prepare.RowScale;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.Function;

/**
 * Checked data on the scale on which they are clustered.
 *
 * @param raw the data in the input's units, with something finite in each missing value
 * @param function what was learnt, as a function of any row
 * @param values every row, scaled
 */
public record ScaledData(
    Dataset raw,
    ScaleChoice scale,
    RowScale function,
    Optional<ImputedValues> imputed,
    DataMatrix values,
    ColumnMoments moments) {
  /** A view is copied if it takes at most this share of the heap, to spare its logarithms. */
  private static final int HEAP_SHARE = 4;

  /** Returns every row in the input's units, with NaN for a missing value. */
  DataMatrix observed() {
    return imputed.map(filled -> filled.pattern().observed()).orElse(raw.matrix());
  }

  public Preprocessor preprocessor() {
    return function.preprocessor();
  }

  /** Checks and scales the data. With no kind {@code asked} for, the values choose one. */
  public static ScaledData of(
      Dataset given,
      Optional<Preprocessing> asked,
      int clusters,
      Settings options,
      Context context) {
    DataChecks.requireScale(given, asked.orElse(Preprocessing.NONE));
    Dataset table = given.isDocuments() ? Vocabulary.trim(given, options) : given;
    DataChecks.requireShape(table, clusters);
    Optional<Preprocessing> kind = given.isDocuments() ? Optional.of(Preprocessing.TFIDF) : asked;
    // Complete data are spared the search for missing values, which reads every cell.
    ColumnMoments moments = table.observed().moments(context.workers());
    ScaledData scaled =
        Optional.of(table)
            .filter(unused -> Arrays.stream(moments.mean()).anyMatch(Double::isNaN))
            .flatMap(MissingPattern::of)
            .map(pattern -> withMissing(table, pattern, kind, context))
            .orElseGet(
                () ->
                    of(
                        table.withMatrix(table.observed()),
                        moments,
                        Optional.empty(),
                        kind,
                        context));
    if (!options.flag(Setting.AS_IS) && !given.isDocuments()) {
      scaled.requireNoCodes(table, moments, context.workers());
    }
    DataChecks.requireDistinct(scaled.values, scaled.moments, clusters, "");
    return scaled;
  }

  private void requireNoCodes(Dataset table, ColumnMoments given, Workers workers) {
    CodeSearch.require(
        table,
        table.observed(),
        imputed.isEmpty() ? given : imputed.get().pattern().withStandIns().moments(workers));
  }

  private static ScaledData withMissing(
      Dataset given, MissingPattern pattern, Optional<Preprocessing> asked, Context context) {
    Missing kind = given.reading().missing();
    Dataset table =
        pattern.leftOut().isEmpty()
            ? given
            : given.withNote(
                "Features left out for being nearly all missing "
                    + Listing.counted(pattern.leftOut())
                    + ".");
    Function<ImputedValues, ScaledData> scale =
        imputed -> {
          DataMatrix finite = held(imputed.finite(), context.workers());
          return of(
              table.withMatrix(finite),
              finite.moments(context.workers()),
              Optional.of(imputed),
              asked,
              context);
        };
    if (kind == Missing.MEAN || (kind == Missing.AUTO && !pattern.favoursLowColumns())) {
      ScaledData random = scale.apply(new ImputedValues(pattern, Imputation.means()));
      if (kind == Missing.MEAN || !pattern.favoursLowCells(random.values, random.moments)) {
        return random;
      }
    }
    if (kind == Missing.AUTO && pattern.comesInRuns()) {
      throw new InputException(
          Message.of(
              "groups of samples lack the very same features, as whole runs or panels do. Give ",
              Setting.MISSING.is("mean"),
              " if those were not measured, or ",
              Setting.MISSING.is("low"),
              " if they are below detection, which would make clusters of those groups"));
    }
    return scale.apply(new ImputedValues(pattern, new Imputation.Floors(pattern.floors())));
  }

  private static ScaledData of(
      Dataset table,
      ColumnMoments moments,
      Optional<ImputedValues> imputed,
      Optional<Preprocessing> asked,
      Context context) {
    Workers workers = context.workers();
    DataChecks.requireValues(table, moments, asked.orElse(Preprocessing.NONE));
    Optional<int[]> sample = LearningSample.of(table.matrix(), moments, workers);
    Dataset seen =
        sample
            .map(rows -> table.withSamples(RowSubset.of(table.matrix(), rows), rows))
            .orElse(table);
    ColumnMoments own = sample.isEmpty() ? moments : seen.matrix().moments(workers);
    Optional<OddValues> odd =
        table.isDocuments() ? Optional.empty() : OddValues.find(seen.matrix(), own, workers);
    ScaleChoice scale =
        asked.map(ScaleChoice::given).orElseGet(() -> choose(seen, own, odd, context));
    DataMatrix observed =
        among(sample, imputed.map(filled -> filled.pattern().observed()).orElse(table.matrix()));
    Dataset raw =
        odd.map(some -> table.withNote(some.note(seen, observed, own, workers))).orElse(table);
    if (!scale.kind().takesCounts()
        || Arrays.stream(moments.minimum()).allMatch(least -> least >= 0)) {
      return learn(
          new Source(raw, false, imputed), scale, moments, sample, Optional.empty(), context);
    }
    Dataset counts =
        raw.withMatrix(RowScale.withoutNegatives(raw.matrix()))
            .withNote("A count cannot be negative, so each negative value was taken as 0.");
    return learn(
        new Source(counts, true, imputed),
        scale,
        counts.matrix().moments(workers),
        sample,
        Optional.empty(),
        context);
  }

  /** The data before they are scaled, with what has been done to them so far. */
  private record Source(Dataset raw, boolean negativesAsZero, Optional<ImputedValues> imputed) {}

  private Source source() {
    return new Source(raw, function.negativesAsZero(), imputed);
  }

  private static DataMatrix among(Optional<int[]> rows, DataMatrix all) {
    return rows.<DataMatrix>map(some -> RowSubset.of(all, some)).orElse(all);
  }

  /**
   * Returns the same data, with the scale's parameters and the moments taken from some rows alone.
   */
  ScaledData learntFrom(int[] rows, Context context) {
    return learn(
        source(),
        scale,
        RowSubset.of(raw.matrix(), rows).moments(context.workers()),
        Optional.of(rows),
        Optional.of(rows),
        context);
  }

  /** As {@link #learntFrom}, but a scale that the values chose is chosen again by those rows. */
  ScaledData chosenFrom(int[] rows, Context context) {
    if (!scale.isChosen()) {
      return learntFrom(rows, context);
    }
    Dataset some = raw.withSamples(RowSubset.of(raw.matrix(), rows), rows);
    ColumnMoments own = some.matrix().moments(context.workers());
    ScaleChoice again =
        choose(some, own, OddValues.find(some.matrix(), own, context.workers()), context);
    // The rows that were left out must be labelled too, and counts would refuse a negative value.
    boolean refuses =
        again.kind().takesCounts()
            && Arrays.stream(raw.matrix().moments(context.workers()).minimum())
                .anyMatch(least -> least < 0);
    return learn(
        source(), refuses ? scale : again, own, Optional.of(rows), Optional.of(rows), context);
  }

  private static ScaleChoice choose(
      Dataset table, ColumnMoments moments, Optional<OddValues> odd, Context context) {
    Dataset tame = odd.map(some -> table.withMatrix(some.tamed(table.matrix()))).orElse(table);
    return ScaleChoice.choose(
        tame, odd.isEmpty() ? moments : tame.matrix().moments(context.workers()), context);
  }

  /**
   * Learns a scale, and applies it. An empty list of rows stands for all.
   *
   * @param moments the raw ones of the kept rows
   * @param sample the rows that the scale is learnt from
   * @param rows the kept rows
   */
  private static ScaledData learn(
      Source source,
      ScaleChoice scale,
      ColumnMoments moments,
      Optional<int[]> sample,
      Optional<int[]> rows,
      Context context) {
    Workers workers = context.workers();
    Dataset raw = source.raw;
    RowScale learnt =
        new RowScale(
            source.negativesAsZero,
            source.imputed.map(filled -> filled.pattern().leftOutColumns()).orElse(new int[0]),
            new ColumnShapes(raw, among(sample, raw.matrix()), moments, workers).learn(scale),
            source.imputed.map(ImputedValues::imputation));
    if (source.imputed.filter(ImputedValues::areRandom).isPresent()) {
      MissingPattern pattern = source.imputed.get().pattern();
      BitSet used = new BitSet();
      Arrays.stream(rows.orElse(pattern.order())).forEach(used::set);
      Imputation factors =
          FactorImputer.learn(
              learnt.observed(pattern.observed()),
              Arrays.stream(pattern.order()).filter(used::get).toArray(),
              learnt.preprocessor(),
              context);
      RowScale filling = learnt.filledBy(factors);
      DataMatrix values = held(filling.apply(pattern.observed(), workers), workers);
      return new ScaledData(
          raw,
          scale,
          filling,
          Optional.of(new ImputedValues(pattern, factors)),
          values,
          among(rows, values).moments(workers));
    }
    if (scale.kind() == Preprocessing.NONE) {
      return new ScaledData(raw, scale, learnt, source.imputed, raw.matrix(), moments);
    }
    // The raw values have been through the function's earlier steps, to learn this one.
    DataMatrix view = learnt.preprocessor().apply(raw.matrix(), workers);
    DataMatrix values =
        raw.matrix() instanceof SparseRows && scale.kind() != Preprocessing.PROFILE
            ? view
            : held(view, workers);
    return new ScaledData(
        raw, scale, learnt, source.imputed, values, among(rows, values).moments(workers));
  }

  /** Returns a copy of a dense view if there is room for one. */
  static DataMatrix held(DataMatrix view, Workers workers) {
    long bytes = (long) Double.BYTES * view.rows() * view.columns();
    return !(view instanceof SparseRows)
            && bytes < Math.min(Integer.MAX_VALUE, Memory.limit() / HEAP_SHARE)
        ? view.gatherRows(Vectors.range(view.rows()), workers)
        : view;
  }

  /**
   * Returns whether some rows of the values are like counts, whatever their storage: none is
   * negative, and most are zero.
   */
  public boolean isMostlyZeros(DataMatrix rows) {
    return Arrays.stream(moments.minimum()).allMatch(least -> least >= 0)
        && Sketch.isSparse(rows, moments.varying().length);
  }

  /**
   * Returns the same scale, and the same notes, for a table that holds these rows and more. {@code
   * others} has its scaled values.
   */
  ScaledData on(Dataset table, DataMatrix others, ColumnMoments theirs, Wording wording) {
    Optional<ImputedValues> own =
        imputed.map(
            filled ->
                new ImputedValues(MissingPattern.of(table).orElseThrow(), filled.imputation()));
    Dataset finite = table.withMatrix(own.map(ImputedValues::finite).orElse(table.matrix()));
    for (String note : raw.notes(wording)) {
      finite = finite.withNote(note);
    }
    return new ScaledData(finite, scale, function, own, others, theirs);
  }

  ScaledData withValues(DataMatrix others, ColumnMoments theirs) {
    return new ScaledData(raw, scale, function, imputed, others, theirs);
  }

  /** Returns a sample's confidence, discounted towards its cluster's share for what it lacks. */
  public double confidence(int sample, double whenFilled, double share) {
    return imputed
        .filter(ImputedValues::areRandom)
        .map(
            filled ->
                Imputation.confidence(whenFilled, share, filled.pattern().shareObserved(sample)))
        .orElse(whenFilled);
  }

  /** Returns the scaled values of some rows and columns, with NaN for each that is unknown. */
  public Matrix known(int[] rows, int[] columns, Workers workers) {
    Matrix cells = RowSubset.of(values, rows).gatherColumns(columns, workers);
    imputed
        .filter(ImputedValues::areRandom)
        .map(
            filled ->
                RowSubset.of(filled.pattern().observed(), rows)
                    .gatherColumns(columns, workers)
                    .values())
        .ifPresent(
            raw ->
                Arrays.setAll(
                    cells.values(), e -> Double.isNaN(raw[e]) ? Double.NaN : cells.values()[e]));
    return cells;
  }

  /** Returns how a model with these inputs fills missing values, given the clusters' sums. */
  public Imputation imputation(int[] inputs, PartSums clusters) {
    return imputed.isPresent() && imputed.get().imputation() instanceof Imputation.Factors all
        ? FactorImputer.serving(inputs, all)
        : imputationWithin(inputs, clusters);
  }

  /** As {@link #imputation}, for a model that may read nothing but its inputs. */
  public Imputation imputationWithin(int[] inputs, PartSums clusters) {
    return imputed
        .filter(filled -> !filled.areRandom())
        .map(ImputedValues::imputation)
        .orElseGet(() -> FactorImputer.ofClusters(inputs, clusters));
  }
}
