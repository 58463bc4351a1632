package dev.sextant.render;

import java.util.HashMap;
import java.util.Map;

/**
 * Counts the tokens of drafts that share most of their text, each shared stretch once. No token
 * spans the end of a number, so a text cut there has the sum of its parts' counts.
 */
final class DraftCounter {
  private static final int SHORTEST_STRETCH = 16;

  private final Map<String, Integer> known = new HashMap<>();

  int count(String text) {
    int count = 0;
    int start = 0;
    for (int end = SHORTEST_STRETCH; end < text.length(); end++) {
      char next = text.charAt(end);
      if (isDigit(text.charAt(end - 1)) && !isDigit(next) && next < 0x80) {
        count += known.computeIfAbsent(text.substring(start, end), Tokens::count);
        start = end;
        end += SHORTEST_STRETCH;
      }
    }
    return count + known.computeIfAbsent(text.substring(start), Tokens::count);
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
