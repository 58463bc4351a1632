package dev.sextant.lang.php;

import dev.sextant.graph.imports.Ecosystem;
import dev.sextant.graph.imports.FileTree;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.lang.Language;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Parser;
import dev.sextant.workspace.CommentMarkers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.treesitter.TreeSitterPhp;

/** PHP. An import's spec is a name in a namespace, or the path of a file. */
public final class Php extends Language {

  /** Does no work. */
  public Php() {
    super("php", "php phtml !php", CommentMarkers.SLASHES, TEST_CLASS + "\\.php");
    follow(
        Rule.PACKAGES,
        Rule.GLOBALS,
        Rule.PACKAGED_GLOBALS_ARE_GUESSES,
        Rule.LIBRARIES_HOLD_ANYTHING);
  }

  @Override
  protected Parser newParser() {
    return new Parser("php", "php", TreeSitterPhp::new, () -> Adapter.walking(PhpExtractor::new));
  }

  @Override
  public Ecosystem ecosystem(FileTree tree) {
    return new PhpNamespaces(tree);
  }

  @Override
  public boolean importsNames() {
    return true;
  }

  @Override
  public boolean usesWithoutImport() {
    return true;
  }

  @Override
  public boolean mayBeVariable(String name) {
    return name.startsWith("$");
  }

  @Override
  public Parser parser(String fileName, byte[] utf8) {
    return super.parser(fileName, utf8).within(new BladeEmbedding(), fileName, utf8);
  }

  @Override
  public List<String> wordsBehind(Project project, String name, boolean missed) {
    return missed ? Laravel.methodsBehind(name) : List.of();
  }

  /** Blade writes the class of a component in lower case, with dashes. */
  @Override
  public List<String> otherSpellings(String name) {
    return name.matches("\\p{Lu}\\p{Ll}\\w*") ? List.of(Laravel.lowerCase(name, "-")) : List.of();
  }

  /** {@code $currentUser} may be a CurrentUser or a User. */
  @Override
  public List<String> typesNamedBy(String name) {
    List<String> types = new ArrayList<>();
    String word = name.replaceAll("^[$_]+|\\d+$", "");
    for (int i = 0; i < word.length(); i++) {
      if (i == 0 || Character.isUpperCase(word.charAt(i))) {
        types.add(Character.toUpperCase(word.charAt(i)) + word.substring(i + 1));
      }
    }
    return types;
  }

  @Override
  public @Nullable Value missingMember(
      Resolver resolver, Value receiver, String name, LookupSpace space, Source from) {
    if (space != LookupSpace.CALL) {
      return null;
    }
    Value forwarded = Laravel.forwarded(resolver, receiver, name, space);
    Value supplied = forwarded instanceof Value.Named ? null : Laravel.SUPPLIED.of(receiver, name);
    return supplied != null ? supplied : forwarded;
  }

  /** A magic method, or one that Laravel or PHPUnit calls for its name. */
  @Override
  public boolean isUsedByConvention(Symbol symbol) {
    return symbol.holder() != null
        && symbol
            .name()
            .matches(
                "__.*|handle|boot(ed)?|register|up|down|rules|authorize|setUp|tearDown|test.*");
  }
}
