package dev.sextant.lang.javascript;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Protocol;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.lang.Language;
import dev.sextant.lang.UndeclaredNames;
import dev.sextant.lang.javascript.markup.ScriptEmbedding;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import dev.sextant.workspace.FileEntry;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What JavaScript, TypeScript and the files that hold them share. */
abstract class ScriptLanguage extends Language {
  private static final Set<String> CALLED_BY_THE_RUNTIME =
      Set.of("toString", "toJSON", "valueOf", "then");

  /** The methods of a component that Angular, React and Vue call. */
  private static final Pattern FRAMEWORK_HOOK =
      Pattern.compile(
          "ng(On|After|Do)[A-Z]\\w+|component(Did|Will)[A-Z]\\w+|shouldComponentUpdate|render|data|setup"
              + "|before(Create|Mount|Update|Unmount|Destroy|Route\\w+)|created|(un)?mounted|updated|destroyed|(de)?activated");

  private static final String TEST_NAMES = "(tests?|.*[._-](test|spec|test-d|cy))\\.[cm]?[jt]sx?";

  ScriptLanguage(String name, String endings, CommentMarkers comments) {
    super(name, endings, comments, TEST_NAMES);
    follow(
        Rule.SHORTHAND_KEYS,
        Rule.TYPES_MATCH_BY_SHAPE,
        Rule.LOCALS_ESCAPE,
        Rule.LOCAL_IMPORTS,
        Rule.EXPLICIT_EXPORTS,
        Rule.DEFAULT_EXPORTS,
        Rule.PRELUDE_HOLDS_FUNCTIONS,
        Rule.TYPES_APART,
        Rule.VALUES_NAME_TYPES,
        Rule.CONSTRUCTS_VALUES,
        Rule.NAMESAKE_TYPES_MERGE,
        Rule.EXTENDS_BY_NAME,
        Rule.SEPARATE_STATICS,
        Rule.CONSTRUCTORS_ADD_METHODS,
        Rule.FUNCTIONS_ARE_OBJECTS,
        Rule.MEMBERS_ARE_KEYS,
        Rule.AWAITS_PLAIN_VALUES,
        Rule.OVERLOAD_SIGNATURES,
        Rule.PASSING_IS_NO_CALL,
        Rule.LIBRARIES_HOLD_ANYTHING);
  }

  @Override
  public String family() {
    return "node";
  }

  @Override
  protected Parser newParser() {
    return ScriptParsers.named(name());
  }

  @Override
  public Parser parser(String fileName, byte[] utf8) {
    Parser plain = ScriptParsers.named(fileName.endsWith(".tsx") ? "tsx" : name());
    return plain.within(new ScriptEmbedding(), fileName, utf8, ScriptParsers::named);
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new NodeImports(tree);
  }

  @Override
  public boolean importsData() {
    return true;
  }

  @Override
  public boolean standsForFolder(String stem) {
    return stem.equals("index");
  }

  @Override
  public boolean isManifest(String baseName) {
    return baseName.equals("package.json")
        || BundlerAliases.CONFIGS.contains(baseName)
        || (baseName.endsWith(".json")
            && (baseName.startsWith("tsconfig") || baseName.startsWith("jsconfig")));
  }

  @Override
  public List<String> patternImports() {
    return List.of(
        "import.meta.glob", "import.meta.globEager", "require.context", "import(`", "require(`");
  }

  @Override
  public boolean isImplied(String spec) {
    return spec.equals(ScriptEmbedding.OWNER);
  }

  @Override
  public List<String> autoloadedNames(FileEntry file, FactStore store) {
    return AutoImports.namesOf(file, store);
  }

  @Override
  public boolean runsAllIn(String testFolder) {
    return true;
  }

  @Override
  public String prelude() {
    return "prelude.ts";
  }

  @Override
  public List<String> methodsFor(Protocol protocol) {
    return protocol == Protocol.ITERATE
        ? List.of("iterator", "[Symbol.iterator]")
        : super.methodsFor(protocol);
  }

