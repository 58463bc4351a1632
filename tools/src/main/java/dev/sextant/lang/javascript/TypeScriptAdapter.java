package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.tree.Adapter;
import dev.sextant.syntax.tree.Grammar;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.treesitter.TSNode;

/** TypeScript, with the semicolons that its grammar cannot do without. */
public final class TypeScriptAdapter implements Adapter {
  /**
   * A generic call signature after a member that has no semicolon. The grammar takes its type
   * parameters for that member's type arguments, and then loses the rest of the file.
   */
  private static final Pattern UNSEPARATED =
      Pattern.compile(
          "(?m)^[ \\t]++[^/*\\s].{0,300}(?:[\\w\\])]|[^=]>)\\r?\\n"
              + "(?:[ \\t]*+(?:[/*].*+)?\\r?\\n){0,40}+[ \\t]*([ \\t])<\\w.{0,300}>\\(");

  private static final String TYPE_STAR = "export type *";
  private static final String ABSTRACT_OVERRIDE = "abstract override ";

  @Override
  public void extract(Grammar grammar, TSNode root, FactBuilder facts) {
    ScriptFlows.extract(facts, grammar.copy(root), true);
  }

  @Override
  public byte[] masked(byte[] utf8) {
    String text = new String(utf8, StandardCharsets.ISO_8859_1);
    byte[] masked = utf8.clone();
    // The grammar does not know "export type *".
    for (int at = text.indexOf(TYPE_STAR); at >= 0; at = text.indexOf(TYPE_STAR, at + 1)) {
      Arrays.fill(masked, at + "export".length(), at + TYPE_STAR.length() - 1, (byte) ' ');
    }
    // Nor both of these modifiers on a field.
    for (int at = text.indexOf(ABSTRACT_OVERRIDE);
        at >= 0;
        at = text.indexOf(ABSTRACT_OVERRIDE, at + 1)) {
      Arrays.fill(masked, at + "abstract".length(), at + ABSTRACT_OVERRIDE.length(), (byte) ' ');
    }
    if (!text.contains("  <") && !text.contains("\t<")) {
      return masked;
    }
    Matcher signature = UNSEPARATED.matcher(text);
    for (int from = 0;
        signature.find(from);
        from = text.lastIndexOf('\n', signature.start(1)) + 1) {
      masked[signature.start(1)] = ';';
    }
    return masked;
  }
}
