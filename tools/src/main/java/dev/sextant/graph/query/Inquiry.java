package dev.sextant.graph.query;

import dev.sextant.api.Call;
import dev.sextant.api.Diagnostic;
import dev.sextant.api.Phrases;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One call's questions about definitions and their uses. Lists are in order of file and line. Once
 * the call has expired they hold what was found by then. Names resolve through every file, whatever
 * the scope.
 */
public final class Inquiry {
  public final Project project;
  public final TypeHierarchy types;
  public final Overrides overrides;

  private final CodeGraph graph;
  private final FileSet set;
  private final FileTexts texts;
  private final List<FileEntry> scoped;
  private final @Nullable Set<String> scope;

  /** Takes every file, and those of the scope if they are fewer. */
  Inquiry(
      CodeGraph graph,
      Project project,
      FileTexts texts,
      FileSet set,
      @Nullable List<FileEntry> scoped) {
    this.graph = graph;
    this.project = project;
    this.texts = texts;
    this.set = set;
    this.scoped = scoped == null ? set.files() : set.own(scoped);
    this.scope =
        scoped == null ? null : scoped.stream().map(FileEntry::name).collect(Collectors.toSet());
    this.types = new TypeHierarchy(project, texts);
    this.overrides = new Overrides(project, types);
  }

  public Call call() {
    return project.call;
  }

  public FileTexts texts() {
    return texts;
  }

  /** The files in a language that is parsed. */
  public List<FileEntry> sourceFiles() {
    return project.files.parsed();
  }

  /** The files of the scope. */
  public List<FileEntry> scoped() {
    return scoped;
  }

  /** Whether the scope leaves no file out. */
  public boolean isWhole() {
    return scope == null;
  }

  public boolean inScope(FileEntry file) {
    return scope == null || scope.contains(file.name());
  }

  /** Whether a file is in a language that is parsed, and small enough. */
  public boolean isParsed(FileEntry file) {
    return file.size() <= FactStore.MAX_BYTES && FactStore.supports(file);
  }

  /**
   * The name in an address, split into its owners unless a definition has all of it as its name.
   */
  public SymbolQuery query(DefinitionAddress address) {
    SymbolQuery parsed = SymbolQuery.parse(address.name());
    SymbolQuery whole = new SymbolQuery(List.of(), address.name());
    boolean isWhole =
        !parsed.owners().isEmpty()
            && !definitions(whole, project.files.following(Rule.PUNCTUATED_NAMES)).isEmpty();
    return isWhole ? whole : parsed;
  }

  /** The definitions at an address, inside the scope or not. */
  public Subject lookUp(DefinitionAddress address) {
    SymbolQuery query = query(address);
    String path = address.path();
    List<FileEntry> among =
        path == null ? sourceFiles() : set.own(graph.filesAt(path, call()).files());
    List<FoundDefinition> namesakes = definitions(query, among);
    return new Subject(address, query, among, namesakes, address.pick(namesakes));
  }

  /** The definitions that a query means among some files. Its owners may end in a file's name. */
  public List<FoundDefinition> definitions(SymbolQuery query, List<FileEntry> among) {
    return definitions(query, among, new Spellings(project).holding(among, query.name()));
  }

  /** The same, where those of the files that hold the name are known. */
  List<FoundDefinition> definitions(
      SymbolQuery query, List<FileEntry> among, List<FileEntry> holding) {
    List<FoundDefinition> found =
        definitionsIn(
            query, new Spellings(project).withGenerating(among, holding, query.name(), false));
    return found.isEmpty()
        ? definitionsIn(
            query, new Spellings(project).withGenerating(among, List.of(), query.name(), true))
        : found;
  }

  private List<FoundDefinition> definitionsIn(SymbolQuery query, List<FileEntry> holding) {
    List<FileEntry> files = holding;
    List<FoundDefinition> found = List.of();
    if (!query.owners().isEmpty()) {
      String owner = query.owners().get(query.owners().size() - 1);
      found = definitions(query, project.holding(files, owner), false);
      files = files.stream().filter(file -> file.name().contains(owner)).toList();
    }
    return found.isEmpty() ? definitions(query, files, true) : found;
  }

