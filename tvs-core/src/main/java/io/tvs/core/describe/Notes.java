package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Message;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.PluginException;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a fit did as a matter of course, and a user might not expect. */
final class Notes {
  private Notes() {}

  static List<String> of(Answer answer, Run run) {
    Dataset raw = answer.kept().scaled().raw();
    List<String> notes = new ArrayList<>(raw.notes(run.wording()));
    answer
        .kept()
        .scaled()
        .imputed()
        .ifPresent(
            imputed ->
                notes.add(
                    imputed.account(
                        raw.reading().missing(), answer.sampler().rows().missingValues())));
    for (Flag flag : List.of(Flag.EMPTY, Flag.OUTLIER, Flag.DUPLICATE)) {
      List<String> ids = FlagWarnings.flagged(raw.sampleIds(), answer.kept().flags(), flag);
      // Empty documents have had their note.
      if (!ids.isEmpty() && !(flag == Flag.EMPTY && raw.isDocuments())) {
        notes.add(
            "Samples flagged '"
                + flag.id()
                + "', and labelled only after the rest were clustered "
                + Listing.counted(ids)
                + ".");
      }
    }
    notes.addAll(run.context().notes(run.wording()));
    Stream.concat(onSettings(answer, run).stream(), Confounding.notes(answer, run).stream())
        .forEach(note -> notes.add(note.in(run.wording())));
    return notes;
  }

  private static List<Message> onSettings(Answer answer, Run run) {
    List<Message> notes = new ArrayList<>();
    ClusteringMethod method = run.settings().method();
    if (answer.values().guides().isPresent()
        && !PluginException.call(method, method::followsGuides)) {
      notes.add(
          Message.of(
              "The method '" + method.id() + "' takes no guides, so they only name its clusters."));
    }
    Preprocessing scale = answer.sampler().request().preprocessing();
    if (run.given().has(Setting.MAX_FEATURES) && scale.readsWholeRows()) {
      notes.add(
          Message.of(
              "The scale '"
                  + scale.id()
                  + "' rests on each sample's total or length, so predict reads the other features"
                  + " too, for that alone. For a model of the panel by itself, give ",
              Setting.PREPROCESS.is("log1p"),
              "."));
    }
    int asked = run.given().count(Setting.VIEWS).orElseThrow();
    int views = answer.found().alternatives().size() + 1;
    if (views < asked) {
      notes.add(
          Message.of("Of the " + asked + " views asked for, the method found " + views + "."));
    }
    Set<String> read = run.settingsRead().keySet();
    run.settings().named().stream()
        .filter(key -> !read.contains(key))
        .sorted()
        .forEach(
            key ->
                notes.add(
                    Message.of(
                        "The setting '"
                            + key
                            + "' had no effect, since nothing in this run reads it.")));
    return notes;
  }
}
