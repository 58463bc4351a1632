package dev.sextant.lang.csharp;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.ValueRules;
import dev.sextant.lang.Language;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterCSharp;

/** C#. */
public class CSharp extends Language implements ValueRules {
  private static final String ATTRIBUTE = "Attribute";

  /** Does no work. */
  public CSharp() {
    this("csharp", "cs csx c#");
  }

  CSharp(String name, String endings) {
    super(name, endings, CommentMarkers.SLASHES, TEST_CLASS + "\\.cs");
    follow(
        Rule.PACKAGES,
        Rule.NESTED_PACKAGES,
        Rule.GLOBALS,
        Rule.IMPLICIT_THIS,
        Rule.CONSTRUCTORS_NAMED_AS_TYPE,
        Rule.ARITY_NAMES_TYPES,
        Rule.PARTIAL_TYPES,
        Rule.EXTENSION_FUNCTIONS,
        Rule.PRIMARY_CONSTRUCTORS,
        Rule.OVERLOADS,
        Rule.STRICT_ARITY,
        Rule.NAMES_ARE_REFERENCES);
  }

  @Override
  public final String family() {
    return "csharp";
  }

  @Override
  protected Parser newParser() {
    return new Parser("csharp", "c-sharp", TreeSitterCSharp::new, CSharpAdapter::new);
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new CSharpNamespaces(tree);
  }

  @Override
  public List<BoundSymbol> overloads(
      Resolver resolver, List<BoundSymbol> functions, Expr call, Source source) {
    return super.overloads(resolver, CSharpCalls.callable(functions, call, source), call, source);
  }

  /** A directive inside a namespace may name what that namespace holds. */
  @Override
  public Value imported(Resolver resolver, String spec, LookupSpace space, int at, Source source) {
    Value found = super.imported(resolver, spec, space, at, source);
    return found instanceof Value.Namespace
            && !source.packageName().isEmpty()
            && !spec.contains(".")
            && super.imported(resolver, source.packageName() + "." + spec, space, at, source)
                instanceof Value.Named type
        ? type
        : found;
  }

  /** An extension that cannot take a call only shares its name with a library's member. */
  @Override
  public Value callee(Resolver resolver, Value named, Expr.Invoke call, Source from) {
    return named instanceof Value.Named found
            && found.members().stream().allMatch(it -> CSharpCalls.isOverfed(it, call))
        ? Value.UNKNOWN
        : named;
  }

  @Override
  public boolean converts(Resolver resolver, Value given, Value wanted) {
    return CSharpCalls.converts(resolver, given, wanted);
  }

  @Override
  public String prelude() {
    return "prelude.cs";
  }

  @Override
  public boolean importsNames() {
    return true;
  }

  @Override
  public boolean extensionsHideInTypes() {
    return true;
  }

  @Override
  public @Nullable String qualifier(String name) {
    return !name.isEmpty() && Character.isUpperCase(name.charAt(0)) ? "." : null;
  }

  @Override
  public boolean isImportedExtension(Definition definition) {
    return definition.is(Modifier.RECEIVES);
  }

  /** An attribute is written without the end of its name. */
  @Override
  public String shortName(String name) {
    boolean attribute = name.endsWith(ATTRIBUTE) && !name.equals(ATTRIBUTE);
    return attribute ? name.substring(0, name.length() - ATTRIBUTE.length()) : name;
  }

  @Override
  public boolean isGeneratedName(String baseName) {
    return baseName.endsWith(".g.cs") || baseName.endsWith(".designer.cs");
  }
}
