package dev.sextant.render;

import java.nio.charset.StandardCharsets;
import java.util.function.ToIntFunction;

/** Counts o200k_base tokens. The tokenizer is not loaded while bytes are enough to decide. */
public final class Tokens {
  /** Few texts have more characters a token, so a longer one is first tried by its start. */
  private static final int TYPICAL_MOST_CHARS = 6;

  /** More than cutting a text in two can change the count of its first part. */
  private static final int SEAM = 64;

  private static final class Loaded {
    static final Tokenizer O200K = new Tokenizer();
  }

  private Tokens() {}

  /** The exact count. */
  public static int count(String text) {
    return Loaded.O200K.count(text);
  }

  /** Whether the text has at most {@code budget} tokens. */
  public static boolean fit(String text, int budget) {
    return fit(text, budget, Tokens::count);
  }

  /** The same, by a counter that gives the exact count. */
  static boolean fit(String text, int budget, ToIntFunction<String> counter) {
    if (text.length() <= budget && text.getBytes(StandardCharsets.UTF_8).length <= budget) {
      return true;
    }
    for (long n = (long) (budget + SEAM) * TYPICAL_MOST_CHARS; n < text.length(); n *= 3) {
      if (counter.applyAsInt(text.substring(0, (int) n)) > budget + SEAM) {
        return false;
      }
    }
    return counter.applyAsInt(text) <= budget;
  }
}
