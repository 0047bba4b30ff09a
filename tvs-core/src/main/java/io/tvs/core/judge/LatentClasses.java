package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Workers;
import io.tvs.api.spi.Eigenpairs;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.embedding.TableValues;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.statistics.distribution.NormalDistribution;

/**
 * Latent classes (Lazarsfeld and Henry 1968) of an ordinary table. Each has its own shares of a
 * category and its own mean of a number, whose variance they share. So the log odds of the classes
 * are linear in the {@link TableValues}.
 */
public final class LatentClasses {
  /**
   * Added to a level's count in a class and to the count expected, so that a rare level has little
   * say.
   */
  private static final double PRIOR_ROWS = 1;

  /**
   * The expected share of idle attributes among those that count (Gavrilov, Benjamini and Sarkar
   * 2009).
   */
  private static final double FALSE_DISCOVERIES = 0.05;

  /**
   * What the other members of a family add. It only breaks the tie among partitions that restate
   * one.
   */
  private static final double RESTATED = 0.02;

  /** A variance under this share of the whole, or of the largest, is as good as none. */
  private static final double LEAST_VARIANCE = 1e-3;

  private final TableValues table;
  private final Matrix sums;
  private final double[] sizes;
  private final double entropy;

  /** K × p: what a unit of each column adds to the log likelihood of each class. */
  private final Matrix slopes;

  private final List<Term> terms;

  /**
   * Takes the K × p sums of the classes' rows, and how many rows each has. A row may be in several,
   * in part.
   */
  public LatentClasses(TableValues table, Matrix sums, double[] sizes) {
    this.table = table;
    this.sums = sums;
    this.sizes = sizes;
    double n = table.values().rows();
    entropy = -Arrays.stream(sizes).map(size -> size / n * Math.log(size / n)).sum();
    slopes = Matrix.zeros(sizes.length, sums.columns());
    terms =
        table.columns().attributes().stream()
            .map(one -> one.kind() == TableColumns.Kind.CATEGORY ? category(one) : number(one))
            .toList();
  }

  public static LatentClasses of(TableValues table, Partition classes) {
    return new LatentClasses(
        table,
        table.values().clusterSums(classes, Workers.serial()),
        Arrays.stream(classes.sizes()).asDoubleStream().toArray());
  }

  /**
   * One attribute's part in the model.
   *
   * @param offsets what it adds to each class's log likelihood at the origin
   * @param gain the log likelihood of all the rows, over that under one class
   * @param freedom the parameters that it takes for that
   */
  private record Term(
      TableColumns.Attribute attribute, double[] offsets, double gain, double freedom) {
    /**
     * Twice the gain of an idle attribute is χ², whose cube root is nearly Gaussian (Wilson and
     * Hilferty 1931).
     */
    double deviations() {
      double variance = 2 / (9 * freedom);
      return (Math.cbrt(2 * Math.max(0, gain) / freedom) - 1 + variance) / Math.sqrt(variance);
    }

    /** Returns the gain to be expected on new rows, by Akaike's criterion. */
    double worth() {
      return gain - freedom;
    }
  }

  /** Labels tell no more of a rating than their entropy, or classes would gather on its steps. */
  private Term number(TableColumns.Attribute attribute) {
    int j = attribute.columns()[0];
    double[] offsets = new double[sizes.length];
    if (!table.moments().varies(j)) {
      return new Term(attribute, offsets, 0, 1);
    }
    double mean = table.moments().mean()[j];
    double total = table.moments().variance()[j];
    double within = total;
    for (int c = 0; c < sizes.length; c++) {
      double shift = sums.get(c, j) / sizes[c] - mean;
      within -= sizes[c] * shift * shift / table.values().rows();
    }
    within =
        Math.max(
            within,
            total
                * (attribute.kind() == TableColumns.Kind.RATING
                    ? Math.exp(-2 * entropy)
                    : LEAST_VARIANCE));
    for (int c = 0; c < sizes.length; c++) {
      double own = sums.get(c, j) / sizes[c];
      slopes.set(c, j, (own - mean) / within);
      offsets[c] = (mean * mean - own * own) / (2 * within);
    }
    return new Term(
        attribute,
        offsets,
        table.values().rows() * Math.log(total / within) / 2,
        sizes.length - 1.0);
  }

  /**
   * A repeated level says nothing here, so the shares of the others are among the rows that lack
   * it.
   */
  private Term category(TableColumns.Attribute attribute) {
    int k = sizes.length;
    int[] columns = attribute.columns();
    // The last level is that of the rows which have no other.
    double[][] counts = new double[columns.length + 1][k];
    double[] answered = new double[k];
    for (int c = 0; c < k; c++) {
      double rest = sizes[c];
      for (int l = 0; l < columns.length; l++) {
        double count = Math.max(0, sums.get(c, columns[l]) + sizes[c] / 2);
        rest -= count;
        counts[l][c] = table.columns().repeated().contains(columns[l]) ? 0 : count;
        answered[c] += counts[l][c];
      }
      counts[columns.length][c] = Math.max(0, rest);
      answered[c] += Math.max(0, rest);
    }
    double all = Math.max(Double.MIN_NORMAL, Vectors.sum(answered));
    double[][] logs = new double[counts.length][k];
    double gain = 0;
    double levels = 0;
    for (int l = 0; l < counts.length; l++) {
      double rows = Vectors.sum(counts[l]);
      levels += rows / (rows + k * PRIOR_ROWS);
      for (int c = 0; c < k; c++) {
        logs[l][c] =
            Math.log((counts[l][c] + PRIOR_ROWS) / (rows * answered[c] / all + PRIOR_ROWS));
        gain += counts[l][c] * logs[l][c];
      }
    }
    double[] offsets = logs[columns.length].clone();
    for (int c = 0; c < k; c++) {
      for (int l = 0; l < columns.length; l++) {
        slopes.set(c, columns[l], logs[l][c] - logs[columns.length][c]);
        offsets[c] += slopes.get(c, columns[l]) / 2;
      }
    }
    return new Term(attribute, offsets, gain, (k - 1) * Math.max(1, levels - 1));
  }

