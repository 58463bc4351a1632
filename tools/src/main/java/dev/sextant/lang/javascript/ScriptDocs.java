package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The types that JSDoc gives to JavaScript's variables, parameters and results. */
final class ScriptDocs {
  private static final String TYPE = "\\s*+\\{([^{}\\n]++)}";
  private static final Pattern VARIABLE = Pattern.compile("@type" + TYPE);
  private static final Pattern RESULT = Pattern.compile("@returns?" + TYPE);
  private static final Pattern PARAMETER =
      Pattern.compile("@param" + TYPE + "\\s++\\[?(?:[\\w$]++\\.)?([\\w$]++)(?!\\.)");
  private static final Pattern ALIAS = Pattern.compile("@typedef" + TYPE + "\\s++([\\w$]++)");

  private final Extractor script;
  private @Nullable Map<String, String> aliases;

  ScriptDocs(Extractor script) {
    this.script = script;
  }

  /** The documented type of a declaration or of what is in parentheses, else {@code otherwise}. */
  Expr typeOr(SyntaxNode node, Expr otherwise) {
    // A comment stands before the outermost node that starts with this one.
    SyntaxNode outer = node;
    while (outer.parent().exists()
        && outer.parent().start == node.start
        && !outer.previous().exists()) {
      outer = outer.parent();
    }
    SyntaxNode comment = outer.previous();
    return comment.isComment() ? first(VARIABLE, comment, otherwise) : otherwise;
  }

  Expr resultOr(SyntaxNode function, Expr otherwise) {
    SyntaxNode comment = commentOf(function);
    return comment.exists() && !function.get("return_type").exists()
        ? first(RESULT, comment, otherwise)
        : otherwise;
  }

  /** Takes the name of a parameter, or one that a parameter's pattern takes out of it. */
  Expr parameterOr(SyntaxNode function, SyntaxNode name, Expr otherwise) {
    SyntaxNode comment = commentOf(function);
    if (comment.exists()) {
      for (Matcher tag = PARAMETER.matcher(script.text(comment)); tag.find(); ) {
        if (tag.group(2).equals(script.text(name))) {
          return value(tag, name, otherwise);
        }
      }
    }
    return otherwise;
  }

  private Expr first(Pattern pattern, SyntaxNode comment, Expr otherwise) {
    Matcher tag = pattern.matcher(script.text(comment));
    return tag.find() ? value(tag, comment, otherwise) : otherwise;
  }

  private static SyntaxNode commentOf(SyntaxNode function) {
    SyntaxNode outer = function;
    while (!outer.previous().isComment()) {
      switch (outer.parent().type) {
        case "variable_declarator",
            "lexical_declaration",
            "export_statement",
            "assignment_expression",
            "expression_statement",
            "pair" ->
            outer = outer.parent();
        default -> {
          return SyntaxNode.NONE;
        }
      }
    }
    return outer.previous();
  }

  private Expr value(Matcher tag, SyntaxNode place, Expr otherwise) {
    Expr type = DocTypes.read(tag.group(1), place.start, aliases());
    return type instanceof Expr.Unknown ? otherwise : Extractor.instance(type);
  }

  private Map<String, String> aliases() {
    if (aliases == null) {
      aliases = new HashMap<>();
      String text = new String(script.facts.source().utf8(), StandardCharsets.UTF_8);
      for (Matcher tag = ALIAS.matcher(text); tag.find(); ) {
        aliases.put(tag.group(2), tag.group(1));
      }
    }
    return aliases;
  }
}
