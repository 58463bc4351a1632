package dev.sextant.graph.rank;

import dev.sextant.search.words.Declarations;
import dev.sextant.search.words.WordScanner;
import dev.sextant.workspace.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The lines of one file, and which of a query's terms each holds. Lines count from 1. */
final class TermHits implements WordScanner.Sink {
  private static final int USUAL_WIDTH = 140;

  /** A form of some terms, by its place among the query's, on a line. */
  record Hit(int form, int line) {}

  /** In order, and one for each form on a line. */
  final List<Hit> all = new ArrayList<>();

  private final byte[] utf8;
  private final SearchTerms query;
  private final @Nullable Declarations declarations;
  private final Map<Integer, String> declared = new HashMap<>();

  /** Where each line starts, and after the last one where another would. */
  private final int[] starts;

  private final long[] terms;
  private final long[] phrases;
  private final int[] firstHits;
  private int line = 1;
  private long previous;
  private long previousTerms;

  /** Scans a text; with {@code guessNames}, also for what its lines seem to declare. */
  TermHits(byte[] utf8, SearchTerms query, boolean guessNames) {
    this.utf8 = utf8;
    this.query = query;
    declarations = guessNames ? new Declarations(utf8) : null;
    starts = new int[Bytes.lineFeeds(utf8, 0, utf8.length) + 3];
    for (int i = 2; i < starts.length; i++) {
      starts[i] = Bytes.indexOf(utf8, starts[i - 1], utf8.length, '\n') + 1;
    }
    terms = new long[starts.length];
    phrases = new long[starts.length];
    firstHits = new int[starts.length];
    WordScanner.scan(utf8, this);
  }

  @Override
  public void word(long stem, int at) {
    int form = query.formOf(stem);
    long own = form < 0 ? 0 : hit(form, at);
    if (own != 0 && previousTerms != 0 && query.follows(previous, stem)) {
      phrases[line] |= own | previousTerms;
    }
    previous = stem;
    previousTerms = own;
  }

  @Override
  public void identifier(long key, int start, int end, int words) {
    int form = words > 1 ? query.formOf(key) : -1;
    if (form >= 0) {
      hit(form, start);
    }
    if (declarations != null && declarations.next(key, start, end)) {
      moveTo(start);
      declared.putIfAbsent(line, decode(start, end));
    }
  }

  /** Notes a form, and gives its terms. */
  private long hit(int place, int at) {
    moveTo(at);
    SearchTerms.Form form = query.forms.get(place);
    firstHits[line] = terms[line] == 0 ? at : firstHits[line];
    terms[line] |= form.terms();
    phrases[line] |= form.kind() == SearchTerms.Kind.JOINED ? form.terms() : 0;
    int last = all.size() - 1;
    while (last >= 0 && all.get(last).line == line && all.get(last).form != place) {
      last--;
    }
    if (last < 0 || all.get(last).line != line) {
      all.add(new Hit(place, line));
    }
    return form.terms();
  }

  private void moveTo(int at) {
    while (starts[line + 1] <= at) {
      line++;
    }
  }

  int lines() {
    return starts.length - 2;
  }

  /** The terms on a line. */
  long terms(int number) {
    return terms[number];
  }

  /** Those of them that stand beside another, as they do in the query. */
  long phrases(int number) {
    return phrases[number];
  }

  boolean declares(int number) {
    return declared.containsKey(number);
  }

  String declaredName(int number) {
    return declared.getOrDefault(number, "");
  }

  int indent(int number) {
    int at = starts[number];
    while (at < end(number) && utf8[at] >= 0 && utf8[at] <= ' ') {
      at++;
    }
    return at - starts[number];
  }

  /** The bytes of a line, without its indentation. */
  int length(int number) {
    return end(number) - starts[number] - indent(number);
  }

  boolean isBlank(int number) {
    return length(number) == 0;
  }

  boolean startsWith(int number, String ascii) {
    int start = starts[number];
    return decode(start, Math.min(end(number), start + ascii.length())).equals(ascii);
  }

  /** A line without the space around it; of a long one, the part around its first term. */
  String line(int number) {
    return line(number, USUAL_WIDTH);
  }

  /** The same, of at most about so many bytes. */
  String line(int number, int width) {
    int start = starts[number] + indent(number);
    int end = end(number);
    int from = Math.max(start, Math.min(firstHits[number] - width / 3, end - width));
    from = characterStart(from - start < width / 3 ? start : from, start);
    int to = end - from > width ? characterStart(from + width, from) : end;
    return (from > start ? "…" : "") + decode(from, to).strip() + (to < end ? "…" : "");
  }

  private int characterStart(int at, int least) {
    int start = at;
    while (start > least && (utf8[start] & 0xC0) == 0x80) {
      start--;
    }
    return start;
  }

  private int end(int number) {
    int end = starts[number + 1] - 1;
    return end > starts[number] && utf8[end - 1] == '\r' ? end - 1 : end;
  }

  private String decode(int start, int end) {
    return new String(utf8, start, end - start, StandardCharsets.UTF_8);
  }
}
