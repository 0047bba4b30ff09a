package io.tvs.core.describe;

import io.tvs.api.Association;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Profile;
import io.tvs.api.Seed;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.internal.Variable;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Sets the columns that the fit did not see against its clusters. */
public final class OutsideVariables {
  /** A column with more levels names samples, and not groups of them. */
  private static final int MOST_LEVELS = 1000;

  private final List<Variable> variables;
  private final Partition clusters;
  private final int[] independent;
  private final Seed seed;

  /** Repeated measures of a subject count once in the tests. */
  public OutsideVariables(Answer answer, Run run) {
    variables = require(answer.values().input(), run.given());
    clusters = answer.partition();
    independent =
        run.given().has(Setting.SUBJECT_COLUMN)
            ? answer.kept().rows()
            : Vectors.range(clusters.samples());
    seed = run.seed().split("associations");
  }

  /** Reads the columns, or refuses one that is absent or says nothing. */
  public static List<Variable> require(Dataset data, Settings options) {
    return options.texts(Setting.DESCRIBE).stream()
        .distinct()
        .map(name -> read(data, name, options.texts(Setting.CATEGORICAL).contains(name)))
        .toList();
  }

  private static Variable read(Dataset data, String name, boolean asLevels) {
    List<String> cells = data.metadata().get(name);
    if (cells == null) {
      throw new InputException(
          Message.of(
              Setting.DESCRIBE,
              ": there is no column '"
                  + name
                  + "'; present: "
                  + String.join(", ", data.metadata().keySet())));
    }
    Variable variable = asLevels ? Variable.ofLevels(name, cells) : Variable.of(name, cells);
    long distinct =
        Arrays.stream(variable.values()).filter(x -> !Double.isNaN(x)).distinct().count();
    if (distinct < 2) {
      throw new InputException(
          Message.of(
              Setting.DESCRIBE,
              ": the column '"
                  + name
                  + "' "
                  + (distinct == 0 ? "is blank" : "has one value")
                  + " throughout, so it cannot differ between clusters"));
    }
    if (variable.levels().size() > Math.min(MOST_LEVELS, Math.max(2, cells.size() / 2))) {
      throw new InputException(
          Message.of(
              Setting.DESCRIBE,
              ": the column '"
                  + name
                  + "' has "
                  + distinct
                  + " levels among "
                  + cells.size()
                  + " samples, too many to compare; one is '"
                  + variable.levels().stream()
                      .filter(level -> !Variable.isNumber(level))
                      .findFirst()
                      .orElse(variable.levels().get(0))
                  + "'"));
    }
    return variable;
  }

  public Stream<Profile> profiles() {
    return variables.stream().flatMap(variable -> profiles(variable, clusters));
  }

  /**
   * A share or a mean is of the samples that have a value, and those that lack one are a share of
   * all.
   */
  static Stream<Profile> profiles(Variable variable, Partition clusters) {
    int k = clusters.clusters();
    double[] known = new double[k];
    double[][] sums = new double[Math.max(1, variable.levels().size())][k];
    for (int i = 0; i < clusters.samples(); i++) {
      double value = variable.values()[i];
      if (!Double.isNaN(value)) {
        known[clusters.label(i)]++;
        sums[variable.isNumeric() ? 0 : (int) value][clusters.label(i)] +=
            variable.isNumeric() ? value : 1;
      }
    }
    double[] sizes = Arrays.stream(clusters.sizes()).asDoubleStream().toArray();
    return Stream.concat(
        IntStream.range(0, sums.length)
            .mapToObj(
                l ->
                    ratio(
                        variable.name(),
                        variable.isNumeric() ? "" : variable.levels().get(l),
                        sums[l],
                        known)),
        Stream.of(ratio(variable.name(), Profile.MISSING, Vectors.difference(sizes, known), sizes))
            .filter(missing -> missing.overall() > 0));
  }

  private static Profile ratio(String name, String level, double[] sums, double[] counts) {
    return new Profile(
        name,
        level,
        IntStream.range(0, sums.length).mapToObj(c -> sums[c] / counts[c]).toList(),
        Vectors.sum(sums) / Vectors.sum(counts));
  }

  public List<Association> associations() {
    List<GroupTest> tests = variables.stream().map(this::test).toList();
    double[] adjusted = GroupTest.holm(tests.stream().mapToDouble(GroupTest::pValue).toArray());
    return IntStream.range(0, tests.size())
        .mapToObj(
            v ->
                new Association(
                    variables.get(v).name(),
                    tests.get(v).name(),
                    tests.get(v).effectSize(),
                    tests.get(v).pValue(),
                    adjusted[v],
                    (int) Arrays.stream(variables.get(v).values()).filter(Double::isNaN).count()))
        .toList();
  }

  private GroupTest test(Variable variable) {
    int[] rows =
        Arrays.stream(independent).filter(i -> !Double.isNaN(variable.values()[i])).toArray();
    double[] values = Vectors.pick(variable.values(), rows);
    Partition groups = Partition.of(Vectors.pick(clusters.labels(), rows));
    return variable.isNumeric()
        ? GroupTest.kruskalWallis(values, groups)
        : GroupTest.chiSquared(
            Partition.of(Arrays.stream(values).mapToInt(x -> (int) x).toArray()), groups, seed);
  }
}
