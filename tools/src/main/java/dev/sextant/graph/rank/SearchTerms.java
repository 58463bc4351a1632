package dev.sextant.graph.rank;

import dev.sextant.api.ErrorCode;
import dev.sextant.api.ToolException;
import dev.sextant.search.words.Thesaurus;
import dev.sextant.search.words.WordScanner;
import dev.sextant.syntax.facts.SymbolQuery;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a ranked search looks for: the terms of the query, and the forms that they may take in a
 * file. A set of terms is a long, with a bit for each by its place.
 */
final class SearchTerms {
  /** English words that shape a question and say nothing of its subject. */
  private static final Set<Long> FILLERS =
      keys(
          """
          a an the of to in on at by for from with into onto as and or but if then than that
          this these those it its is are was were be been being do does did can could should
          would will how what where which who why when i we you our my me there their they s
          such whether while another each every several has have via through against between
          them itself themselves also some so about
          """);

  /** Words that a question uses of any code at all. */
  private static final Set<Long> VAGUE =
      Arrays.stream(
              WordScanner.stems(
                  "handling management logic implementation support use work code definition"
                      + " operation behavior functionality mechanism method function class"))
          .boxed()
          .collect(Collectors.toSet());

  /** A question starts with its subject, so each word counts this share of the one before. */
  private static final double LATER_WEIGHT = 0.92;

  private static final double LEAST_LATER_WEIGHT = 0.4;

  /** For a word of an identifier, and for a vague one. */
  private static final double PART_WEIGHT = 0.5;

  /** The stem of a longer compound is little more than that of its first word. */
  private static final int COMPOUND_LETTERS = 8;

  /** Each costs a look at every file. Related words are the first to be left out. */
  private static final int MOST_FORMS = 2 * Long.SIZE;

  /**
   * A word of the query by its stem, or an identifier of several words by its key.
   *
   * @param spelled the word or identifier of the query that it is or is a part of
   */
  record Term(long word, double weight, String spelled, boolean isPart) {}

  /** How a form stands for its terms, the surest first. */
  enum Kind {
    /** It is the term. */
    SAME,
    /** It is neighbouring terms run together. */
    JOINED,
    /** It means much the same. */
    RELATED
  }

  /** A stem or key whose presence in a file speaks for a set of terms. */
  record Form(long word, long terms, Kind kind) {}

  private record Token(String text, long key, int words) {
    boolean isFiller() {
      return FILLERS.contains(key);
    }
  }

  final List<Term> terms = new ArrayList<>();
  final List<Form> forms;

  /** The identifiers that the query holds, as it spells them. */
  final Set<String> spellings;

  /** The name that the query is, if it is nothing else. */
  final @Nullable SymbolQuery symbol;

  /** The stems of the query's words, in order. */
  private final long[] sequence;

  /** Those of {@link #forms}, which are in this order. */
  private final long[] formWords;

  SearchTerms(String query) {
    List<Token> all = tokens(query);
    if (all.isEmpty()) {
      throw new ToolException(
          ErrorCode.INVALID_QUERY,
          "The query holds no word. To find punctuation, use search_text.");
    }
    boolean oneName = query.strip().chars().noneMatch(Character::isWhitespace);
    List<Token> telling = all.stream().filter(token -> !token.isFiller()).toList();
    List<Token> kept = telling.isEmpty() || oneName ? all : telling;
    double weight = 1;
    for (Token token : kept) {
      addTerms(token, weight);
      weight = Math.max(weight * LATER_WEIGHT, LEAST_LATER_WEIGHT);
    }
    spellings = kept.stream().map(Token::text).collect(Collectors.toSet());
    symbol = oneName ? SymbolQuery.parse(query) : null;
    sequence = stemsOf(kept);
    Map<Long, Form> known = new LinkedHashMap<>();
    addSpellings(all, known);
    // Whoever gives an identifier knows its words.
    if (!oneName || sequence.length == 1) {
      addRelated(stemsOf(all), known);
    }
    forms =
        known.values().stream()
            .limit(MOST_FORMS)
            .sorted(Comparator.comparingLong(Form::word))
            .toList();
    formWords = forms.stream().mapToLong(Form::word).toArray();
  }

  private static Set<Long> keys(String words) {
    return Arrays.stream(words.strip().split("\\s+"))
        .map(WordScanner::key)
        .collect(Collectors.toSet());
  }

