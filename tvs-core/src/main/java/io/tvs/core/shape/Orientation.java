package io.tvs.core.shape;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from their names whether the samples of some data are features. */
final class Orientation {
  private static final Pattern GENE =
      Pattern.compile("ENS[A-Z]*[GT]\\d{6,}.*|.+_at|ILMN_\\d+|cg\\d{8}|ACTB|GAPDH|Actb|Gapdh");

  private static final Pattern SAMPLE =
      Pattern.compile(
          "(?i)GSM\\d+|[SE]RR\\d+|TCGA[-.].+|(.*_)?[ACGT]{12,}([-.]\\d+)?|(sample|cell|patient)["
              + " _.-]?\\d+");

  /** Genes that nearly any list of human or mouse genes has a few of. */
  private static final Set<String> SYMBOLS =
      Set.of(
          ("A1BG A2M AAAS AACS ABCA1 ACTB AKT1 ALB APOE B2M BCL2 BRAF BRCA1 BRCA2 CCND1 CD14 CD19"
               + " CD3D CD3E CD4 CD44 CD74 CD8A CDK2 CDKN1A COL1A1 EGFR ERBB2 ESR1 FOS GAPDH IFNG"
               + " IL1B IL6 JUN KRAS LYZ MALAT1 MKI67 MS4A1 MYC NKG7 PTEN PTPRC SOX2 STAT1 TNF TP53"
               + " TRP53 VEGFA VIM XIST")
              .split(" ", -1));

  /** One or two names may be those of genes by chance, as ALB is a country's and JUN a month's. */
  private static final int LEAST_SYMBOLS = 3;

  private Orientation() {}

  static boolean isTurned(List<String> samples, List<String> features) {
    return mostly(GENE, samples)
        || mostly(SAMPLE, features)
        || (symbols(samples) >= LEAST_SYMBOLS && symbols(features) == 0);
  }

  private static long symbols(List<String> names) {
    return names.stream()
        .limit(50_000)
        .filter(name -> SYMBOLS.contains(name.toUpperCase(Locale.ROOT)))
        .count();
  }

  private static boolean mostly(Pattern pattern, List<String> names) {
    return 2 * names.stream().limit(50).filter(name -> pattern.matcher(name).matches()).count()
        > Math.min(50, names.size());
  }
}
