package dev.sextant.workspace;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds comments by their markers alone, in a file that is not parsed. A marker inside a quoted
 * string on one line is passed over; heredocs and longer strings are not understood.
 *
 * @param line the markers that run to the end of the line
 * @param block each opening marker, followed by its closing one
 * @param quotes the characters that delimit strings
 */
public record CommentMarkers(List<String> line, List<String> block, String quotes) {
  /** As in C. */
  public static final CommentMarkers SLASHES = of("//", "/* */");

  /** As in a shell. */
  public static final CommentMarkers HASH = of("#", "");

  /** As in HTML. */
  public static final CommentMarkers MARKUP =
      new CommentMarkers(List.of(), List.of("<!--", "-->"), "`");

  /** From markers with spaces between them, for a language with the usual quotes. */
  public static CommentMarkers of(String line, String block) {
    return new CommentMarkers(words(line), words(block), "\"'");
  }

  private static List<String> words(String text) {
    return text.isEmpty() ? List.of() : List.of(text.split(" "));
  }

  /** The positions that are inside comments, their markers included. */
  public BitSet find(byte[] utf8) {
    return find(utf8, false);
  }

  private BitSet find(byte[] utf8, boolean strings) {
    BitSet found = new BitSet();
    for (int at = 0; at < utf8.length; ) {
      int end = Character.isLetterOrDigit(utf8[at]) || utf8[at] == ' ' ? at : commentEnd(utf8, at);
      int next = end > at ? end : afterString(utf8, at);
      found.set(at, strings && isPlainString(utf8, at, next) ? next : end);
      at = next;
    }
    return found;
  }

  /** Those, and the positions inside double quotes that hold no sign of code. */
  public BitSet findWithPlainStrings(byte[] utf8) {
    return find(utf8, true);
  }

  private static boolean isPlainString(byte[] utf8, int start, int end) {
    return utf8[start] == '"'
        && IntStream.range(start, end).noneMatch(at -> "$@&%({<`".indexOf(utf8[at]) >= 0);
  }

  /** The end of the comment that starts at a position, or that position. */
  private int commentEnd(byte[] utf8, int at) {
    for (int i = 0; i < block.size(); i += 2) {
      if (startsWith(utf8, at, block.get(i))) {
        String close = block.get(i + 1);
        return Math.min(
            utf8.length, indexOf(utf8, at + block.get(i).length(), close) + close.length());
      }
    }
    for (String marker : line) {
      // Neither a#b nor http://a starts a comment.
      boolean joined =
          at > 0
              && (marker.equals("#") ? !Character.isWhitespace(utf8[at - 1]) : utf8[at - 1] == ':');
      if (!joined && startsWith(utf8, at, marker)) {
        return indexOf(utf8, at, "\n");
      }
    }
    return at;
  }

  private int afterString(byte[] utf8, int at) {
    if (quotes.indexOf(utf8[at]) >= 0) {
      for (int i = at + 1; i < utf8.length && utf8[i] != '\n'; i += utf8[i] == '\\' ? 2 : 1) {
        if (utf8[i] == utf8[at]) {
          return i + 1;
        }
      }
    }
    return at + 1;
  }

  private static int indexOf(byte[] utf8, int from, String text) {
    int at = from;
    while (at < utf8.length && !startsWith(utf8, at, text)) {
      at++;
    }
    return at;
  }

  private static boolean startsWith(byte[] utf8, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (at + i >= utf8.length || utf8[at + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
