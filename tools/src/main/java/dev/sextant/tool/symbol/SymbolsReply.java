package dev.sextant.tool.symbol;

import dev.sextant.api.Call;
import dev.sextant.api.Hidden;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.api.Spelling;
import dev.sextant.api.Suggestion;
import dev.sextant.api.ToolException;
import dev.sextant.graph.query.CodeGraph;
import dev.sextant.graph.query.Confidence;
import dev.sextant.graph.query.DefinitionList;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.UnusedSearch;
import dev.sextant.graph.rank.Purpose;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.Elsewhere;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileSet;
import dev.sextant.workspace.Workspace;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The reply to one call of {@code symbols}. */
final class SymbolsReply {
  /**
   * A definition.
   *
   * @param confidence how sure it is that nothing uses it, where that was asked
   * @param reason why that is less than sure
   */
  record Item(
      String path,
      int line,
      int endLine,
      String name,
      String qualifiedName,
      SymbolKind symbolKind,
      String signature,
      @Nullable Confidence confidence,
      @Nullable String reason,
      @Hidden @Nullable String owner) {}

  private final SymbolsTool.Args args;
  private final Workspace workspace;
  private final CodeGraph graph;
  private final DefinitionList definitions;
  private final Call call;

  SymbolsReply(SymbolsTool.Args args, Workspace workspace, CodeGraph graph, Call call) {
    this.args = args;
    this.workspace = workspace;
    this.graph = graph;
    this.call = call;
    this.definitions = graph.definitions(args.query(), kinds(args.kind()));
  }

  private static Set<SymbolKind> kinds(List<String> given) {
    Set<SymbolKind> all = EnumSet.complementOf(EnumSet.of(SymbolKind.EXTENSION));
    List<String> labels = all.stream().map(SymbolKind::label).toList();
    Set<SymbolKind> chosen = EnumSet.noneOf(SymbolKind.class);
    for (String word : String.join(",", given).toLowerCase(Locale.ROOT).split("[,\\s]+", -1)) {
      if (labels.contains(word)) {
        chosen.add(SymbolKind.valueOf(word.toUpperCase(Locale.ROOT)));
      } else if (!word.isEmpty()) {
        String near = Spelling.nearest(word, labels);
        throw ToolException.invalidArgument(
            "Unknown kind \""
                + word
                + "\". "
                + (near != null
                    ? "Did you mean " + near + "?"
                    : "Use " + String.join(", ", labels) + "."));
      }
    }
    return chosen.isEmpty() ? all : chosen;
  }

  Result result() {
    FileSet set = workspace.files(args.scope(), call);
    Page page = args.unused() ? new Page(Integer.MAX_VALUE, 0) : args.page();
    DefinitionList.Outcome found = definitions.of(set.files(), page, call);
    boolean judged = args.unused() && found.total() > 0;
    Result result =
        judged
            ? unused(found.page())
            : Result.window(
                args.page().offset(),
                listing(found.page().stream().map(it -> item(it, null, null)).toList())
                    .outOf(found.total()));
    if (found.read() < found.files() || !set.complete()) {
      result.incomplete(
          "Time ran out after %d of %s. Narrow the scope, or call again: what was parsed is kept."
              .formatted(found.read(), Phrases.count(found.files(), "file")));
    }
    Set<String> skipped = definitions.skipped();
    if (!skipped.isEmpty()) {
      result.warn("files_skipped", "Not parsed: " + Phrases.some(skipped, skipped.size(), 4) + ".");
    }
    if (!definitions.broken().isEmpty() && !judged) {
      Replies.warnOfErrors(result, definitions.broken());
    }
    if (found.total() == 0) {
      miss(result);
    }
    return judged ? result : result.notes(set.notes());
  }

  private Result unused(List<FoundDefinition> all) {
    // Generated and vendored code is not the project's to clean up, unless it is all of the scope.
    Map<FileEntry, Purpose> purposes = new HashMap<>();
    all.forEach(it -> purposes.computeIfAbsent(it.file(), file -> Purpose.of(file, file.name())));
    List<FoundDefinition> own =
        all.stream().filter(it -> purposes.get(it.file()) != Purpose.GENERATED).toList();
    List<FoundDefinition> candidates = own.isEmpty() ? all : own;
    Inquiry inquiry = graph.inquire(args.scope(), call);
    UnusedSearch search = new UnusedSearch(inquiry, candidates);
    List<Item> items =
        search.run().stream()
            .map(
                it ->
                    item(
                        it.definition(),
                        it.doubt() == null ? Confidence.EXACT : Confidence.LIKELY,
                        it.doubt()))
            .sorted(Comparator.comparing(it -> it.reason() != null))
            .toList();
    Result result =
        Result.paged(args.page(), listing(items)).meta("unresolved", search.unsettled());
    if (search.unsettled() > 0 || items.stream().anyMatch(it -> it.reason() != null)) {
      result.heuristic();
    }
    if (!call.brief()
        && args.page().of(items).stream().anyMatch(it -> "exported".equals(it.reason()))) {
      result.hint("exported", "exported: unused here, but other projects could use it.");
    }
    if (!inquiry.complete()) {
      result.hint("narrow", "Nothing is listed until all is judged; a narrower scope is quicker.");
    } else if (items.isEmpty()) {
      result.noMatch(
          "None of " + Phrases.count(candidates.size(), "definition") + " is shown to be unused.");
    }
    return Replies.finish(result, inquiry);
  }

  private static Item item(
      FoundDefinition found, @Nullable Confidence confidence, @Nullable String reason) {
    return new Item(
        found.file().name(),
        found.line(),
        found.endLine(),
        found.name(),
        found.qualifiedName(),
        found.kind(),
        found.signature(),
        confidence,
        reason,
        found.owner());
  }

  private Listing<Item> listing(List<Item> items) {
    return Listing.laidOut("symbols", "symbol", items, this::rows);
  }

  /** A definition is indented under its owner where that is shown, and else names it. */
  private List<Row> rows(List<Item> items) {
    List<Row> rows = new ArrayList<>();
    Map<String, Integer> depths = new HashMap<>();
    for (Item item : items) {
      if (args.unused() && call.brief()) {
        String doubt = item.reason() == null ? "" : " [likely: " + item.reason() + "]";
        rows.add(
            Row.at(
                item.path(),
                item.line(),
                Snippets.within(item.path(), item.qualifiedName()) + doubt));
        continue;
      }
      Integer outer = depths.get(item.path() + ":" + item.owner());
      int depth = outer == null ? 0 : outer + 1;
      depths.put(item.path() + ":" + item.qualifiedName(), depth);
      StringJoiner notes = Snippets.notes();
      if (outer == null && item.owner() != null) {
        notes.add("in " + item.owner());
      }
      if (item.reason() != null) {
        notes.add("likely: " + item.reason());
      }
      rows.add(Row.at(item.path(), item.line(), " ".repeat(depth) + item.signature() + notes));
    }
    return rows;
  }

  private void miss(Result result) {
    if (!definitions.otherKinds().isEmpty()) {
      result.noMatch(
          "No definition of that kind, only of: "
              + String.join(", ", definitions.otherKinds())
              + ".");
      result.next(Suggestion.again("every kind").with("kind", null).with("unused", null));
      return;
    }
    result.noMatch(
        args.query() == null
            ? "No definitions here."
            : "No definition's name matches " + args.query() + ".");
    Elsewhere.suggest(workspace, args.scope(), call, definitions::firstMatch)
        .forEach(wider -> result.next(wider.with("unused", null)));
  }
}