  private static long[] stemsOf(List<Token> tokens) {
    return tokens.stream()
        .flatMapToLong(each -> Arrays.stream(WordScanner.stems(each.text)))
        .toArray();
  }

  private static List<Token> tokens(String query) {
    byte[] utf8 = query.getBytes(StandardCharsets.UTF_8);
    List<Token> tokens = new ArrayList<>();
    WordScanner.scan(
        utf8,
        new WordScanner.Sink() {
          @Override
          public void word(long stem, int at) {}

          @Override
          public void identifier(long key, int start, int end, int words) {
            String text = new String(utf8, start, end - start, StandardCharsets.UTF_8);
            tokens.add(new Token(text, key, words));
          }
        });
    return tokens;
  }

  private void addTerms(Token token, double weight) {
    boolean compound = token.words > 1;
    if (compound) {
      add(new Term(token.key, weight, token.text, false));
    }
    for (long stem : WordScanner.stems(token.text)) {
      double own = compound || VAGUE.contains(stem) ? PART_WEIGHT : 1;
      add(new Term(stem, weight * own, token.text, compound));
    }
  }

  private void add(Term term) {
    if (terms.size() < Long.SIZE && termOf(term.word) == 0) {
      terms.add(term);
    }
  }

  private void addSpellings(List<Token> tokens, Map<Long, Form> known) {
    terms.forEach(term -> add(term.word, termOf(term.word), Kind.SAME, known));
    for (int i = 0; i < tokens.size(); i++) {
      Token token = tokens.get(i);
      long own = termsOf(WordScanner.stems(token.text));
      // A plain word may be an identifier of several in the code, as websocket is WebSocket.
      add(token.key, own, Kind.SAME, known);
      if (i > 0 && !token.isFiller() && !tokens.get(i - 1).isFiller()) {
        String before = tokens.get(i - 1).text;
        addCompound(
            before + token.text, own | termsOf(WordScanner.stems(before)), Kind.JOINED, known);
      }
    }
  }

  private void addRelated(long[] stems, Map<Long, Form> known) {
    for (int from = 0; from < stems.length; from++) {
      for (int to = from + 1; to <= Math.min(stems.length, from + Thesaurus.PHRASE_WORDS); to++) {
        long[] phrase = Arrays.copyOfRange(stems, from, to);
        for (String other : Thesaurus.related(phrase)) {
          if (other.contains("_")) {
            addCompound(other.replace("_", ""), termsOf(phrase), Kind.RELATED, known);
          } else {
            add(WordScanner.stems(other)[0], termsOf(phrase), Kind.RELATED, known);
          }
        }
      }
    }
  }

  /** As an identifier of several words, and as one plain word: backUp and backup. */
  private static void addCompound(String letters, long terms, Kind kind, Map<Long, Form> known) {
    add(WordScanner.key(letters), terms, kind, known);
    if (letters.length() <= COMPOUND_LETTERS) {
      add(WordScanner.stems(letters.toLowerCase(Locale.ROOT))[0], terms, kind, known);
    }
  }

  private static void add(long word, long terms, Kind kind, Map<Long, Form> known) {
    if (terms != 0) {
      known.merge(
          word,
          new Form(word, terms, kind),
          (old, next) -> old.kind == Kind.RELATED ? new Form(word, old.terms | terms, kind) : old);
    }
  }

  private long termsOf(long[] stems) {
    return Arrays.stream(stems).map(this::termOf).reduce(0, (a, b) -> a | b);
  }

  /** The set of just the term with this stem or key; empty if there is none. */
  private long termOf(long word) {
    for (int place = 0; place < terms.size(); place++) {
      if (terms.get(place).word == word) {
        return 1L << place;
      }
    }
    return 0;
  }

  int size() {
    return terms.size();
  }

  /** Whether the query has more words than are looked for. */
  boolean isCut() {
    return Arrays.stream(sequence).anyMatch(stem -> termOf(stem) == 0);
  }

  /** The place of the form with this stem or key; negative if there is none. */
  int formOf(long word) {
    return Arrays.binarySearch(formWords, word);
  }

  /** Whether the query has one stem directly after another, fillers apart. */
  boolean follows(long first, long second) {
    for (int i = 1; i < sequence.length; i++) {
      if (sequence[i - 1] == first && sequence[i] == second) {
        return true;
      }
    }
    return false;
  }

  /** Whether the query has any of these words, in some form. */
  boolean mentions(String someWords) {
    return termsOf(WordScanner.stems(someWords)) != 0;
  }
}
