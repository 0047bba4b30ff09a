package io.tvs.core.rows;

import io.tvs.api.Projection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A group, and the rule that sends each of its rows to a part.
 *
 * @param space in which the labelled rows are given
 */
public record Division(Group group, Rule rule, Projection space) {
  /** Makes a division whose rows are given in the rule's own space. */
  public Division(Group group, Rule rule) {
    this(group, rule, rule.projection());
  }

  /** Returns the parts, in the rule's order. */
  public List<Group> parts() {
    return IntStream.range(0, rule.parts())
        .mapToObj(part -> new Group(Optional.of(this), part))
        .toList();
  }
}
