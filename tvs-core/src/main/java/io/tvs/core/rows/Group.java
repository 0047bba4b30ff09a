package io.tvs.core.rows;

import io.tvs.api.Seed;
import java.util.Optional;

/** The rows that a path of rules leads to: all rows, or one part of a division. */
public record Group(Optional<Division> parent, int part) {
  public static final Group ALL = new Group(Optional.empty(), 0);

  /** Returns the number of rules on the path. */
  public int depth() {
    return parent.map(division -> division.group().depth() + 1).orElse(0);
  }

  /** Returns a seed that depends on the path alone, and so not on the order of the work. */
  public Seed seed(Seed root) {
    return parent
        .map(division -> division.group().seed(root).split("part").split(part))
        .orElse(root);
  }
}
