package dev.sextant.graph.resolve;

import dev.sextant.graph.imports.ImportKind;
import dev.sextant.graph.imports.Resolution;
import dev.sextant.graph.resolve.Source.Lookup;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Module;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds what a name means at the top level of a file, and what a module offers to others. */
public final class Modules {

  private static final int FILE = -1;

  /** The most modules in a row that only export another as a whole. */
  private static final int MAX_FORWARDS = 5;

  private record Visit(Source source, Lookup lookup) {}

  private final Resolver resolver;

  /** The lookups begun since the outermost one. Modules import each other in circles. */
  private final Set<Visit> visited = new HashSet<>();

  Modules(Resolver resolver) {
    this.resolver = resolver;
  }

  /** What a name that no block or type declares means at a position. */
  @Nullable Value visible(String name, LookupSpace space, Source source, int at) {
    Value keyword = source.dialect.keyword(resolver, name, at, source);
    if (keyword != null) {
      return keyword;
    }
    if (source.dialect.has(Rule.LOCAL_IMPORTS)) {
      for (Symbol scope = source.containerAt(at); scope != null; scope = scope.container()) {
        Value found = importedIn(scope, name, space);
        if (found != null) {
          return found;
        }
      }
    }
    return shared(
        source, new Lookup(name, space, FILE, false), () -> topLevel(name, space, source));
  }

  /** What the imports directly inside a function or an inline module bring. */
  @Nullable Value importedIn(Symbol scope, String name, LookupSpace space) {
    Source source = scope.source();
    if (source.imports().stream().noneMatch(it -> scope.encloses(source, it.at()))) {
      return null;
    }
    return shared(
        source,
        new Lookup(name, space, scope.position(), false),
        () -> {
          List<Import> own =
              source.imports().stream()
                  .filter(it -> scope.equals(source.containerAt(it.at())))
                  .toList();
          Value found = explicit(own, name, space, source);
          return found != null
              ? inAnyBuild(found, own, name, space, source)
              : wildcard(own, name, space, source);
        });
  }

  private @Nullable Value shared(Source source, Lookup lookup, Supplier<@Nullable Value> work) {
    Optional<Value> known = source.lookups.get(lookup);
    if (known != null) {
      return known.orElse(null);
    }
    boolean outermost = visited.isEmpty();
    Visit visit = new Visit(source, lookup);
    if (!visited.add(visit)) {
      return null;
    }
    try {
      Value found = work.get();
      // A miss inside a circle may only mean that the circle was cut.
      if ((outermost || found instanceof Named) && !resolver.exhausted()) {
        source.lookups.put(lookup, Optional.ofNullable(found));
      } else if (found != null) {
        visited.remove(visit);
      }
      return found;
    } finally {
      if (outermost) {
        visited.clear();
      }
    }
  }

  private @Nullable Value topLevel(String name, LookupSpace space, Source source) {
    List<Import> imports = fileImports(source, false);
    Named own = declaredIn(source, name, space);
    Value found = own != null && !isOnlyDeclared(own) && fits(own, space) ? own : null;
    found = found != null ? found : explicit(imports, name, space, source);
    found = inAnyBuild(found, imports, name, space, source);
    found = found != null ? found : resolver.packages.neighbour(name, space, source);
    if (found == null && (source.dialect.has(Rule.PACKAGES) || !source.dialect.has(Rule.GLOBALS))) {
      found = wildcard(imports, name, space, source);
    }
    found = found != null ? found : resolver.packages.implicit(name, space, source);
    return found != null ? found : own;
  }

  private static boolean isConditional(String name, Source source) {
    return source.dialect.has(Rule.ALTERNATIVE_DEFINITIONS)
        && !source.facts.bindings(Import.CONDITIONAL + name).isEmpty();
  }

