package dev.sextant.graph.imports;

import dev.sextant.graph.imports.Importers.Importer;
import dev.sextant.graph.imports.PathMentions.Mention;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What one file needs, and which files need it.
 *
 * @param status whether the file itself was parsed
 * @param errorLine that of its first syntax error; 0 if it has none
 * @param users one for each file, tests last
 * @param mentions the other files that spell its path, and so may need it
 * @param skipped the files that may need it but could not be parsed
 * @param guessed whether a need was found with no import to show it
 */
public record FileLinks(
    FileFacts.Status status,
    int errorLine,
    List<Dependency> needs,
    List<User> users,
    List<Mention> mentions,
    List<String> skipped,
    boolean guessed) {

  /** A file that needs it, the first line that shows so, and the names that it takes. */
  public record User(String path, int line, List<String> symbols, boolean isTest) {}

  /** The links of a file, with only those of its users whose names pass a test. */
  public static FileLinks of(
      FileEntry file, Importers importers, FactStore facts, Predicate<String> wanted) {
    FileFacts own = facts.of(file);
    List<Dependency> needs = importers.dependencies().of(file, own);
    Map<FileEntry, List<Dependency>> byUser = new LinkedHashMap<>();
    for (Importer importer : importers.of(file)) {
      if (wanted.test(importer.file().name())) {
        byUser
            .computeIfAbsent(importer.file(), user -> new ArrayList<>())
            .add(importer.dependency());
      }
    }
    List<String> offered =
        own.definitions().stream()
            .filter(Dependencies::isTopLevel)
            .map(Definition::name)
            .distinct()
            .toList();
    List<User> users = new ArrayList<>();
    byUser.forEach((user, its) -> users.add(user(user, its, offered, facts)));
    users.sort(Comparator.comparing(User::isTest));
    Set<String> known = users.stream().map(User::path).collect(Collectors.toSet());
    return new FileLinks(
        own.status(),
        own.syntaxErrorLine(),
        needs,
        users,
        importers.mentioning(file, known).stream().filter(it -> wanted.test(it.path())).toList(),
        importers.skipped().stream().filter(wanted).toList(),
        Stream.concat(needs.stream(), byUser.values().stream().flatMap(List::stream))
            .anyMatch(need -> need.form() == Dependency.Form.IMPLICIT));
  }

  /** Where no import names anything, the names that the file uses stand in. */
  private static User user(
      FileEntry file, List<Dependency> needs, List<String> offered, FactStore store) {
    List<String> symbols =
        needs.stream().flatMap(need -> need.symbols().stream()).distinct().toList();
    if (symbols.isEmpty()) {
      FileFacts facts = store.of(file);
      symbols = offered.stream().filter(name -> facts.referenceCount(name) > 0).toList();
    }
    return new User(file.name(), needs.get(0).line(), symbols, FileRoles.isTest(file));
  }
}