  /** Only the compiler minds {@code private}, and tests often tell it not to. */
  @Override
  public boolean isFileLocal(Symbol symbol) {
    return symbol.name().startsWith("#");
  }

  @Override
  public boolean mayBeVariable(String name) {
    return UndeclaredNames.mayBeVariable(name);
  }

  @Override
  public @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    Value global =
        isPlainScript(from)
            ? resolver.packages.global(name, space, from, it -> isPlainScript(it.source()))
            : null;
    return global != null || space == LookupSpace.TYPE
        ? global
        : AutoImports.find(resolver, name, space, from);
  }

  @Override
  public @Nullable Value keyword(Resolver resolver, String name, int at, Source source) {
    return DocNames.meaning(resolver, name, source);
  }

  /** A name that a module does not export may be a member of its default export. */
  @Override
  public @Nullable Value inModule(
      Resolver resolver, Value.Module module, String name, LookupSpace space) {
    Value found = super.inModule(resolver, module, name, space);
    if (found != null || name.equals(Export.DEFAULT)) {
      return found;
    }
    Value whole = resolver.modules.offered(module, Export.DEFAULT, LookupSpace.VALUE);
    return whole == null
        ? null
        : resolver.unlessActive(
            List.of(module, name),
            Value.UNKNOWN,
            () -> resolver.members.select(whole, name, space, module.from()));
  }

  /** A script that is no module shares its top level with the others of a page. */
  private static boolean isPlainScript(Source source) {
    if (source.dialect instanceof Html) {
      return source.facts.bindings(Expr.RECEIVER).isEmpty();
    }
    return source.imports().isEmpty() && source.exports().isEmpty();
  }

  @Override
  public boolean isAuxiliaryName(String baseName) {
    return baseName.endsWith(".d.ts")
        || (baseName.contains(".config.") && baseName.matches(".*\\.config\\.[cm]?[jt]s"));
  }

  /** A script that is no module shares its names with the page. */
  @Override
  public boolean isExported(Symbol symbol) {
    if (symbol.container() != null || symbol.kind() == SymbolKind.EXTENSION) {
      return !symbol.is(Modifier.PRIVATE) && !symbol.name().startsWith("#");
    }
    Source source = symbol.source();
    return (source.exports().isEmpty() && source.imports().isEmpty())
        || symbol.name().isEmpty()
        || source.exports().stream()
            .anyMatch(
                it ->
                    it.name().equals(symbol.name())
                        || it.value().equals(new Expr.Declared(symbol.position())))
        || !source.facts.uses(symbol.name()).isEmpty()
        || symbol.definition().signature().startsWith("export ");
  }

  @Override
  public boolean isUsedByConvention(Symbol symbol) {
    String name = symbol.name();
    Symbol holder = symbol.holder();
    if (holder == null || symbol.is(Modifier.LOCAL)) {
      return false;
    }
    // A class is a component only by what it extends, or for Angular by a decorator.
    boolean mayBeComponent =
        holder.kind() != SymbolKind.CLASS
            || !holder.shape().supertypes().isEmpty()
            || name.startsWith("ng");
    return name.startsWith("[")
        || CALLED_BY_THE_RUNTIME.contains(name)
        || (mayBeComponent && FRAMEWORK_HOOK.matcher(name).matches());
  }

  @Override
  public boolean isSetByKey(Symbol member) {
    Symbol holder = member.holder();
    return holder != null
        && holder.kind() != SymbolKind.CLASS
        && holder.kind() != SymbolKind.ENUM
        && holder.hasInstances();
  }

  @Override
  public boolean isSelfContained(String templateName) {
    return Stream.of(".vue", ".svelte", ".astro").anyMatch(templateName::endsWith);
  }

  @Override
  public boolean matchesByShape(Symbol face) {
    return face.kind() == SymbolKind.INTERFACE;
  }
}
