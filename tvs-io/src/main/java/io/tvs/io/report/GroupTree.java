package io.tvs.io.report;

import io.tvs.api.TreeGroup;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The tree of splits, as nested lists, with the features that part each group from its siblings.
 */
final class GroupTree {
  /** Features named for a group. tree.csv has more. */
  private static final int HIGH = 5;

  private static final int LOW = 2;

  private GroupTree() {}

  /** Returns the section, or nothing if one split made all the clusters. */
  static String section(List<TreeGroup> tree) {
    if (tree.stream().noneMatch(group -> group.parent() > 1)) {
      return "";
    }
    return "<h2>The tree</h2><p>Each group was searched again on its own samples. The features"
        + " named part it from the other groups of the same split; tree.csv has"
        + " more.</p><div class='tree'>"
        + children(tree, 1)
        + "</div>\n";
  }

  private static String children(List<TreeGroup> tree, int parent) {
    String items =
        tree.stream()
            .filter(group -> group.parent() == parent)
            .map(group -> "<li>" + line(group) + children(tree, group.number()) + "</li>")
            .collect(Collectors.joining());
    return items.isEmpty() ? "" : "<ul>" + items + "</ul>";
  }

  private static String line(TreeGroup group) {
    int first = group.clusters().get(0);
    return "<div>"
        + (group.clusters().size() == 1
            ? Html.key(first - 1, Integer.toString(first))
            : "<b class='key'>" + group.clusters().size() + " clusters</b>")
        + "<span class='size'>"
        + Html.count(group.size())
        + "</span><span>"
        + Stream.concat(
                group.features().stream().limit(HIGH).map(name -> Html.label(name, 24)),
                group.lowFeatures().stream()
                    .limit(LOW)
                    .map(name -> Html.label(name, 24) + "&nbsp;(low)"))
            .collect(Collectors.joining(", "))
        + "</span></div>";
  }
}
