package dev.sextant.lang.rust;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Protocol;
import dev.sextant.graph.resolve.RenameRules;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.ValueRules;
import dev.sextant.lang.Language;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterRust;

/**
 * Rust. An import's spec is a path as seen from the top of its file, so {@code mod a;} is {@code
 * self::a}, and {@code super::f} inside {@code mod tests} is {@code self::tests::super::f}.
 */
public final class Rust extends Language implements ValueRules, RenameRules {
  private static final Set<String> ROOTS = Set.of("crate", "self", "super");

  /** Does no work. */
  public Rust() {
    super("rust", "rs", CommentMarkers.SLASHES, "(tests?|" + TEST_SUFFIX + ")\\.rs");
    follow(
        Rule.READ_ONLY_REFERENCES,
        Rule.RENAMING_IS_PROVED,
        Rule.SHORTHAND_KEYS,
        Rule.IMPORTS_ARE_EXPORTED,
        Rule.LOCAL_IMPORTS,
        Rule.MODULE_TREE,
        Rule.FIELDS_AND_MODULES_NOT_CALLED,
        Rule.PATHS_SKIP_FIELDS,
        Rule.ALTERNATIVE_DEFINITIONS,
        Rule.OPEN_TYPES,
        Rule.EXTENSION_FUNCTIONS,
        Rule.EXTENSIONS_NAME_TRAITS,
        Rule.AUTO_DEREFERENCE,
        Rule.VARIANTS_ARE_CALLED,
        Rule.INFERS_OWNER_ARGUMENTS,
        Rule.NAMES_ARE_REFERENCES);
  }

  @Override
  protected Parser newParser() {
    return new Parser("rust", "rust", TreeSitterRust::new, RustAdapter::new);
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new RustModules(tree);
  }

  @Override
  public boolean runsAllIn(String testFolder) {
    return testFolder.equals("tests");
  }

  @Override
  public List<String> inlineTestModules() {
    return List.of("tests", "test");
  }

  @Override
  public boolean standsForFolder(String stem) {
    return stem.equals("mod") || stem.equals("lib") || stem.equals("main");
  }

  @Override
  public boolean isManifest(String baseName) {
    return baseName.equals("Cargo.toml");
  }

  @Override
  public boolean isInternal(Definition definition) {
    return super.isInternal(definition) || !definition.signature().startsWith("pub ");
  }

  @Override
  public String qualifier(String name) {
    return "::";
  }

  @Override
  public boolean ownsFile(String spec) {
    return spec.startsWith("self::");
  }

  @Override
  public boolean namesOwnPart(FileFacts own, String spec) {
    int end = spec.indexOf("::");
    return end > 0
        && own.definitions(spec.substring(0, end)).stream().anyMatch(Rust::isInlineModule);
  }

  @Override
  public String specFromTop(FileFacts own, String spec, int at) {
    if (!(spec + "::").startsWith("self::") && !(spec + "::").startsWith("super::")) {
      return spec;
    }
    String path = spec;
    for (Definition outer = own.containerAt(at); outer != null; outer = outer.container()) {
      path = isInlineModule(outer) ? "self::" + outer.name() + "::" + path : path;
    }
    return path;
  }

  @Override
  public String prelude() {
    return "prelude.rs";
  }

  @Override
  public String preludeName(String builtin) {
    return builtin.equals(Expr.ARRAY) ? "Vec" : builtin;
  }

  @Override
  public List<String> methodsFor(Protocol protocol) {
    return switch (protocol) {
      case COPY ->
          List.of(
              "clone",
              "to_owned",
              "deref",
              "deref_mut",
              "borrow",
              "borrow_mut",
              "default",
              "parse",
              "parse_from",
              "from");
      case INDEX -> List.of("index", "get");
      default -> super.methodsFor(protocol);
    };
  }

  @Override
  public @Nullable Value keyword(Resolver resolver, String name, int at, Source source) {
    if (name.startsWith("$")) {
      // A macro's variable may stand for anything.
      return Value.UNKNOWN;
    } else if (name.startsWith(RustTokens.RECEIVER)) {
      String variable = name.substring(RustTokens.RECEIVER.length());
      Value found = resolver.scopes.lookup(new Expr.Name(variable, at), LookupSpace.VALUE, source);
      return found.equals(new Value.Foreign(variable)) || found instanceof Value.Module
          ? Value.UNKNOWN
          : found;
    }
    return ROOTS.contains(name) ? path(resolver, name, at, source) : null;
  }

