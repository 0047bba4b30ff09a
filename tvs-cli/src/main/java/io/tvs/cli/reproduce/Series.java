package io.tvs.cli.reproduce;

import io.tvs.core.SparseClustering;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One line of a table or a plot: a method on designs that differ in one number. */
record Series(String setting, Method method, DoubleFunction<Design> design) {
  /** Returns cells for which the paper prints no figure. */
  Stream<Trial> at(double... xs) {
    return Arrays.stream(xs).mapToObj(x -> new Trial(this, x, Double.NaN));
  }

  /** Returns a cell for each printed accuracy, at x = first, first + step and so on. */
  Stream<Trial> printed(int first, int step, double... paper) {
    return IntStream.range(0, paper.length)
        .mapToObj(i -> new Trial(this, first + i * step, paper[i]));
  }

  /** A way to cluster, with its name in the table. */
  record Method(String name, UnaryOperator<SparseClustering.Builder> configure) {
    static final Method AUTO = new Method("auto", builder -> builder);
    static final Method TVS = new Method("tvs", builder -> builder.method("tvs"));

    /** The greedy method as the paper's text has it. */
    static final Method GREEDY_FDR =
        new Method("greedy fdr", builder -> builder.preset("paper").method("greedy"));

    /** The greedy method as the authors' code has it. The printed figures come from this one. */
    static final Method GREEDY =
        GREEDY_FDR.with("greedy", builder -> builder.set("greedy.rule", "universal"));

    Method with(String newName, UnaryOperator<SparseClustering.Builder> more) {
      return new Method(newName, builder -> more.apply(configure.apply(builder)));
    }

    Method solver(String id) {
      return with(name, builder -> builder.solver(id));
    }

    Method covariance(String id) {
      return with(name + " " + id, builder -> builder.covariance(id));
    }
  }
}