  /**
   * What only some builds have hides nothing, since the others get the name from another import. If
   * some get a library's, the project's definitions are only a guess.
   */
  private @Nullable Value inAnyBuild(
      @Nullable Value found, List<Import> imports, String name, LookupSpace space, Source source) {
    if (found == null || found instanceof Module || !isConditional(name, source)) {
      return found;
    }
    List<@Nullable Value> options = new ArrayList<>(List.of(found));
    imports.forEach(it -> options.add(explicit(List.of(it), name, space, source)));
    options.add(wildcard(imports, name, space, source));
    List<BoundSymbol> all =
        options.stream()
            .flatMap(it -> it instanceof Named named ? named.members().stream() : Stream.empty())
            .distinct()
            .toList();
    List<BoundSymbol> own = all.stream().filter(it -> it.symbol().source().file != null).toList();
    boolean guessed =
        own.size() < all.size()
            || options.stream()
                .anyMatch(
                    it -> it instanceof Foreign || (it instanceof Named one && one.guessed()));
    return own.isEmpty() ? found : new Named(own, guessed);
  }

  /** A prototype does not hide the definition that another file has. */
  private static boolean isOnlyDeclared(Named own) {
    return own.members().stream()
        .allMatch(
            it -> it.symbol().is(Modifier.ABSTRACT) && it.symbol().dialect().has(Rule.GLOBALS));
  }

  /** A file's value does not hide a type of the same name that it imports. */
  private static boolean fits(Named own, LookupSpace space) {
    Symbol symbol = own.first().symbol();
    return space != LookupSpace.TYPE
        || !symbol.dialect().has(Rule.TYPES_APART)
        || !symbol.kind().isValue();
  }

  static @Nullable Named declaredIn(Source source, String name, LookupSpace space) {
    List<Symbol> found = new ArrayList<>(source.declarations(name));
    found.removeIf(symbol -> symbol.container() != null || symbol.is(Modifier.LOCAL));
    List<Symbol> selected = space.select(found);
    return selected.isEmpty() ? null : Named.of(selected, Substitution.NONE);
  }

  private static List<Import> fileImports(Source source, boolean forwards) {
    boolean scoped = !source.dialect.has(Rule.PACKAGES);
    return source.imports().stream()
        .filter(it -> it.forwards() == forwards && (!scoped || source.containerAt(it.at()) == null))
        .toList();
  }

  private @Nullable Value explicit(
      List<Import> imports, String name, LookupSpace space, Source source) {
    Value foreign = null;
    List<BoundSymbol> overloads = new ArrayList<>();
    for (Import next : imports) {
      for (Import.Item item : next.items()) {
        if (item.alias().equals(name)) {
          Value found = imported(next, item, space, source);
          if (joins(found, overloads)) {
            continue;
          } else if (found instanceof Named named
              && source.dialect.has(Rule.ALTERNATIVE_DEFINITIONS)) {
            // Two imports of one name are for different builds.
            named.members().stream().filter(it -> !overloads.contains(it)).forEach(overloads::add);
            continue;
          }

          boolean uncallable =
              space == LookupSpace.CALL && source.dialect.has(Rule.FIELDS_AND_MODULES_NOT_CALLED);
          if (found instanceof Named || (found instanceof Module && !uncallable)) {
            return found;
          }
          // A static import may name a method where a field is wanted, or the reverse.
          foreign =
              found instanceof Value.Missing && source.dialect.has(Rule.METHODS_APART)
                  ? foreign
                  : found;
        }
      }
    }
    return overloads.isEmpty() ? foreign : new Named(overloads);
  }

  /** Functions of one name that come from several imports overload each other. */
  private static boolean joins(@Nullable Value found, List<BoundSymbol> overloads) {
    if (found instanceof Named named
        && named.first().symbol().kind().isCallable()
        && named.first().symbol().dialect().has(Rule.OVERLOADS)) {
      named.members().stream().filter(it -> !overloads.contains(it)).forEach(overloads::add);
      return true;
    }
    return false;
  }

  private Value imported(Import from, Import.Item item, LookupSpace space, Source source) {
    if (!item.name().equals(Import.WHOLE)) {
      Value module = path(from.spec(), LookupSpace.TYPE, from.at(), source);
      Value found = resolver.members.select(module, item.name(), space, source);
      // The default of a CommonJS module is the module.
      return item.name().equals(Export.DEFAULT) && found instanceof Value.Unknown ? module : found;
    }
    boolean head =
        source.dialect.has(Rule.DOTTED_MODULES) && from.spec().startsWith(item.alias() + ".");
    return path(head ? item.alias() : from.spec(), space, from.at(), source);
  }

