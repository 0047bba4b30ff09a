package io.tvs.io.report;

import io.tvs.api.Clustering;
import io.tvs.api.TreeGroup;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.numerics.support.linear.Vectors;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tree of splits, as nested lists, with the features that part each group from its siblings.
 */
final class GroupTree {
  /** Features named for a group. */
  private static final int HIGH = 5;

  private static final int LOW = 2;

  private GroupTree() {}

  /**
   * Returns the clusters, from 0, in the tree's order. Siblings then stand together, and what they
   * share shows as a block.
   */
  static int[] order(Clustering result) {
    return result.tree().isEmpty()
        ? Vectors.range(result.partition().clusters())
        : result.tree().stream()
            .filter(group -> group.clusters().size() == 1)
            .mapToInt(group -> group.clusters().get(0) - 1)
            .distinct()
            .toArray();
  }

  /** Returns the section, or nothing if one split made all the clusters. */
  static String section(List<TreeGroup> tree, ClusterTitles titles) {
    if (tree.stream().noneMatch(group -> group.parent() > 1)) {
      return "";
    }
    return "<h2>The tree</h2><p>Each group was searched again on its own samples. The features"
        + " named separate it from the other groups of the same split.</p><div class='tree'>"
        + children(tree, 1, titles)
        + "</div>\n";
  }

  private static String children(List<TreeGroup> tree, int parent, ClusterTitles titles) {
    String items =
        tree.stream()
            .filter(group -> group.parent() == parent)
            .map(
                group ->
                    "<li>" + line(group, titles) + children(tree, group.number(), titles) + "</li>")
            .collect(Collectors.joining());
    return items.isEmpty() ? "" : "<ul>" + items + "</ul>";
  }

  private static String line(TreeGroup group, ClusterTitles titles) {
    int first = group.clusters().get(0);
    return "<div>"
        + (group.clusters().size() == 1
            ? Html.key(first - 1, titles.number(first - 1))
            : "<b class='key'>" + group.clusters().size() + " clusters</b>")
        + "<span class='size'>"
        + Html.count(group.size())
        + "</span><span>"
        + Stream.concat(
                group.features().stream().limit(HIGH).map(name -> Html.label(name, Html.WRAPPED)),
                group.lowFeatures().stream()
                    .limit(LOW)
                    .map(name -> Html.label(name, Html.WRAPPED) + "&nbsp;(low)"))
            .collect(Collectors.joining(", "))
        + "</span></div>";
  }
}
