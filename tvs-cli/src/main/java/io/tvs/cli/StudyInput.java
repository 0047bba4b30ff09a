package io.tvs.cli;

import io.tvs.api.InputException;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.io.read.Metadata;
import io.tvs.io.source.ReadRequest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A data set of a comparison.
 *
 * @param group the kind of data that a collection's index names, or empty
 * @param implied the settings that its collection gives it
 */
record StudyInput(String name, String group, Path path, Settings implied) {
  private static final String INDEX = "index.csv";

  /** The second is what {@code tvs simulate} writes. */
  private static final List<String> LABELS = List.of("labels.csv", "truth.csv");

  /** Returns the inputs that some paths name, with the sets of each collection among them. */
  static List<StudyInput> of(List<Path> paths) throws IOException {
    List<StudyInput> inputs = new ArrayList<>();
    for (Path path : paths) {
      if (Files.exists(path.resolve(INDEX))) {
        inputs.addAll(collection(path));
      } else if (Files.exists(path) || path.toString().equals("-")) {
        inputs.add(one(path.toString(), "", path, Settings.NONE));
      } else {
        throw new InputException(path + ": no such file");
      }
    }
    // A set of a collection goes by its folder's name, unless another has that too.
    Map<String, Long> uses =
        inputs.stream().collect(Collectors.groupingBy(StudyInput::name, Collectors.counting()));
    List<StudyInput> named =
        inputs.stream()
            .map(
                input ->
                    uses.getOrDefault(input.name, 0L) > 1
                        ? new StudyInput(
                            input.path.toString(), input.group, input.path, input.implied)
                        : input)
            .toList();
    Set<String> seen = new HashSet<>();
    named.stream()
        .filter(input -> !seen.add(input.name))
        .findFirst()
        .ifPresent(
            twice -> {
              throw new InputException(twice.name + " is given twice");
            });
    return named;
  }

  private static List<StudyInput> collection(Path folder) throws IOException {
    Map<String, List<String>> index =
        Metadata.read(folder.resolve(INDEX), ReadRequest.of(Settings.NONE)).columns();
    List<String> names = index.get("name");
    if (names == null) {
      throw new InputException(
          folder.resolve(INDEX) + " needs a column 'name', with the folder of each set");
    }
    List<String> blank = Collections.nCopies(names.size(), "");
    List<StudyInput> sets = new ArrayList<>();
    for (int s = 0; s < names.size(); s++) {
      Path own = folder.resolve(names.get(s));
      if (!Files.exists(own)) {
        throw new InputException(
            folder.resolve(INDEX) + " names " + own + ", which does not exist");
      }
      sets.add(
          one(
              names.get(s),
              index.getOrDefault("group", blank).get(s),
              own,
              forValues(index.getOrDefault("values", blank).get(s))));
    }
    return sets;
  }

  /** The values show any other scale by themselves. */
  private static Settings forValues(String kind) {
    return switch (kind.toLowerCase(Locale.ROOT)) {
      case "words" -> Settings.NONE.with(Setting.PREPROCESS, Preprocessing.TFIDF.id());
      case "table" -> Settings.NONE.with(Setting.CATEGORICAL, "auto").with(Setting.MISSING, "mean");
      default -> Settings.NONE;
    };
  }

  /**
   * A folder with a file of labels and one file x.* is a labelled set. Any other path is read as it
   * is.
   */
  private static StudyInput one(String name, String group, Path path, Settings implied)
      throws IOException {
    Optional<Path> labels = LABELS.stream().map(path::resolve).filter(Files::exists).findFirst();
    if (labels.isPresent()) {
      try (Stream<Path> files = Files.list(path)) {
        List<Path> data =
            files.filter(file -> file.getFileName().toString().startsWith("x.")).toList();
        if (data.size() == 1) {
          return new StudyInput(
              name,
              group,
              data.get(0),
              implied.with(Setting.METADATA, labels.get()).with(Setting.LABEL_COLUMN, "label"));
        }
      }
    }
    return new StudyInput(name, group, path, implied);
  }

  /** Returns the input with the flags of a variant. */
  InputFile under(Variant variant) {
    return new InputFile(path, Variant.over(implied, variant.given()));
  }
}
