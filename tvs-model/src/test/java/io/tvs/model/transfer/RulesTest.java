package io.tvs.model.transfer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
  @ParameterizedTest
  @CsvSource({"'', 0", "5, 0", "1 3, 1", "-3 -1, -1", "-1 3, 0", "1 2 9, 2", "-9 -2 1, -2"})
  void whatClustersShareIsTheirMedianNearestToZero(String values, double expected) {
    assertEquals(
        expected,
        UnseenTypes.cautiousMedian(
            Pattern.compile(" ")
                .splitAsStream(values)
                .filter(x -> !x.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray()));
  }

  @ParameterizedTest
  @CsvSource({"-1, 1, 0", "1, 0, 0", "1, 1, 1.5", "9, 1, 3"})
  void aClustersOwnResidualIsAllowedOnlyInProportionToTheBatchs(
      double excess, double common, double allowed) {
    assertEquals(allowed, UnseenTypes.allowance(excess, common));
  }

  @ParameterizedTest
  @CsvSource({
    "5, 3, true",
    "0.2, 3, true",
    "3, 9, false",
    "99, 1.5, false",
    "20, , true",
    "0.1, , false"
  })
  void aScaleIsWrongIfSizeAndSpreadAgreeOrSizeAloneIsFarOff(
      double size, Double oddness, boolean wrong) {
    assertEquals(
        wrong,
        ScaleCheck.isWrong(
            size, oddness == null ? OptionalDouble.empty() : OptionalDouble.of(oddness)));
  }

  @ParameterizedTest
  @CsvSource({"40, 2, 0.5, true", "40, 3, 0.5, false", "40, 0, 0.8, false", "10, 0, 0.5, false"})
  void oneClusterIsOddIfItHasNearlyAllOfManyAndHadFewer(
      int samples, int others, double share, boolean odd) {
    assertEquals(
        odd,
        Transfer.oneCluster(
                IntStream.range(0, samples).map(i -> i < others ? 2 : 1).toArray(),
                new double[] {share, 1 - share},
                1)
            .isPresent());
  }
}
