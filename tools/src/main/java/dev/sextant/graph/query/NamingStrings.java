package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.workspace.FileEntry;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The strings in code by which reflection could reach a definition: its whole name, or the start of
 * it with the rest filled in, as in {@code "do_%s"} or a macro's {@code do_##name}. They matter
 * only where no use was found.
 */
public final class NamingStrings {
  private static final int SHORTEST_START = 3;
  private static final Pattern STRING =
      Pattern.compile("([\"'`])([A-Za-z_]\\w{2,})(?:(?<open>%s|[$#]?\\{|\\1\\s*[+.] )|\\1)");

  private static final Pattern CALL = Pattern.compile("\\b([A-Za-z_]\\w{2,}+)\\(");
  private static final Pattern PASTED = Pattern.compile("\\b([A-Za-z_]\\w{2,}+) *##");

  /** The first place of each string that is a word, and of each that starts with one. */
  private final Map<String, String> whole = new HashMap<>();

  private final Map<String, String> starts = new HashMap<>();

  /** Reads the files that may name some definitions so. */
  public NamingStrings(Inquiry inquiry, List<FoundDefinition> definitions) {
    Map<Dialect, Set<String>> words = new LinkedHashMap<>();
    for (FoundDefinition found : definitions) {
      if (found.file().type() instanceof Dialect dialect) {
        Set<String> own = words.computeIfAbsent(dialect, key -> new TreeSet<>());
        own.add(found.name());
        own.addAll(startsOf(found));
      }
    }
    words.forEach(
        (dialect, own) ->
            inquiry.texts().holdingAny(inquiry.project.files.family(dialect), own).stream()
                .takeWhile(file -> !inquiry.call().expired())
                .forEach(file -> read(inquiry, file, own)));
    Set<String> functions =
        definitions.stream()
            .filter(it -> it.kind().isCallable() && it.owner() == null)
            .map(FoundDefinition::name)
            .collect(Collectors.toSet());
    inquiry.texts().holdingAny(inquiry.sourceFiles(), functions).stream()
        .takeWhile(file -> !inquiry.call().expired())
        .forEach(file -> readCalls(inquiry, file, functions));
  }

  /** Code that one language writes for another, as in <code>onclick: "toggle(this)"</code>. */
  private void readCalls(Inquiry inquiry, FileEntry file, Set<String> functions) {
    byte[] utf8 = inquiry.texts().of(file);
    CALL.matcher(new String(utf8, StandardCharsets.ISO_8859_1))
        .results()
        .filter(it -> functions.contains(it.group(1)) && !whole.containsKey(it.group(1)))
        .filter(it -> isInString(inquiry, file, it.group(1), it.start()))
        .forEach(it -> whole.put(it.group(1), "a string at " + place(file, utf8, it.start())));
  }

  private void read(Inquiry inquiry, FileEntry file, Set<String> words) {
    byte[] utf8 = inquiry.texts().of(file);
    String text = new String(utf8, StandardCharsets.ISO_8859_1);
    if (pastes(file)) {
      PASTED
          .matcher(text)
          .results()
          .filter(it -> words.contains(it.group(1)))
          .forEach(
              it -> starts.putIfAbsent(it.group(1), "a macro at " + place(file, utf8, it.start())));
    }
    for (Matcher string = STRING.matcher(text); string.find(); ) {
      int at = string.start(2);
      String word = string.group(2);
      Map<String, String> places = string.group("open") == null ? whole : starts;
      if (words.contains(word)
          && !places.containsKey(word)
          && isInString(inquiry, file, word, at)) {
        places.put(word, "a string at " + place(file, utf8, at));
      }
    }
  }

  private static String place(FileEntry file, byte[] utf8, int at) {
    return file.name() + ":" + FileTexts.lineNumbers(utf8, List.of(at))[0];
  }

  private static boolean pastes(FileEntry file) {
    return file.type() instanceof Dialect dialect && dialect.has(Rule.PROTOTYPES);
  }

  /** Neither a comment, nor a string that the language reads as a name. */
  private static boolean isInString(Inquiry inquiry, FileEntry file, String word, int at) {
    FileFacts facts = inquiry.project.mentioning(file, word).facts;
    return facts.comments().stream().noneMatch(it -> it.start() <= at && at < it.end())
        && facts.declarations(word).stream().noneMatch(it -> it.position() == at)
        && facts.uses(word).stream().noneMatch(it -> it.at() == at);
  }

  /** Names are seldom put together where a compiler checks the arguments of each call. */
  private static List<String> startsOf(FoundDefinition found) {
    String name = found.name();
    if (found.file().type() instanceof Dialect dialect
        && dialect.has(Rule.OVERLOADS)
        && !pastes(found.file())) {
      return List.of();
    }
    return IntStream.range(SHORTEST_START, name.length())
        .filter(
            end ->
                name.charAt(end - 1) == '_'
                    || (Character.isLowerCase(name.charAt(end - 1))
                        && Character.isUpperCase(name.charAt(end))))
        .mapToObj(end -> name.substring(0, end))
        .toList();
  }

  /** What may name a definition, as in "a string at a.py:5"; null if nothing does. */
  public @Nullable String placeOf(FoundDefinition found) {
    return Stream.concat(
            Stream.ofNullable(whole.get(found.name())), startsOf(found).stream().map(starts::get))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
