package io.tvs.io.table;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.SparseMatrix;
import io.tvs.api.internal.Doubt;
import io.tvs.io.source.ForeignFormat;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.RowReader;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.source.Words;
import io.tvs.io.text.Prose;
import io.tvs.io.text.Tokenizer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;

/** Counts the words of documents, from a table's column or from a folder. */
public final class Documents {
  /** The label column that a folder of documents offers: the subfolder of each file. */
  private static final String FOLDER = "folder";

  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html)");

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final SparseMatrix.Builder counts = new SparseMatrix.Builder();
  private final List<String> ids = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();

  private Documents() {}

  /** Reads a table whose header is {@code names}; {@code first} holds data rows already read. */
  public static Dataset ofColumn(
      List<String> names, List<Row> first, RowReader rest, String column, ReadRequest options)
      throws IOException {
    if (options.transposed()) {
      throw new InputException(Message.of(Setting.TRANSPOSE, " does not apply to text"));
    }
    int text = Columns.find(names, column, Setting.TEXT_COLUMN);
    int label =
        !options.has(Setting.LABEL_COLUMN)
            ? -1
            : Columns.find(names, options.text(Setting.LABEL_COLUMN), Setting.LABEL_COLUMN);
    int id =
        options.has(Setting.ID_COLUMN)
            ? Columns.find(names, options.text(Setting.ID_COLUMN), Setting.ID_COLUMN)
            : IntStream.range(0, names.size())
                .filter(
                    c ->
                        c != text
                            && c != label
                            && (Words.isIdName(names.get(c)) || (c == 0 && names.get(c).isEmpty())))
                .findFirst()
                .orElse(-1);
    int[] facts = Columns.find(names, options.annotations(), options);
    List<List<String>> metadata =
        Arrays.stream(facts).<List<String>>mapToObj(unused -> new ArrayList<>()).toList();
    Documents documents = new Documents();
    List<String> swallowing = new ArrayList<>();
    Iterator<Row> known = first.iterator();
    for (Row row = known.hasNext() ? known.next() : rest.next();
        row != null;
        row = known.hasNext() ? known.next() : rest.next()) {
      if (row.filled() > names.size() || (row.filled() > 0 && row.size() < names.size())) {
        throw new InputException(
            "line "
                + row.line()
                + " has "
                + row.size()
                + " cells, but the header has "
                + names.size()
                + "; text with a delimiter or a line break needs quotes");
      }
      if (row.filled() > 0 || (row.size() == 1 && names.size() == 1)) {
        if (rest.isTabSeparated()
            && row.text(text).contains("\n")
            && row.text(text).lines().skip(1).allMatch(line -> line.contains("\t"))) {
          swallowing.add("line " + row.line());
        }
        documents.add(
            id < 0 ? "" : row.text(id),
            row.isMissing(text) ? "" : row.text(text),
            label < 0 ? "" : row.text(label));
        for (int f = 0; f < facts.length; f++) {
          metadata.get(f).add(row.text(facts[f]));
        }
      }
    }
    Set<Integer> used = new HashSet<>(List.of(text, label, id));
    Arrays.stream(facts).forEach(used::add);
    Names.rejoin(options.texts(Setting.DROP_COLUMNS), names)
        .forEach(name -> used.add(Columns.find(names, name, Setting.DROP_COLUMNS)));
    List<String> unused =
        IntStream.range(0, names.size())
            .filter(c -> !used.contains(c))
            .mapToObj(names::get)
            .toList();
    Dataset data = documents.finish(options);
    for (int f = 0; f < facts.length; f++) {
      data = data.withMetadata(names.get(facts[f]), metadata.get(f));
    }
    if (!swallowing.isEmpty() && !options.given().flag(Setting.AS_IS)) {
      throw Doubt.of(
          "a quote mark joins several lines with tabs into one document, at "
              + Words.some(swallowing)
              + ". If those are rows, remove it");
    }
    return unused.isEmpty()
        ? data
        : data.withNote("Only the text was used, not the columns " + Words.some(unused) + ".");
  }

  /** Reads each file as one document, named by its path within the folder, if most are prose. */
  public static Dataset ofFiles(Path folder, List<Path> files, ReadRequest options)
      throws IOException {
    Documents documents = new Documents();
    List<String> others = new ArrayList<>();

    for (Path file : files) {
      String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
      try {
        String text = Files.size(file) == 0 ? "" : whole(TextFile.of(Source.of(file), options));
        if (name.matches("(?i).*\\.x?html?(\\.gz)?") || MARKUP.matcher(text).lookingAt()) {
          text = Jsoup.parse(text).text();
        }
        if (!Prose.is(text)) {
          others.add(name);
        }
        documents.add(name, text, name.substring(0, Math.max(0, name.lastIndexOf('/'))));
      } catch (InputException e) {
        throw e.at(name);
      } catch (IOException e) {
        throw Source.unreadable(name, e);
      }
      if (2 * others.size() > files.size()) {
        throw new InputException(
            "the folder holds tables or other data, not prose: "
                + Words.some(others)
                + ". Name one file, or join them into one table");
      }
    }
    requireNoColumns(options);
    return documents
        .finish(options)
        .withNote(
            "Each of the "
                + files.size()
                + " files was read as one document"
                + (others.isEmpty()
                    ? "."
                    : ", though these are not prose: " + Words.some(others) + "."));
  }

  private static void requireNoColumns(ReadRequest options) {
    if (options.transposed()
        || options.has(Setting.ID_COLUMN)
        || options.has(Setting.TEXT_COLUMN)
        || options.has(Setting.DROP_COLUMNS)
        || !(!options.has(Setting.LABEL_COLUMN)
            || options.text(Setting.LABEL_COLUMN).equals(FOLDER))) {
      throw new InputException(
          Message.of(
              "a folder of documents has no columns; only ",
              Setting.LABEL_COLUMN.is(FOLDER),
              " applies, which labels each file by its subfolder"));
    }
  }

  private static String whole(TextFile file) throws IOException {
    ForeignFormat.refuse(file.source());
    if (file.source().startsWith("%PDF")) {
      throw new InputException("this is a PDF file; convert it to plain text");
    }
    return file.parseLines(
        lines -> {
          StringBuilder text = new StringBuilder();
          for (String line = lines.next(); line != null; line = lines.next()) {
            if (text.append(line).append('\n').length() > Limits.CELL_CHARS) {
              throw new InputException(
                  "the document is over the limit of " + Limits.CELL_CHARS + " characters");
            }
          }
          return text.toString();
        });
  }

  private void add(String id, String text, String label) {
    Map<String, Integer> tally = new LinkedHashMap<>();
    Tokenizer.words(text, word -> tally.merge(word, 1, Integer::sum));
    tally.forEach(
        (word, count) ->
            counts.add(ids.size(), columns.computeIfAbsent(word, unused -> columns.size()), count));
    ids.add(id);
    labels.add(label);
  }

  private Dataset finish(ReadRequest options) {
    // One empty column lets a batch of empty documents be labelled.
    List<String> words = columns.isEmpty() ? List.of("") : List.copyOf(columns.keySet());
    Dataset data = Words.named(counts.build(ids.size(), words.size()), ids, words).asDocuments();
    return !options.has(Setting.LABEL_COLUMN) ? data : data.withKnownLabels(labels);
  }
}
