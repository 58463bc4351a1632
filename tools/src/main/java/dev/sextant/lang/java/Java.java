package dev.sextant.lang.java;

import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Protocol;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Parser;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterJava;

/** Java. */
public final class Java extends JvmLanguage {
  private static final Set<String> EVERYDAY_TYPES =
      Set.of("String", "Object", "Class", "Integer", "Long", "Boolean", "Math", "System", "java");

  /** Does no work. */
  public Java() {
    super("java", "java");
    follow(
        Rule.RENAMING_IS_PROVED,
        Rule.PACKAGES,
        Rule.IMPLICIT_THIS,
        Rule.PRIVATE_NOT_INHERITED,
        Rule.IMPORTS_KEEP_NAMES,
        Rule.METHODS_APART,
        Rule.CONSTRUCTORS_NAMED_AS_TYPE,
        Rule.CAPITALS_MARK_TYPES,
        Rule.SINGLE_DECLARATION,
        Rule.RECORD_MEMBERS,
        Rule.OVERLOADS,
        Rule.STRICT_ARITY,
        Rule.FUNCTIONAL_INTERFACES,
        Rule.BOXES_PRIMITIVES,
        Rule.CLOSED_CONVERSIONS,
        Rule.EXACT_LIBRARY,
        Rule.CHECKED_MEMBERS);
  }

  @Override
  protected Parser newParser() {
    return new Parser(
        "java", "java", TreeSitterJava::new, () -> Adapter.walking(JavaExtractor::new));
  }

  @Override
  public boolean outlines() {
    return true;
  }

  @Override
  public byte[] outline(byte[] utf8, @Nullable String word) {
    return JavaOutline.of(utf8, word);
  }

  @Override
  public boolean namesFilesAfterTypes() {
    return true;
  }

  @Override
  public boolean isPackageFolder(String folder) {
    return folder.startsWith("spec");
  }

  @Override
  public String rootType() {
    return "Object";
  }

  @Override
  public List<String> methodsFor(Protocol protocol) {
    return protocol == Protocol.CALL ? List.of() : super.methodsFor(protocol);
  }

  @Override
  public boolean isFileLocal(Symbol symbol) {
    Symbol holder = symbol.holder();
    return symbol.is(Modifier.PRIVATE) || (holder != null && holder.name().isEmpty());
  }

  @Override
  public boolean isPlainlyTopLevel(String name, Source source) {
    return source.facts.declarations(name).isEmpty()
        && (EVERYDAY_TYPES.contains(name)
            || source.imports().stream()
                .anyMatch(it -> it.items().contains(new Import.Item(Import.WHOLE, name))));
  }

  @Override
  public @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    return resolver.packages.secondary(name, space, from);
  }

  @Override
  public boolean isUsedByConvention(Symbol symbol) {
    return symbol
            .name()
            .matches(
                "main|serialVersionUID|serialPersistentFields|(read|write)Object|readResolve|writeReplace")
        || (symbol.name().equals("value") && isSetByKey(symbol));
  }

  /** An annotation's element is set by its name. */
  @Override
  public boolean isSetByKey(Symbol member) {
    Symbol holder = member.holder();
    return holder != null && holder.definition().signature().contains("@interface");
  }

  /**
   * Looking for Lombok's fields takes another pass over the files, so only its users pay for it.
   */
  @Override
  public List<String> wordsBehind(Project project, String name, boolean missed) {
    List<String> fields = Lombok.fieldsBehind(name);
    return fields.isEmpty() || missed || Lombok.isDependency(project) ? fields : List.of();
  }
}
