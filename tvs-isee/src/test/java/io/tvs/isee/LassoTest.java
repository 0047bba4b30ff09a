package io.tvs.isee;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

class LassoTest {
  static final Context CONTEXT =
      Context.of(
          Plugins.discover(LassoTest.class.getClassLoader()),
          Map.of(),
          Workers.serial(),
          ProgressListener.NONE);

  static TransformRequest request(DataMatrix data, Context context) {
    return new TransformRequest(
        data, data.moments(Workers.serial()), Optional.empty(), new Seed(1), context);
  }

  private static double[][] gram(int samples, int features, int seed) {
    Simulation.Draw draw =
        Simulation.of(features, 3, samples / 2, samples / 2)
            .withCorrelation(Correlation.autoregressive(0.7))
            .draw(new Seed(seed));
    return Residuals.of(request(draw.matrix(), CONTEXT), draw.truth()).gram(1);
  }

  private static double[] dense(Slopes slopes, int length) {
    double[] beta = new double[length];
    for (int a = 0; a < slopes.features().length; a++) {
      beta[slopes.features()[a]] = slopes.values()[a];
    }
    return beta;
  }

  @Test
  void meetsTheOptimalityConditionsAlongAPathWithMoreFeaturesThanSamples() {
    for (int seed = 0; seed < 10; seed++) {
      double[][] gram = gram(40, 90, seed);
      Lasso lasso = new Lasso(gram, gram[5], new int[] {4, 5}, 1e-10);
      Slopes slopes = Slopes.NONE;
      for (double penalty : new double[] {0.9, 0.3, 0.05, 0.2}) {
        slopes = lasso.solve(penalty, slopes);
        double[] beta = dense(slopes, 90);
        for (int j = 0; j < 90; j++) {
          double gradient = gram[5][j] - Vectors.dot(gram[j], beta);
          if (j == 4 || j == 5) {
            assertEquals(0, beta[j]);
          } else if (beta[j] == 0) {
            assertTrue(Math.abs(gradient) <= penalty + 1e-7);
          } else {
            assertEquals(Math.copySign(penalty, beta[j]), gradient, 1e-7);
          }
        }
      }
    }
  }

  @Test
  void agreesWithAQuadraticProgram() {
    int p = 12;
    double penalty = 0.06;
    double[][] gram = gram(50, p, 3);
    // Variables: the slopes of features 1 to 11, then a bound on the size of each.
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    for (int j = 1; j < p; j++) {
      model.addVariable();
    }
    for (int j = 1; j < p; j++) {
      model.addVariable().lower(0).upper(10);
    }
    Expression objective = model.addExpression().weight(1);
    for (int j = 0; j < p - 1; j++) {
      objective.set(j, -gram[0][j + 1]).set(p - 1 + j, penalty);
      model.addExpression().lower(0).set(p - 1 + j, 1).set(j, 1);
      model.addExpression().lower(0).set(p - 1 + j, 1).set(j, -1);
      for (int l = 0; l < p - 1; l++) {
        objective.set(j, l, gram[j + 1][l + 1] / 2);
      }
      objective.set(p - 1 + j, p - 1 + j, 1e-7);
    }
    Optimisation.Result result = model.minimise();
    double[] beta =
        dense(new Lasso(gram, gram[0], new int[] {0}, 1e-10).solve(penalty, Slopes.NONE), p);
    assertTrue(Arrays.stream(beta).filter(value -> value != 0).count() > 1);
    for (int j = 1; j < p; j++) {
      assertEquals(result.doubleValue(j - 1), beta[j], 1e-4);
    }
  }

  @Test
  void theGraphicalLassoOfTwoFeaturesSoftThresholdsTheirCorrelation() {
    Slopes[] slopes = {Slopes.NONE, Slopes.NONE};
    double[] diagonal =
        GlassoTransform.solve(new double[][] {{1, 0.7}, {0.7, 1}}, 0.2, slopes, CONTEXT);
    assertArrayEquals(new double[] {4 / 3.0, 4 / 3.0}, diagonal, 1e-9);
    assertEquals(0.5, slopes[0].values()[0], 1e-9);
  }

  @Test
  void theGraphicalLassosInverseStaysWithinThePenaltyOfTheData() {
    double[][] gram = gram(60, 15, 4);
    Slopes[] slopes = Collections.nCopies(15, Slopes.NONE).toArray(Slopes[]::new);
    double[] diagonal = GlassoTransform.solve(gram, 0.15, slopes, CONTEXT);
    DMatrixRMaj precision = new DMatrixRMaj(15, 15);
    for (int e = 0; e < 225; e++) {
      precision.set(
          e, diagonal[e / 15] * (e / 15 == e % 15 ? 1 : -dense(slopes[e / 15], 15)[e % 15]));
    }
    DMatrixRMaj covariance = precision.copy();
    CommonOps_DDRM.invert(covariance);
    for (int e = 0; e < 225; e++) {
      double excess = covariance.get(e) - gram[e / 15][e % 15];
      assertEquals(
          e / 15 == e % 15 ? 0 : 0.15 * Math.signum(precision.get(e)),
          excess,
          precision.get(e) == 0 ? 0.153 : 0.003);
    }
  }
}
