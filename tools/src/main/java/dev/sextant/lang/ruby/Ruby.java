package dev.sextant.lang.ruby;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.imports.PathNames;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.lang.Language;
import dev.sextant.lang.UndeclaredNames;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import dev.sextant.workspace.FileEntry;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterRuby;

/** Ruby. An import's spec is the required name, which starts with a dot if it is relative. */
public class Ruby extends Language {

  /** The methods that Ruby, Rails or a test runner calls without any code naming them. */
  private static final Pattern CALLED_BY_NAME =
      Pattern.compile(
          "to_(s|str|a|ary|h|hash|proc|param|json|partial_path)|inspect|hash|eql\\?|each|call|coerce|as_json"
              + "|method_missing|respond_to_missing\\?|const_missing|included|extended|inherited|prepended|initialize_copy"
              + "|up|down|change|validate(_each)?|setup|teardown|test_.*|\\W+");

  /** Does no work. */
  public Ruby() {
    this("ruby", "rb rake gemspec ru jbuilder builder rabl thor =rakefile =gemfile !ruby !jruby");
  }

  Ruby(String name, String endings) {
    super(name, endings, CommentMarkers.HASH, "(test_.*|" + TEST_SUFFIX + ")\\.rb");
    follow(
        Rule.GLOBALS,
        Rule.IMPLICIT_THIS,
        Rule.MODULES_ARE_MIXINS,
        Rule.OPEN_TYPES,
        Rule.SEPARATE_STATICS,
        Rule.SELF_GAINS_MEMBERS,
        Rule.BARE_CALLS_MIXED_IN,
        Rule.LIBRARIES_HOLD_ANYTHING);
  }

  @Override
  public final String family() {
    return "ruby";
  }

  @Override
  protected Parser newParser() {
    return new Parser(
        "ruby", "ruby", TreeSitterRuby::new, () -> Adapter.walking(RubyExtractor::new));
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new RubyRequires(tree);
  }

  @Override
  public boolean usesWithoutImport() {
    return true;
  }

  @Override
  public boolean mayBeVariable(String name) {
    return UndeclaredNames.mayBeVariable(name);
  }

  @Override
  public List<String> autoloadedNames(FileEntry file, FactStore store) {
    String constant = PathNames.stem(file.name()).replace("_", "");
    return store.of(file).definitions().stream()
        .map(Definition::name)
        .filter(constant::equalsIgnoreCase)
        .toList();
  }

  @Override
  public @Nullable String qualifier(String name) {
    return Character.isUpperCase(name.charAt(0)) ? "::" : null;
  }

  @Override
  public List<String> otherSpellings(String name) {
    return RailsRoutes.ACTIONS.contains(name) ? List.of("resources", "resource") : List.of();
  }

  @Override
  public List<String> wordsBehind(Project project, String name, boolean missed) {
    return missed ? Rails.namesBehind(name) : List.of();
  }

  @Override
  public List<String> typesNamedBy(String name) {
    return Inflections.classesNamedBy(name);
  }

  @Override
  public @Nullable Value missingMember(
      Resolver resolver, Value receiver, String name, LookupSpace space, Source from) {
    if (receiver instanceof Value.Static module && Character.isUpperCase(name.charAt(0))) {
      return inUndeclared(resolver, module.type().name(), name);
    }
    return Rails.SUPPLIED.of(receiver, name);
  }

  /**
   * {@code class Admin::Panel} may be all that ever declares Admin, which a loader then supplies.
   */
  @Override
  public @Nullable Value inUndeclared(Resolver resolver, String outer, String name) {
    if (outer.isEmpty() || !Character.isUpperCase(name.charAt(0))) {
      return null;
    }
    String ending = "." + outer + "." + name;
    List<Symbol> found =
        resolver.project.declarations(this, name).stream()
            .filter(
                it ->
                    it.kind() != SymbolKind.EXTENSION
                        && ("." + it.definition().qualifiedName()).endsWith(ending))
            .toList();
    return found.isEmpty() ? null : Value.Named.of(found, Substitution.NONE);
  }

  @Override
  public @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    Value global = super.unimported(resolver, name, space, from);
    return global != null || space != LookupSpace.CALL
        ? global
        : RailsViews.helper(resolver, name, from);
  }

  /** A module's methods may be mixed into either side. */
  @Override
  public boolean isOneSided(Symbol member) {
    Symbol holder = member.holder();
    return member.kind() == SymbolKind.METHOD
        && holder != null
        && holder.kind() == SymbolKind.CLASS;
  }

  @Override
  public boolean isUsedByConvention(Symbol symbol) {
    return symbol.holder() != null && CALLED_BY_NAME.matcher(symbol.name()).matches();
  }
}