  private List<FoundDefinition> definitions(
      SymbolQuery query, List<FileEntry> files, boolean byPath) {
    return project.search(
        files,
        query.name(),
        source -> {
          String prefix = byPath ? modulePath(source.name, source.dialect) : source.packageName();
          return source.facts.definitions(query.name()).stream()
              .filter(definition -> query.matches(definition, prefix))
              .map(definition -> FoundDefinition.of(source.entry(), definition))
              .toList();
        });
  }

  /** A file's path as a module: without its extension, and its folder's if it stands for that. */
  static String modulePath(String file, Dialect dialect) {
    String stem = Project.stemOf(file);
    return Project.folderOf(file) + (dialect.standsForFolder(stem) ? "" : stem);
  }

  /** The first of some other files that defines or uses a name, as far as a brief look finds. */
  public @Nullable FileEntry firstWith(
      SymbolQuery query, boolean defining, boolean using, List<FileEntry> files, Call brief) {
    List<FileEntry> parsed = files.stream().filter(this::isParsed).toList();
    for (FileEntry file : graph.texts(brief).holding(parsed, query.name())) {
      if (brief.expired()) {
        break;
      }
      FileFacts facts = project.source(file).facts;
      boolean defines =
          facts.definitions(query.name()).stream()
              .anyMatch(it -> query.matches(it, facts.packageName()));
      boolean uses = query.owners().isEmpty() && facts.referenceCount(query.name()) > 0;
      if ((defining && defines) || (using && uses)) {
        return file;
      }
    }
    return null;
  }

  /** Every use of a name among some parsed files, whatever it means there. */
  public List<Site> usages(String name, List<FileEntry> among) {
    return project.search(
        project.holding(among, name),
        name,
        source ->
            source.facts.uses(name).stream()
                .map(use -> Site.of(source.entry(), name, use, Confidence.POSSIBLE))
                .toList());
  }

  /** The uses that spell a name after its last owner, as those of a library's member do. */
  public List<Site> usagesAsWritten(SymbolQuery query, List<FileEntry> among) {
    if (query.owners().isEmpty()) {
      return usages(query.name(), among);
    }
    String owner = query.owners().get(query.owners().size() - 1);
    return project.search(
        project.holding(project.holding(among, query.name()), owner),
        query.name(),
        source ->
            source.facts.references(query.name()).stream()
                .filter(
                    use ->
                        Targets.calleeOf(use.expr()) instanceof Expr.Member member
                            && Aliases.lastName(member.target()).equals(owner))
                .map(use -> Site.of(source.entry(), query.name(), use, Confidence.EXACT))
                .toList());
  }

  /** Every place in the scope that names one of the definitions, or is not shown not to. */
  public List<Site> everyUse(List<FoundDefinition> definitions) {
    return mentions(new Targets(this, definitions, Targets.Wanted.NAMES), this::inScope);
  }

  /** The same with the uses of keys that hold one, as those of an object of exports do. */
  public List<Site> usesThroughKeys(List<FoundDefinition> definitions) {
    return mentions(new Targets(this, definitions, Targets.Wanted.USES), this::inScope);
  }

  /** The lines that call one of the definitions, or are not shown not to, in the scope or not. */
  public List<Site> callers(List<FoundDefinition> definitions) {
    return SiteSearch.onePerLine(
        mentions(new Targets(this, definitions, Targets.Wanted.CALLS), file -> true));
  }

  /** The same for a subject; if it has no definition at all, the calls that nothing explains. */
  public Callers callers(Subject subject) {
    boolean undefined = subject.namesakes().isEmpty() && subject.address().path() == null;
    return Callers.of(
        undefined
            ? new OrphanedCalls(this).ofUndefined(subject.query())
            : callers(subject.definitions()),
        this::inScope);
  }

