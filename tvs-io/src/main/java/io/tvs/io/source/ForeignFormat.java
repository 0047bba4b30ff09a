package io.tvs.io.source;

import io.tvs.api.InputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The formats that tvs does not read, each told by its content, with a way to export it. */
public enum ForeignFormat {
  OLD_EXCEL(
      "an old or encrypted Excel workbook", "save it as .xlsx or CSV", "\u00d0\u00cf\u0011\u00e0"),
  R(
      "an R object or workspace",
      "save the table with write.csv(x, \"x.csv\")",
      "X\n\0\0\0|RD[XA]\\d\n"),
  ARROW(
      "an Arrow (Feather) file",
      "in pandas, read_feather(FILE).to_parquet(\"x.parquet\")",
      "ARROW1\0|FEA1\0|\u00ff{4}..\0\0"),
  MATLAB("a MATLAB file", "in MATLAB, writematrix(X, \"x.csv\")", "MATLAB \\d\\.\\d MAT-file"),
  SPSS(
      "an SPSS file",
      "in pandas, read_spss(FILE).to_csv(\"x.csv\", index=False)",
      "\\$FL[23]@\\(#\\)"),
  STATA("a Stata file", "in Stata, export delimited x.csv", "<stata_dta>|[n-s][\1\2]\1\0"),
  SAS(
      "a SAS file",
      "in pandas, read_sas(FILE).to_csv(\"x.csv\", index=False)",
      "\0{12}\u00c2\u00ea\u0081`|HEADER RECORD\\*{7}LIB"),
  SQLITE("an SQLite database", "export a table with sqlite3 -header -csv", "SQLite format 3\0"),
  PICKLE(
      "a Python pickle",
      "save the table with to_parquet, or the array with numpy.save",
      "\u0080[\4\5]\u0095"),
  VCF(
      "a VCF file of variants",
      "make a table of genotypes with plink2 --vcf FILE --export A",
      "##fileformat=VCF|BCF\2"),
  BIOM(
      "a BIOM table",
      "run biom convert -i FILE -o x.tsv --to-tsv, and read that transposed",
      "\\s*\\{.*\"format\" *: *\"Biological Observation Matrix"),
  FCS(
      "an FCS file of flow cytometry",
      "export its events as CSV, as with write.csv(flowCore::exprs(flowCore::read.FCS(FILE)),"
          + " \"x.csv\") in R",
      "FCS\\d\\.\\d {4}"),
  OPEN_DOCUMENT("an OpenDocument file", "save it as .xlsx or CSV", "<\\?xml.*<office:document\\s"),
  OFFICE(
      "an Office file other than an .xlsx workbook",
      "save a table as .xlsx or CSV, and a document as plain text",
      ""),
  MUDATA(
      "a MuData file",
      "in Python, mudata.read_h5mu(FILE)[\"rna\"].write_h5ad(\"x.h5ad\")",
      "MuData \\("),
  DELTA(
      "a Delta Lake table",
      "write its current rows as plain Parquet, since its files may hold deleted ones",
      ""),
  ZARR("a Zarr store", "in Python, anndata.read_zarr(FILE).write_h5ad(\"x.h5ad\")", "");

  /** The files and subfolders that mark a folder, or an unpacked archive, as one of these. */
  private static final Map<String, ForeignFormat> MARKERS =
      Map.of(
          "META-INF/manifest.xml", OPEN_DOCUMENT,
          "[Content_Types].xml", OFFICE,
          "_delta_log", DELTA,
          ".zgroup", ZARR,
          ".zarray", ZARR,
          "zarr.json", ZARR);

  private final String title;
  private final String export;
  private final String start;

  /** {@code start} is a pattern for a file's first bytes, or empty if the format is a folder. */
  ForeignFormat(String title, String export, String start) {
    this.title = title;
    this.export = export;
    this.start = start;
  }

  /** Refuses a file in one of these formats. */
  public static void refuse(Source source) {
    for (ForeignFormat format : values()) {
      if (!format.start.isEmpty()
          && Pattern.compile(format.start, Pattern.DOTALL).matcher(source.head()).lookingAt()) {
        throw format.refusal();
      }
    }
  }

  /** Refuses a folder that holds one of these formats, given all its files. */
  public static void refuse(List<Path> files) {
    for (Path file : files) {
      MARKERS.forEach(
          (marker, format) -> {
            if (file.endsWith(marker) || file.resolveSibling("").endsWith(marker)) {
              throw format.refusal();
            }
          });
    }
  }

  public InputException refusal() {
    return new InputException("this is " + title + ", which tvs does not read; " + export);
  }
}