  /**
   * Returns the attributes that differ between the classes by more than chance, or else the one
   * that differs most.
   */
  private List<Term> telling() {
    List<Term> ranked =
        terms.stream().sorted(Comparator.comparingDouble(term -> -term.deviations())).toList();
    NormalDistribution normal = NormalDistribution.of(0, 1);
    int count = 0;
    // The bar falls as more pass, since a table in which most attributes differ has few idle ones.
    while (count < ranked.size()
        && normal.survivalProbability(ranked.get(count).deviations())
            <= FALSE_DISCOVERIES
                * (count + 1)
                / (ranked.size() - count + FALSE_DISCOVERIES * (count + 1))) {
      count++;
    }
    return ranked.subList(0, Math.max(1, count));
  }

  /** Keeps the best attribute of each family. */
  private static List<Term> onceEach(List<Term> some) {
    Set<Integer> families = new HashSet<>();
    return some.stream()
        .sorted(Comparator.comparingDouble(term -> -term.worth()))
        .filter(term -> families.add(term.attribute.family()))
        .toList();
  }

  private static int[] columns(List<Term> some) {
    return some.stream()
        .flatMapToInt(term -> Arrays.stream(term.attribute.columns()))
        .sorted()
        .toArray();
  }

  /** Returns the columns of the attributes that count, in increasing order. */
  public int[] shortlist() {
    return columns(onceEach(telling()));
  }

  /**
   * Returns a map of a row's log odds, by the attributes that have a column among some, given in
   * increasing order. Squared distances to the classes' means then differ as twice the log odds do.
   * The spread within classes has no say, since that is nothing along a level which one class holds
   * alone.
   */
  public Projection space(int[] selected, LinearAlgebra.Kernels kernels) {
    int[] inputs =
        columns(
            onceEach(
                terms.stream()
                    .filter(
                        term ->
                            Arrays.stream(term.attribute.columns())
                                .anyMatch(j -> Arrays.binarySearch(selected, j) >= 0))
                    .toList()));
    int k = sizes.length;
    Matrix odds = Points.centred(slopes.gatherColumns(inputs, Workers.serial()));
    Matrix means = sums.gatherColumns(inputs, Workers.serial());
    Arrays.setAll(means.values(), e -> means.values()[e] / sizes[e / inputs.length]);
    // For Gaussians these are the inner products of the means, in units of the noise.
    Matrix products = kernels.innerProducts(odds, Points.centred(means));
    Vectors.addScaled(products.transposed().values(), 1, products.values());
    Vectors.scale(products.values(), 0.5);
    Eigenpairs axes = kernels.eigenpairs(products);
    Matrix map = Matrix.zeros(Math.max(1, Math.min(k - 1, inputs.length)), k);
    for (int d = 0;
        d < map.rows() && axes.values()[d] > LEAST_VARIANCE * Math.max(1, axes.values()[0]);
        d++) {
      for (int c = 0; c < k; c++) {
        map.set(d, c, axes.vectors().get(d, c) / Math.sqrt(axes.values()[d]));
      }
    }
    Projection units = table.units();
    return new Projection(
        inputs,
        Vectors.pick(units.origin(), inputs),
        Vectors.pick(units.scale(), inputs),
        Vectors.pick(units.limit(), inputs),
        Optional.of(kernels.product(map, odds).transposed()));
  }

  /** Returns K × n: the probability of each class for each row. */
  Matrix memberships(LinearAlgebra.Kernels kernels) {
    Matrix counted = Matrix.zeros(sizes.length, slopes.columns());
    double[] offsets = Arrays.stream(sizes).map(Math::log).toArray();
    for (Term term : onceEach(telling())) {
      Vectors.addScaled(term.offsets, 1, offsets);
      for (int j : term.attribute.columns()) {
        for (int c = 0; c < sizes.length; c++) {
          counted.set(c, j, slopes.get(c, j));
        }
      }
    }
    Matrix memberships = kernels.innerProducts(counted, table.values());
    double[] logs = new double[sizes.length];
    for (int i = 0; i < memberships.columns(); i++) {
      for (int c = 0; c < logs.length; c++) {
        logs[c] = memberships.get(c, i) + offsets[c];
      }
      Vectors.softmax(logs);
      for (int c = 0; c < logs.length; c++) {
        memberships.set(c, i, logs[c]);
      }
    }
    return memberships;
  }

  /**
   * Returns what a row's class tells of its attributes, less what it costs to give the class, in
   * nats. One attribute alone may pay for the labels and no more, however wide its gaps.
   */
  double information() {
    List<Term> telling = telling();
    List<Term> counted = onceEach(telling);
    double n = table.values().rows();
    double[] worths = counted.stream().mapToDouble(term -> term.worth() / n).toArray();
    double unmatched =
        Math.max(0, worths[0] - Math.max(entropy, worths.length > 1 ? worths[1] : 0));
    double again =
        telling.stream()
            .filter(term -> !counted.contains(term))
            .mapToDouble(term -> Math.min(entropy, term.worth() / n))
            .sum();
    return Vectors.sum(worths) - unmatched + RESTATED * again - entropy;
  }
}
