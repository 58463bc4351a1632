package dev.sextant.graph.rank;

import dev.sextant.graph.rank.NameMatcher.Match;
import dev.sextant.graph.rank.TermHits.Hit;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Scores the passages of one file. A term counts most in a passage's name, then in the lines that
 * introduce it, then in its body; the names of its owner and its file stand in for a term it lacks.
 */
final class PassageScores {
  /** The size of a usual definition. */
  private static final double USUAL_BYTES = 600;

  /** A mention in a passage shorter than this share of the usual counts no more for that. */
  private static final double LEAST_LENGTH = 0.5;

  private static final double LENGTH_EFFECT = 0.6;

  /** How many passages a usual file has, and how far more tell against each one's name. */
  private static final double USUAL_PASSAGES = 20;

  private static final double CROWDING_EFFECT = 0.4;

  /** How many lines of a doc comment, and of a body, say what a definition is for. */
  private static final int OPENING_LINES = 3;

  /** As how many mentions in the body a term counts, by where it is. */
  private static final double IN_NAME = 3;

  private static final double IN_OPENING = 2;
  private static final double IN_CONTEXT = 1;

  private static final double NAME_WEIGHT = 0.3;
  private static final double PHRASE_WEIGHT = 0.3;

  /** For the definition that the query names, more than any passage gets by its words. */
  private static final double NAMED_BONUS = 1.5;

  /** A passage of {@link #SHORT_LINES} loses half of this share, and a shorter one more. */
  private static final double SHORTNESS_PENALTY = 0.6;

  private static final double SHORT_LINES = 10;

  private static final Pattern TESTING = Pattern.compile("tests|(tests?[._]|Test[A-Z_]).*");

  record Scored(Passage passage, double score) {}

  /**
   * What the passages say of their file, each from 0 to 1.
   *
   * @param names how far their names together hold the query
   * @param named how surely one of them is the definition that the query names
   * @param bestLine the most of the query that one line holds
   */
  record Summary(double names, double named, double bestLine) {}

  private final SearchTerms query;
  private final Shortlist shortlist;
  private final TermWeights weights;
  private final FileFacts facts;
  private final TermHits hits;
  private final Passages passages;
  private final String subject;
  private final Map<String, Match> names = new HashMap<>();

  PassageScores(
      SearchTerms query,
      Shortlist shortlist,
      FileEntry file,
      FileFacts facts,
      TermHits hits,
      Passages passages) {
    this.query = query;
    this.shortlist = shortlist;
    this.weights = shortlist.weights;
    this.facts = facts;
    this.hits = hits;
    this.passages = passages;
    subject = Shortlist.subjectOf(file);
  }

  /** The passages that match at all, the best first. */
  List<Scored> all() {
    Map<Integer, List<Hit>> byPassage =
        hits.all.stream().collect(Collectors.groupingBy(hit -> passages.at(hit.line())));
    List<Scored> scored = new ArrayList<>();
    for (int place = 0; place < passages.all.size(); place++) {
      Passage passage = passages.all.get(place);
      List<Hit> own = byPassage.getOrDefault(place, List.of());
      if (!own.isEmpty() || match(passage.name()).share() > 0) {
        scored.add(new Scored(passage, score(place, own)));
      }
    }
    scored.sort(Comparator.comparingDouble(each -> -each.score));
    return scored;
  }

  Summary summary() {
    Tally all = new Tally(query.size());
    double named = 0;
    for (Passage passage : passages.all) {
      Match name = match(passage.name());
      if (name.share() > 0) {
        all.add(name, standing(passage));
        named =
            Math.max(named, namedByQuery(passage, name) * standing(passage) * substance(passage));
      }
    }
    double mention = TermWeights.mention(passages.all.size() / USUAL_PASSAGES, CROWDING_EFFECT);
    return new Summary(all.score(weights, mention), named, bestLine());
  }

