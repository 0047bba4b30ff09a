package io.tvs.core.rows;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A group, and the rule that sends each of its rows to a part. */
public record Division(Group group, Rule rule) {
  /** Returns the parts, in the rule's order. */
  public List<Group> parts() {
    return IntStream.range(0, rule.parts())
        .mapToObj(part -> new Group(Optional.of(this), part))
        .toList();
  }
}
