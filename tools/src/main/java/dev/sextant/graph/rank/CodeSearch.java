package dev.sextant.graph.rank;

import dev.sextant.api.Call;
import dev.sextant.api.Parallel;
import dev.sextant.search.words.WordIndex;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.TextFile;
import dev.sextant.workspace.Workspace;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Ranked search in plain words. Word counts choose a {@link Shortlist} of files; only those are
 * parsed, divided into {@link Passages} and scored. A file's best passage has the file's score,
 * from {@link FileScores}. Its others have much less, so that a page shows several places.
 */
public final class CodeSearch {
  /** What is left of a score for each better result of the same file. */
  private static final double SAME_FILE = 0.55;

  /** A result that scores less than this share of the best is not worth its tokens. */
  private static final double LEAST_SHARE = 0.25;

  private static final int NOTICE_BYTES = 2000;

  /** A line of a file, without the space around it. */
  public record Line(int number, String text) {}

  /**
   * The outcome.
   *
   * @param results the best first
   * @param absent the query's words that no file holds
   * @param queryCut whether its last words were not looked for
   * @param searched how many text files were searched
   * @param matching how many of them hold some word of the query
   */
  public record Outcome(
      List<Found> results,
      List<String> absent,
      boolean queryCut,
      int searched,
      int matching,
      WordIndex.Omitted omitted) {}

  /** One result. */
  public static final class Found {
    private final ReadFile read;
    private final Passage passage;
    private final double score;

    private Found(ReadFile read, Passage passage, double score) {
      this.read = read;
      this.passage = passage;
      this.score = score;
    }

    /** The file's name, as replies show it. */
    public String path() {
      return read.entry().file().name();
    }

    /** The line that names it, or else its first. */
    public int line() {
      return passage.line();
    }

    /** Its last line. */
    public int endLine() {
      return passage.endLine();
    }

    /** Its name or heading; for lines that have neither, their file's name. */
    public String name() {
      return passage.name().isEmpty()
          ? path().substring(path().lastIndexOf('/') + 1)
          : passage.name();
    }

    /** Whether it has a name or a heading of its own. */
    public boolean isNamed() {
      return !passage.name().isEmpty();
    }

    /** What it is a member of, if anything. */
    public @Nullable String owner() {
      Definition definition = passage.definition();
      return definition == null ? null : definition.owner();
    }

    /** A definition's signature, or else the text of its line. */
    public String header() {
      Definition definition = passage.definition();
      return definition == null ? read.lines().hits().line(line()) : definition.signature();
    }

    /**
     * At most so many of its other lines, those that best show why it was found, each cut to about
     * a width.
     */
    public List<Line> lines(int most, int width) {
      return read.lines().of(passage, most, width);
    }

    /** Comparable only with the scores of the same search. */
    public double score() {
      return score;
    }
  }

  private final Workspace workspace;
  private final WordIndex index;
  private final FactStore facts;

  /** Constructing it does no work. */
  public CodeSearch(Workspace workspace, FactStore facts) {
    this.workspace = workspace;
    this.index = new WordIndex(workspace);
    this.facts = facts;
  }

  /** Searches files as they are now. Counting their words may take most of the call's time. */
  public Outcome search(String words, List<FileEntry> files, Call call) {
    SearchTerms query = new SearchTerms(words);
    Call counting = call.within(call.remaining().multipliedBy(4).dividedBy(5));
    Shortlist shortlist = new Shortlist(index, query, files, counting);
    @Nullable ReadFile[] each = new ReadFile[shortlist.entries.size()];
    int done =
        Parallel.forEach(
            each.length, call, i -> each[i] = read(shortlist.entries.get(i), query, shortlist));
    if (done < each.length) {
      call.checkpoint();
    }
    List<ReadFile> reads = Arrays.stream(each).filter(Objects::nonNull).toList();
    facts.readAhead(files.stream().filter(FactStore::supports).toList());
    return new Outcome(
        ranked(query, reads),
        shortlist.absent(),
        query.isCut(),
        shortlist.searched,
        shortlist.matching,
        shortlist.omitted);
  }

  /** A quick look for a file that a search would answer with. Null proves nothing. */
  public @Nullable FileEntry firstHolding(String words, List<FileEntry> files, Call call) {
    SearchTerms query = new SearchTerms(words);
    Shortlist shortlist = new Shortlist(index, query, files, call);
    return shortlist.entries.stream()
        .limit(1)
        .filter(entry -> read(entry, query, shortlist) != null)
        .map(Shortlist.Entry::file)
        .findFirst()
        .orElse(null);
  }

  /** Null if nothing in the file matches, or it has gone since its words were counted. */
  private @Nullable ReadFile read(Shortlist.Entry entry, SearchTerms query, Shortlist shortlist) {
    String path = entry.file().name();
    TextFile text;
    try {
      text = workspace.text(entry.file());
    } catch (IOException gone) {
      return null;
    }
    if (text == null) {
      return null;
    }
    byte[] utf8 = text.utf8();
    FileFacts known = facts.of(path, text);
    boolean prose = entry.file().type() instanceof ProseType;
    TermHits hits = new TermHits(utf8, query, !known.parsed() && !prose);
    Passages passages = new Passages(hits, known, prose);
    PassageScores scores = new PassageScores(query, shortlist, entry.file(), known, hits, passages);
    List<PassageScores.Scored> scored = scores.all();
    if (scored.isEmpty() && !passages.all.isEmpty() && entry.name().share() > 0) {
      scored = List.of(new PassageScores.Scored(passages.all.get(0), 0));
    }
    String start =
        new String(utf8, 0, Math.min(utf8.length, NOTICE_BYTES), StandardCharsets.ISO_8859_1);
    double prior =
        Purpose.saysGenerated(start) ? shortlist.prior(Purpose.GENERATED) : entry.prior();
    TellingLines lines = new TellingLines(hits, passages, shortlist.weights);
    return scored.isEmpty()
        ? null
        : new ReadFile(entry, prior, known, scored, scores.summary(), lines);
  }

  private static List<Found> ranked(SearchTerms query, List<ReadFile> reads) {
    FileScores scores = new FileScores(query, reads);
    List<Found> all = new ArrayList<>();
    for (int place = 0; place < reads.size(); place++) {
      ReadFile read = reads.get(place);
      double score = scores.of(place);
      all.add(new Found(read, read.passages().get(0).passage(), score));
      for (int later = 1; later < read.passages().size(); later++) {
        double share = Math.pow(SAME_FILE, later) * read.passage(later) / read.passage(0);
        if (share < LEAST_SHARE) {
          break;
        }
        all.add(new Found(read, read.passages().get(later).passage(), share * score));
      }
    }
    all.sort(Comparator.comparingDouble(found -> -found.score));
    return all.stream().filter(found -> found.score >= LEAST_SHARE * all.get(0).score).toList();
  }
}
