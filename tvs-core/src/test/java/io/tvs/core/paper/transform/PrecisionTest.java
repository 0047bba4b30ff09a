package io.tvs.core.paper.transform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.DataMatrix;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.ProgressListener;
import io.tvs.api.Seed;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.api.spi.Plugins;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.Points;
import io.tvs.numerics.support.covariance.KnownPrecision;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrecisionTest {
  private static final Context CONTEXT =
      Context.of(
          Plugins.discover(PrecisionTest.class.getClassLoader()),
          Map.of(),
          Workers.serial(),
          ProgressListener.NONE);

  private static String refusal(DataMatrix matrix, int features) {
    return assertThrows(InputException.class, () -> KnownPrecision.of(matrix, features))
        .getMessage();
  }

  @Test
  void saysWhatIsWrongWithAMatrix() {
    assertTrue(
        refusal(Matrix.zeros(2, 2), 3).contains("wrong size: it is 2 x 2, but the data have 3"));
    assertTrue(
        refusal(Matrix.wrap(2, 2, new double[] {1, 0.5, 0, 1}), 2)
            .contains("not symmetric: row 1, column 2"));
    assertTrue(
        refusal(Matrix.wrap(2, 2, new double[] {1, Double.NaN, 0, 1}), 2).contains("not finite"));
    assertTrue(
        refusal(Matrix.wrap(2, 2, new double[] {1, 2, 2, 1}), 2).contains("not positive definite"));
    assertTrue(
        refusal(Matrix.wrap(2, 2, new double[] {1, 1, 1, 1}), 2).contains("not positive definite"));
  }

  @Test
  void findsOneBarelyNegativeEigenvalueAmongMany() {
    // The least eigenvalue of a chain is 1 − 2ρ·cos(π/(p + 1)).
    SparseMatrix chain = Correlation.chain(0.4).precision(200);
    double edge = 0.5 / Math.cos(Math.PI / 201);
    DoubleFunction<SparseMatrix> with =
        rho ->
            SparseMatrix.wrap(
                200,
                chain.starts(),
                chain.indices(),
                Arrays.stream(chain.values()).map(value -> value == 1 ? 1 : rho).toArray());
    assertEquals(200, KnownPrecision.of(with.apply(edge - 1e-5), 200).matrix().rows());
    assertTrue(refusal(with.apply(edge + 1e-5), 200).contains("not positive definite"));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 30})
  void theAffinityIsWeightedByTheSelectedBlockOfTheCovariance(int count) {
    Matrix data = Points.centred(Simulation.of(70, 3, 6, 6).draw(new Seed(1)).matrix());
    SparseMatrix omega = Correlation.autoregressive(0.6).precision(70);
    Representation view =
        new PrecisionTransform()
            .open(
                new TransformRequest(
                    data, data.moments(Workers.serial()), Optional.of(omega), new Seed(1), CONTEXT))
            .initial();
    int[] selected = IntStream.range(0, count).map(s -> 2 * s).toArray();
    Matrix innovated =
        omega
            .multiply(data, Workers.serial())
            .transposed()
            .gatherColumns(selected, Workers.serial());
    Matrix block = Matrix.zeros(count, count);
    Arrays.setAll(
        block.values(), e -> Math.pow(0.6, Math.abs(selected[e / count] - selected[e % count])));
    LinearAlgebra.Kernels kernels = CONTEXT.kernels();
    double[] expected =
        kernels.innerProducts(kernels.product(innovated, block), innovated).values();
    for (Matrix factor :
        List.of(view.factor(selected), view.projection(selected).apply(data, Workers.serial()))) {
      assertArrayEquals(expected, kernels.innerProducts(factor, factor).values(), 1e-5);
    }
  }
}
