package dev.sextant.tool.survey;

import dev.sextant.api.Call;
import dev.sextant.api.Hidden;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.graph.imports.Dependencies;
import dev.sextant.graph.imports.Dependency;
import dev.sextant.graph.imports.FileLinks;
import dev.sextant.graph.imports.FileLinks.User;
import dev.sextant.graph.imports.ImportKind;
import dev.sextant.graph.imports.Importers;
import dev.sextant.graph.imports.PathMentions.Mention;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.tool.Services;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.Scope;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The answer of {@code deps} for one file. */
final class FileDeps {
  private static final int MOST_SYMBOLS_IN_A_ROW = 6;

  record Imported(
      String spec, ImportKind kind, @Nullable String path, int line, @Hidden String remark) {}

  private final Services services;

  FileDeps(Services services) {
    this.services = services;
  }

  /** The scope narrows the importers. */
  Result answer(FileEntry file, Scope scope, Page page, Call call) {
    boolean narrowed = !scope.equals(Scope.ALL);
    Set<String> subjects = new LinkedHashSet<>(Set.of(file.name()));
    if (narrowed) {
      services.workspace().files(scope, call).files().forEach(next -> subjects.add(next.name()));
    }
    Importers importers =
        new Importers(
            services.workspace(),
            services.index(),
            services.facts(),
            services.graph().imports(),
            subjects,
            call);
    FileLinks links =
        FileLinks.of(
            file, importers, services.facts(), name -> !narrowed || subjects.contains(name));
    List<Imported> imports = links.needs().stream().map(FileDeps::imported).distinct().toList();
    List<User> importing = links.users();
    Result result =
        Result.paged(
            page,
            Listing.laidOut("imports", "import", imports, shown -> importRows(file.name(), shown)),
            Listing.of("importers", "importer", importing, FileDeps::importerRow));
    result.evident("imports", imports.size()).evident("importers", importing.size());
    if (call.expired()) {
      result.incomplete(
          "Time ran out while looking for importers. Call again: what was parsed is kept.");
    }
    if (links.guessed()) {
      result.heuristic();
    }
    unsettled(result, links, page);
    if (links.status() != FileFacts.Status.PARSED) {
      boolean large = links.status() == FileFacts.Status.TOO_LARGE;
      result.warn(
          large ? "too_large" : "not_parsed",
          "The imports of "
              + file.name()
              + " are not known: "
              + (large
                  ? "it is over 4 MB."
                  : "it is not source code in a language that is parsed."));
    } else if (links.errorLine() > 0) {
      String place = file.name() + ":" + links.errorLine();
      result
          .heuristic()
          .warn(
              "syntax_error",
              "Imports may be missing where the parser met an error: " + place + ".");
    }
    if (imports.isEmpty() && importing.isEmpty() && links.mentions().isEmpty()) {
      result.noMatch("No import of or in " + file.name() + " was found.");
    }
    return withBrokenManifests(result, importers.dependencies());
  }

  private static void unsettled(Result result, FileLinks links, Page page) {
    List<Mention> mentions = links.mentions();
    if (!mentions.isEmpty()) {
      result.meta("unresolved", mentions.size()).heuristic();
      result.aside(
          Listing.of(
                  "possible_importers",
                  "possible_importer",
                  mentions,
                  it -> Row.of(it.path() + ":" + it.line() + ":" + it.text()))
              .slice(page.offset(), page.end()));
    }
    if (!links.skipped().isEmpty()) {
      String names = Phrases.some(links.skipped(), links.skipped().size(), 3);
      result
          .heuristic()
          .warn("files_skipped", "Over 4 MB or unreadable, and may import it: " + names + ".");
    }
  }

  static Result withBrokenManifests(Result result, Dependencies dependencies) {
    Collection<String> broken = dependencies.brokenManifests();
    return broken.isEmpty()
        ? result
        : result.warn(
            "parse_error",
            "Not valid "
                + (broken.stream().anyMatch(name -> name.endsWith(".toml"))
                    ? "JSON or TOML"
                    : "JSON")
                + ", so its aliases and packages were not applied: "
                + Phrases.some(broken, broken.size(), 3)
                + ".");
  }

  private static Imported imported(Dependency need) {
    FileEntry target = need.target();
    return new Imported(
        need.plainSpec(),
        need.kind(),
        target == null ? null : target.name(),
        need.line(),
        remark(need));
  }

  /** What text adds to a need that is not a plain import of a file. */
  static String remark(Dependency need) {
    return switch (need.form()) {
      case IMPLICIT -> " (no import)";
      case UNUSED_PACKAGE -> " (package, no use seen)";
      default ->
          need.kind() == ImportKind.INTERNAL && need.target() == null ? " (no file found)" : "";
    };
  }

  /** The project's files one a line, since they are what is read next; the rest by kind. */
  private static List<Row> importRows(String path, List<Imported> imports) {
    List<Row> rows = new ArrayList<>();
    for (Imported next : imports) {
      if (next.kind() == ImportKind.INTERNAL) {
        String target = next.path() == null ? next.spec() : next.path();
        Row row = Row.at(path, next.line(), target + next.remark());
        if (!rows.contains(row)) {
          rows.add(row);
        }
      }
    }
    for (ImportKind kind : List.of(ImportKind.EXTERNAL, ImportKind.STD)) {
      List<String> specs =
          imports.stream()
              .filter(next -> next.kind() == kind)
              .map(Imported::spec)
              .distinct()
              .toList();
      if (!specs.isEmpty()) {
        rows.add(Row.at(path, 0, kind.label() + ": " + String.join(", ", specs)));
      }
    }
    return rows;
  }

  private static Row importerRow(User user) {
    String symbols = Phrases.some(user.symbols(), user.symbols().size(), MOST_SYMBOLS_IN_A_ROW);
    return Row.of(
        user.path() + ":" + user.line() + ":" + (user.isTest() ? "(test) " : "") + symbols);
  }
}
