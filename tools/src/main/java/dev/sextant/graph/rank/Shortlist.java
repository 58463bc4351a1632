package dev.sextant.graph.rank;

import dev.sextant.api.Call;
import dev.sextant.api.Parallel;
import dev.sextant.graph.imports.ImportRules;
import dev.sextant.graph.rank.SearchTerms.Form;
import dev.sextant.graph.rank.SearchTerms.Kind;
import dev.sextant.graph.rank.SearchTerms.Term;
import dev.sextant.search.words.WordCounts;
import dev.sextant.search.words.WordIndex;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The files that a ranked search reads closely, chosen by their word counts and paths alone. */
final class Shortlist {
  private static final int LENGTH = 24;

  /** A word that is said all through a file is its subject, so repeats count for longer here. */
  private static final double REPEATS = 4;

  /** A text's size grows about as this power of the number of different words in it. */
  private static final double SIZE_POWER = 1.5;

  private static final double LENGTH_EFFECT = 0.4;
  private static final double SUPERSEDED = 0.7;
  private static final double FILE_NAME_WEIGHT = 0.7;
  private static final double FOLDER_WEIGHT = 0.2;

  /**
   * A file on the list.
   *
   * @param text how far its words are the query's, from 0 to 1
   * @param joined how much of the query it has run together into identifiers, from 0 to 1
   * @param name how its name matches
   * @param path how much of the query its folders and its name hold, from 0 to 1
   * @param topic how far the file as a whole is about the query
   * @param prior how likely a file of its purpose is to be what is wanted, from 0 to 1
   */
  record Entry(
      FileEntry file,
      double text,
      double joined,
      NameMatcher.Match name,
      double path,
      double topic,
      double prior) {}

  private record Scored(int place, double text, double joined, double topic, double score) {}

  private final SearchTerms query;
  private final List<FileEntry> files;

  /** For each file, the entry of each form. */
  private final int[] found;

  private final int[] sizes;
  private final Map<String, Double> folderScores = new ConcurrentHashMap<>();

  final WordIndex.Omitted omitted;
  final TermWeights weights;
  final NameMatcher names;

  /** The best first. */
  final List<Entry> entries;

  /** How many text files there are, and how many of them hold some term. */
  final int searched;

  final int matching;

  Shortlist(WordIndex index, SearchTerms query, List<FileEntry> files, Call call) {
    this.query = query;
    this.files = files;
    found = new int[files.size() * query.forms.size()];
    sizes = new int[files.size()];
    omitted = index.visit(files, call, this::look);
    searched = (int) IntStream.of(sizes).filter(size -> size > 0).count();
    weights = new TermWeights(query, found, searched);
    names = new NameMatcher(query, weights);
    PriorityQueue<Scored> scored = scoreAll();
    matching = scored.size();
    entries = best(scored);
  }

  private void look(int place, WordCounts counts) {
    sizes[place] = counts.size();
    for (int f = 0; f < query.forms.size(); f++) {
      found[place * query.forms.size() + f] = counts.entry(query.forms.get(f).word());
    }
  }

  /** The query's words and identifiers that no file holds, whatever related words it may. */
  List<String> absent() {
    return IntStream.range(0, query.size())
        .filter(t -> (weights.held >>> t & 1) == 0)
        .mapToObj(query.terms::get)
        .filter(term -> !term.isPart())
        .map(Term::spelled)
        .toList();
  }

  private PriorityQueue<Scored> scoreAll() {
    double usualSize = IntStream.of(sizes).asLongStream().sum() / (double) Math.max(1, searched);
    @Nullable Scored[] each = new Scored[sizes.length];
    Parallel.forEach(
        Parallel.WIDTH,
        Call.unlimited(null),
        lane -> {
          for (int place = each.length * lane / Parallel.WIDTH;
              place < each.length * (lane + 1) / Parallel.WIDTH;
              place++) {
            each[place] = sizes[place] == 0 ? null : score(place, sizes[place] / usualSize);
          }
        });
    PriorityQueue<Scored> scored =
        new PriorityQueue<>(
            Comparator.comparingDouble((Scored one) -> -one.score).thenComparingInt(Scored::place));
    Arrays.stream(each).filter(Objects::nonNull).forEach(scored::add);
    return scored;
  }

