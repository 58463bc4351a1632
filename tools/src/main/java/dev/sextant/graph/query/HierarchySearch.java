package dev.sextant.graph.query;

import dev.sextant.graph.query.Overrides.Related;
import dev.sextant.graph.query.Relative.Relation;
import dev.sextant.graph.query.Subtypes.Below;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Gathers what stands below and above some definitions, and what it could not settle. */
public final class HierarchySearch {
  private final Inquiry inquiry;
  private final List<Site> unsettled = new ArrayList<>();
  private final Set<String> libraryTypes = new LinkedHashSet<>();
  private final Set<String> unreadTypes = new LinkedHashSet<>();

  public HierarchySearch(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  /** The subtypes of a type or the overrides of a member, the nearest first. */
  public List<Relative> below(FoundDefinition found) {
    Symbol symbol = inquiry.symbol(found);
    if (symbol == null) {
      return List.of();
    }
    if (isType(symbol)) {
      if (TypeLink.isAbstract(symbol)) {
        noteUnreadTypes(symbol);
      }
      unsettled.addAll(inquiry.unparsed(symbol.dialect()).of(symbol.name()));
      return rows(inquiry.types.below(symbol), found.qualifiedName());
    }
    Symbol owner = inquiry.overrides.ownerOf(symbol);
    if (owner != null) {
      // A type in doubt matters only if its file has the member's name.
      inquiry.types.below(owner).unsettled().stream()
          .filter(it -> !inquiry.texts().holding(List.of(it.file()), symbol.name()).isEmpty())
          .forEach(unsettled::add);
      inquiry.usages(symbol.name(), inquiry.holding(symbol.dialect(), symbol.name())).stream()
          .filter(it -> it.role() == Role.UNREAD)
          .forEach(unsettled::add);
      unsettled.addAll(inquiry.unparsed(symbol.dialect()).of(symbol.name(), namingType(owner)));
    }
    List<Related> below = inquiry.overrides.below(symbol);
    if (owner != null && !TypeHierarchy.isStructural(owner)) {
      inquiry.project.declarations(symbol.dialect(), symbol.name()).stream()
          .filter(
              it -> !it.equals(symbol) && below.stream().map(Related::member).noneMatch(it::equals))
          .filter(this::hasUnknownSupertype)
          .forEach(it -> unsettled.add(Site.of(it)));
    }
    return rows(below);
  }

  /** The files that are not parsed and name a type or one below it. */
  private List<FileEntry> namingType(Symbol type) {
    Set<String> names = new HashSet<>(Set.of(type.name()));
    inquiry.types.below(type).links().forEach(link -> names.add(link.declaration().name()));
    names.remove("");
    return inquiry.texts().holdingAny(inquiry.unparsed(type.dialect()).files(), names);
  }

  /** Whether a member's type extends what only running the code would tell, such as a parameter. */
  private boolean hasUnknownSupertype(Symbol member) {
    Symbol holder = Overrides.isVirtual(member) ? member.holder() : null;
    return holder != null
        && TypeLink.declaredBy(holder, new Resolver(inquiry.project)).stream()
            .anyMatch(link -> link.confidence() == Confidence.POSSIBLE);
  }

  /** The subtypes of a type that the project uses and does not declare. */
  public List<Relative> belowLibraryType(SymbolQuery type) {
    return rows(inquiry.types.belowLibraryType(type), type.name());
  }

  /** The supertypes of a type or what a member overrides, the nearest first. */
  public List<Relative> above(FoundDefinition found) {
    Symbol symbol = inquiry.symbol(found);
    if (symbol == null) {
      return List.of();
    }
    if (!isType(symbol)) {
      noteLibraryTypes(symbol);
      return rows(inquiry.overrides.above(symbol));
    }
    if (!TypeLink.isAbstract(symbol)) {
      noteUnreadTypes(symbol);
    }
    List<Relative> relatives = new ArrayList<>();
    for (TypeLink link : inquiry.types.above(symbol)) {
      Symbol lower = Objects.requireNonNullElse(link.lower(), link.declaration());
      if (link.upper() != null) {
        String via = lower.equals(symbol) ? null : lower.definition().qualifiedName();
        relatives.add(
            new Relative(
                FoundDefinition.of(link.upper()), link.relation(), via, link.confidence()));
      } else if (link.confidence() == Confidence.POSSIBLE) {
        Symbol part = link.declaration();
        unsettled.add(Site.of(part));
      } else {
        libraryTypes.add(link.upperName());
      }
    }
    return relatives;
  }

  /** Where having the methods is what counts, those that are not known leave the answer open. */
  private void noteUnreadTypes(Symbol type) {
    if (TypeHierarchy.isStructural(type)) {
      unreadTypes.addAll(new MethodSets(new Resolver(inquiry.project)).unread(type));
    }
  }

  /** A member may override one of a supertype that is not read. */
  private void noteLibraryTypes(Symbol member) {
    Symbol holder = Overrides.isVirtual(member) ? member.holder() : null;
    if (holder != null) {
      for (Value ancestor : Overrides.supertypesFor(holder, new Resolver(inquiry.project))) {
        if (ancestor instanceof Foreign type) {
          libraryTypes.add(type.name());
        }
      }
    }
  }

  private static boolean isType(Symbol symbol) {
    return symbol.kind().isType() || symbol.kind() == SymbolKind.MODULE;
  }

  private List<Relative> rows(Below below, String asked) {
    unsettled.addAll(below.unsettled());
    List<Relative> relatives = new ArrayList<>();
    Set<Symbol> lower =
        below.links().stream()
            .map(TypeLink::lower)
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    Map<String, Long> namesakes =
        lower.stream()
            .collect(
                Collectors.groupingBy(
                    it -> it.definition().qualifiedName(), Collectors.counting()));
    for (TypeLink link : below.links()) {
      Symbol upper = link.upper();
      String via = null;
      if (upper != null && lower.contains(upper)) {
        boolean shared =
            link.upperName().equals(asked) || namesakes.getOrDefault(link.upperName(), 0L) > 1;
        via = (shared ? Project.stemOf(upper.source().name) + "." : "") + link.upperName();
      }
      relatives.add(
          new Relative(
              FoundDefinition.of(link.declaration()), link.relation(), via, link.confidence()));
    }
    return relatives;
  }

  private List<Relative> rows(List<Related> members) {
    List<Relative> relatives = new ArrayList<>();
    for (Related next : members) {
      Symbol member = next.member();
      if (member.source().file == null) {
        libraryTypes.add(Overrides.libraryName(member));
      } else {
        String via = next.through() == null ? null : next.through().definition().qualifiedName();
        relatives.add(
            new Relative(FoundDefinition.of(member), Relation.OVERRIDES, via, next.confidence()));
      }
    }
    return relatives;
  }

  /** What can implement a type, or a member's type, without declaring so. */
  public enum Undeclared {
    NOTHING,
    LAMBDAS,
    /** Whatever has its members. */
    SHAPES
  }

  /** What can stand below a definition that no search finds. */
  public Undeclared undeclaredBelow(FoundDefinition found) {
    Symbol symbol = inquiry.symbol(found);
    Symbol type = symbol == null || isType(symbol) ? symbol : symbol.holder();
    if (type == null) {
      return Undeclared.NOTHING;
    } else if (type.dialect().matchesByShape(type)) {
      return Undeclared.SHAPES;
    }
    boolean functional =
        type.kind() == SymbolKind.INTERFACE
            && type.dialect().has(Rule.FUNCTIONAL_INTERFACES)
            && type.source().facts.members(type.definition()).stream()
                    .filter(it -> it.is(Modifier.ABSTRACT))
                    .count()
                == 1;
    return functional ? Undeclared.LAMBDAS : Undeclared.NOTHING;
  }

  /** The lines that may declare a further subtype or override. */
  public List<Site> unsettled() {
    return SiteSearch.onePerLine(unsettled);
  }

  /** The library's types whose methods would decide what else belongs in the answer. */
  public List<String> unreadTypes() {
    return List.copyOf(unreadTypes);
  }

  /** What stands above and is not the project's. */
  public Set<String> libraryTypes() {
    return libraryTypes;
  }
}
