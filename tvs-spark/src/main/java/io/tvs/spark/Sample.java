package io.tvs.spark;

import io.tvs.api.Seed;
import io.tvs.api.internal.Spelling;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.linalg.Vector;
import org.jspecify.annotations.Nullable;

/** A row. It is no record, since Kryo cannot write one. */
final class Sample implements Serializable {
  private static final long serialVersionUID = 2;

  private final String id;
  private final @Nullable Vector vector;
  private final String[] facts;
  private final long key;

  /**
   * @param id empty if the row has none
   * @param facts its cells in the {@link Roles#columns}, which are empty where they are missing
   */
  Sample(String id, @Nullable Vector vector, List<String> facts) {
    this.id = id;
    this.vector = vector;
    this.facts = facts.stream().map(Spelling::look).toArray(String[]::new);
    Seed hash = new Seed(vector == null ? 0 : Blocks.hash(vector));
    for (String fact : this.facts) {
      hash = hash.split(fact);
    }
    key = hash.value();
  }

  private Sample(String id, @Nullable Vector vector, String[] facts, long key) {
    this.id = id;
    this.vector = vector;
    this.facts = facts;
    this.key = key;
  }

  String id() {
    return id;
  }

  /** Returns the vector of a row that has been checked. */
  Vector vector() {
    return Objects.requireNonNull(vector);
  }

  @Nullable Vector unchecked() {
    return vector;
  }

  String fact(int column) {
    return facts[column];
  }

  /**
   * Returns a hash of the values and facts. Copies of a row share it until {@link RowKeys} tells
   * them apart.
   */
  long key() {
    return key;
  }

  Sample withId(String other) {
    return new Sample(other, vector, facts, key);
  }

  Sample withVector(Vector other) {
    return new Sample(id, other, facts, key);
  }

  Sample withKey(long other) {
    return new Sample(id, vector, facts, other);
  }
}