  @Override
  public boolean couldMean(Symbol definition, Reference use, Source from, byte[] utf8) {
    return RustUses.couldMean(definition, use, from, utf8);
  }

  @Override
  public boolean mayBePasted(Project project, Reference use, Source from, byte[] utf8) {
    return MacroVariables.mayBePasted(project, use, from, utf8);
  }

  @Override
  public Value callee(Resolver resolver, Value named, Expr.Invoke call, Source from) {
    return new RustCallee(resolver, call, from).given(named);
  }

  /** A variant with named fields is a value of its enum, and has those fields. */
  @Override
  public Value read(Resolver resolver, BoundSymbol variable, Value held) {
    Symbol variant = variable.symbol();
    boolean hasFields =
        variant.kind() == SymbolKind.CONSTANT
            && variant.source().facts.members(variant.definition()).stream()
                .anyMatch(it -> it.kind() == SymbolKind.FIELD);
    return hasFields
        ? Value.union(List.of(held, new Value.Instance(variant, variable.bound())))
        : held;
  }

  /** A variant with named fields is spelt like a type. */
  @Override
  public Value completed(Resolver resolver, Value meaning, Expr use, Source source) {
    boolean lost =
        (meaning instanceof Value.Named type && type.first().symbol().source().file == null)
            || meaning instanceof Value.Missing
            || meaning instanceof Value.Foreign
            || meaning instanceof Value.Unknown;
    return lost
            && (use instanceof Expr.Name || use instanceof Expr.Member)
            && resolver.denote(use, LookupSpace.VALUE, new Context(source))
                instanceof Value.Named variant
            && variant.first().symbol().kind() == SymbolKind.CONSTANT
            && variant.first().symbol().holder() != null
        ? variant
        : meaning;
  }

  /** A crate, or a macro of any file. */
  @Override
  public @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    if (!Character.isLowerCase(name.charAt(0))) {
      return null;
    }
    Value crate = space == LookupSpace.CALL ? null : resolver.modules.files(name, space, from);
    return crate instanceof Value.Module
        ? crate
        : resolver.packages.global(name, space, from, it -> it.kind() == SymbolKind.MACRO);
  }

  @Override
  public Value imported(Resolver resolver, String spec, LookupSpace space, int at, Source source) {
    List<String> names = List.of(spec.replaceFirst("^::", "").split("::", -1));
    String head = names.get(0);
    Value start =
        ROOTS.contains(head)
            ? path(resolver, head, at, source)
            : resolver.scopes.lookup(new Expr.Name(head, at), LookupSpace.TYPE, source);
    // An import cannot start with the name that it gives, so there that name is a crate's.
    if (start instanceof Value.Foreign
        && resolver.modules.files(head, LookupSpace.TYPE, source) instanceof Value.Module crate) {
      start = crate;
    }
    return resolver.modules.follow(start, names.subList(1, names.size()), space, source);
  }

  /** {@code mod name;} stands for a file. */
  @Override
  public Value declaredModule(Resolver resolver, Symbol module) {
    return module.is(Modifier.ABSTRACT)
        ? path(resolver, "self::" + module.name(), module.definition().start() - 1, module.source())
        : super.declaredModule(resolver, module);
  }

  @Override
  public @Nullable Value inModule(
      Resolver resolver, Value.Module module, String name, LookupSpace space) {
    return name.equals("super") && !module.files().isEmpty()
        ? resolver.modules.files(name, space, resolver.project.source(module.files().get(0)))
        : super.inModule(resolver, module, name, space);
  }

  private static Value path(Resolver resolver, String path, int at, Source source) {
    StringBuilder inline = new StringBuilder();
    for (Symbol scope = source.containerAt(at); scope != null; scope = scope.container()) {
      if (isInlineModule(scope.definition())) {
        inline.insert(0, scope.name() + "::");
      }
    }
    return resolver.modules.files(
        path.equals("crate") ? path : "self::" + inline + path, LookupSpace.TYPE, source);
  }

  private static boolean isInlineModule(Definition definition) {
    return definition.kind() == SymbolKind.MODULE && !definition.is(Modifier.ABSTRACT);
  }

  @Override
  public boolean isExported(Symbol symbol) {
    Symbol holder = symbol.holder();
    boolean inherits =
        holder != null && (holder.kind() == SymbolKind.ENUM || holder.kind() == SymbolKind.TRAIT);
    return inherits
        || symbol.kind() == SymbolKind.EXTENSION
        || symbol.definition().signature().startsWith("pub ");
  }

  @Override
  public boolean isSetByKey(Symbol member) {
    return member.kind() == SymbolKind.FIELD;
  }
}
