package dev.sextant.tool.symbol;

import dev.sextant.api.Grade;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Suggestion;
import dev.sextant.graph.query.Confidence;
import dev.sextant.graph.query.DefinitionAddress;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Meaning;
import dev.sextant.graph.query.NameSearch;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Subject;
import dev.sextant.graph.query.Writes;
import dev.sextant.search.Searcher;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.tool.symbol.SymbolFindTool.Access;
import dev.sextant.tool.symbol.SymbolFindTool.Kind;
import dev.sextant.workspace.Elsewhere;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.Scope;
import dev.sextant.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The reply to one call of {@code symbol_find}: definitions, then usages, then plain text. */
final class FindReply {
  private final SymbolFindTool.Args args;
  private final Workspace workspace;
  private final Inquiry inquiry;

  FindReply(SymbolFindTool.Args args, Workspace workspace, Inquiry inquiry) {
    this.args = args;
    this.workspace = workspace;
    this.inquiry = inquiry;
  }

  /** The reply about a name, or about the definition on a line. */
  Result of(DefinitionAddress address) {
    SymbolQuery query = inquiry.query(address);
    NameSearch search = new NameSearch(inquiry, query);
    if (address.line() == null) {
      return list(query, search, search.definitions(), !query.owners().isEmpty());
    }
    Subject subject = inquiry.lookUp(address);
    if (!subject.definitions().isEmpty()) {
      return list(query, search, subject.definitions(), true);
    }
    Result result = Result.window(0, new MatchRows(inquiry, query.name()).listing());
    result.noMatch("No definition of " + query + " spans line " + address.line() + ".");
    if (!subject.namesakes().isEmpty()) {
      result.next(Suggestion.again("its definitions").with("query", address.name()));
    }
    return Replies.finish(result, inquiry);
  }

  /** The reply about what a name means on a line. */
  Result at(DefinitionAddress use, FileEntry file, int line) {
    String name = inquiry.query(use).name();
    Meaning meaning = Meaning.at(inquiry, name, file, line);
    boolean settled =
        meaning.kind() == Meaning.Kind.DEFINED || meaning.kind() == Meaning.Kind.LIKELY;
    if (settled && (args.kind() == Kind.USAGE || args.access() != null)) {
      SymbolQuery query = new SymbolQuery(List.of(), meaning.definitions().get(0).name());
      return list(query, new NameSearch(inquiry, query), meaning.definitions(), true);
    }
    MatchRows rows = new MatchRows(inquiry, name);
    Confidence confidence =
        switch (meaning.kind()) {
          case LIKELY -> Confidence.LIKELY;
          case UNSETTLED -> Confidence.POSSIBLE;
          default -> Confidence.EXACT;
        };
    for (FoundDefinition found : args.page().of(meaning.definitions())) {
      rows.addDefinition(found, rows.size() < args.expand(), confidence);
    }
    Site local = meaning.local();
    if (local != null && args.page().offset() == 0) {
      rows.addLocal(local);
    }
    int total = meaning.definitions().size() + (local == null ? 0 : 1);
    Result result =
        Result.window(args.page().offset(), rows.listing().outOf(total))
            .evident("definitions", total);
    if (confidence != Confidence.EXACT) {
      result.heuristic();
    }
    explain(result, meaning, name + " at " + file.name() + ":" + line, total > 0);
    if (meaning.kind() == Meaning.Kind.ABSENT && !inquiry.usages(name, List.of(file)).isEmpty()) {
      result.next(Replies.usages(name, "the lines that use it").with("scope", file.name()));
    }
    return Replies.finish(result, inquiry);
  }

  private static void explain(Result result, Meaning meaning, String use, boolean answered) {
    String origin = meaning.origin() == null ? "" : " (" + meaning.origin() + ")";
    String message =
        switch (meaning.kind()) {
          case DEFINED, LIKELY -> "";
          case LOCAL -> use + " is a local name or a label.";
          case LIBRARY -> use + " is defined outside the project" + origin + ".";
          case UNSETTLED -> "What " + use + " means could not be settled.";
          case ABSENT -> "There is no " + use + " in code.";
        };
    if (meaning.kind() == Meaning.Kind.UNSETTLED) {
      result.meta("unresolved", 1);
    }
    if (!answered) {
      result.noMatch(message);
    } else if (!message.isEmpty()) {
      result.hint(meaning.local() == null ? "unresolved" : "local", message);
    }
  }

