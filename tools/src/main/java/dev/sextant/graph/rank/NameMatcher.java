package dev.sextant.graph.rank;

import dev.sextant.search.words.Stems;
import dev.sextant.search.words.WordScanner;
import java.util.Locale;

/**
 * Matches the names of files and definitions with a query. Names are short and chosen with care, so
 * they are matched more freely than text: a word may be abbreviated, or run into its neighbour.
 */
final class NameMatcher {
  /** How much of a match an abbreviation is, or a word inside another. */
  private static final double ABBREVIATED = 0.7;

  /** Above 1, as a name that has one word of a long question is mostly chance. */
  private static final double COVERAGE_POWER = 1.5;

  /** A shorter stem is inside too many words by chance. */
  private static final int LEAST_INNER_LETTERS = 4;

  /**
   * How a name matches the terms.
   *
   * @param byTerm for each term, from 0 to 1
   * @param coverage how much of the query the name accounts for, from 0 to 1
   * @param share how much of the name the query accounts for, from 0 to 1
   * @param words how many words the name has
   */
  @SuppressWarnings("ArrayRecordComponent") // Matches are never compared.
  record Match(double[] byTerm, double coverage, double share, int words) {
    /** How well the name stands for the query: by how much of each the other accounts for. */
    double fit() {
      return share == 0 ? 0 : Math.pow(coverage, COVERAGE_POWER) * (1 + share) / 2;
    }
  }

  private final SearchTerms query;
  private final TermWeights weights;
  private final String[] letters;

  NameMatcher(SearchTerms query, TermWeights weights) {
    this.query = query;
    this.weights = weights;
    letters = query.terms.stream().map(NameMatcher::lettersOf).toArray(String[]::new);
  }

  /** What the forms of a word start with: "polic" for policies, and "rule" for rules. */
  private static String lettersOf(SearchTerms.Term term) {
    String stem = Stems.letters(term.word());
    if (stem.endsWith("i")) {
      return stem.substring(0, stem.length() - 1);
    }
    boolean needsE =
        stem.length() < LEAST_INNER_LETTERS
            && term.spelled().toLowerCase(Locale.ROOT).startsWith(stem + "e");
    return needsE ? stem + "e" : stem;
  }

  /** Thread-safe. */
  Match match(String name) {
    double[] byTerm = new double[query.size()];
    long[] stems = WordScanner.stems(name);
    double matched = 0;
    for (long stem : stems) {
      matched += matchWord(stem, byTerm);
    }
    matched += matchInside(name, byTerm);
    double share = Math.min(1, matched / Math.max(1, stems.length));
    long key = WordScanner.key(name);
    int whole = query.formOf(key);
    if (whole >= 0) {
      share = Math.max(share, credit(whole, byTerm));
      for (int t = 0; t < byTerm.length; t++) {
        boolean spelled = WordScanner.key(query.terms.get(t).spelled()) == key;
        byTerm[t] = spelled ? 1 : byTerm[t];
      }
    }
    return new Match(byTerm, weights.coverage(byTerm), share, stems.length);
  }

  private double matchWord(long stem, double[] byTerm) {
    int form = query.formOf(stem);
    double best = form < 0 ? 0 : credit(form, byTerm);
    for (int t = 0; t < byTerm.length; t++) {
      long word = query.terms.get(t).word();
      if (Stems.abbreviates(stem, word) || Stems.abbreviates(word, stem)) {
        byTerm[t] = Math.max(byTerm[t], ABBREVIATED);
        best = Math.max(best, ABBREVIATED);
      }
    }
    return best;
  }

  /** Finds the terms that are run into other words, as "table" is in memtable. */
  private double matchInside(String name, double[] byTerm) {
    String lower = name.toLowerCase(Locale.ROOT);
    double matched = 0;
    for (int t = 0; t < byTerm.length; t++) {
      if (byTerm[t] == 0
          && letters[t].length() >= LEAST_INNER_LETTERS
          && lower.contains(letters[t])) {
        byTerm[t] = ABBREVIATED;
        matched += ABBREVIATED / 2;
      }
    }
    return matched;
  }

  private double credit(int form, double[] byTerm) {
    double degree = weights.degree(form);
    for (long rest = query.forms.get(form).terms(); rest != 0; rest &= rest - 1) {
      int term = Long.numberOfTrailingZeros(rest);
      byTerm[term] = Math.max(byTerm[term], degree);
    }
    return degree;
  }
}
