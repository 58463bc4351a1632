package dev.sextant.graph.rename;

import java.nio.charset.StandardCharsets;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * In <code>{size}</code> one word is a key and a variable. Renaming one of them spells both out,
 * and renaming back joins them again, so that the file has its first bytes.
 */
final class Shorthands {
  /** What may stand before the variable of a pattern. */
  private static final String MODES = "(?:(?:ref|mut) )*";

  private static final int REACH = 200;

  private final String text;
  private final String oldName;
  private final String newName;
  private final String newBytes;
  private final int length;

  Shorthands(byte[] utf8, String oldName, String newName) {
    this.text = new String(utf8, StandardCharsets.ISO_8859_1);
    this.oldName = oldName;
    this.newName = newName;
    this.newBytes =
        Pattern.quote(
            new String(newName.getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
    this.length = oldName.getBytes(StandardCharsets.UTF_8).length;
  }

  /** Whether a word that is a key has no value of its own beside it. */
  boolean standsAlone(int at) {
    return after(at + length, "\\s*(?:[,}]|=(?![=>])|/[/*])") != null
        && before(at, "(?:[{,]|\\*/|\\n)\\s*" + MODES) != null;
  }

  /** Whether a word is the key or the value of a pair that spells it twice. */
  boolean isInSpeltPair(int at) {
    String word = Pattern.quote(text.substring(at, at + length));
    return after(at + length, ": " + MODES + word + "\\b") != null
        || before(at, "\\b" + word + ": " + MODES) != null;
  }

  Edit plain(int at) {
    return new Edit(at, at + length, newName, false);
  }

  /** Renames the key of a shorthand, and keeps its variable. */
  Edit splitKey(int at) {
    String modes = modesBefore(at);
    return new Edit(at - modes.length(), at + length, newName + ": " + modes + oldName, true);
  }

  /** Renames the variable of a shorthand, and keeps its key. */
  Edit splitValue(int at) {
    String modes = modesBefore(at);
    return new Edit(at - modes.length(), at + length, oldName + ": " + modes + newName, true);
  }

  /** Renames a key, which joins a value that has the new name. */
  Edit key(int at) {
    Matcher value =
        after(at + length, ": (" + MODES + ")" + newBytes + "(?=\\s*(?:[,}]|=(?![=>])))");
    return value == null ? plain(at) : new Edit(at, value.end(), value.group(1) + newName, true);
  }

  /**
   * Renames a variable, which joins a key that has the new name and starts at one of some places.
   */
  Edit value(int at, IntPredicate isKey) {
    Matcher key = before(at, newBytes + ": (" + MODES + ")");
    return key != null
            && isKey.test(key.start())
            && after(at + length, "\\s*(?:[,}]|=(?![=>]))") != null
        ? new Edit(key.start(), at + length, key.group(1) + newName, true)
        : plain(at);
  }

  private String modesBefore(int at) {
    Matcher modes = before(at, "\\b" + MODES);
    return modes == null ? "" : modes.group();
  }

  private @Nullable Matcher after(int position, String pattern) {
    Matcher match = Pattern.compile(pattern).matcher(text).region(position, text.length());
    return match.lookingAt() ? match : null;
  }

  private @Nullable Matcher before(int position, String pattern) {
    Matcher match =
        Pattern.compile(pattern + "\\z")
            .matcher(text)
            .region(Math.max(0, position - REACH), position);
    return match.find() ? match : null;
  }
}
