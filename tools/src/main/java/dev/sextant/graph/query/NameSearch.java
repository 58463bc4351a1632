package dev.sextant.graph.query;

import dev.sextant.api.Page;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.search.Query;
import dev.sextant.search.Searcher;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Where one name is defined and used, among the files of an inquiry's scope. */
public final class NameSearch {
  /** Data in these formats is searched only when nothing else has the name, as documents are. */
  private static final Set<String> DATA = Set.of("json", "yaml", "toml", "xml");

  private final Inquiry inquiry;
  private final SymbolQuery query;
  private final List<FileEntry> holding;
  private final List<FileEntry> parsed;
  private final List<FileEntry> sources;

  public NameSearch(Inquiry inquiry, SymbolQuery query) {
    this.inquiry = inquiry;
    this.query = query;
    this.holding = inquiry.texts().holding(inquiry.scoped(), query.name());
    this.parsed = inquiry.scoped().stream().filter(inquiry::isParsed).toList();
    this.sources =
        new Spellings(inquiry.project)
            .widened(parsed, holding.stream().filter(inquiry::isParsed).toList(), query.name());
  }

  /** The definitions, those in tests last. */
  public List<FoundDefinition> definitions() {
    return inquiry.definitions(query, parsed, sources).stream()
        .sorted(Comparator.comparing(found -> FileRoles.isTest(found.file())))
        .toList();
  }

  /**
   * The lines that use the name, then those that have it in code that is not parsed. With an owner
   * in the query, or with definitions to tie them to, those that mean something else are left out.
   *
   * @param meant the definitions that are asked about; empty to look for them outside the scope
   * @param tied whether the uses must be tied to them
   * @param wanted picks the uses that count
   */
  public List<Site> usages(
      List<FoundDefinition> meant, boolean tied, UnaryOperator<List<Site>> wanted) {
    List<FoundDefinition> targets =
        tied && meant.isEmpty() && !inquiry.isWhole()
            ? inquiry.definitions(query, inquiry.sourceFiles())
            : meant;
    List<Site> all;
    if (!tied) {
      all = new ArrayList<>(inquiry.usages(query.name(), sources));
      all.addAll(unlistedDeclarations());
      all.addAll(inquiry.unparsed(null).of(query.name()));
    } else if (targets.isEmpty()) {
      all = inquiry.usagesAsWritten(query, sources);
    } else {
      all = inquiry.usesThroughKeys(targets);
    }
    return SiteSearch.onePerLine(
            wanted.apply(all.stream().filter(it -> inquiry.inScope(it.file())).toList()))
        .stream()
        .sorted(
            Comparator.comparing((Site it) -> !inquiry.isParsed(it.file()))
                .thenComparing(it -> tied && it.unsettled()))
        .toList();
  }

  /** A field of a type that is written in place is neither a listed definition nor a use. */
  private List<Site> unlistedDeclarations() {
    String name = query.name();
    return inquiry.project.search(
        sources,
        name,
        source ->
            source.declarations(name).stream()
                .map(Symbol::definition)
                .filter(
                    it ->
                        it.is(Modifier.UNLISTED)
                            && it.kind().isValue()
                            && !it.is(Modifier.GENERATED))
                .filter(
                    it ->
                        source.facts.uses(name).stream().noneMatch(use -> use.line() == it.line()))
                .map(it -> new Reference(it.line(), it.position(), Role.LABEL, Expr.UNKNOWN, false))
                .map(label -> Site.of(source.entry(), name, label, Confidence.POSSIBLE))
                .toList());
  }

  /**
   * The files that are matched as plain text: source that is too large to parse, and build and
   * schema files. With {@code orAny}, documents and data where there are none of those.
   */
  public List<FileEntry> textOnly(boolean orAny) {
    List<FileEntry> others = holding.stream().filter(file -> !inquiry.isParsed(file)).toList();
    List<FileEntry> chosen = others.stream().filter(NameSearch::isSearchedAsText).toList();
    chosen = chosen.isEmpty() && orAny ? others : chosen;
    List<String> owners = query.owners();
    return owners.isEmpty()
        ? chosen
        : inquiry.texts().holding(chosen, owners.get(owners.size() - 1));
  }

  private static boolean isSearchedAsText(FileEntry file) {
    UnparsedKind kind = UnparsedKind.of(file);
    String language = file.language();
    return kind.holdsCode()
        ? file.size() > FactStore.MAX_BYTES
        : kind == UnparsedKind.SETTINGS && language != null && !DATA.contains(language);
  }

  /** A page of the lines that have the name as a word. */
  public Searcher.Lines lines(List<FileEntry> files, Page page) {
    Query word = Query.text(query.name(), new Query.Options(false, true, false));
    return inquiry.texts().searcher().lines(word, files, null, page, inquiry.call());
  }

  /** Whether any file in the scope has the name as a word, in code or not. */
  public boolean isSpelt() {
    return !holding.isEmpty() && lines(holding, new Page(1, 0)).total() > 0;
  }
}
