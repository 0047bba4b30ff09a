package io.tvs.report;

import io.tvs.api.Clustering;
import io.tvs.api.internal.ClusterTitles;
import io.tvs.api.internal.Listing;
import io.tvs.report.text.Text;
import io.tvs.report.text.VerdictText;
import java.util.List;
import java.util.Optional;

/**
 * The top of the report: the data's size, the verdicts and the warnings.
 *
 * @param described how many samples the verdicts are of, if not all
 */
record Headline(
    String samples,
    String features,
    Optional<String> described,
    boolean found,
    int clusters,
    String selected,
    String distinct,
    Optional<String> stability,
    Optional<String> guides,
    Optional<String> flags,
    Optional<String> agreement,
    List<String> warnings,
    List<String> notes) {
  static Headline of(Clustering result, ClusterTitles titles) {
    int selected = result.selectedFeatures().size();
    return new Headline(
        Text.count(result.samples()),
        Text.count(result.features().size()),
        Optional.of(result.data().samples())
            .filter(held -> held < result.samples())
            .map(Text::count),
        result.structure().found(),
        result.partition().clusters(),
        Text.count(selected) + (selected == 1 ? " feature" : " features"),
        Text.sentence(VerdictText.gaps(result, titles)),
        VerdictText.stability(result, titles).map(Text::sentence),
        VerdictText.guides(result).map(Text::sentence),
        VerdictText.flags(result.flags()),
        Optional.ofNullable(result.run().agreement().get("ari")).map(Text::number),
        result.warnings().stream().map(Listing::withoutSpecifics).toList(),
        result.notes().stream().map(Listing::withoutSpecifics).toList());
  }
}
