package dev.sextant.tool;

import dev.sextant.api.Call;
import dev.sextant.api.Diagnostic;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Suggestion;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.UnparsedKind;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.Scope;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files that define a {@code symbol} argument, for a call that names no file. */
public final class DefiningFiles {
  private final String symbol;
  private final Inquiry inquiry;
  private final List<FileEntry> sources;
  private final SymbolQuery query;
  private final List<String> names;

  /** Looks below a folder; null is every root. */
  public DefiningFiles(Services services, String symbol, @Nullable String folder, Call call) {
    this.symbol = symbol;

    inquiry = services.graph().inquire(Scope.ALL.at(folder), call);
    sources = inquiry.scoped().stream().filter(inquiry::isParsed).toList();
    query = SymbolQuery.parse(symbol);
    names =
        inquiry.definitions(query, sources).stream()
            .map(found -> found.file().name())
            .distinct()
            .toList();
    call.checkpoint();
  }

  /** What was looked for. */
  public String symbol() {
    return symbol;
  }

  /** The files' names, in order. */
  public List<String> names() {
    return names;
  }

  /** What the search left out, with the code that holds the name but is not parsed. */
  public List<Diagnostic> notes() {
    List<Diagnostic> notes = new ArrayList<>(inquiry.notes());
    List<FileEntry> unparsed =
        inquiry.scoped().stream()
            .filter(it -> !FactStore.supports(it) && UnparsedKind.of(it) == UnparsedKind.CODE)
            .toList();
    for (String word : Stream.concat(Stream.of(query.name()), query.owners().stream()).toList()) {
      unparsed = inquiry.texts().holding(unparsed, word);
    }
    if (!unparsed.isEmpty()) {
      String some =
          Phrases.some(unparsed.stream().map(FileEntry::name).toList(), unparsed.size(), 3);
      notes.add(
          Diagnostic.warning("not_parsed", "Not parsed, but holding the name: " + some + "."));
    }
    return notes;
  }

  /** Says that nothing defines the symbol, and offers the same name under other owners. */
  public Result explainMiss(Result result) {
    List<FileEntry> among = query.owners().isEmpty() ? List.of() : sources;
    inquiry.definitions(SymbolQuery.parse(query.name()), among).stream()
        .map(found -> found.qualifiedName())
        .distinct()
        .limit(2)
        .forEach(other -> result.next(Suggestion.again("A similar name").with("symbol", other)));
    return result
        .notes(notes())
        .noMatch("No parsed file defines " + symbol + ". symbols finds a name by a part of it.");
  }
}
