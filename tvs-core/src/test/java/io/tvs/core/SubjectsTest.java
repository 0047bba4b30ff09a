package io.tvs.core;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubjectsTest {
  /** Three measures of each of thirty patients. Odd and even patients differ by a shift. */
  private static Dataset patients(double shift) {
    Matrix own = Fixtures.cloud(30, 100, 7);
    return Dataset.of(
            Fixtures.table(
                90,
                100,
                (i, j, x) -> own.get(i / 3, j) + 0.3 * x + (j < 10 ? shift * (i / 3 % 2) : 0)))
        .withMetadata("patient", IntStream.range(0, 90).mapToObj(i -> "p" + i / 3).toList())
        .withMetadata("plate", IntStream.range(0, 90).mapToObj(i -> "w" + i % 15).toList());
  }

  @Test
  void nearCopiesAreRefusedWithTheFlagUnlessTakenAsTheyStand() {
    String message =
        assertThrows(InputException.class, () -> Fixtures.builder().build().fit(patients(0)))
            .getMessage();
    assertTrue(message.contains("subjectColumn=patient") && !message.contains("plate"), message);
    assertEquals(90, Fixtures.builder().asIs().build().fit(patients(0)).labels().length);
  }

  @Test
  void subjectsCountOnceSoThatUnrelatedOnesAreNoise() {
    assertFalse(
        Fixtures.builder().subjectColumn("patient").build().fit(patients(0)).structure().found());
  }

  @Test
  void everyMeasureIsLabelledWithAConfidenceAndNoFlag() {
    Clustering result =
        Fixtures.builder().chooseClusters().subjectColumn("patient").build().fit(patients(4));
    assertEquals(
        Partition.of(IntStream.range(0, 90).map(i -> i / 3 % 2).toArray()), result.partition());
    assertTrue(Arrays.stream(result.confidence()).allMatch(chance -> chance > 0.9));
    assertEquals(Set.of(Flag.NONE), Set.copyOf(result.flags()));
    assertEquals(List.of(), result.warnings());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,b,,c|'s3' has no subject",
        "a,a,a,a|a single subject",
        "a,a,b,b|2 subjects, too few for 3"
      },
      quoteCharacter = '"')
  void aColumnThatCannotServeIsRefused(String cells, String message) {
    Dataset data =
        Dataset.of(Fixtures.cloud(4, 3, 1)).withMetadata("who", List.of(cells.split(",", -1)));
    String error =
        assertThrows(
                InputException.class,
                () -> Fixtures.builder().clusters(3).subjectColumn("who").build().fit(data))
            .getMessage();
    assertTrue(error.contains(message), error);
  }
}
