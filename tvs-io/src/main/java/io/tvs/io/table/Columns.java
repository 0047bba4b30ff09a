package io.tvs.io.table;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.internal.Doubt;
import io.tvs.io.source.Names;
import io.tvs.io.source.ReadNotes;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The role of each column of a table, whatever its format. What is certainly not data is left out
 * with a note.
 *
 * @param id the column of row names, or −1
 * @param label the column of known classes, or −1
 * @param values the columns of numbers
 * @param metadata the columns of facts about the rows
 * @param categories the columns of categories
 * @param blank the columns that have neither a name nor, so far, a value
 */
public record Columns(
    int id, int label, int[] values, int[] metadata, int[] categories, int[] blank) {
  /** Fewer rows may count up by chance. */
  private static final int LEAST_COUNTING_ROWS = 4;

  /** This many values rise throughout by chance once in 40,320 columns. */
  private static final int LEAST_RISING_ROWS = 8;

  /** Facts about the rows stand within this many columns of either end. */
  private static final int MARGIN = 50;

  /**
   * A number with a unit, or a date whose day, month or century is in doubt. A few of them may be
   * levels.
   */
  private static final Pattern QUANTITY =
      Pattern.compile(
          "[<>~]?-?\\d[\\d.,]*\\h?[\\p{L}\u00b0/]{1,8}|\\d{1,4}[-/. ]\\w{1,9}[-/. ]\\d{2,4}(["
              + " T].*)?");

  private static final int MOST_QUANTITIES = 12;

  private static final Pattern WHOLE = Pattern.compile("\\d+");

  private static final List<String> PLINK = List.of("FID", "IID", "PAT", "MAT", "SEX", "PHENOTYPE");

  /** The ids of an export from Qualtrics, and then its columns that are no answers. */
  private static final List<String> QUALTRICS =
      List.of(
          "ResponseId",
          "Duration (in seconds)",
          "StartDate",
          "EndDate",
          "Status",
          "IPAddress",
          "Progress",
          "Finished",
          "RecordedDate",
          "RecipientLastName",
          "RecipientFirstName",
          "RecipientEmail",
          "ExternalReference",
          "LocationLatitude",
          "LocationLongitude",
          "DistributionChannel",
          "UserLanguage");

  /** What pandas, R and spreadsheets call a column of row numbers. */
  private static final Pattern ROW_NUMBER =
      Pattern.compile("|#|X(\\.\\d+)?|Unnamed: \\d+(\\.\\d+)?|\\.\\.\\.\\d+|level_\\d+");

  private static final Pattern ANNOTATION =
      Pattern.compile(
          "(?i)(entrez|ensembl|refseq|uniprot|hugo|hgnc).*|((gene|transcript|exon|eff|effective)["
              + " _.]?)?(length|name|symbol|(bio)?type)|chr(om(osome)?)?|start|end|stop|strand|width|pos(ition)?|gc(["
              + " _.]?content)?|description|taxonomy");

  /** Returns the roles in a table of known layout. */
  static Columns of(int id, int[] values) {
    return new Columns(id, -1, values, new int[0], new int[0], new int[0]);
  }

  static Columns of(TableHead head, ReadRequest options, ReadNotes notes) {
    List<String> names = head.names();
    List<Row> rows = head.data();
    if (options.ofMetadata()) {
      return new Columns(
          -1, -1, new int[0], IntStream.range(0, names.size()).toArray(), new int[0], new int[0]);
    }
    Set<Integer> metadata = new TreeSet<>();
    Arrays.stream(find(names, options.transposed() ? List.of() : options.annotations(), options))
        .forEach(metadata::add);
    Set<Integer> categories = new TreeSet<>();
    Names.rejoin(options.categorical(), names)
        .forEach(name -> categories.add(find(names, name, Setting.CATEGORICAL)));
    options.knownCategories().stream()
        .filter(names::contains)
        .forEach(name -> categories.add(names.indexOf(name)));
    Set<Integer> taken = new HashSet<>(categories);
    taken.addAll(metadata);
    taken.addAll(dropped(names, options));
    int label =
        !options.has(Setting.LABEL_COLUMN) || options.transposed()
            ? -1
            : find(names, options.texts(Setting.LABEL_COLUMN), options)[0];
    taken.add(label);
    List<String> paradata =
        names.containsAll(QUALTRICS.subList(0, 2))
            ? QUALTRICS.subList(1, QUALTRICS.size()).stream()
                .filter(name -> names.contains(name) && !options.names(name))
                .toList()
            : List.of();
    paradata.forEach(name -> taken.add(names.indexOf(name)));
    if (!paradata.isEmpty()) {
      notes.add(
          "The columns in which Qualtrics records how a survey was taken were left out: "
              + Words.some(paradata)
              + ".");
    }
    int[] blank =
        free(names, taken)
            .filter(
                c ->
                    head.named()
                        && names.get(c).isEmpty()
                        && rows.stream().allMatch(row -> row.text(c).isEmpty()))
            .toArray();
    Arrays.stream(blank).forEach(taken::add);

    int id =
        !options.has(Setting.ID_COLUMN)
            ? guessId(head, taken, options)
            : find(names, options.text(Setting.ID_COLUMN), Setting.ID_COLUMN);
    taken.add(id);
    if (!options.has(Setting.ID_COLUMN)
        && id >= 0
        && !names.get(id).isEmpty()
        && !Words.isIdName(names.get(id))
        && !isRowNumber(head, id)) {
      notes.add(
          holdsText(rows, id)
              ? "The text column '" + Words.shorten(names.get(id)) + "' was used to name the rows."
              : describe(names, id)
                  + " holds rising whole numbers, so it was used to name the rows. If it is a"
                  + " feature, move it from the first place.");
    }
    for (int column :
        options.textAsCategories()
            ? free(names, taken)
                .filter(c -> holdsText(rows, c) && Dates.of(rows, c).isEmpty())
                .toArray()
            : new int[0]) {
      requireLevels(head, column);
      categories.add(column);
    }
    taken.addAll(categories);
    if (options.transposed() && !categories.isEmpty()) {
      throw new InputException(
          Message.of(Setting.CATEGORICAL, " applies only to a table with a sample in each row"));
    }
    for (int column : free(names, taken).toArray()) {
      whyNotData(head, column, options.transposed())
          .ifPresent(
              reason -> {
                taken.add(column);
                notes.add(describe(names, column) + " " + reason + ", so it was left out.");
              });
    }
    Margins.column(rows, free(names, taken).toArray()).stream()
        .filter(c -> !names.get(c).isEmpty() && !options.knownFeatures().contains(names.get(c)))
        .forEach(
            column -> {
              taken.add(column);
              notes.add(
                  describe(names, column)
                      + " is the total or mean of the others, so it was left out.");
            });
    int[] values = free(names, taken).toArray();
    for (int column : options.doubts() ? values : new int[0]) {
      if (isNearEnd(names, column)
          && (rises(rows, column)
              || (rows.size() >= LEAST_RISING_ROWS
                  && countsUp(rows, column)
                  && rows.get(0).number(column, false) % 1 == 0))) {
        throw Doubt.of(
            "the column '"
                + Words.shorten(names.get(column))
                + "' holds whole numbers that only rise, as ids do. Name it with ",
            Setting.ID_COLUMN,
            " or ",
            Setting.DROP_COLUMNS);
      }
    }
    return new Columns(id, label, values, array(metadata), array(categories), blank);
  }

  /** Returns the columns to leave out. A name that no column has may be a pattern. */
  public static Set<Integer> dropped(List<String> names, ReadRequest options) {
    Set<Integer> dropped = new HashSet<>();
    for (String name : Names.rejoin(options.texts(Setting.DROP_COLUMNS), names)) {
      Pattern glob = Names.pattern(name);
      List<Integer> matching =
          name.contains("*") && Names.place(names, name) < 0
              ? IntStream.range(0, names.size())
                  .filter(c -> glob.matcher(names.get(c)).matches())
                  .boxed()
                  .toList()
              : List.of();
      dropped.addAll(
          matching.isEmpty() ? List.of(find(names, name, Setting.DROP_COLUMNS)) : matching);
    }
    return dropped;
  }

  /** Finds columns that a metadata file could have held too, so that a miss lists both. */
  public static int[] find(List<String> names, List<String> wanted, ReadRequest options) {
    for (String name : wanted) {
      if (Names.place(names, name) < 0 && !options.joined().isEmpty()) {
        throw new InputException(
            Message.of(
                options.role(name),
                ": there is no column '"
                    + name
                    + "'; the metadata have "
                    + Words.some(options.joined())
                    + ", and the data "
                    + Words.some(names)));
      }
    }
    return wanted.stream().mapToInt(name -> find(names, name, options.role(name))).toArray();
  }

  public static int find(List<String> names, String name, Setting setting) {
    return Names.find(names, name, setting, "column");
  }

  /**
   * Returns whether a whole column of text has names or remarks, and no levels. A few rows cannot
   * tell.
   */
  static boolean neverRepeats(String name, List<String> cells) {
    return (cells.size() >= LEAST_RISING_ROWS || Words.isIdName(name))
        && cells.stream().allMatch(new HashSet<String>()::add);
  }

  static boolean holdsText(List<Row> rows, int column) {
    int lead = 0;
    for (Row row : rows) {
      lead +=
          column >= row.size()
              ? 0
              : row.isWord(column) ? 1 : Double.isNaN(row.number(column, false)) ? 0 : -1;
    }
    return lead > 0;
  }

  static boolean holdsDecimals(List<Row> rows, int column) {
    return !holdsText(rows, column)
        && rows.stream()
            .filter(row -> column < row.size() && !row.isWord(column))
            .anyMatch(row -> row.text(column).matches(".*[.,]\\d*[1-9].*"));
  }

  private static int guessId(TableHead head, Set<Integer> taken, ReadRequest options) {
    List<String> names = head.names();
    if (isPlink(names) && !taken.contains(1)) {
      return 1;
    }
    // With categories about, a column of text names the rows only if it never repeats.
    IntPredicate usable =
        c ->
            !holdsDecimals(head.data(), c)
                && (!options.textAsCategories() || !repeats(head.data(), c));
    IntStream first =
        free(names, taken)
            .filter(c -> !isRowNumber(head, c))
            .limit(1)
            .filter(c -> holdsText(head.data(), c));
    IntStream named = free(names, taken).filter(c -> isNamedAsId(names, c));
    IntStream unnamed =
        free(names, taken)
            .limit(1)
            .filter(
                c -> head.named() && (isRowNumber(head, c) || (c == 0 && names.get(0).isEmpty())));
    IntStream rising =
        free(names, taken)
            .limit(1)
            .filter(
                c ->
                    head.named()
                        && rises(head.data(), c)
                        && !options.knownFeatures().contains(names.get(c)));
    IntStream distinctText =
        free(names, taken)
            .filter(
                c ->
                    !options.textAsCategories()
                        && head.data().size() >= LEAST_COUNTING_ROWS
                        && isNearEnd(names, c)
                        && holdsOnlyText(head.data(), c)
                        && !repeats(head.data(), c));
    return Stream.of(first.filter(usable), named.filter(usable), unnamed, distinctText, rising)
        .flatMapToInt(candidates -> candidates)
        .filter(
            c ->
                options.transposed()
                    || names.get(c).isEmpty()
                    || isNamedAsId(names, c)
                    || Dates.of(head.data(), c).isEmpty()
                    || (Dates.rise(head.data(), c)
                        && !options.knownFeatures().contains(names.get(c))))
        .findFirst()
        .orElse(-1);
  }

  private static Optional<String> whyNotData(TableHead head, int column, boolean featureRows) {
    String name = head.names().get(column);
    if (column < PLINK.size() && isPlink(head.names())) {
      return Optional.of("is PLINK's, not a genotype");
    }
    if (isRowNumber(head, column)) {
      return Optional.of("numbers the rows");
    }
    if (isNamedAsId(head.names(), column)
        && !holdsDecimals(head.data(), column)
        && !(featureRows && name.matches("(?i)sample|cell|patient|subject"))) {
      return Optional.of("holds ids");
    }
    return featureRows && (ANNOTATION.matcher(name).matches() || holdsOnlyText(head.data(), column))
        ? Optional.of("describes the features")
        : Optional.empty();
  }

  /** Refuses text that stands for quantities, which as levels would lose their order. */
  private static void requireLevels(TableHead head, int column) {
    List<String> cells =
        head.data().stream()
            .filter(row -> !row.isMissing(column))
            .map(row -> row.text(column))
            .distinct()
            .toList();
    String name = head.names().get(column);
    if (cells.size() > MOST_QUANTITIES && cells.stream().allMatch(QUANTITY.asMatchPredicate())) {
      throw new InputException(
          Message.of(
              "the column '"
                  + Words.shorten(name)
                  + "' holds quantities or dates, such as '"
                  + Words.shorten(cells.get(0))
                  + "', that cannot be read. Write numbers with no unit, and dates as 2024-12-31;"
                  + " or name it with ",
              Setting.CATEGORICAL,
              " or ",
              Setting.DROP_COLUMNS));
    }
  }

  private static String describe(List<String> names, int column) {
    return names.get(column).isEmpty()
        ? (column == 0 ? "The unnamed first column" : "The unnamed column " + (column + 1))
        : "The column '" + Words.shorten(names.get(column)) + "'";
  }

  /** Deep within a wide table, a name such as IDS is a gene's. */
  private static boolean isNamedAsId(List<String> names, int column) {
    return isNearEnd(names, column) && Words.isIdName(names.get(column));
  }

  private static boolean isNearEnd(List<String> names, int column) {
    return Math.min(column, names.size() - 1 - column) < MARGIN;
  }

  private static boolean isDistinctWhole(List<Row> rows, int column) {
    for (Row row : rows) {
      if (!WHOLE.matcher(row.text(column)).matches()) {
        return false;
      }
    }
    return rows.size() >= LEAST_RISING_ROWS && !repeats(rows, column);
  }

  private static boolean rises(List<Row> rows, int column) {
    return isDistinctWhole(rows, column)
        && IntStream.range(1, rows.size())
            .allMatch(
                i -> rows.get(i).number(column, false) >= rows.get(i - 1).number(column, false));
  }

  private static boolean isPlink(List<String> names) {
    return names.size() > PLINK.size() && names.subList(0, PLINK.size()).equals(PLINK);
  }

  /** An unnamed leading column of whole numbers, or one under a tool's own name that counts up. */
  private static boolean isRowNumber(TableHead head, int column) {
    String name = head.names().get(column);
    return head.named()
        && (name.isEmpty() || "#XU.l".indexOf(name.charAt(0)) >= 0)
        && ROW_NUMBER.matcher(name).matches()
        && head.data().stream()
            .allMatch(row -> row.filled() < 2 || row.text(column).matches("\\d+"))
        && (countsUp(head.data(), column)
            || (!name.startsWith("X") && (column == 0 || isRowNumber(head, column - 1))));
  }

  private static boolean holdsOnlyText(List<Row> rows, int column) {
    for (Row row : rows) {
      if (column < row.size() && !row.isWord(column) && !row.isMissing(column)) {
        return false;
      }
    }
    return rows.size() > 1 && holdsText(rows, column);
  }

  private static boolean countsUp(List<Row> rows, int column) {
    for (int i = 1; i < rows.size(); i++) {
      if (column >= Math.min(rows.get(i).size(), rows.get(i - 1).size())
          || rows.get(i).number(column, false) - rows.get(i - 1).number(column, false) != 1) {
        return false;
      }
    }
    return rows.size() >= LEAST_COUNTING_ROWS;
  }

  private static boolean repeats(List<Row> rows, int column) {
    return rows.stream().map(row -> row.text(column)).distinct().count() < rows.size();
  }

  private static IntStream free(List<String> names, Set<Integer> taken) {
    return IntStream.range(0, names.size()).filter(column -> !taken.contains(column));
  }

  private static int[] array(Set<Integer> columns) {
    return columns.stream().mapToInt(Integer::intValue).toArray();
  }
}
