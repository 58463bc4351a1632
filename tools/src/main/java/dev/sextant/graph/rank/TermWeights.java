package dev.sextant.graph.rank;

import dev.sextant.graph.rank.SearchTerms.Form;
import dev.sextant.graph.rank.SearchTerms.Kind;

/**
 * How much each term of a query says, and how well each form stands for its terms. A term says more
 * the fewer files hold it. The weights of the terms that some file holds add up to 1, so every
 * measure made of them has the same scale.
 */
final class TermWeights {
  /** BM25's usual constant for how soon repeats stop counting. */
  private static final double SATURATION = 1.2;

  /**
   * Under 1, as the rarest word of a question is often mere English that the code has no use for.
   */
  private static final double RARITY_POWER = 0.8;

  /** How well a related word stands for a term, unless it is more common. */
  private static final double RELATED = 0.8;

  /** How much a file that holds only a related word takes from a term's rarity. */
  private static final double RELATED_HOLDER = 0.6;

  private static final double ROUNDING = 1e-9;

  private final double[] weights;
  private final double[] degrees;

  /** The terms that some file holds as the query spells them. */
  final long held;

  /**
   * From the word counts of all the files.
   *
   * @param entries for each file, the entry of each form
   */
  TermWeights(SearchTerms query, int[] entries, int files) {
    int forms = query.forms.size();
    int[] formHolders = new int[forms];
    int[] holders = new int[query.size()];
    int[] loose = new int[query.size()];
    long anywhere = 0;
    for (int row = 0; row < entries.length; row += forms) {
      long own = 0;
      long any = 0;
      for (int f = 0; f < forms; f++) {
        if (entries[row + f] != 0) {
          Form form = query.forms.get(f);
          formHolders[f]++;
          any |= form.terms();
          own |= form.kind() == Kind.RELATED ? 0 : form.terms();
        }
      }
      count(own, holders);
      count(any, loose);
      anywhere |= own;
    }
    held = anywhere;
    weights = new double[query.size()];
    double sum = 0;
    double[] rarities = new double[query.size()];
    for (int t = 0; t < weights.length; t++) {
      rarities[t] = rarity(holders[t] + RELATED_HOLDER * (loose[t] - holders[t]), files);
      weights[t] = query.terms.get(t).weight() * Math.pow(rarities[t], RARITY_POWER);
      sum += loose[t] == 0 ? 0 : weights[t];
    }
    for (int t = 0; t < weights.length; t++) {
      weights[t] /= sum == 0 ? weights.length * weights[t] : sum;
    }
    degrees = new double[forms];
    for (int f = 0; f < forms; f++) {
      Form form = query.forms.get(f);
      double sought = rarities[Long.numberOfTrailingZeros(form.terms())];
      degrees[f] =
          form.kind() == Kind.RELATED
              ? RELATED * Math.min(1, rarity(formHolders[f], files) / sought)
              : 1;
    }
  }

  private static void count(long terms, int[] counts) {
    for (long rest = terms; rest != 0; rest &= rest - 1) {
      counts[Long.numberOfTrailingZeros(rest)]++;
    }
  }

  /** A term that every file holds still tells the places in them apart. */
  private static double rarity(double holders, int files) {
    return Math.log(2 + (files - holders + 0.5) / (holders + 0.5));
  }

  double of(int term) {
    return weights[term];
  }

  /** From 0 to 1: how well a form stands for its terms. A common word stands badly for a rare. */
  double degree(int form) {
    return degrees[form];
  }

  /** The weight of a set of terms. */
  double ofAll(long terms) {
    double sum = 0;
    for (long rest = terms; rest != 0; rest &= rest - 1) {
      sum += weights[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /** From 0 to 1: how much of the query is accounted for, by how far each term is. */
  double coverage(double[] byTerm) {
    double covered = 0;
    for (int t = 0; t < weights.length; t++) {
      covered += weights[t] * byTerm[t];
    }
    return covered > 1 - ROUNDING ? 1 : covered;
  }

  /**
   * What a mention is worth in a text of some length, where 1 is usual and the effect is 0 to 1.
   */
  static double mention(double length, double lengthEffect) {
    return 1 / (1 - lengthEffect + lengthEffect * length);
  }

  /** From 0 towards 1, as a term occurs more often. */
  static double presence(double count) {
    return count / (count + SATURATION);
  }
}
