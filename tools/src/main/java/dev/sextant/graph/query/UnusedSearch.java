package dev.sextant.graph.query;

import dev.sextant.api.Parallel;
import dev.sextant.graph.imports.FileConventions;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the definitions that nothing uses. One pass over all facts strikes out those with a plain
 * use, which are nearly all; each name that is left then gets the full search for its mentions.
 */
public final class UnusedSearch {
  /**
   * A definition with no use.
   *
   * @param doubt why something that is not read may use it all the same; null if nothing can
   */
  public record Unused(FoundDefinition definition, @Nullable String doubt) {}

  /** More namesakes than this are searched for together, or the work would grow by their square. */
  private static final int MOST_SEARCHED_APART = 4;

  private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)[A-Z]");

  private final Inquiry inquiry;
  private final Project project;
  private final Map<String, Set<String>> users = new ConcurrentHashMap<>();
  private final HandedOn handedOn;
  private final Set<DefinitionId> unsettled = ConcurrentHashMap.newKeySet();

  public UnusedSearch(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.project = inquiry.project;
    this.handedOn = new HandedOn(inquiry.texts());
  }

  /** Those of some definitions that are unused, in their order. None if time runs out. */
  public List<Unused> among(List<FoundDefinition> definitions) {
    Map<String, Map<DefinitionId, FoundDefinition>> left = new ConcurrentHashMap<>();
    for (FoundDefinition found : definitions) {
      if (found.kind() != SymbolKind.CONSTRUCTOR
          && found.kind() != SymbolKind.MODULE
          && !FileRoles.isTest(found.file())
          && !FileConventions.of(found.file().type())
              .isAuxiliaryName(PathNames.base(found.file().name()))) {
        left.computeIfAbsent(found.name(), key -> new ConcurrentHashMap<>()).put(found.id(), found);
      }
    }
    project.search(inquiry.sourceFiles(), null, source -> strikeOut(source, left));
    List<List<FoundDefinition>> groups =
        left.values().stream()
            .map(it -> List.copyOf(it.values()))
            .filter(it -> !it.isEmpty())
            .toList();
    Set<String> names = groups.stream().map(it -> it.get(0).name()).collect(Collectors.toSet());
    List<FileEntry> templates = inquiry.texts().holdingAny(inquiry.unparsed(null).files(), names);
    List<FileEntry> settings =
        inquiry
            .texts()
            .holdingAny(
                inquiry.settingsFiles().stream().filter(it -> !FileRoles.isTest(it)).toList(),
                names);
    Map<DefinitionId, Unused> found = new ConcurrentHashMap<>();
    Parallel.forEach(
        groups.size(),
        project.call,
        i ->
            withoutUse(groups.get(i)).stream()
                .map(it -> judge(it, templates, settings))
                .filter(Objects::nonNull)
                .forEach(it -> found.put(it.definition().id(), it)));
    List<Unused> unused =
        definitions.stream().map(it -> found.get(it.id())).filter(Objects::nonNull).toList();
    NamingStrings strings =
        new NamingStrings(inquiry, unused.stream().map(Unused::definition).toList());
    return project.call.expired()
        ? List.of()
        : unused.stream().map(it -> withString(it, strings)).toList();
  }

  private static Unused withString(Unused unused, NamingStrings strings) {
    String place = strings.placeOf(unused.definition());
    return place == null ? unused : new Unused(unused.definition(), place + " may name it");
  }

  /** How many definitions have no sure use, but a mention that may be one. */
  public int unsettled() {
    return unsettled.size();
  }

  private List<Site> strikeOut(
      Source source, Map<String, Map<DefinitionId, FoundDefinition>> left) {
    Resolver resolver = new Resolver(project);
    handedOn.read(source, resolver);
    source.facts.forEachUsedName(
        name -> {
          Map<DefinitionId, FoundDefinition> namesakes = left.getOrDefault(name, Map.of());
          if (namesakes.isEmpty()) {
            return;
          }
          users.computeIfAbsent(name, key -> ConcurrentHashMap.newKeySet()).add(source.name);
          for (Reference use : source.facts.references(name)) {
            if (!namesakes.isEmpty()
                && use.role() != Role.IMPORT
                && use.role() != Role.UNREAD
                && !Uses.isExport(source, use)) {
              strikeOut(source, name, use, resolver, namesakes);
            }
          }
        });
    return List.of();
  }

  private void strikeOut(
      Source source,
      String name,
      Reference use,
      Resolver resolver,
      Map<DefinitionId, FoundDefinition> left) {
    if (mayMeanAnyMember(source, name, use)) {
      left.values()
          .removeIf(
              it ->
                  it.owner() != null
                      && it.file().type() instanceof Dialect own
                      && own.isKin(source.dialect)
                      && isUntyped(own));
    }
    Value meaning = left.isEmpty() ? Value.UNKNOWN : resolver.meaning(source, use);
    if (meaning instanceof Named named) {
      named.members().stream()
          .map(BoundSymbol::symbol)
          .filter(it -> it.source().file != null && !isWithin(it, source, use.at()))
          .map(FoundDefinition::of)
          .forEach(used -> strike(left, used, source.dialect));
    } else if (meaning instanceof Value.Variable && isTopLevelIn(source, name)) {
      // A variable that stands for a type parameter.
      left.values().removeIf(it -> it.file().name().equals(source.name));
    }
  }

  /** Where no types are declared, what is inferred of a receiver is seldom all that it can be. */
  private static boolean mayMeanAnyMember(Source source, String name, Reference use) {
    if (!isUntyped(source.dialect) || !(Targets.calleeOf(use.expr()) instanceof Expr.Member)) {
      return false;
    }
    // It may be a method's call of itself.
    Symbol around = source.containerAt(use.at());
    return around == null || !around.name().equals(name);
  }

  private static boolean isUntyped(Dialect dialect) {
    return dialect.has(Rule.SELF_GAINS_MEMBERS) || dialect.has(Rule.OPEN_LITERALS);
  }

  /** Without overloads, two definitions of a name in one scope are for different builds. */
  private static void strike(
      Map<DefinitionId, FoundDefinition> namesakes, FoundDefinition used, Dialect dialect) {
    if (namesakes.remove(used.id()) != null && !dialect.has(Rule.OVERLOADS)) {
      namesakes
          .values()
          .removeIf(
              it ->
                  it.file().name().equals(used.file().name())
                      && it.qualifiedName().equals(used.qualifiedName()));
    }
  }

  private static boolean isTopLevelIn(Source source, String name) {
    return source.declarations(name).stream()
        .anyMatch(it -> it.container() == null && it.kind().isValue());
  }

  /**
   * A definition does not use itself, and the blocks that give a type its methods are part of it.
   */
  private static boolean isWithin(Symbol symbol, Source source, int at) {
    for (Symbol scope = source.containerAt(at); scope != null; scope = scope.container()) {
      if (scope.equals(symbol)
          || (scope.kind() == SymbolKind.EXTENSION && scope.name().equals(symbol.name()))) {
        return true;
      }
    }
    return false;
  }

  /** The definitions of one name that nothing uses, each with no doubt yet. */
  private List<Symbol> withoutUse(List<FoundDefinition> namesakes) {
    List<Symbol> open = new ArrayList<>();
    for (FoundDefinition found : namesakes) {
      Symbol symbol = project.call.expired() ? null : inquiry.symbol(found);
      if (symbol == null
          || handedOn.isTakenAsDefault(symbol)
          || new UnnamedUses(inquiry).reason(symbol) != null) {
        continue;
      }
      if (handedOn.carries(symbol, List.of(), inquiry)) {
        unsettled.add(found.id());
      } else {
        open.add(symbol);
      }
    }
    return open.size() > MOST_SEARCHED_APART
        ? search(open)
        : open.stream().flatMap(it -> search(List.of(it)).stream()).toList();
  }

  /** Searches for some namesakes at once. A mention that is unsettled may mean any of them. */
  private List<Symbol> search(List<Symbol> symbols) {
    List<FoundDefinition> found = symbols.stream().map(FoundDefinition::of).toList();
    Set<String> homes = symbols.stream().map(it -> it.source().name).collect(Collectors.toSet());
    List<Site> sites =
        new SiteSearch(
                project,
                new Targets(inquiry, found, Targets.Wanted.USES),
                (among, word) -> using(among, word, homes))
            .everyUse(file -> true);
    List<Site> offers = sites.stream().filter(this::isExport).toList();
    List<Site> uses =
        sites.stream()
            .filter(it -> it.role() != Role.IMPORT && !offers.contains(it))
            .filter(it -> symbols.size() > 1 || !isWithin(symbols.get(0), it))
            .toList();
    Set<DefinitionId> used =
        uses.stream()
            .map(Site::target)
            .filter(Objects::nonNull)
            .map(FoundDefinition::id)
            .collect(Collectors.toSet());
    List<Symbol> rest = symbols.stream().filter(it -> !used.contains(DefinitionId.of(it))).toList();
    if (symbols.size() == 1 && !used.isEmpty()) {
      return List.of();
    }
    // A use names only one of the namesakes that it may mean.
    Map<Boolean, List<Symbol>> inDoubt =
        rest.stream()
            .collect(
                Collectors.partitioningBy(
                    it -> !uses.isEmpty() || handedOn.carries(it, offers, inquiry)));
    inDoubt.getOrDefault(true, List.of()).forEach(it -> unsettled.add(DefinitionId.of(it)));
    return inDoubt.getOrDefault(false, List.of());
  }

  /** Adds what the files that are not parsed say of a definition with no use. */
  private @Nullable Unused judge(
      Symbol symbol, List<FileEntry> templates, List<FileEntry> settings) {
    FoundDefinition found = FoundDefinition.of(symbol);
    if (!inquiry.unparsed(null).of(found.name(), templates).isEmpty()) {
      unsettled.add(found.id());
      return null;
    }
    List<FileEntry> naming = inquiry.texts().holding(settings, found.name());
    if (!naming.isEmpty()) {
      return new Unused(found, "named in " + naming.get(0).name());
    }
    if (!UnnamedUses.isExported(symbol)) {
      return new Unused(found, null);
    }
    boolean accessor = symbol.holder() != null && ACCESSOR.matcher(found.name()).lookingAt();
    return new Unused(found, accessor ? "an accessor, which a framework may call" : "exported");
  }

  private boolean isWithin(Symbol symbol, Site site) {
    return isWithin(symbol, project.source(site.file()), site.at());
  }

  private boolean isExport(Site site) {
    Source source = project.source(site.file());
    return source.facts.references(site.word()).stream()
        .anyMatch(use -> use.at() == site.at() && Uses.isExport(source, use));
  }

  /** The pass over all facts has shown which files use a name. Its own may export it. */
  private List<FileEntry> using(List<FileEntry> among, String word, Set<String> homes) {
    Set<String> names = users.getOrDefault(word, Set.of());
    return among.stream()
        .filter(it -> names.contains(it.name()) || homes.contains(it.name()))
        .toList();
  }
}
