package dev.sextant.graph.query;

import dev.sextant.api.Parallel;
import dev.sextant.graph.imports.FileRoles;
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
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

  private final Inquiry inquiry;
  private final Project project;
  private final Map<String, Set<String>> users = new ConcurrentHashMap<>();
  private final Map<String, Set<FileEntry>> openUsers = new ConcurrentHashMap<>();
  private final HandedOn handedOn;
  private final Set<DefinitionId> unsettled = ConcurrentHashMap.newKeySet();

  public UnusedSearch(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.project = inquiry.project;
    this.handedOn = new HandedOn(inquiry.texts());
  }

  /** Those of some definitions that are unused, in their order. None if time runs out. */
  public List<Unused> among(List<FoundDefinition> definitions) {
    Map<String, Set<FoundDefinition>> left = new ConcurrentHashMap<>();
    for (FoundDefinition found : definitions) {
      if (found.kind() != SymbolKind.CONSTRUCTOR
          && found.kind() != SymbolKind.MODULE
          && !FileRoles.isTest(found.file())) {
        left.computeIfAbsent(found.name(), key -> ConcurrentHashMap.newKeySet()).add(found);
      }
    }
    project.search(inquiry.sourceFiles(), null, source -> strikeOut(source, left));
    List<FoundDefinition> rest =
        definitions.stream()
            .filter(it -> left.getOrDefault(it.name(), Set.of()).contains(it))
            .toList();
    Set<String> names = rest.stream().map(FoundDefinition::name).collect(Collectors.toSet());
    List<FileEntry> templates = inquiry.texts().holdingAny(inquiry.unparsed(null).files(), names);
    List<FileEntry> settings = inquiry.texts().holdingAny(inquiry.settingsFiles(), names);
    @Nullable Unused[] found = new Unused[rest.size()];
    Parallel.forEach(
        rest.size(), project.call, i -> found[i] = judge(rest.get(i), templates, settings));
    List<Unused> unused = Arrays.stream(found).filter(Objects::nonNull).toList();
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

  private List<Site> strikeOut(Source source, Map<String, Set<FoundDefinition>> left) {
    Resolver resolver = new Resolver(project);
    handedOn.read(source, resolver);
    source.facts.forEachUsedName(
        name -> {
          Set<FoundDefinition> namesakes = left.getOrDefault(name, Set.of());
          if (namesakes.isEmpty()) {
            return;
          }
          users.computeIfAbsent(name, key -> ConcurrentHashMap.newKeySet()).add(source.name);
          for (Reference use : source.facts.references(name)) {
            if (!namesakes.isEmpty()
                && use.role() != Role.IMPORT
                && use.role() != Role.UNREAD
                && !Uses.isExport(source, use)) {
              Value meaning = resolver.meaning(source, use);
              if (meaning instanceof Named named) {
                named.members().stream()
                    .map(BoundSymbol::symbol)
                    .filter(it -> it.source().file != null && !isWithin(it, source, use.at()))
                    .map(FoundDefinition::of)
                    .forEach(used -> strike(namesakes, used, source.dialect));
              } else if (meaning instanceof Value.Variable && isTopLevelIn(source, name)) {
                // A variable that stands for a type parameter.
                namesakes.removeIf(it -> it.file().name().equals(source.name));
              } else if (meaning instanceof Value.Unknown
                  && use.role() == Role.CALL
                  && Targets.calleeOf(use.expr()) instanceof Expr.Member) {
                openUsers
                    .computeIfAbsent(name, key -> ConcurrentHashMap.newKeySet())
                    .add(source.entry());
              }
            }
          }
        });
    return List.of();
  }

  /** Without overloads, two definitions of a name in one scope are for different builds. */
  private static void strike(
      Set<FoundDefinition> namesakes, FoundDefinition used, Dialect dialect) {
    if (namesakes.remove(used) && !dialect.has(Rule.OVERLOADS)) {
      namesakes.removeIf(
          it -> it.file().equals(used.file()) && it.qualifiedName().equals(used.qualifiedName()));
    }
  }

  private static boolean isTopLevelIn(Source source, String name) {
    return source.declarations(name).stream()
        .anyMatch(it -> it.container() == null && it.kind().isValue());
  }

  /** Spares a common name, which hundreds of members may share, the search for each of them. */
  private boolean hasOpenCall(Symbol symbol) {
    return symbol.kind().isCallable()
        && !symbol.dialect().has(Rule.STRICT_ARITY)
        && Visibility.of(symbol, false, project).extent() == Visibility.Extent.EVERYWHERE
        && openUsers.getOrDefault(symbol.name(), Set.of()).stream()
            .anyMatch(
                file ->
                    !file.name().equals(symbol.source().name)
                        && file.type() instanceof Dialect dialect
                        && dialect.isKin(symbol.dialect()));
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

  private @Nullable Unused judge(
      FoundDefinition found, List<FileEntry> templates, List<FileEntry> settings) {
    Symbol symbol = inquiry.symbol(found);
    if (symbol == null
        || handedOn.isTakenAsDefault(symbol)
        || new UnnamedUses(inquiry).reason(symbol) != null) {
      return null;
    } else if (hasOpenCall(symbol) || handedOn.carries(symbol, List.of(), inquiry)) {
      unsettled.add(found.id());
      return null;
    }
    Targets targets = new Targets(inquiry, List.of(found), Targets.Wanted.USES);
    List<Site> sites =
        new ArrayList<>(
            new SiteSearch(project, targets, (among, word) -> using(among, word, found.file()))
                .everyUse(file -> true));
    List<Site> offers = sites.stream().filter(this::isExport).toList();
    sites.removeIf(site -> isNoUse(symbol, site));
    if (sites.stream().anyMatch(site -> !site.unsettled())) {
      return null;
    }
    if (!sites.isEmpty()
        || handedOn.carries(symbol, offers, inquiry)
        || !inquiry.unparsed(null).of(found.name(), templates).isEmpty()) {
      unsettled.add(found.id());
      return null;
    }
    List<FileEntry> naming = inquiry.texts().holding(settings, found.name());
    if (!naming.isEmpty()) {
      return new Unused(found, "named in " + naming.get(0).name());
    }
    return new Unused(found, UnnamedUses.isExported(symbol) ? "exported" : null);
  }

  private boolean isNoUse(Symbol symbol, Site site) {
    return site.role() == Role.IMPORT
        || isWithin(symbol, project.source(site.file()), site.at())
        || isExport(site);
  }

  private boolean isExport(Site site) {
    Source source = project.source(site.file());
    return source.facts.references(site.word()).stream()
        .anyMatch(use -> use.at() == site.at() && Uses.isExport(source, use));
  }

  /** The pass over all facts has shown which files use a name. Its own may export it. */
  private List<FileEntry> using(List<FileEntry> among, String word, FileEntry home) {
    Set<String> names = users.getOrDefault(word, Set.of());
    return among.stream()
        .filter(it -> names.contains(it.name()) || it.name().equals(home.name()))
        .toList();
  }
}
