package dev.sextant.lang.javascript;

import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.CommentMarkers;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** JavaScript. */
public final class JavaScript extends ScriptLanguage {
  private static final Pattern PLATFORM_TYPE =
      Pattern.compile(
          "String|Number|Boolean|Symbol|Date|RegExp|Buffer|URL|URLSearchParams|Weak(Map|Set|Ref)|\\w*(Error|Array|Element)");

  /** Does no work. */
  public JavaScript() {
    super("javascript", "js mjs cjs jsx !node !nodejs !zx", CommentMarkers.SLASHES);
    follow(Rule.OPEN_LITERALS);
  }

  /**
   * JSDoc often names a class that the file does not import. A name that is no class is a shape,
   * which any object may have, unless it is the platform's.
   */
  @Override
  public @Nullable Value unimported(
      Resolver resolver, String name, LookupSpace space, Source from) {
    if (space != LookupSpace.TYPE) {
      return super.unimported(resolver, name, space, from);
    }
    Value type = resolver.packages.global(name, space, from, it -> it.kind().isType());
    if (type != null || PLATFORM_TYPE.matcher(name).matches()) {
      return type;
    }
    // module.exports = class Name {}
    List<Symbol> exported =
        resolver.project.declarations(this, name).stream()
            .filter(it -> it.kind() == SymbolKind.CLASS && it.container() == null)
            .toList();
    return exported.size() == 1 ? Value.Named.of(exported, Substitution.NONE) : Value.UNKNOWN;
  }

  @Override
  public boolean isGeneratedName(String baseName) {
    return baseName.endsWith(".min.js") || baseName.endsWith(".bundle.js");
  }
}
