package dev.sextant.lang.rust;

import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Source;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Gives the variables of a file's own macro, such as {@code $lexer}, the values that the file
 * passes for them, where every call passes one word.
 */
final class MacroVariables {
  /** Starts the name of a binding which says that a macro selects members by a variable. */
  private static final String PASTES = "<pastes>";

  private static final Pattern SELECTS = Pattern.compile("(::|(?<!\\.)\\.)\\s*\\$\\w");
  private static final Pattern CALL_SO_FAR =
      Pattern.compile("\\b(\\w++)!\\s*+[(\\[{](?:[^;(){}]*(?:,|=>))?\\s*\\z");
  private static final int REACH = 400;

  private MacroVariables() {}

  /** Whether a name is a whole argument of a macro that has {@code Type::$name} or the like. */
  static boolean mayBePasted(Project project, Reference use, Source from, byte[] utf8) {
    int start = Math.max(0, use.at() - REACH);
    Matcher call =
        CALL_SO_FAR.matcher(new String(utf8, start, use.at() - start, StandardCharsets.UTF_8));
    return call.find()
        && project.declarations(from.dialect, call.group(1)).stream()
            .anyMatch(it -> !it.source().facts.bindings(PASTES + it.name()).isEmpty());
  }

  static void bind(Extractor rust, SyntaxNode macro) {
    if (SELECTS.matcher(rust.text(macro)).find()) {
      rust.facts.bind(PASTES + rust.text(macro.get("name")), 0, 1, Expr.UNKNOWN);
    }
    if (rust.text(macro.previous()).contains("macro_export")) {
      return;
    }
    List<SyntaxNode> calls = new ArrayList<>();
    addCalls(rust, macro.parent(), rust.text(macro.get("name")), calls);
    macro.children("macro_rule").forEach(rule -> bind(rust, rule, calls));
  }

  private static void bind(Extractor rust, SyntaxNode rule, List<SyntaxNode> calls) {
    int index = 0;
    for (SyntaxNode variable = rule.get("left").head().next();
        variable.is("token_binding_pattern");
        variable = variable.next().next(), index++) {
      List<Expr> values = new ArrayList<>();
      for (SyntaxNode call : calls) {
        values.add(argument(rust, call, index));
      }
      if (!values.contains(Expr.UNKNOWN) && !rust.text(variable.get("type")).equals("ty")) {
        Expr any = new Expr.Either(values);
        rust.facts.bind(rust.text(variable.get("name")), rule.start, rule.end, any);
      }
      if (!variable.next().is(",")) {
        return;
      }
    }
  }

  /** Collects the brackets after each {@code name!}. */
  private static void addCalls(
      Extractor rust, SyntaxNode node, String name, List<SyntaxNode> calls) {
    for (SyntaxNode part = node.firstPart(); part.exists(); part = part.nextPart()) {
      if (part.is("token_tree")
          && part.previous().is("!")
          && rust.text(part.previous().previous()).equals(name)) {
        calls.add(part);
      }
      addCalls(rust, part, name, calls);
    }
  }

  private static Expr argument(Extractor rust, SyntaxNode brackets, int index) {
    SyntaxNode word = brackets.head().next();
    for (int i = 0; i < index; i++) {
      word = word.next().is(",") ? word.next().next() : SyntaxNode.NONE;
    }
    boolean alone = word.next().is(",") || !word.next().next().exists();
    return alone && (word.is("self") || word.is("identifier") || word.is("metavariable"))
        ? rust.expr(word)
        : Expr.UNKNOWN;
  }
}
