package dev.sextant.graph.resolve;

import dev.sextant.graph.imports.ImportRules;
import dev.sextant.graph.imports.StandardNames;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a language finds what a name means: the {@link Rule}s that it follows, and hooks for what a
 * rule cannot say. Each hook's default suits a language without the feature. Thread-safe.
 */
public interface Dialect extends ImportRules {
  /** Whether the language follows a rule. */
  boolean has(Rule rule);

  /** Whether code in the two can call each other. */
  default boolean isKin(Dialect other) {
    return family().equals(other.family());
  }

  /** The methods that a piece of syntax calls, in the order in which they are tried. */
  default List<String> methodsFor(Protocol protocol) {
    return switch (protocol) {
      case CALL -> List.of(Expr.CALL_OPERATOR, "invoke");
      case COPY -> List.of("copy");
      case INDEX -> List.of(Expr.INDEX_OPERATOR);
      case ITERATE -> List.of("iterator");
      case CREATE, ENTER -> List.of();
    };
  }

  // The standard library

  /** The name of a library file whose declarations every file sees, such as "prelude.py". */
  default @Nullable String prelude() {
    return null;
  }

  /** The name that the prelude has for a built-in type, such as {@link Expr#ARRAY}. */
  default String preludeName(String builtin) {
    return builtin.equals(Expr.ARRAY) ? "Array" : builtin;
  }

  /** Whether the prelude also stands for a package that is imported by name. */
  default boolean isPreludePackage(String packageName) {
    return false;
  }

  /** The name of the library file that may declare a type. */
  default @Nullable String libraryFile(String packageName, String type) {
    return null;
  }

  /** The text of a library file: a resource beside the language's class, with ".txt" added. */
  default @Nullable String libraryText(String file) {
    return StandardNames.resource(getClass(), file + ".txt");
  }

  /** The packages whose names need no import, in the order in which they are searched. */
  default List<String> implicitPackages() {
    return List.of();
  }

  /** The class of an implicit package that every type extends. */
  default @Nullable String rootType() {
    return null;
  }

  // Visibility

  /** Whether only its own file can name a definition. */
  default boolean isFileLocal(Symbol symbol) {
    return false;
  }

  /** Whether a static member answers only on its type, and any other only on an instance. */
  default boolean isOneSided(Symbol member) {
    return false;
  }

  /**
   * Whether another file may take in the whole text of this one, though it is not meant for that.
   */
  default boolean mayBeIncluded(Project project, Source source) {
    return false;
  }

  /** Whether a file is included into others, which then see even its private names. */
  default boolean isIncluded(String fileName) {
    return false;
  }

  /** Whether a name need not be looked for in supertypes, whose files would have to be parsed. */
  default boolean isPlainlyTopLevel(String name, Source source) {
    return false;
  }

  /** Whether a name that nothing is seen to declare may still hold one of the project's values. */
  default boolean mayBeVariable(String name) {
    return false;
  }

  // What frameworks name without spelling it

  /** The words by which one of this language's files may use a name that it does not hold. */
  default List<String> otherSpellings(String name) {
    return List.of();
  }

  /**
   * The words of the definitions from which one of this name may be generated.
   *
   * @param missed whether no file spells a definition of it, so that a search is worth its time
   */
  default List<String> wordsBehind(Project project, String name, boolean missed) {
    return List.of();
  }

  /** The types that a variable or a method is likely to hold, by its name, the likeliest first. */
  default List<String> typesNamedBy(String name) {
    return List.of();
  }

  // Uses that do not name a definition

  /** Whether other projects could name a definition, if they can name what holds it. */
  default boolean isExported(Symbol symbol) {
    return !symbol.is(Modifier.PRIVATE) && !symbol.is(Modifier.PACKAGE);
  }

  /** Whether the language or its tools use a definition for its name alone, as an entry point. */
  default boolean isUsedByConvention(Symbol symbol) {
    return symbol.name().equalsIgnoreCase("main");
  }

  /** Whether a member can get its value from a literal's key or an argument's name. */
  default boolean isSetByKey(Symbol member) {
    return false;
  }

