package io.tvs.core.auto;

import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.Transform;
import io.tvs.core.choose.Preference;
import io.tvs.core.paper.transform.IdentityTransform;
import io.tvs.core.propose.Pilots;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.tree.Cut;
import io.tvs.core.tree.GroupSampler;
import io.tvs.core.tree.Tree;
import io.tvs.core.tree.TreeGrowth;
import io.tvs.core.tree.TreeMethod;
import io.tvs.core.tree.TreeSettings;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The default method. docs/method.md gives its stages, and docs/accuracy.md what each adds. */
public final class AutoMethod implements ClusteringMethod, TreeMethod {
  public static final String ID = "auto";

  @Override
  public String id() {
    return ID;
  }

  @Override
  public String description() {
    return "Picks the best of many first partitions, runs the paper's loop from it, and searches"
        + " each cluster again";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "pilots",
            "components,communities," + SparseSearch.DEFAULT_PILOTS,
            "The pilots whose candidates compete"),
        new Option(
            "refinements",
            Integer.toString(SparseSearch.STEPS),
            "The most steps that a sparse candidate climbs its evidence"),
        new Option(
            "choice",
            "auto",
            "evidence takes the best sparse candidate, and variance the best broad one; auto lets"
                + " the data decide"),
        new Option(
            "rounds",
            "4",
            "The rounds of the loop; 0 keeps every feature that passed the screening"),
        new Option("epsilon", "0.9", "The selector's epsilon; a smaller one drops more features"),
        new Option(
            "tolerance",
            "0.01",
            "Of the final solve; a smaller one tightens the certificate, not the labels"),
        new Option("divide", "true", "Whether groups are searched again for clusters within them"),
        new Option(
            "mixture",
            "true",
            "Whether the boundaries between the solver's clusters allow for unequal sizes"));
  }

  /**
   * Outlying samples are set aside already, and a margin for corrupt ones would leave the test no
   * power on a small cluster. The level is the one that the paper has for text: a stricter one
   * would drop faint features and rare words that help.
   */
  @Override
  public Map<String, String> defaults() {
    return Map.of("robust-mmd.corrupted", "0", "thompson.level", "0.3");
  }

  @Override
  public Set<Stage> stages() {
    return EnumSet.allOf(Stage.class);
  }

  @Override
  public boolean followsGuides() {
    return true;
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    return Cut.of(grow(GroupSampler.of(request, false))).result();
  }

  @Override
  public Tree grow(GroupSampler sampler) {
    return TreeGrowth.grow(sampler, settings(sampler.context()));
  }

  @Override
  public Tree regrow(Tree free, GroupSampler sampler) {
    return TreeGrowth.regrow(free, sampler, settings(sampler.context()));
  }

  /**
   * Reads the options. A user who steers the search with a pilot or a transform is not overruled by
   * gaps.
   */
  public TreeSettings settings(Context context) {
    Options options = context.options(this);
    Optional<Pilot> named = context.chosen(Pilot.class);
    List<Pilot> pilots =
        named
            .map(List::of)
            .orElseGet(
                () ->
                    Stream.of(options.text("pilots").split(",", -1))
                        .map(id -> context.plugins().get(Pilot.class, id))
                        .toList());
    Preference preference =
        Preference.valueOf(
            options.choice("choice", "auto", "evidence", "variance").toUpperCase(Locale.ROOT));
    boolean steered =
        named.isPresent()
            || preference != Preference.AUTO
            || !context
                .choose(Transform.class, IdentityTransform.ID)
                .id()
                .equals(IdentityTransform.ID);
    return new TreeSettings(
        Pilots.of(pilots, options.integer("refinements", 0), options.flag("divide") && !steered),
        preference,
        options.integer("rounds", 0),
        options.fraction("epsilon"),
        options.fraction("tolerance"),
        options.flag("mixture"));
  }
}
