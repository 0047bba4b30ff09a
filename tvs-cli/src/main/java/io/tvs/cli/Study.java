package io.tvs.cli;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.Classes;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.PluginException;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.Scores;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs each variant on each input with each seed, one at a time, so that their times compare. */
final class Study {
  private final List<StudyInput> inputs;
  private final List<Variant> variants;
  private final long[] seeds;
  private final PrintWriter err;
  private final Set<String> noted = new HashSet<>();
  private @Nullable Loaded loaded;

  /** The data that were read last, which most variants share. */
  private record Loaded(Path path, Map<String, String> reading, Dataset data) {}

  Study(List<StudyInput> inputs, List<Variant> variants, long[] seeds, PrintWriter err) {
    this.inputs = inputs;
    this.variants = variants;
    this.seeds = seeds;
    this.err = err;
  }

  /**
   * Makes the runs that a journal lacks. One that fails is not recorded there, and so is tried
   * again.
   */
  List<StudyRun> run(Optional<Journal> journal) throws IOException {
    List<StudyRun> runs = new ArrayList<>();
    try (Terminal terminal = new Terminal(err)) {
      for (StudyInput input : inputs) {
        for (Variant variant : variants) {
          String fingerprint =
              journal.isEmpty() ? "" : Fingerprint.of(input.under(variant), variant.plugins());
          for (long seed : seeds) {
            terminal.onProgress(
                "runs", runs.size(), inputs.size() * variants.size() * seeds.length);
            runs.add(run(input, variant, seed, journal, fingerprint));
          }
        }
      }
    }
    return runs;
  }

  private StudyRun run(
      StudyInput input, Variant variant, long seed, Optional<Journal> journal, String fingerprint)
      throws IOException {
    InputFile file = input.under(variant);
    boolean keepsLabels = inputs.size() == 1 && seed == seeds[0];
    String key = fingerprint + "|" + seed + "|" + keepsLabels;
    Optional<StudyRun.Score> known = journal.flatMap(own -> own.find(key)).map(StudyRun.Score::of);
    if (known.isPresent()) {
      return new StudyRun(input, variant, seed, known, "");
    }
    try {
      StudyRun.Score score = fit(file, variant.builder(file.given()).seed(seed), keepsLabels);
      if (journal.isPresent()) {
        journal.get().add(key, score.cells());
      }
      return new StudyRun(input, variant, seed, Optional.of(score), "");
    } catch (InputException | PluginException e) {
      return new StudyRun(
          input,
          variant,
          seed,
          Optional.empty(),
          e instanceof InputException refusal
              ? refusal.message().in(FlagWording.INSTANCE)
              : String.valueOf(e.getMessage()));
    }
  }

  private StudyRun.Score fit(
      InputFile file, SparseClustering.Builder builder, boolean keepsLabels) {
    Dataset data = read(file);
    List<String> classes = data.knownLabels().orElse(List.of());
    if (!file.given().has(Setting.K)) {
      if (classes.isEmpty()) {
        throw new InputException(
            Message.of("give ", Setting.K, ", or known classes with ", Setting.LABEL_COLUMN));
      }
      builder.clusters(Classes.named(classes).size());
    }
    file.precision(data).ifPresent(builder::precision);
    SparseClustering clustering = builder.build();
    long start = System.nanoTime();
    MethodResult result = clustering.cluster(data);
    double seconds = (System.nanoTime() - start) / 1e9;
    Map<String, Double> agreement = Scores.agreement(result.partition(), classes);
    return new StudyRun.Score(
        agreement.getOrDefault("ari", Double.NaN),
        agreement.getOrDefault("accuracy", Double.NaN),
        result.partition().clusters(),
        result.selection().features().length,
        seconds,
        Optional.of(result.partition()).filter(unused -> keepsLabels));
  }

  /** Reads an input, unless it was the last, and with the same flags for reading. */
  Dataset read(InputFile file) {
    Map<String, String> reading = file.given().record(Setting.Topic.READING);
    Stream.of(Setting.GUIDE_COLUMN, Setting.SUBJECT_COLUMN, Setting.DESCRIBE, Setting.AS_IS)
        .forEach(role -> reading.put(role.id(), file.given().texts(role).toString()));
    if (loaded == null || !loaded.path.equals(file.path()) || !loaded.reading.equals(reading)) {
      loaded = null;
      Dataset data = file.read();
      Terminal.note(
          err,
          data.notes(FlagWording.INSTANCE).stream()
              .map(note -> inputs.size() == 1 ? note : file.path() + ": " + note)
              .filter(noted::add)
              .toList());
      loaded = new Loaded(file.path(), reading, data);
    }
    return loaded.data;
  }
}
