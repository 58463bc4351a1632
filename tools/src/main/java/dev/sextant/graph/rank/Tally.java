package dev.sextant.graph.rank;

/** How often some text holds each term of a query, and in how good a form at best. */
final class Tally {
  private final double[] counts;
  private final double[] best;

  Tally(int terms) {
    counts = new double[terms];
    best = new double[terms];
  }

  /** Counts some mentions of a set of terms, in a form that stands for them to a degree. */
  void add(long terms, double degree, double mentions) {
    for (long rest = terms; rest != 0; rest &= rest - 1) {
      int term = Long.numberOfTrailingZeros(rest);
      counts[term] += degree * mentions;
      best[term] = Math.max(best[term], degree);
    }
  }

  /** Counts a name as some mentions of each term that it matches. */
  void add(NameMatcher.Match name, double mentions) {
    for (int term = 0; term < best.length; term++) {
      add(1L << term, name.byTerm()[term], mentions);
    }
  }

  /** From 0 to 1: how much of the query is there at all. */
  double coverage(TermWeights weights) {
    return weights.coverage(best);
  }

  /** From 0 towards 1, by BM25. No number of related words is worth as much as the word itself. */
  double score(TermWeights weights, double perMention) {
    double score = 0;
    for (int term = 0; term < best.length; term++) {
      if (best[term] > 0) {
        score +=
            weights.of(term)
                * best[term]
                * TermWeights.presence(perMention * counts[term] / best[term]);
      }
    }
    return score;
  }
}
