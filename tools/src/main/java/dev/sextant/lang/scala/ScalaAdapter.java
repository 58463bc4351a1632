package dev.sextant.lang.scala;

import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Grammar;
import dev.sextant.syntax.tree.Rewrites;
import dev.sextant.syntax.tree.SyntaxNode;
import org.treesitter.TSNode;

/** Scala, with the parts of Scala 3 that its grammar does not know read as what it does. */
final class ScalaAdapter implements Adapter {
  private static final Rewrites NEWER =
      new Rewrites()
          // The keyword takes the modifier's place, so that the line keeps its indentation.
          .replace("\\b((?:private|protected)(?:\\[\\w++])?) (enum) ", "enum", "")
          .replace("\\b(into|tracked|infix) (?=(?:trait|class|enum|val|opaque|type) )", "")
          // A line that starts with an operator goes on from the one before it.
          .join(
              "(?m)^(?:[^\\r\\n/]++|/(?!/))*+((?://[^\\n\"]*+|\\r)?\\n)(?=[ \\t]*+(?:\\|\\||&&) )")
          .replace("(\\.)match\\b", "")
          // A given's conditions, and a given with a body after a colon.
          .replace(
              "\\bgiven (?:\\w++: )?((?:\\[[^\\n=]*?] => |\\([^\\n=]*?\\) => |[\\w\\[\\]]++ => )++)",
              "")
          .replace("(?m)^[ \\t]*+(given) \\w++(: [^\\n]*?):[ \\t]*+$", "class", "")
          .replace("(?m)^[ \\t]*+(given) (?!\\w++: )[^\\n]*?:[ \\t]*+$", "new")
          // Several context bounds, and one with a name.
          .replace("[\\[,] ?[A-Z]\\w*+ ?: ?(\\{)[\\w.]++(,[^}\\n]*+})", "", "")
          .replace("[\\[,] ?[A-Z]\\w*+ ?: ?[\\w.]++( as \\w++)", "")
          .replace(
              "\\btype \\w++ = \\((\\w++:)[^,()]++(?:, (\\w++:)[^,()]++)?(?:, (\\w++:)[^,()]++)?(?:, (\\w++:)[^,()]++)?\\)",
              "",
              "",
              "",
              "");

  @Override
  public void extract(Grammar grammar, TSNode root, FactBuilder facts) {
    SyntaxNode tree = grammar.copy(root);
    if (!root.hasError()) {
      new ScalaExtractor(facts, null).walk(tree);
      return;
    }
    IndentedDefinitions indented = new IndentedDefinitions(facts);
    indented.claimNames(tree);
    new ScalaExtractor(facts, indented).walk(tree);
    indented.defineTheRest();
  }

  @Override
  public byte[] masked(byte[] utf8) {
    return NEWER.apply(utf8);
  }
}
