package io.tvs.io.text;

import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits text into lower-case words, without punctuation, numbers or English stop words. */
public final class Tokenizer {
  /**
   * Pronouns, auxiliaries, articles, conjunctions and prepositions, as in the Snowball list that
   * the paper uses.
   */
  private static final Set<String> STOP_WORDS =
      Set.of(
          ("a about above after again against all am an and any are aren't as at be because been"
               + " before being below between both but by can't cannot could couldn't did didn't do"
               + " does doesn't doing don't down during each few for from further had hadn't has"
               + " hasn't have haven't having he he'd he'll he's her here here's hers herself him"
               + " himself his how how's i i'd i'll i'm i've if in into is isn't it it's its itself"
               + " let's me more most mustn't my myself no nor not of off on once only or other"
               + " ought our ours ourselves out over own same shan't she she'd she'll she's should"
               + " shouldn't so some such than that that's the their theirs them themselves then"
               + " there there's these they they'd they'll they're they've this those through to"
               + " too under until up very was wasn't we we'd we'll we're we've were weren't what"
               + " what's when when's where where's which while who who's whom why why's with won't"
               + " would wouldn't you you'd you'll you're you've your yours yourself yourselves")
              .split(" ", -1));

  /** Scripts written without spaces. Overlapping pairs of characters stand in for their words. */
  private static final String UNSPACED =
      "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}\\p{IsThai}\\u30fc";

  private static final String LETTER = "[\\p{L}&&[^" + UNSPACED + "]]";
  private static final Pattern WORD =
      Pattern.compile("([" + UNSPACED + "]++)|" + LETTER + "[" + LETTER + "\\p{M}']*+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\p{Cf}&&[^\\u200b]]");

  private Tokenizer() {}

  public static void words(String text, Consumer<String> out) {
    Matcher matcher =
        WORD.matcher(
            Normalizer.normalize(INVISIBLE.matcher(text).replaceAll(""), Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('\u2019', '\''));
    while (matcher.find()) {
      String word = matcher.group();
      if (matcher.group(1) != null) {
        int[] points = word.codePoints().toArray();
        for (int i = 0; i < Math.max(1, points.length - 1); i++) {
          out.accept(new String(points, i, Math.min(2, points.length)));
        }
        continue;
      }
      int end = word.length();
      while (word.charAt(end - 1) == '\'') {
        end--;
      }
      if (!STOP_WORDS.contains(word.substring(0, end))) {
        String bare =
            word.substring(0, word.startsWith("'s", end - 2) ? end - 2 : end).replace("'", "");
        if (bare.length() > 1) {
          out.accept(bare);
        }
      }
    }
  }
}
