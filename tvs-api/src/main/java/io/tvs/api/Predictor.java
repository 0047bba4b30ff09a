package io.tvs.api;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One call of {@link Model#predict}. */
final class Predictor {
  /** Samples are projected in blocks of about this many cells, so any number of them fits. */
  private static final int BLOCK_CELLS = 1 << 22;

  private static final int NAMES_SHOWN = 20;

  /** A familiar sample is flagged about once in a hundred, so this share of flags is no chance. */
  private static final double MANY = 0.1;

  /** With fewer of the watched features than this share, the limits would not hold. */
  private static final double WATCHED = 0.8;

  private final Model model;
  private final Dataset data;
  private final Matched matched;
  private final Optional<Matched> watched;
  private final Optional<BatchAdjuster> adjuster;
  private final int[] labels;
  private final double[] confidence;
  private final Flag[] flags;
  private final List<String> warnings = new ArrayList<>();

  Predictor(Model model, Dataset asRead, boolean fillAsked) {
    boolean declared =
        asRead.gaps().isPresent()
            && (model.imputation().isPresent() || asRead.gaps().get() != Gaps.RANDOM);
    boolean fill = fillAsked || declared;
    Dataset given = declared ? asRead.withMatrix(asRead.observed()) : asRead;
    if (given.gaps().equals(Optional.of(Gaps.LOW))
        && !(model.imputation().orElse(null) instanceof Imputation.Floors)) {
      throw new InputException(
          "--missing low: the model was not fitted with gaps below detection, and so knows no limit"
              + " of detection; fit it with --missing low");
    }
    Dataset data = model.categories().isEmpty() ? given : Levels.conform(given, model, warnings);
    if (data.isDocuments() && model.preprocessor().kind() != Preprocessing.TFIDF) {
      throw new InputException("the data are text, but the model was not fitted to text");
    }
    this.model = model;
    this.data = data;
    matched = new Matched(data, model.features(), model.preprocessor(), fill);
    requireFeatures(fill);
    // The watched features are not adjusted for batches, so any batch would look strange in them.
    watched =
        model
            .familiarity()
            .filter(known -> model.batches().isEmpty())
            .map(known -> new Matched(data, known.features(), known.preprocessor(), true))
            .filter(
                read ->
                    read.absent().size()
                        <= (1 - WATCHED) * model.familiarity().orElseThrow().features().size());
    if (data.batches().isPresent() && model.batches().isEmpty()) {
      throw new InputException(
          "--batch-column: the model was fitted without batches, and so cannot discount them");
    }
    if (!data.covariates().isEmpty() && model.batches().isEmpty()) {
      throw new InputException(
          "--covariate: the model was fitted without covariates, and so cannot discount them");
    }
    adjuster =
        model
            .batches()
            .map(batches -> new BatchAdjuster(model, batches, data, this::inputs, warnings));
    labels = new int[data.samples()];
    confidence = new double[labels.length];
    flags = new Flag[labels.length];
  }

  Prediction run() {
    int width =
        Math.max(
            model.features().size(),
            model.familiarity().map(known -> known.features().size()).orElse(0));
    Workers.serial().forRanges(labels.length, BLOCK_CELLS / (width + 1) + 1, this::label);
    List<String> empty = flagged(Flag.EMPTY);
    if (!empty.isEmpty()) {
      warnings.add(
          (data.isDocuments()
                  ? "Documents with none of the model's words ("
                  : "Samples with no counts, or almost no values (")
              + empty.size()
              + "): "
              + some(empty)
              + ". Their clusters say nothing about them.");
    }
    List<String> unfamiliar = flagged(Flag.UNFAMILIAR);
    if (unfamiliar.size() > MANY * labels.length) {
      warnings.add(
          unfamiliar.size()
              + " of the "
              + labels.length
              + " samples are unfamiliar: they may be of a type that the model never saw, or on"
              + " another scale. Do not trust their clusters: "
              + some(unfamiliar)
              + ".");
    }
    return new Prediction(
        data.sampleIds(), labels, confidence, List.copyOf(warnings), List.of(flags));
  }

  private void label(int from, int to) {
    RowMatrix raw = matched.rows(from, to);
    DataMatrix scaled = scaled(raw);
    Matrix points =
        adjuster
            .map(batches -> batches.project(scaled, from))
            .orElseGet(() -> model.projection().apply(scaled, Workers.serial()));
    Optional<Oddness> odd = watched.map(read -> oddness(read, from, to, raw, scaled));
    for (int i = from; i < to; i++) {
      int r = i - from;
      double[] point = points.row(r);
      int cluster = model.assign(point);
      double share = model.centres().shares()[cluster];
      double[] cells = stored(raw, r);
      double observed =
          model.imputation().isEmpty()
              ? 1
              : 1 - (double) Arrays.stream(cells).filter(Double::isNaN).count() / raw.columns();
      labels[i] = cluster + 1;
      confidence[i] = model.centres().probabilities(point)[cluster];
      // A gap below detection is itself an observation.
      if (model.imputation().orElse(null) instanceof Imputation.Factors) {
        confidence[i] = Imputation.confidence(confidence[i], share, observed);
      } else if (observed > 0) {
        observed = 1;
      }
      if (observed < Imputation.LEAST_OBSERVED
          || (model.preprocessor().kind().readsWholeRows()
              && Arrays.stream(cells).allMatch(value -> value == 0))) {
        flags[i] = Flag.EMPTY;
      } else {
        boolean far =
            model
                .familiarity()
                .filter(
                    known -> known.isFar(model.centres().squaredDistance(point, cluster), cluster))
                .isPresent();
        flags[i] =
            far || odd.filter(test -> test.holds(r, cluster)).isPresent()
                ? Flag.UNFAMILIAR
                : Flag.NONE;
      }
      // The probabilities assume that the sample is of one of the clusters, and
      // so say nothing of it.
      if (flags[i] != Flag.NONE && model.familiarity().isPresent()) {
        confidence[i] = Math.min(confidence[i], share);
      }
    }
  }

  private interface Oddness {
    boolean holds(int row, int cluster);
  }

  /** Returns the test of a block's watched features. A model that imputes skips their gaps. */
  private Oddness oddness(Matched read, int from, int to, RowMatrix raw, DataMatrix scaled) {
    Workers workers = Workers.serial();
    Familiarity known = model.familiarity().orElseThrow();
    boolean shared = known.preprocessor().kind().readsWholeRows();
    RowMatrix own = shared ? raw : read.rows(from, to);
    Matrix seen =
        (shared ? scaled : withMeans(own, known.preprocessor()))
            .gatherColumns(known.watched(), workers);
    boolean skips = model.imputation().isPresent() && hasGaps(own);
    double[] cells = new double[own.columns()];
    return (row, cluster) -> {
      if (skips) {
        own.readRow(row, cells);
      }
      return known.isOdd(seen.row(row), cluster, f -> read.lacks(f) || Double.isNaN(cells[f]));
    };
  }

  private DataMatrix scaled(RowMatrix raw) {
    if (model.imputation().isEmpty() || !hasGaps(raw)) {
      return withMeans(raw, model.preprocessor());
    }
    return model
        .imputation()
        .get()
        .apply(raw, model.preprocessor(), Workers.serial())
        .gatherRows(IntStream.range(0, raw.rows()).toArray(), Workers.serial());
  }

  private static DataMatrix withMeans(RowMatrix raw, Preprocessor preprocessor) {
    return preprocessor.apply(
        hasGaps(raw) ? Imputed.filled(raw, preprocessor.mean()) : raw, Workers.serial());
  }

  private static boolean hasGaps(RowMatrix raw) {
    for (double value :
        raw instanceof SparseMatrix sparse ? sparse.values() : ((Matrix) raw).values()) {
      if (Double.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Returns the preprocessed inputs of the projection, for some samples. */
  private Matrix inputs(int[] rows) {
    int[] inputs = model.projection().inputs();
    Matrix values = Matrix.zeros(rows.length, inputs.length);
    double[] scratch = new double[model.features().size()];
    for (int s = 0; s < rows.length; s++) {
      RowMatrix.of(scaled(matched.rows(rows[s], rows[s] + 1)))
          .readCells(0, inputs, values.values(), s * inputs.length, scratch);
    }
    return values;
  }

  private static double[] stored(RowMatrix raw, int row) {
    return raw instanceof SparseMatrix sparse
        ? Arrays.copyOfRange(sparse.values(), sparse.starts()[row], sparse.starts()[row + 1])
        : ((Matrix) raw).row(row);
  }

  private void requireFeatures(boolean fill) {
    String width = model.provenance().get("unnamed_features");
    if (!data.namesFeatures()
        && width != null
        && !width.equals(Integer.toString(data.features()))) {
      throw new InputException(
          "the data have "
              + data.features()
              + " features and no names for them, but the model was fitted to "
              + width
              + "; columns can then only be matched by place, so the numbers must agree");
    }
    List<String> absent = matched.absent();
    if (absent.isEmpty()) {
      return;
    }
    String lack =
        "ata lack "
            + absent.size()
            + " of the "
            + model.features().size()
            + " features that the model reads: "
            + some(absent)
            + respelt(absent);
    int[] inputs = model.projection().inputs();
    boolean few =
        2 * absent.size() <= model.features().size()
            && 2 * Arrays.stream(inputs).filter(matched::lacks).count() <= inputs.length;
    if (!fill || !few) {
      throw new InputException(
          "the d"
              + lack
              + (few
                  ? "; --missing mean fills them from the training data"
                  : "; that is too many for --missing mean to fill"));
    }
    warnings.add("The d" + lack + ". Each was given its mean in the training data.");
  }

  /** R turns HLA-A into HLA.A and 7SK into X7SK, and systems differ in how they store an accent. */
  private String respelt(List<String> absent) {
    UnaryOperator<String> bare =
        name ->
            Normalizer.normalize(name, Normalizer.Form.NFKD)
                .toLowerCase(Locale.ROOT)
                .replaceAll("^x(?=\\d)|[^\\p{L}\\d]", "");
    Map<String, String> present = new HashMap<>();
    data.featureNames().forEach(name -> present.put(bare.apply(name), name));
    List<String> near =
        absent.stream()
            .filter(name -> present.containsKey(bare.apply(name)))
            .map(name -> "'" + present.get(bare.apply(name)) + "' for '" + name + "'")
            .toList();
    return near.isEmpty() ? "" : " (they have " + some(near) + ")";
  }

  private List<String> flagged(Flag flag) {
    return IntStream.range(0, flags.length)
        .filter(i -> flags[i] == flag)
        .mapToObj(data.sampleIds()::get)
        .toList();
  }

  static String some(List<String> names) {
    return String.join(", ", names.subList(0, Math.min(NAMES_SHOWN, names.size())))
        + (names.size() > NAMES_SHOWN ? ", ..." : "");
  }
}