  /** The one way in which the mentions of definitions are gathered: from facts, then from text. */
  private List<Site> mentions(Targets targets, Predicate<FileEntry> wanted) {
    List<Site> sites = new ArrayList<>(new SiteSearch(project, targets).everyUse(wanted));
    Set<List<String>> searched = new HashSet<>();
    for (Target target : targets.all()) {
      Dialect dialect = target.reach().dialect();
      if (target.reach().extent() == Visibility.Extent.EVERYWHERE
          && searched.add(List.of(dialect.family(), target.word()))) {
        UnparsedMentions others = unparsed(dialect);
        sites.addAll(others.of(target.word(), others.files().stream().filter(wanted).toList()));
      }
    }
    return sites;
  }

  /** See {@link OrphanedCalls#ofRemoved}. */
  public List<Site> orphanedCalls(String name, String fileName) {
    return new OrphanedCalls(this).ofRemoved(name, fileName);
  }

  /** Who calls some callers, and so on, for a number of levels. */
  public Impact impact(List<FoundDefinition> origins, List<Site> callers, int levels) {
    return levels == 0 || callers.isEmpty()
        ? new Impact(List.of(), 0, List.of())
        : new ImpactSearch(this).run(origins, callers, levels);
  }

  /** The project's definitions that a definition calls, in order of their first call. */
  public List<FoundDefinition> callees(FoundDefinition caller) {
    Symbol symbol = symbol(caller);
    if (symbol == null) {
      return List.of();
    }
    Resolver resolver = new Resolver(project);
    Set<FoundDefinition> callees = new LinkedHashSet<>();
    for (Reference call : symbol.source().facts.calls(symbol.definition())) {
      if (!project.call.expired()
          && resolver.meaning(symbol.source(), call) instanceof Named named) {
        Symbol callee = named.first().symbol();
        if (callee.source().file != null && !callee.is(Modifier.UNLISTED)) {
          callees.add(FoundDefinition.of(callee));
        }
      }
    }
    return List.copyOf(callees);
  }

  /** The innermost definition around a site; null at the top level of its file. */
  public @Nullable FoundDefinition enclosing(Site site) {
    Definition found = project.mentioning(site.file(), site.word()).facts.containerAt(site.at());
    found = found != null && found.is(Modifier.UNLISTED) ? found.parent() : found;
    return found == null ? null : FoundDefinition.of(site.file(), found);
  }

  /** A definition with its file's facts; null if an edit has just moved it. */
  public @Nullable Symbol symbol(FoundDefinition found) {
    return project.source(found.file()).declaredAt(found.position());
  }

  /** The files in which a language's names can be used that hold a word. */
  public List<FileEntry> holding(Dialect dialect, String word) {
    return project.holdingInFamily(dialect, word);
  }

  /** The code whose facts say nothing about the names of a language; with none, about some. */
  UnparsedMentions unparsed(@Nullable Dialect dialect) {
    return new UnparsedMentions(graph.otherFiles(project.files).unreadFor(dialect), texts, project);
  }

  List<FileEntry> settingsFiles() {
    return graph.otherFiles(project.files).settings();
  }

  /** Whether every file was seen in time. */
  public boolean complete() {
    return set.complete() && !project.call.expired();
  }

  /** The first syntax error, as {@code path:line}, of each file that was searched and has one. */
  public Set<String> broken() {
    return project.broken;
  }

  /** Whether a file that holds a name in question could not be read. */
  public boolean skippedAny() {
    return !project.skipped.isEmpty();
  }

  /** What was left out of the answers so far. */
  public List<Diagnostic> notes() {
    List<Diagnostic> notes = new ArrayList<>(set.notes());
    if (skippedAny()) {
      String names = Phrases.some(project.skipped, project.skipped.size(), 3);
      notes.add(
          Diagnostic.warning(
              "files_skipped",
              "Over %d MB or unreadable, so not parsed: %s."
                  .formatted(FactStore.MAX_BYTES >> 20, names)));
    }
    return notes;
  }

  /** Has the other files parsed between calls, for the next question. */
  public void readAhead() {
    graph.readAhead(sourceFiles());
  }
}