  private @Nullable Value wildcard(
      List<Import> imports, String name, LookupSpace space, Source source) {
    List<BoundSymbol> overloads = new ArrayList<>();
    Value vague = null;
    for (Import next : imports) {
      if (next.items().stream().anyMatch(item -> item.name().equals(Import.ALL))) {
        Value module = resolver.settle(path(next.spec(), LookupSpace.TYPE, next.at(), source));
        Value found =
            module instanceof Module files
                ? offered(files, name, space)
                : resolver.members.select(module, name, space, source);
        if (joins(found, overloads)) {
          continue;
        }
        if (found instanceof Named || found instanceof Module) {
          return found;
        }
        // One module may only import the name, in a circle, while a later one declares it.
        vague = vague == null && module instanceof Module ? found : vague;
      }
    }
    return overloads.isEmpty() ? vague : new Named(overloads);
  }

  /** The module of the import at a position. */
  Value importedAt(int at, Source source) {
    if (at == Import.OWN_FILE && source.file != null) {
      return new Module(List.of(source.file), source, "");
    }
    for (Import next : source.imports()) {
      if (next.at() == at) {
        return path(next.spec(), LookupSpace.VALUE, at, source);
      }
    }
    return Value.UNKNOWN;
  }

  private Value path(String spec, LookupSpace space, int at, Source source) {
    return source.dialect.imported(resolver, spec, space, at, source);
  }

  /** What the files that a spec names are, or hold. */
  public Value files(String spec, LookupSpace space, Source source) {
    if (source.file == null) {
      return new Foreign(spec);
    }
    Resolution found = resolver.project.resolve(source.file, spec);
    if (found.files().isEmpty() && !source.dialect.has(Rule.DOTTED_MODULES)) {
      return found.kind() == ImportKind.INTERNAL || found.doubtful()
          ? Value.UNKNOWN
          : new Foreign(spec);
    }
    Module module = new Module(found.files(), source, spec);
    return resolver.unlessActive(
        module, Value.UNKNOWN, () -> follow(module, found.members(), space, source));
  }

  /** What selecting each of the names in turn gives. */
  public Value follow(Value start, List<String> names, LookupSpace space, Source source) {
    Value value = start;
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty()) {
        value =
            resolver.members.select(
                value, names.get(i), i == names.size() - 1 ? space : LookupSpace.TYPE, source);
      }
    }
    return value;
  }

  /** What selecting a name from a module gives. */
  Value select(Module module, String name, LookupSpace space) {
    return Objects.requireNonNullElse(
        module.from().dialect.inModule(resolver, module, name, space), Value.UNKNOWN);
  }

  /** What is called or handed on in a module's name: its default export. Any other value stays. */
  public Value whole(Value value, LookupSpace space) {
    Value found = value;
    for (int i = 0;
        i < MAX_FORWARDS
            && found instanceof Module module
            && module.from().dialect.has(Rule.DEFAULT_EXPORTS);
        i++) {
      found = select(module, Export.DEFAULT, space);
    }
    return found;
  }

  /** What the files of a module export under a name. */
  public @Nullable Value offered(Module module, String name, LookupSpace space) {
    List<BoundSymbol> found = new ArrayList<>();
    for (FileEntry file : module.files()) {
      Source source = resolver.project.source(file);
      Value value =
          shared(source, new Lookup(name, space, FILE, true), () -> exported(name, space, source));
      if (value instanceof Named named) {
        found.addAll(named.members());
      } else if (value != null) {
        return value;
      }
    }
    return found.isEmpty() ? null : new Named(found);
  }

  private @Nullable Value exported(String name, LookupSpace space, Source source) {
    boolean listed = source.dialect.has(Rule.EXPLICIT_EXPORTS);
    Value found = null;
    for (Export export : source.exports()) {
      if (export.name().equals(name) && !(found instanceof Named)) {
        found = resolver.denote(export.value(), space, new Context(source));
      }
    }
    found = found != null || listed ? found : declaredIn(source, name, space);
    if ((found != null && !isConditional(name, source))
        || source.dialect.has(Rule.IMPORTS_STAY_PRIVATE)) {
      return found;
    }
    List<Import> passed = fileImports(source, listed);
    found = found != null ? found : explicit(passed, name, space, source);
    found = inAnyBuild(found, passed, name, space, source);
    return found != null || name.equals(Export.DEFAULT)
        ? found
        : wildcard(passed, name, space, source);
  }
}
