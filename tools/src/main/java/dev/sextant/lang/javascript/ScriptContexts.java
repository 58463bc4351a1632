package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The types that flow inward: from a place to the expression in it, and from a value to a pattern.
 */
final class ScriptContexts {
  private final ScriptExpressions script;

  ScriptContexts(ScriptExpressions script) {
    this.script = script;
  }

  /** What the place where an expression stands expects of it. */
  Expr expected(SyntaxNode node) {
    SyntaxNode outer = node.parent();
    return switch (outer.type) {
      case "arguments" ->
          Extractor.derive(Step.ARGUMENT, script.expr(outer.parent()), node.partIndex());
      case "variable_declarator", "public_field_definition", "required_parameter" ->
          script.instance(outer.get("type"));
      // A function that is assigned to a property defines it, so only an index type can tell more.
      case "assignment_expression" ->
          script.nameOf(node) == outer.get("left").get("property") && script.nameOf(node).exists()
              ? Extractor.either(
                  List.of(
                      Extractor.derive(Step.INDEX, script.expr(outer.get("left").get("object"))),
                      script.expr(outer.get("left"))))
              : script.expr(outer.get("left"));
      case "as_expression", "satisfies_expression" ->
          outer.has("const") ? expected(outer) : script.instance(outer.lastPart());
      case "ternary_expression", "parenthesized_expression", "binary_expression" -> expected(outer);
      case "array" -> Extractor.derive(Step.ELEMENT, expected(outer));
      case "spread_element" ->
          outer.parent().is("arguments") ? Expr.UNKNOWN : expected(outer.parent());
      case "pair" -> property(expected(outer.parent()), outer.get("key"));
      case "object" -> property(expected(outer), node.get("name"));
      case "jsx_expression" ->
          outer.parent().is("jsx_attribute")
              ? property(propsOf(outer.parent().parent()), outer.parent().firstPart())
              : Expr.UNKNOWN;
      case "arrow_function" -> expectedResult(outer);
      case "return_statement" ->
          expectedResult(Extractor.around(outer, ScriptExpressions.FUNCTIONS));
      default -> Expr.UNKNOWN;
    };
  }

  /** What a JSX element's component takes. */
  Expr propsOf(SyntaxNode element) {
    SyntaxNode name = element.get("name");
    boolean builtIn =
        name.start == name.end
            || (name.is("identifier") && Character.isLowerCase(script.text(name).charAt(0)));
    return builtIn ? Expr.UNKNOWN : Extractor.derive(Step.PARAMETER, script.expr(name), 0);
  }

  /** Makes a key or an attribute a label that names a member of what is expected around it. */
  void label(SyntaxNode key, Expr expected) {
    script.mark(key, Role.LABEL);
    if (key.is("property_identifier") && !(expected instanceof Expr.Unknown)) {
      key.use = property(expected, key);
    }
  }

  private Expr expectedResult(SyntaxNode function) {
    SyntaxNode declared = function.get("return_type");
    if (declared.exists()) {
      Expr result = script.instance(declared);
      return function.has("async") ? Extractor.derive(Step.CONTENT, result) : result;
    }
    Expr whole = expected(function);
    return script.docs.resultOr(
        function,
        whole instanceof Expr.Unknown ? whole : new Expr.Invoke(whole, Expr.ANY_ARGUMENTS));
  }

  Expr property(Expr source, SyntaxNode key) {
    return source instanceof Expr.Unknown
        ? source
        : new Expr.Member(source, key.is("string") ? script.unquoted(key) : script.text(key));
  }

  /** Gives each name in a pattern with its part of a value. */
  void destructure(SyntaxNode pattern, Expr value, BiConsumer<SyntaxNode, Expr> declarer) {
    switch (pattern.type) {
      case "identifier", "shorthand_property_identifier_pattern" -> declarer.accept(pattern, value);
      case "rest_pattern", "assignment_pattern", "object_assignment_pattern" ->
          destructure(pattern.firstPart(), value, declarer);
      case "array_pattern" -> {
        int index = 0;
        for (SyntaxNode part = pattern.head(); part.exists(); part = part.next()) {
          index += part.is(",") ? 1 : 0;
          Expr element =
              part.is("rest_pattern") ? value : Extractor.derive(Step.PART, value, index);
          destructure(part, element, declarer);
        }
      }
      case "object_pattern" -> {
        for (SyntaxNode part : pattern.parts()) {
          Expr field = part.is("rest_pattern") ? value : taken(part, value);
          destructure(part.get("value").or(part), field, declarer);
        }
      }
      default -> {}
    }
  }

  /** The member that one part of an object's pattern reads, even of an unknown value. */
  private Expr taken(SyntaxNode part, Expr value) {
    SyntaxNode key = part.get("key").or(part.get("left")).or(part);
    if (key.is("shorthand_property_identifier_pattern")) {
      Expr field = new Expr.Member(value, script.text(key));
      script.facts.refer(script.text(key), key.start, Role.VALUE, field);
      return field;
    } else if (!key.is("property_identifier")) {
      return property(value, key);
    }
    SyntaxNode other = part.get("value").get("left").or(part.get("value"));
    if (other.is("identifier")) {
      script.facts.renames(script.text(key), script.text(other));
    }
    return script.member(key, value, key);
  }
}
