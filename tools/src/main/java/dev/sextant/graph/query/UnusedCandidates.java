package dev.sextant.graph.query;

import dev.sextant.graph.imports.FileConventions;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Dialect;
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
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The definitions that may be unused. One pass over all facts strikes out those with a plain use,
 * which are nearly all. Thread-safe.
 */
final class UnusedCandidates {
  private final Map<String, Map<DefinitionId, FoundDefinition>> byName = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> users = new ConcurrentHashMap<>();

  UnusedCandidates(List<FoundDefinition> definitions) {
    for (FoundDefinition found : definitions) {
      if (found.kind() != SymbolKind.CONSTRUCTOR
          && found.kind() != SymbolKind.MODULE
          && !FileRoles.isTest(found.file())
          && !FileConventions.of(found.file().type())
              .isAuxiliaryName(PathNames.base(found.file().name()))) {
        byName
            .computeIfAbsent(found.name(), key -> new ConcurrentHashMap<>())
            .put(found.id(), found);
      }
    }
  }

  /** Those that are left, with their namesakes. */
  List<List<FoundDefinition>> groups() {
    return byName.values().stream()
        .map(it -> List.copyOf(it.values()))
        .filter(it -> !it.isEmpty())
        .toList();
  }

  /** Those of some files that use a name, or are the homes that may export it. */
  List<FileEntry> using(List<FileEntry> among, String word, Set<String> homes) {
    Set<String> names = users.getOrDefault(word, Set.of());
    return among.stream()
        .filter(it -> names.contains(it.name()) || homes.contains(it.name()))
        .toList();
  }

  /** Strikes out the definitions that one file plainly uses. */
  void read(Source source, Resolver resolver) {
    source.facts.forEachUsedName(
        name -> {
          Map<DefinitionId, FoundDefinition> namesakes = byName.getOrDefault(name, Map.of());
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
                      && OpenReceivers.occurIn(own));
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
    if (!OpenReceivers.occurIn(source.dialect)
        || !(Targets.calleeOf(use.expr()) instanceof Expr.Member)) {
      return false;
    }
    // It may be a method's call of itself.
    Symbol around = source.containerAt(use.at());
    return around == null || !around.name().equals(name);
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
  static boolean isWithin(Symbol symbol, Source source, int at) {
    for (Symbol scope = source.containerAt(at); scope != null; scope = scope.container()) {
      if (scope.equals(symbol)
          || (scope.kind() == SymbolKind.EXTENSION && scope.name().equals(symbol.name()))) {
        return true;
      }
    }
    return false;
  }
}