  /** Whether code selects a member by a string, as it does the keys of a typed dictionary. */
  default boolean isNamedByStrings(Symbol member) {
    return false;
  }

  /** Whether any type that has the members of an interface may be used as it, unannounced. */
  default boolean matchesByShape(Symbol face) {
    return false;
  }

  /**
   * Whether a library's type may give a meaning to a name that its subtypes define. Those whose
   * members are known have a line in "members.txt" beside the language's class: a pattern for the
   * type's name, and then its members.
   */
  default boolean mayDeclare(String libraryType, String member) {
    String known =
        getClass().getResource("members.txt") == null
            ? ""
            : StandardNames.resource(getClass(), "members.txt");
    return known
        .lines()
        .map(line -> List.of(line.split(" ", -1)))
        .filter(words -> libraryType.matches(words.get(0)))
        .findFirst()
        .map(words -> words.lastIndexOf(member) > 0)
        .orElse(true);
  }

  /** The words that nothing may be named: those of "reserved.txt" beside the language's class. */
  default List<String> reservedWords() {
    return getClass().getResource("reserved.txt") == null
        ? List.of()
        : List.of(StandardNames.resource(getClass(), "reserved.txt").split("\\s+", -1));
  }

  /**
   * One name for all the names of a built-in type; empty for a type that may be written in place.
   */
  default String canonicalType(String name) {
    return name;
  }

  /** Whether a template that is parsed as this language can hold the code of no other. */
  default boolean isSelfContained(String templateName) {
    return false;
  }

  // Lookups

  /** What a word that no file declares means at a position, such as the root of a path. */
  default @Nullable Value keyword(Resolver resolver, String name, int at, Source source) {
    return null;
  }

  /** The last resort for a bare name, after its file, its imports, its package and the prelude. */
  default @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    return has(Rule.GLOBALS) ? resolver.packages.global(name, space, from, it -> true) : null;
  }

  /** What the spec of the import at a position names. */
  default Value imported(Resolver resolver, String spec, LookupSpace space, int at, Source source) {
    if (!has(Rule.PACKAGES)) {
      return resolver.modules.files(spec, space, source);
    }
    List<String> names = List.of(spec.split("[.\\\\]", -1));
    return resolver.modules.follow(new Value.Namespace("", source), names, space, source);
  }

  /** What the declaration of a module or a namespace stands for. */
  default Value declaredModule(Resolver resolver, Symbol module) {
    return new Value.Static(module, Substitution.NONE);
  }

  /** What selecting a name from a module's files gives; null if that is not known. */
  default @Nullable Value inModule(
      Resolver resolver, Value.Module module, String name, LookupSpace space) {
    return resolver.modules.offered(module, name, space);
  }

  /** What a name means on a receiver whose type does not declare it. Extensions come later. */
  default @Nullable Value missingMember(
      Resolver resolver, Value receiver, String name, LookupSpace space, Source from) {
    return null;
  }

  /** What a name that no block or type declares means. */
  default @Nullable Value outerName(
      Resolver resolver, Expr.Name name, LookupSpace space, Source source) {
    return resolver.modules.visible(name.name(), space, source, name.at());
  }

  /** What one step takes out of a value; null for what {@link Containers} would take. */
  default @Nullable Value taken(
      Resolver resolver, Expr.Step step, Value value, int index, Source from) {
    return null;
  }

  /** Those of some functions of one name that a call may mean. Only constructors may all go. */
  default List<BoundSymbol> overloads(
      Resolver resolver, List<BoundSymbol> functions, Expr call, Source source) {
    return resolver.overloads.choose(functions, call, source);
  }

  /** Whether one of two methods of one name, in a type and its supertype, overrides the other. */
  default boolean overrides(Resolver resolver, BoundSymbol one, BoundSymbol other, Source source) {
    return resolver.overloads.overrides(one, other, source);
  }

  /** Adds to the meaning of a use what is too costly to find for each step on the way to it. */
  default Value completed(Resolver resolver, Value meaning, Expr use, Source source) {
    return meaning;
  }

  /** What a name means inside one that the project is not seen to declare; null for a library's. */
  default @Nullable Value inUndeclared(Resolver resolver, String outer, String name) {
    return null;
  }
}
