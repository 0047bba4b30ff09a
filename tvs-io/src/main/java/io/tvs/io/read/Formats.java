package io.tvs.io.read;

import io.tvs.api.Dataset;
import io.tvs.api.Setting;
import io.tvs.api.SparseRows;
import io.tvs.io.hdf5.AnnData;
import io.tvs.io.matrix.Libsvm;
import io.tvs.io.matrix.MatrixMarket;
import io.tvs.io.matrix.Npy;
import io.tvs.io.matrix.SparseStore;
import io.tvs.io.matrix.TenX;
import io.tvs.io.parquet.Parquet;
import io.tvs.io.source.Archive;
import io.tvs.io.source.ForeignFormat;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Source;
import io.tvs.io.source.TextFile;
import io.tvs.io.table.Arff;
import io.tvs.io.table.DelimitedTable;
import io.tvs.io.table.ExpressionTables;
import io.tvs.io.table.JsonRecords;
import io.tvs.io.workbook.Xlsx;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** Tells a format from its content, and hands it to its reader. */
public final class Formats {
  private static final int HEAD_CHARS = 1 << 16;

  private static final Pattern GCT = Pattern.compile("#1\\.[23][ \t]*[\r\n]");
  private static final Pattern GEO = Pattern.compile("\\s*\"?![Ss](eries|ample)_");
  private static final Pattern COUNTS =
      Pattern.compile(
          "# Program:featureCounts|\"?Geneid\"?\t\"?Chr\"?\t\"?Start\"?\t\"?End\"?\t\"?Strand\"?"
              + "\t\"?Length");
  private static final Pattern MARKET = Pattern.compile("(?i)%%MatrixMarket");

  private static final Pattern MAX_QUANT =
      Pattern.compile("Protein IDs\tMajority protein IDs\t[^\n]*\t(LFQ i|I)ntensity ");

  private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*)?\\{\\s*\"");

  private Formats() {}

  public static Dataset read(Path path, ReadRequest options) throws IOException {
    if (Files.isDirectory(path)) {
      return Folders.read(path, options);
    }
    if (!Files.isRegularFile(path)) {
      // A pipe can be read only once, and telling the format takes more than one look.
      try (InputStream in = Files.newInputStream(path)) {
        return Source.withCopy(in, copy -> read(copy, options));
      }
    }
    Source source = Source.of(path);
    boolean zip = source.startsWith(Archive.ZIP_MAGIC);
    boolean workbook = zip && Xlsx.isWorkbook(source);
    if (!workbook && (zip || Archive.isTar(source))) {
      return Archive.read(source, folder -> Folders.readUnpacked(folder, options));
    }
    options.requireNoPart(workbook, source.startsWith(AnnData.MAGIC));
    if (Parquet.is(source)) {
      return source.withPlainFile(file -> Parquet.read(file, options));
    }
    if (source.startsWith(Npy.MAGIC)) {
      return Npy.read(source, options);
    }
    if (source.startsWith(AnnData.MAGIC)) {
      return source.withPlainFile(file -> AnnData.read(file, options, SparseStore.heapCells()));
    }
    if (workbook) {
      return source.withPlainFile(file -> Xlsx.read(file, options));
    }
    if (TenX.hasBarcodes(path)) {
      return TenX.read(path, options);
    }
    ForeignFormat.refuse(source);
    return text(TextFile.of(source, options), options);
  }

  private static Dataset text(TextFile text, ReadRequest options) throws IOException {
    char[] buffer = new char[HEAD_CHARS];
    String head;
    try (Reader reader = new BufferedReader(text.open())) {
      head = new String(buffer, 0, Math.max(0, reader.read(buffer)));
    }
    if (MARKET.matcher(head).lookingAt()) {
      options.requireNoColumnNames("a Matrix Market file");
      // Cell Ranger puts a gene in each row, and says that it wrote the file.
      boolean turned =
          options.transposed()
              || (head.contains("%metadata_json") && !options.given().flag(Setting.AS_IS));
      Dataset data =
          Dataset.of(
              text.<SparseRows>parseLines(
                  lines -> MatrixMarket.read(lines, turned, SparseStore.heapCells())));
      return turned == options.transposed()
          ? data
          : data.withNote(
              "Cell Ranger wrote the matrix, so its columns were taken as the samples.");
    }
    if (GCT.matcher(head).lookingAt()) {
      return text.parseLines(lines -> ExpressionTables.gct(lines, options));
    }
    if (GEO.matcher(head).lookingAt()) {
      return text.parseLines(lines -> ExpressionTables.geo(lines, options));
    }
    if (COUNTS.matcher(head).lookingAt()) {
      return text.parseLines(lines -> ExpressionTables.featureCounts(lines, options));
    }
    if (MAX_QUANT.matcher(head).lookingAt()) {
      return text.parseLines(lines -> ExpressionTables.maxQuant(lines, options));
    }
    if (JSON.matcher(head).lookingAt()) {
      return JsonRecords.read(text, options);
    }
    if (head.lines()
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("%"))
        .findFirst()
        .filter(line -> line.matches("(?is)@relation\\s.*"))
        .isPresent()) {
      return text.parseLines(lines -> Arff.read(lines, options));
    }
    if (!options.has(Setting.TEXT_COLUMN) && Libsvm.starts(head)) {
      return text.parseLines(lines -> Libsvm.read(lines, options));
    }
    return DelimitedTable.read(text, options);
  }
}
