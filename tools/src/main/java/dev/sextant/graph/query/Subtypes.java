package dev.sextant.graph.query;

import dev.sextant.graph.query.Aliases.Alias;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the types that name others as their supertypes, level by level. A level reads only the
 * files that hold the name of a type of the level before. Thread-safe.
 */
public final class Subtypes {
  /**
   * What stands below some types.
   *
   * @param links the nearest level first
   * @param unsettled the mentions of their names that may declare a further subtype
   */
  public record Below(List<TypeLink> links, List<Site> unsettled) {}

  private final Project project;
  private final FileTexts texts;

  Subtypes(Project project, FileTexts texts) {
    this.project = project;
    this.texts = texts;
  }

  /** All that declare themselves below any of some types of one family of languages. */
  Below of(List<Symbol> types) {
    return types.isEmpty()
        ? new Below(List.of(), List.of())
        : new Descent(project.files.family(types.get(0).dialect()), null).from(types);
  }

  /** The same for a type that the project does not declare. */
  Below ofLibraryType(String name) {
    return new Descent(project.files.parsed(), name).from(List.of());
  }

  private final class Descent {
    private final List<FileEntry> files;
    private final @Nullable String libraryType;
    private final Set<Symbol> known = new HashSet<>();
    private final Map<Symbol, TypeLink> links = new LinkedHashMap<>();
    private final Set<Site> unsettled = ConcurrentHashMap.newKeySet();

    Descent(List<FileEntry> files, @Nullable String libraryType) {
      this.files = files;
      this.libraryType = libraryType;
    }

    Below from(List<Symbol> types) {
      Set<Alias> names = new LinkedHashSet<>();
      types.forEach(type -> admit(type, names));
      if (libraryType != null) {
        names.add(Alias.named(libraryType));
      }
      while (!names.isEmpty() && !project.call.expired()) {
        List<TypeLink> level = naming(names);
        names.clear();
        for (TypeLink link : level) {
          if (!types.contains(link.declaration())
              && links.putIfAbsent(link.declaration(), link) == null
              && link.lower() != null) {
            admit(link.lower(), names);
          }
        }
      }
      return new Below(List.copyOf(links.values()), SiteSearch.onePerLine(unsettled));
    }

    private void admit(Symbol type, Set<Alias> names) {
      if (known.add(type) && !type.name().isEmpty()) {
        if (type.is(Modifier.PARTIAL) || type.dialect().has(Rule.OPEN_TYPES)) {
          known.addAll(new Resolver(project).hierarchy.parts(type));
        }
        names.add(Alias.named(type.name()));
        names.addAll(Aliases.ofDefinition(project, FoundDefinition.of(type)));
      }
    }

    /** The links to known types that are spelt with these names, or with their aliases. */
    private List<TypeLink> naming(Set<Alias> names) {
      List<TypeLink> found = new ArrayList<>();
      Set<Alias> seen = new HashSet<>(names);
      for (List<Alias> pending = List.copyOf(names); !pending.isEmpty(); ) {
        List<Alias> sought = pending;
        Set<Alias> offered = ConcurrentHashMap.newKeySet();
        Set<String> clues = sought.stream().map(Alias::clue).collect(Collectors.toSet());
        found.addAll(
            project.search(
                clues.contains("") ? files : texts.holdingAny(files, clues),
                sought.size() == 1 ? sought.get(0).name() : null,
                source -> {
                  Set<String> words = new HashSet<>();
                  for (Alias alias : sought) {
                    Aliases aliases = new Aliases(project, source, alias);
                    words.addAll(aliases.local());
                    offered.addAll(aliases.offered());
                  }
                  return in(source, words);
                }));
        pending =
            offered.stream()
                .filter(seen::add)
                .sorted(Comparator.comparing(Alias::toString))
                .toList();
      }
      return found;
    }

    private List<TypeLink> in(Source source, Set<String> words) {
      List<TypeLink> found = new ArrayList<>();
      for (Definition definition : source.facts.declarations()) {
        Symbol part = source.symbol(definition);
        String word = mayHaveSupertypes(part) ? spelt(part, words) : null;
        if (word == null) {
          continue;
        }
        List<TypeLink> own = TypeLink.declaredBy(part, new Resolver(project));
        TypeLink link = own.stream().filter(it -> leadsUp(it, word)).findFirst().orElse(null);
        if (link != null) {
          found.add(link);
        } else if (own.stream().anyMatch(it -> isInDoubt(it, word))) {
          unsettled.add(Site.unread(source.entry(), definition.line(), word, part.position()));
        }
      }
      for (String word : words) {
        for (Reference use : source.facts.references(word)) {
          if (use.role() == Role.UNREAD || isInBrokenHeader(use, source, found)) {
            unsettled.add(Site.unread(source.entry(), use.line(), word, use.at()));
          }
        }
      }
      return found;
    }

    private boolean leadsUp(TypeLink link, String word) {
      return link.upper() != null
          ? known.contains(link.upper())
          : libraryType != null && link.upperName().equals(word) && isLibraryName(link, word);
    }

    private boolean isLibraryName(TypeLink link, String word) {
      return word.equals(libraryType)
          || new Aliases(
                  project, link.declaration().source(), Alias.named(String.valueOf(libraryType)))
              .local()
              .contains(word);
    }

    /** A supertype that was not found, unless an import shows it to be a library's. */
    private boolean isInDoubt(TypeLink link, String word) {
      if (link.upper() != null) {
        return false;
      }
      Source source = link.declaration().source();
      return link.confidence() == Confidence.POSSIBLE
          || (link.upperName().equals(word)
              && known.stream()
                  .filter(type -> type.name().equals(word))
                  .anyMatch(type -> Doubts.mayComeFrom(source, word, type.source().name)));
    }
  }

  /** After a syntax error, a name on a type's first line may be a supertype that was not read. */
  private static boolean isInBrokenHeader(Reference use, Source source, List<TypeLink> linked) {
    int error = source.facts.syntaxErrorLine();
    return error > 0
        && error <= use.line()
        && linked.stream().noneMatch(it -> it.declaration().definition().line() == use.line())
        && source.facts.definitions().stream()
            .anyMatch(it -> it.kind().isType() && it.line() == use.line());
  }

  /** A type that is written in place does not count, nor an object literal that is mere data. */
  private static boolean mayHaveSupertypes(Symbol part) {
    if (part.name().isEmpty() && TypeHierarchy.isStructural(part)) {
      return false;
    } else if (part.kind() == SymbolKind.OBJECT && part.name().isEmpty()) {
      return part.source().facts.members(part.definition()).stream()
          .anyMatch(member -> member.kind().isCallable());
    }
    return part.hasInstances() || part.kind() == SymbolKind.MODULE;
  }

  /** The first of the words that one of a type's supertypes is spelt with. */
  private static @Nullable String spelt(Symbol part, Set<String> words) {
    return part.shape().supertypes().stream()
        .flatMap(supertype -> TypeLink.namesIn(supertype, part.source()).stream())
        .filter(words::contains)
        .findFirst()
        .orElse(null);
  }
}
