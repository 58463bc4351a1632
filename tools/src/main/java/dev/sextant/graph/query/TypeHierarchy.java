package dev.sextant.graph.query;

import dev.sextant.graph.query.Subtypes.Below;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The types below and above a type, declared so or by their methods. For one call. Thread-safe. */
public final class TypeHierarchy {
  private final Project project;
  private final Subtypes subtypes;
  private final Map<Symbol, Below> belowByType = new ConcurrentHashMap<>();
  private final Map<Dialect, List<Symbol>> libraryEmbedders = new ConcurrentHashMap<>();

  TypeHierarchy(Project project, FileTexts texts) {
    this.project = project;
    this.subtypes = new Subtypes(project, texts);
  }

  static boolean isStructural(Symbol type) {
    return type.dialect().has(Rule.STRUCTURAL_INTERFACES);
  }

  /** Those that name a library's type, and those that have its methods where these are known. */
  Below belowLibraryType(SymbolQuery type) {
    Below naming = subtypes.ofLibraryType(type.name());
    for (FileEntry file : project.files.following(Rule.STRUCTURAL_INTERFACES)) {
      if (file.type() instanceof Dialect dialect) {
        Symbol face = project.libraryType(dialect, String.join(".", type.owners()), type.name());
        return face == null ? naming : withImplementers(face, type.name(), naming);
      }
    }
    return naming;
  }

  public Below below(Symbol type) {
    Below known = belowByType.get(type);
    if (known == null) {
      known = subtypes.of(List.of(type));
      if (isStructural(type) && TypeLink.isAbstract(type)) {
        known = withImplementers(type, type.definition().qualifiedName(), known);
      }
      belowByType.put(type, known);
    }
    return known;
  }

  /**
   * An implementer declares each method, or embeds a type that does. So one method that no library
   * can have finds all. Without such a one, any method may be the only one that is declared here,
   * or none may be.
   */
  private Below withImplementers(Symbol face, String name, Below declared) {
    MethodSets sets = new MethodSets(new Resolver(project));
    List<Symbol> methods = sets.methods(face);
    Symbol clue =
        methods.stream()
            .filter(sets::isBoundToProject)
            .max(Comparator.comparingInt(it -> it.name().length()))
            .orElse(null);
    Set<Symbol> candidates = new LinkedHashSet<>();
    if (clue != null) {
      candidates.addAll(declarers(clue));
    } else if (!methods.isEmpty()) {
      methods.forEach(method -> candidates.addAll(declarers(method)));
      candidates.addAll(embeddingLibraryTypes(face.dialect()));
    }
    Below embedding = subtypes.of(List.copyOf(candidates));
    embedding.links().forEach(link -> candidates.add(link.declaration()));
    declared.links().forEach(link -> candidates.remove(link.declaration()));

    List<TypeLink> links = new ArrayList<>(declared.links());
    List<Site> unsettled = new ArrayList<>(declared.unsettled());
    for (Symbol type : candidates) {
      Confidence confidence =
          TypeLink.isAbstract(type) || type.name().isEmpty()
              ? null
              : new MethodSets(new Resolver(project)).implementation(type, face);
      if (confidence == Confidence.POSSIBLE) {
        unsettled.add(Site.of(type));
      } else if (confidence != null) {
        links.add(new TypeLink(type, type, face, name, confidence));
      }
    }
    return new Below(links, unsettled);
  }

  /** No name leads to these, so every file of the language is read. */
  private List<Symbol> embeddingLibraryTypes(Dialect dialect) {
    List<Symbol> known = libraryEmbedders.get(dialect);
    if (known == null) {
      known =
          project.search(
              project.files.family(dialect),
              null,
              source ->
                  source.facts.declarations().stream()
                      .filter(it -> it.kind().isType() && !it.name().isEmpty())
                      .map(source::symbol)
                      .filter(it -> new MethodSets(new Resolver(project)).embedsLibraryType(it))
                      .toList());
      libraryEmbedders.put(dialect, known);
    }
    return known;
  }

  /** The types that declare a method with the name and the signature of this one. */
  List<Symbol> declarers(Symbol method) {
    List<Symbol> types = new ArrayList<>();
    for (Symbol namesake : project.declarations(method.dialect(), method.name())) {
      Resolver resolver = new Resolver(project);
      Symbol holder = namesake.holder();
      if (holder != null
          && namesake.kind() == SymbolKind.METHOD
          && new MethodSets(resolver).matches(namesake, method)) {
        Symbol type = TypeLink.typeOf(holder, resolver);
        if (type != null && !type.name().isEmpty()) {
          types.add(type);
        }
      }
    }
    return types;
  }

  /**
   * The links that lead up from a type, the nearest level first, each to a type not yet reached.
   */
  List<TypeLink> above(Symbol type) {
    List<TypeLink> links = new ArrayList<>();
    Set<Object> seen = new HashSet<>(Set.of(type));
    for (Deque<Symbol> pending = new ArrayDeque<>(List.of(type)); !pending.isEmpty(); ) {
      Resolver resolver = new Resolver(project);
      for (Symbol part : resolver.hierarchy.parts(pending.remove())) {
        for (TypeLink link : TypeLink.declaredBy(part, resolver)) {
          Symbol upper = link.upper();
          if (seen.add(upper == null ? link.upperName() : upper)) {
            links.add(link);
            if (upper != null) {
              pending.add(upper);
            }
          }
        }
      }
    }
    if (isStructural(type) && !TypeLink.isAbstract(type)) {
      for (Symbol face : interfacesSharingAMethod(type)) {
        Confidence confidence = new MethodSets(new Resolver(project)).implementation(type, face);
        if (confidence != null && confidence != Confidence.POSSIBLE && seen.add(face)) {
          links.add(new TypeLink(type, type, face, face.definition().qualifiedName(), confidence));
        }
      }
    }
    return links;
  }

  private Set<Symbol> interfacesSharingAMethod(Symbol type) {
    Set<Symbol> faces = new LinkedHashSet<>();
    Symbol standard = project.libraryType(type.dialect(), "", "any");
    for (Symbol method : new MethodSets(new Resolver(project)).methods(type)) {
      declarers(method).stream().filter(TypeLink::isAbstract).forEach(faces::add);
      if (standard != null && !standard.source().declarations(method.name()).isEmpty()) {
        embeddingLibraryTypes(type.dialect()).stream()
            .filter(TypeLink::isAbstract)
            .forEach(faces::add);
      }
    }
    subtypes.of(List.copyOf(faces)).links().stream()
        .map(TypeLink::declaration)
        .filter(TypeLink::isAbstract)
        .forEach(faces::add);
    return faces;
  }
}