  /** Null if the file has nothing of the query. */
  private @Nullable Scored score(int place, double size) {
    Tally words = new Tally(query.size());
    Tally declared = new Tally(query.size());
    long joined = 0;
    for (int f = 0; f < query.forms.size(); f++) {
      int entry = found[place * query.forms.size() + f];
      if (entry != 0) {
        Form form = query.forms.get(f);
        words.add(form.terms(), weights.degree(f), WordCounts.count(entry));
        declared.add(WordCounts.isDeclared(entry) ? form.terms() : 0, weights.degree(f), 1);
        joined |= form.kind() == Kind.JOINED ? form.terms() : 0;
      }
    }
    double mention = TermWeights.mention(Math.pow(size, SIZE_POWER), LENGTH_EFFECT);
    double text = words.score(weights, mention / REPEATS);
    double named = names.match(subjectOf(files.get(place))).fit();
    if (text == 0 && named <= 0.5) {
      return null;
    }
    double topic = text + FILE_NAME_WEIGHT * named + folderScore(files.get(place).name());
    // A file that seems to declare the very thing must be read, however seldom it says so.
    double declares = declared.coverage(weights);
    return new Scored(place, text, weights.ofAll(joined), topic, topic + declares * declares);
  }

  /** The name that says what a file is about: its own, or its folder's if it stands for that. */
  static String subjectOf(FileEntry file) {
    String path = file.name();
    int slash = path.lastIndexOf('/');
    int dot = path.lastIndexOf('.');
    String name = path.substring(slash + 1, dot > slash + 1 ? dot : path.length());
    return slash > 0 && file.type() instanceof ImportRules rules && rules.standsForFolder(name)
        ? path.substring(path.lastIndexOf('/', slash - 1) + 1, slash)
        : name;
  }

  private double folderScore(String path) {
    return folderScores.computeIfAbsent(
        path.substring(0, path.lastIndexOf('/') + 1),
        folder -> FOLDER_WEIGHT * names.match(folder).coverage());
  }

  /** A file's purpose only ever lowers its score, and is worked out only while that may matter. */
  private List<Entry> best(PriorityQueue<Scored> scored) {
    record Weighed(Scored scored, double prior, double score) {}
    VersionFolders versions = new VersionFolders(files);
    List<Weighed> best = new ArrayList<>();
    for (Scored next = scored.poll(); next != null; next = scored.poll()) {
      if (best.size() >= LENGTH && best.get(LENGTH - 1).score >= next.score) {
        break;
      }
      FileEntry file = files.get(next.place);
      String older = versions.superseded(file.name());
      double age = older == null || query.spellings.contains(older) ? 1 : SUPERSEDED;
      double prior = age * prior(Purpose.of(file, file.name()));
      best.add(new Weighed(next, prior, next.score * prior));
      best.sort(Comparator.comparingDouble(each -> -each.score));
    }
    return best.stream().limit(LENGTH).map(each -> entry(each.scored, each.prior)).toList();
  }

  private Entry entry(Scored scored, double prior) {
    FileEntry file = files.get(scored.place);
    double path = names.match(file.name().replaceFirst("(?<=[^/])\\.\\w+$", "")).coverage();
    return new Entry(
        file, scored.text, scored.joined, names.match(subjectOf(file)), path, scored.topic, prior);
  }

  /** The project's own code comes first, unless the query asks for another kind of file. */
  double prior(Purpose purpose) {
    return switch (purpose) {
      case SOURCE -> 1;
      case AUXILIARY -> query.mentions("example benchmark script migration") ? 1 : 0.7;
      case GUIDE, OTHER -> query.mentions("docs documentation readme guide") ? 1 : 0.65;
      case TEST -> query.mentions("test spec fixture mock") ? 1 : 0.5;
      case GENERATED -> 0.35;
    };
  }
}
