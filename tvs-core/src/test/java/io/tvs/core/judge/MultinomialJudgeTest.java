package io.tvs.core.judge;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.tvs.api.SparseMatrix;
import io.tvs.core.Fixtures;
import io.tvs.numerics.support.rows.Nonzeros;
import org.junit.jupiter.api.Test;

class MultinomialJudgeTest {
  @Test
  void misplacedDocumentsMoveToTheTopicWhoseWordsTheyUse() {
    SparseMatrix words =
        Nonzeros.whole(Fixtures.table(60, 40, (i, j, z) -> j / 20 == i / 30 && z > 0.5 ? 0.4 : 0));
    assertEquals(
        Fixtures.blocks(30, 30), new MultinomialJudge(words).climb(Fixtures.blocks(38, 22)));
  }
}
