package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The types that JSDoc gives to JavaScript's variables, parameters and results. */
final class ScriptDocs {
  private static final Pattern VARIABLE = Pattern.compile("@type" + DocDeclarations.TYPE);
  private static final Pattern PARAMETER =
      Pattern.compile(
          "@param" + DocDeclarations.TYPE + "\\s++\\[?(?:[\\w$]++\\.)?([\\w$]++)(?!\\.)");
  private static final Pattern SUPERCLASS =
      Pattern.compile("@(?:extends|augments)" + DocDeclarations.TYPE);

  final DocDeclarations declarations;
  private final Extractor script;

  ScriptDocs(Extractor script) {
    this.script = script;
    this.declarations = new DocDeclarations(script.facts);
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
    Matcher tag = VARIABLE.matcher(tagsOf(outer.previous()));
    return tag.find() ? value(tag, node, otherwise) : otherwise;
  }

  Expr resultOr(SyntaxNode function, Expr otherwise) {
    Matcher tag = DocDeclarations.RESULT.matcher(tagsAbove(function));
    return !function.get("return_type").exists() && tag.find()
        ? value(tag, function.get("body").or(function), otherwise)
        : otherwise;
  }

  /** Takes the name of a parameter, or one that a parameter's pattern takes out of it. */
  Expr parameterOr(SyntaxNode function, SyntaxNode name, Expr otherwise) {
    int index = 0;
    for (Matcher tag = PARAMETER.matcher(tagsAbove(function)); tag.find(); ) {
      boolean whole = !tag.group().endsWith("." + tag.group(2));
      // A pattern has no name, so it is known by its place.
      boolean meant =
          name.is("object_pattern")
              ? whole && index == placeOf(name)
              : tag.group(2).equals(script.text(name));
      if (meant) {
        return value(tag, name, otherwise);
      }
      index += whole ? 1 : 0;
    }
    return otherwise;
  }

  private static int placeOf(SyntaxNode pattern) {
    return (pattern.parent().is("formal_parameters") ? pattern : pattern.parent()).partIndex();
  }

  /** Gives a function or a class the type parameters of its {@code @template} tags. */
  void templates(SyntaxNode node, DefinitionDraft draft) {
    declarations.templates(tagsAbove(node), draft);
  }

  /** A class's superclass, with the type arguments of its {@code @extends} tag. */
  Expr withArguments(SyntaxNode type, Expr superclass) {
    Matcher tag = SUPERCLASS.matcher(tagsAbove(type));
    return tag.find()
            && declarations.type(tag.group(1), type.get("body").start)
                instanceof Expr.Applied written
        ? new Expr.Applied(superclass, written.arguments())
        : superclass;
  }

  private String tagsAbove(SyntaxNode declaration) {
    SyntaxNode outer = declaration;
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
          return "";
        }
      }
    }
    return tagsOf(outer.previous());
  }

  /** The text of a comment that has tags about the code after it; else empty. */
  private String tagsOf(SyntaxNode comment) {
    String text = comment.isComment() ? script.text(comment) : "";
    return text.contains("@") && !text.contains("@callback")
        ? DocDeclarations.withoutMargin(text)
        : "";
  }

  private Expr value(Matcher tag, SyntaxNode place, Expr otherwise) {
    Expr type = declarations.type(tag.group(1), place.start);
    return type instanceof Expr.Unknown ? otherwise : Extractor.instance(type);
  }
}