  private double bestLine() {
    double best = 0;
    for (int next = 0; next < hits.all.size(); ) {
      int line = hits.all.get(next).line();
      Tally words = new Tally(query.size());
      for (; next < hits.all.size() && hits.all.get(next).line() == line; next++) {
        int form = hits.all.get(next).form();
        words.add(query.forms.get(form).terms(), weights.degree(form), 1);
      }
      best = passages.at(line) == Passages.NONE ? best : Math.max(best, words.coverage(weights));
    }
    return best;
  }

  private Match match(String name) {
    return names.computeIfAbsent(name, shortlist.names::match);
  }

  private double score(int place, List<Hit> own) {
    Passage passage = passages.all.get(place);
    double mention = TermWeights.mention(length(place), LENGTH_EFFECT);
    Tally text = new Tally(query.size());
    long phrases = 0;
    long introduced = 0;
    for (Hit hit : own) {
      long terms = query.forms.get(hit.form()).terms();
      text.add(terms, weights.degree(hit.form()), mention);
      phrases |= hits.phrases(hit.line());
      if (isOpening(passage, hit.line())) {
        text.add(terms & ~introduced, weights.degree(hit.form()), IN_OPENING);
        introduced |= terms;
      }
    }
    Match name = match(passage.name());
    Definition definition = passage.definition();
    String owner = definition == null ? null : definition.owner();
    text.add(name, IN_NAME);
    text.add(match(owner == null ? subject : subject + " " + owner), IN_CONTEXT);
    double words =
        text.score(weights, 1) + NAME_WEIGHT * name.fit() + PHRASE_WEIGHT * weights.ofAll(phrases);
    return (words + NAMED_BONUS * namedByQuery(passage, name))
        * standing(passage)
        * substance(passage);
  }

  /** The size of a passage's own lines, where 1 is usual. */
  private double length(int place) {
    Passage passage = passages.all.get(place);
    int last = Math.min(passage.endLine(), hits.lines());
    int bytes = 0;
    for (int line = passage.firstLine(); line <= last; line++) {
      bytes += passages.at(line) == place ? hits.length(line) : 0;
    }
    return Math.max(bytes / USUAL_BYTES, LEAST_LENGTH);
  }

  /** From 0 to 1: an accessor or a constant explains less than a definition with a body. */
  private static double substance(Passage passage) {
    double lines = passage.endLine() - passage.firstLine() + 1;
    return 1 - SHORTNESS_PENALTY * SHORT_LINES / (SHORT_LINES + lines);
  }

  private static boolean isOpening(Passage passage, int line) {
    return (passage.definition() != null || !passage.name().isEmpty() || passage.firstLine() == 1)
        && (line < passage.firstLine() + OPENING_LINES
            || (line >= passage.line() && line < passage.line() + OPENING_LINES));
  }

  /** From 0 to 1: whether the query is this passage's name, and if so, how exactly. */
  private double namedByQuery(Passage passage, Match name) {
    SymbolQuery symbol = query.symbol;
    Definition definition = passage.definition();
    if (symbol != null && definition != null && symbol.matches(definition, facts.packageName())) {
      return 1;
    }
    return name.share() == 1 && name.coverage() == 1 ? 0.5 : 0;
  }

  /** From 0 to 1: how likely a passage of its kind is to be what a reader is after. */
  private double standing(Passage passage) {
    Definition definition = passage.definition();
    if (definition == null) {
      return facts.parsed() ? 0.8 : 1;
    }
    double standing = definition.is(Modifier.PRIVATE) ? 0.9 : 1;
    if (TESTING.matcher(definition.qualifiedName()).matches()) {
      standing *= shortlist.prior(Purpose.TEST);
    }
    SymbolKind kind = definition.kind();
    if (kind == SymbolKind.CONSTRUCTOR || (kind.isValue() && definition.owner() != null)) {
      return standing * 0.7;
    }
    boolean mereName = kind == SymbolKind.MODULE && passage.endLine() == passage.line();
    if (mereName) {
      return standing * 0.5;
    }
    return kind.isType() ? standing : standing * 0.95;
  }
}
