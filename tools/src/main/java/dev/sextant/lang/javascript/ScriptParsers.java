package dev.sextant.lang.javascript;

import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Parser;
import org.treesitter.TreeSitterJavascript;
import org.treesitter.TreeSitterTsx;
import org.treesitter.TreeSitterTypescript;

/** The three grammars of scripts. Loaded when the first file needs one. */
final class ScriptParsers {
  private static final Parser JAVASCRIPT =
      new Parser("javascript", "javascript", TreeSitterJavascript::new, () -> adapter(false));
  private static final Parser TYPESCRIPT =
      new Parser("typescript", "typescript", TreeSitterTypescript::new, TypeScriptAdapter::new);
  private static final Parser TSX =
      new Parser("tsx", "tsx", TreeSitterTsx::new, () -> adapter(true));

  private ScriptParsers() {}

  private static Adapter adapter(boolean typed) {
    return (grammar, root, facts) -> ScriptFlows.extract(facts, grammar.copy(root), typed);
  }

  /** The grammar of a name; JavaScript's for any that is not TypeScript's. */
  static Parser named(String name) {
    return switch (name) {
      case "typescript" -> TYPESCRIPT;
      case "tsx" -> TSX;
      default -> JAVASCRIPT;
    };
  }
}
