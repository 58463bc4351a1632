package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.workspace.Bytes;
import dev.sextant.workspace.FileEntry;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks the uses that may give a name a value, also where no assignment is written. */
public final class Writes {
  private static final int MARGIN_BYTES = 120;
  private static final String PATH = "\\(?[\\w.>\\[\\]-]*$";

  /** What hands a variable to code that may set it: {@code &a.b}, {@code out a.b}. */
  private static final Pattern ADDRESS = Pattern.compile("(^|[(,=:{]|return)\\s*&" + PATH);

  private static final Pattern LENT = Pattern.compile("(&mut|[(,]\\s*(ref|out))\\s+" + PATH);
  private static final Pattern FURTHER = Pattern.compile("\\s*([.(\\[{]|->)");

  /** How a template assigns to a name, or binds an input to it. */
  private static final Pattern ASSIGNED = Pattern.compile("\\s*([-+*/|&:]?=(?!=)|\\+\\+|--|:\\s)");

  private static final Pattern BOUND =
      Pattern.compile("(?i)(model|bind|field|path|for|property|sync)[\\w.:)\\]-]*=\\S*$");

  private final FileTexts texts;
  private final List<Site> doubted = new ArrayList<>();

  public Writes(FileTexts texts) {
    this.texts = texts;
  }

  /** Those of some uses that write or may, in no order. One that takes an address likely does. */
  public List<Site> among(List<Site> uses) {
    List<Site> writes = new ArrayList<>();
    uses.stream()
        .collect(Collectors.groupingBy(Site::file))
        .forEach((file, own) -> sort(file, own, writes));
    return writes;
  }

  private void sort(FileEntry file, List<Site> uses, List<Site> writes) {
    byte[] utf8 = texts.of(file);
    for (Site site : uses) {
      int at = Math.min(site.at(), utf8.length);
      int from = Math.max(at - MARGIN_BYTES, Bytes.lineStart(utf8, 0, at));
      int end = Math.min(utf8.length, at + site.word().getBytes(StandardCharsets.UTF_8).length);
      String before = new String(utf8, from, at - from, StandardCharsets.ISO_8859_1);
      String after =
          new String(
              utf8, end, Math.min(MARGIN_BYTES, utf8.length - end), StandardCharsets.ISO_8859_1);
      if (site.written()) {
        writes.add(site);
      } else if (site.role() == Role.UNREAD) {
        boolean may =
            UnparsedKind.of(file) != UnparsedKind.TEMPLATE
                || ASSIGNED.matcher(after).lookingAt()
                || BOUND.matcher(before).find();
        (may ? writes : doubted).add(site);
      } else if (!FURTHER.matcher(after).lookingAt() && isLent(file, before)) {
        writes.add(site.lent());
      }
    }
  }

  private static boolean isLent(FileEntry file, String before) {
    boolean shared = file.type() instanceof Dialect own && own.has(Rule.READ_ONLY_REFERENCES);
    return LENT.matcher(before).find() || (!shared && ADDRESS.matcher(before).find());
  }

  /** How many lines of templates hold the name, but seem only to read it. */
  public int doubted() {
    return SiteSearch.onePerLine(doubted).size();
  }
}