  private Result list(
      SymbolQuery query, NameSearch search, List<FoundDefinition> defined, boolean tied) {
    Access access = args.access();
    // A brief reply does not count the usages that it does not show.
    boolean brief = inquiry.call().brief();
    boolean uncounted = brief && args.kind() == Kind.DEFINITION && !defined.isEmpty();
    Writes writes = new Writes(inquiry.texts());
    List<Site> used =
        uncounted
            ? List.of()
            : search.usages(defined, tied, access == Access.WRITE ? writes::among : this::reads);
    List<FoundDefinition> definitions =
        defined.stream()
            .filter(it -> args.kind() != Kind.USAGE && !(brief && isConstructorOf(defined, it)))
            .filter(it -> access == null || (access == Access.WRITE && it.assigns()))
            .toList();
    List<Site> usages = args.kind() == Kind.DEFINITION ? List.of() : used;
    Predicate<Site> graded = site -> tied || (access != null && site.role() == Role.UNREAD);

    MatchRows rows = new MatchRows(inquiry, query.name());
    args.page()
        .of(definitions)
        .forEach(it -> rows.addDefinition(it, rows.size() < args.expand(), null));
    rows.addUsages(after(definitions.size(), rows.size()).of(usages), graded);
    int parsed = definitions.size() + usages.size();
    List<FileEntry> textOnly =
        search.textOnly(defined.isEmpty() && used.isEmpty() && access == null);
    Searcher.Lines text = search.lines(textOnly, after(parsed, rows.size()));
    long total = parsed + (args.kind() == Kind.DEFINITION ? 0 : text.total());
    if (total > parsed) {
      text.hits().forEach(rows::addText);
    }
    Result result =
        Result.window(args.page().offset(), rows.listing().outOf(total))
            .evident("definitions", defined.size());
    if (!uncounted) {
      result.evident("usages", used.size() + text.total());
    }
    grade(result, usages.stream().filter(graded).toList(), usages.size(), writes.doubted());
    if (args.kind() != Kind.DEFINITION || defined.isEmpty()) {
      List<FileEntry> unparsed = new ArrayList<>(text.total() > 0 ? textOnly : List.of());
      used.stream().map(Site::file).filter(it -> !inquiry.isParsed(it)).forEach(unparsed::add);
      warnOfText(result, unparsed);
    }
    if (total == 0) {
      miss(result, query, search, !defined.isEmpty() || !used.isEmpty() || text.total() > 0);
    } else if (defined.isEmpty() && !inquiry.broken().isEmpty() && args.kind() == null) {
      Replies.warnOfErrors(result, inquiry.broken());
    } else if (!definitions.isEmpty() && args.expand() == 0 && access == null) {
      suggestSource(result, definitions.get(0));
    }
    return Replies.finish(result, inquiry);
  }

  private static boolean isConstructorOf(List<FoundDefinition> types, FoundDefinition found) {
    return found.kind() == SymbolKind.CONSTRUCTOR
        && types.stream()
            .anyMatch(it -> it.kind().isType() && it.qualifiedName().equals(found.owner()));
  }

  /** What is left of the page for a list that follows so many items. */
  private Page after(int items, int shown) {
    return new Page(args.page().limit() - shown, Math.max(0, args.page().offset() - items));
  }

  /** The uses that are no writes, or all of them if no access was asked for. */
  private List<Site> reads(List<Site> uses) {
    return uses.stream()
        .filter(it -> args.access() == null || it.role() == Role.UNREAD || !it.written())
        .toList();
  }

  private static void grade(Result result, List<Site> graded, int all, int unlisted) {
    long unsettled = graded.stream().filter(Site::unsettled).count();
    if (unlisted > 0) {
      result.hint(
          "templates",
          "Not listed, as they seem only to read it: "
              + Phrases.count(unlisted, "line")
              + " of templates.");
    }
    if (unsettled + unlisted > 0) {
      result
          .heuristic()
          .withNoise(Grade.ofShare(unsettled, all))
          .meta("unresolved", unsettled + unlisted);
    } else if (graded.stream().anyMatch(site -> site.confidence() == Confidence.LIKELY)) {
      result.heuristic();
    }
  }

  private static void warnOfText(Result result, List<FileEntry> unparsed) {
    Set<String> kinds = new TreeSet<>();
    for (FileEntry file : unparsed) {
      kinds.add(
          file.size() > FactStore.MAX_BYTES
              ? file.name() + " (over 4 MB)"
              : Objects.requireNonNullElse(file.language(), file.name()));
    }
    if (!kinds.isEmpty()) {
      result
          .heuristic()
          .warn(
              "text_fallback",
              "Not parsed, so matched as whole words, also in comments and strings: "
                  + Phrases.some(kinds, kinds.size(), 4)
                  + ".");
    }
  }

  private void suggestSource(Result result, FoundDefinition first) {
    if (first.endLine() > first.line() && !inquiry.call().brief()) {
      result.next(
          Suggestion.again("its source")
              .with("kind", "definition")
              .with("expand", 1)
              .with("limit", null));
    }
  }

  private void miss(Result result, SymbolQuery query, NameSearch search, boolean otherKind) {
    if (args.access() != null
        && (otherKind
            || !search.usages(List.of(), !query.owners().isEmpty(), it -> it).isEmpty())) {
      result.noMatch(
          "No line " + (args.access() == Access.READ ? "reads " : "writes ") + query + ".");
      result.next(Suggestion.again("every match").with("access", null).with("kind", null));
      return;
    }
    if (otherKind) {
      boolean wanted = args.kind() == Kind.DEFINITION;
      result.noMatch(
          query
              + (wanted
                  ? " is used but has no definition here."
                  : " is defined but not used here."));
      result.next(Suggestion.again(wanted ? "its usages" : "its definitions").with("kind", null));
      return;
    }
    result.noMatch("No definition or usage of " + query + ".");
    Scope scope = args.scope();
    boolean definitions = args.kind() != Kind.USAGE;
    boolean usages = args.kind() != Kind.DEFINITION;
    if (args.access() == null) {
      Elsewhere.suggest(
              workspace,
              scope,
              inquiry.call(),
              (others, brief) -> inquiry.firstWith(query, definitions, usages, others, brief))
          .forEach(result::next);
    }
    if (definitions && args.access() == null) {
      List<FileEntry> sources = inquiry.scoped().stream().filter(inquiry::isParsed).toList();
      Replies.suggestNear(result, inquiry, query, sources, "query");
    }
    if (query.owners().isEmpty() && search.isSpelt()) {
      result.next(
          Suggestion.call("search_text", "it occurs in comments, strings or declarations of locals")
              .with("query", query.name())
              .with("word", true)
              .with("scope", scope.scope())
              .with("gitignore", scope.gitignore() ? null : false));
    }
  }
}
