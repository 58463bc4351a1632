package dev.sextant.search.words;

import java.util.stream.Stream;

/**
 * Reduces the forms of an English word to one number, so that "parsing" finds "parser". A word is
 * packed five bits a letter, the last letter lowest. Another spelling of it is replaced by the
 * {@link Thesaurus}'s usual one, its common endings are dropped and at most {@link #STEM_LETTERS}
 * are kept, which also joins "config" and "configuration". A negative stem is a hash: of a number,
 * of a word in another script, or of a whole identifier.
 */
public final class Stems {
  static final int LETTER_BITS = 5;

  /** As many as fit a long. No ending is so long that it reaches the stem of a longer word. */
  static final int PACKED_LETTERS = 12;

  static final int STEM_LETTERS = 6;

  private static final int LEAST_LETTERS = 3;

  /** Stems one letter apart, as those of "type" and "typo" are, are of different words. */
  private static final int LEAST_DROPPED = 2;

  private static final int LETTER_MASK = (1 << LETTER_BITS) - 1;
  private static final int VOWELS = lettersOf("aeiouy");

  /** Doubled at the end of a stem, these are part of it: "call" and "pass", but not "runn". */
  private static final int KEPT_DOUBLE = lettersOf("aeioulsfz");

  private static final int NO_PLURAL_AFTER = lettersOf("su");
  private static final long S = pack("s");
  private static final long E = pack("e");
  private static final long Y = pack("y");
  private static final long I = pack("i");
  private static final long IZ = pack("iz");

  /** The longer before the shorter that it ends in. */
  private static final long[] ENDINGS =
      Stream.of("ation", "ating", "ated", "ator", "ment", "ing", "ion", "ate", "ed", "er", "or")
          .mapToLong(Stems::pack)
          .toArray();

  private Stems() {}

  /** The stem of a packed word. */
  static long of(long word) {
    long stem = Thesaurus.usual(word);
    if (length(stem) > LEAST_LETTERS
        && (stem & LETTER_MASK) == S
        && !isAmong(stem >>> LETTER_BITS, NO_PLURAL_AFTER)) {
      stem = Thesaurus.usual(stem >>> LETTER_BITS);
    }
    stem = withoutEnding(withoutEnding(stem));
    if (length(stem) > LEAST_LETTERS && (stem & LETTER_MASK) == E) {
      stem >>>= LETTER_BITS;
    }
    // So "tokenize" is "token", though "resize" is not "res".
    if (length(stem) > STEM_LETTERS && (stem & (1L << (2 * LETTER_BITS)) - 1) == IZ) {
      stem >>>= 2 * LETTER_BITS;
    }
    if (length(stem) >= LEAST_LETTERS && (stem & LETTER_MASK) == Y) {
      stem += I - Y;
    }
    return stem >>> (LETTER_BITS * Math.max(0, length(stem) - STEM_LETTERS));
  }

  private static long withoutEnding(long word) {
    for (long ending : ENDINGS) {
      int bits = LETTER_BITS * length(ending);
      long rest = word >>> bits;
      if ((word & (1L << bits) - 1) == ending && canStand(rest, length(ending))) {
        boolean doubled = (rest & LETTER_MASK) == (rest >>> LETTER_BITS & LETTER_MASK);
        return doubled && length(rest) > LEAST_LETTERS && !isAmong(rest, KEPT_DOUBLE)
            ? rest >>> LETTER_BITS
            : rest;
      }
    }
    return word;
  }

  /** What is left must look like a word: "string" is not "str", nor "comment" "com". */
  private static boolean canStand(long rest, int endingLetters) {
    int least = endingLetters > LEAST_LETTERS ? LEAST_LETTERS + 1 : LEAST_LETTERS;
    return length(rest) >= least && hasVowel(rest);
  }

  /**
   * Whether one stem may be a programmer's abbreviation of another: its start, as "auth" is of
   * "authenticate", or its first letter and some consonants, as "msg" is of "message".
   */
  public static boolean abbreviates(long brief, long full) {
    int letters = length(brief);
    int dropped = length(full) - letters;
    if (brief < 0 || full < 0 || letters < LEAST_LETTERS || dropped < LEAST_DROPPED) {
      return false;
    }
    if (full >>> (LETTER_BITS * dropped) == brief) {
      return true;
    }
    int tailBits = LETTER_BITS * (letters - 1);
    if (brief >>> tailBits != full >>> (tailBits + LETTER_BITS * dropped)
        || hasVowel(brief & (1L << tailBits) - 1)) {
      return false;
    }
    long sought = brief;
    for (long rest = full; rest != 0 && sought != 0; rest >>>= LETTER_BITS) {
      if ((rest & LETTER_MASK) == (sought & LETTER_MASK)) {
        sought >>>= LETTER_BITS;
      }
    }
    return sought == 0;
  }

  /** The letters of a stem; empty if it is a hash. */
  public static String letters(long stem) {
    StringBuilder letters = new StringBuilder();
    for (long rest = stem; rest > 0; rest >>>= LETTER_BITS) {
      letters.append((char) ('a' - 1 + (rest & LETTER_MASK)));
    }
    return letters.reverse().toString();
  }

  private static boolean hasVowel(long word) {
    for (long rest = word; rest != 0; rest >>>= LETTER_BITS) {
      if (isAmong(rest, VOWELS)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isAmong(long word, int letters) {
    return (letters >>> (word & LETTER_MASK) & 1) != 0;
  }

  private static int length(long word) {
    return (Long.SIZE - Long.numberOfLeadingZeros(word) + LETTER_BITS - 1) / LETTER_BITS;
  }

  /** Packs the ASCII letters of a word, in either case. */
  static long pack(String word) {
    return word.chars()
        .limit(PACKED_LETTERS)
        .asLongStream()
        .reduce(0, (all, c) -> all << LETTER_BITS | (c & LETTER_MASK));
  }

  private static int lettersOf(String letters) {
    return letters.chars().map(c -> 1 << (c & LETTER_MASK)).sum();
  }
}
