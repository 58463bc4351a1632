package dev.sextant.graph.rank;

import dev.sextant.syntax.facts.Definition;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Weighs all that is known of the files that were read closely, to say which answers a query.
 *
 * <p>A file's evidence is the logarithm of the odds that it is the answer. The weights are those of
 * a logistic regression on the questions of {@code bench/ranked-search.js}, its sealed ones apart,
 * and are rounded. A signal was kept only if it helped on projects that were left out of the fit.
 */
final class FileScores {
  private static final double TEXT = 2.2;
  private static final double BEST_PASSAGE = 2.7;
  private static final double SECOND_PASSAGE = 1.4;
  private static final double BEST_LINE = 1.3;
  private static final double JOINED_WORDS = 1.4;
  private static final double DEFINED_NAMES = 1.3;
  private static final double PATH = 2;
  private static final double NAMED_FOR_FIRST_WORD = 0.6;
  private static final double OTHER_WORD_IN_NAME = -0.3;
  private static final double PURPOSE = 4.5;
  private static final double IMPORTS_MATCHES = 1.2;
  private static final double USED_BY_MATCHES = 1;
  private static final double HAS_TWIN = -1.5;

  /** Not fitted: the definition that a query names must beat any number of uses. */
  private static final double DEFINES_QUERY = 3;

  /** Added to a measure before its logarithm or its ratio is taken, so that near 0 is as 0. */
  private static final double FLOOR = 0.05;

  /** Odds are flattened by this root, so that a score halves where they fall about thirtyfold. */
  private static final double ROOT = 5;

  /** A file that matches at least this share as well as another can be its twin. */
  private static final double RIVAL = 0.7;

  private static final int LEADING_PASSAGES = 3;
  private static final int LEAST_TELLING_LETTERS = 4;
  private static final Pattern SPEC_SEPARATOR = Pattern.compile("[/.:\\\\]+");

  private final SearchTerms query;
  private final List<ReadFile> files;
  private final List<Set<String>> definedNames;

  FileScores(SearchTerms query, List<ReadFile> files) {
    this.query = query;
    this.files = files;
    definedNames =
        files.stream()
            .map(file -> file.facts().definitions().stream().map(Definition::name))
            .map(names -> names.collect(Collectors.toSet()))
            .toList();
  }

  /** The positive score of the file in this place. */
  double of(int place) {
    ReadFile file = files.get(place);
    double evidence =
        byWords(file)
            + byPath(file)
            + PURPOSE * Math.log(file.prior())
            + byNeighbours(place)
            + HAS_TWIN * likeness(place);
    return Math.exp(evidence / ROOT);
  }

  private double byWords(ReadFile file) {
    return TEXT * Math.log(file.entry().text() + FLOOR)
        + BEST_PASSAGE * Math.log(file.passage(0) + FLOOR)
        + SECOND_PASSAGE * file.passage(1)
        + BEST_LINE * file.summary().bestLine()
        + JOINED_WORDS * file.entry().joined()
        + DEFINED_NAMES * besideBest(file, each -> each.summary().names())
        + (query.symbol == null ? 0 : DEFINES_QUERY * file.summary().named());
  }

  /** A name that goes on past the query's words is that of a special case, as BatchInsert is. */
  private double byPath(ReadFile file) {
    NameMatcher.Match name = file.entry().name();
    double otherWords = name.words() * (1 - name.share());
    return PATH * besideBest(file, each -> each.entry().path())
        + NAMED_FOR_FIRST_WORD * name.byTerm()[0]
        + OTHER_WORD_IN_NAME * otherWords * (name.share() > 0 ? 2 : 1);
  }

  private double besideBest(ReadFile file, ToDoubleFunction<ReadFile> measure) {
    double best = files.stream().mapToDouble(measure).max().orElse(0);
    return measure.applyAsDouble(file) / (best + FLOOR);
  }

  /** A subject is at home in the file that draws its other files together, or that they call. */
  private double byNeighbours(int place) {
    ReadFile file = files.get(place);
    Set<String> imported =
        file.facts().imports().stream()
            .flatMap(each -> Arrays.stream(SPEC_SEPARATOR.split(each.spec())))
            .collect(Collectors.toSet());
    List<String> leading =
        file.passages().stream()
            .limit(LEADING_PASSAGES)
            .map(PassageScores.Scored::passage)
            .filter(passage -> passage.definition() != null)
            .map(Passage::name)
            .filter(name -> name.length() >= LEAST_TELLING_LETTERS)
            .toList();
    Predicate<ReadFile> isImported =
        other -> imported.contains(Shortlist.subjectOf(other.entry().file()));
    Predicate<ReadFile> uses =
        other -> leading.stream().anyMatch(name -> other.facts().referenceCount(name) > 0);
    return IMPORTS_MATCHES * shareOfOthers(place, isImported)
        + USED_BY_MATCHES * shareOfOthers(place, uses);
  }

  /** From 0 to 1: how many of the other files pass a test, the well matching counting most. */
  private double shareOfOthers(int place, Predicate<ReadFile> test) {
    double passing = 0;
    double all = Double.MIN_NORMAL;
    for (int other = 0; other < files.size(); other++) {
      double voice = Math.pow(files.get(other).rough(), 3);
      all += voice;
      passing += other != place && test.test(files.get(other)) ? voice : 0;
    }
    return passing / all;
  }

  /**
   * From 0 to 1: how many of its names a rival defines too. One of several variants, for a platform
   * or a version, is less often what is meant than a file that stands alone.
   */
  private double likeness(int place) {
    Set<String> own = definedNames.get(place);
    long shared =
        IntStream.range(0, files.size())
            .filter(other -> other != place)
            .filter(other -> files.get(other).rough() > RIVAL * files.get(place).rough())
            .mapToLong(other -> definedNames.get(other).stream().filter(own::contains).count())
            .max()
            .orElse(0);
    // One name in common with a file of two is no likeness.
    return shared / (own.size() + 3.0);
  }
}
