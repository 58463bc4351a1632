package dev.sextant.lang.csharp;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** C#'s expressions and types. */
abstract class CSharpExpressions extends Extractor {
  private static final Set<String> FUNCTIONS =
      Set.of(
          "lambda_expression",
          "anonymous_method_expression",
          "local_function_statement",
          "method_declaration",
          "property_declaration");
  private static final Set<String> BRANCHES =
      Set.of(
          "if",
          "for",
          "foreach",
          "while",
          "case",
          "catch",
          "switch_expression_arm",
          "conditional_expression",
          "&&",
          "||",
          "??");

  private static final Map<String, String> REAL_SUFFIXES = Map.of("f", "float", "m", "decimal");

  CSharpExpressions(FactBuilder facts) {
    super(facts, Set.of("identifier", "implicit_parameter"), BRANCHES);
  }

  @Override
  public final Expr translate(SyntaxNode node) {
    return switch (node.type) {
      case "this" -> new Expr.Self(node.start, false);
      case "base" -> new Expr.Self(node.start, true);
      case "invocation_expression" -> invocation(node);
      case "member_access_expression", "qualified_name" ->
          select(node, expr(node.head()), node.get("name"));
      case "conditional_access_expression" -> {
        SyntaxNode binding = node.lastPart();
        yield binding.is("member_binding_expression")
            ? select(node, expr(node.head()), binding.get("name"))
            : derive(Step.INDEX, expr(node.head()));
      }
      case "object_creation_expression" ->
          construct(node.get("type"), exprs(node.get("arguments")));
      case "implicit_object_creation_expression" -> {
        // An argument's type would depend on the overload, which depends on the argument.
        Expr type = node.parent().is("argument") ? Expr.UNKNOWN : derive(Step.TYPE, expected(node));
        Expr creation = new Expr.Construct(type, exprs(node.child("argument_list")));
        facts.refer(Reference.UNNAMED_CONSTRUCTION, node.start, Role.CALL, creation);
        yield creation;
      }
      case "argument" -> {
        Expr value = passed(node.lastPart().or(node.child("this")));
        yield node.get("name").exists() ? derive(Step.SPREAD, value) : value;
      }
      case "element_access_expression" -> derive(Step.INDEX, expr(node.head()));
      case "await_expression" -> derive(Step.CONTENT, expr(node.lastPart()));
      case "cast_expression",
          "array_creation_expression",
          "default_expression",
          "declaration_expression" ->
          instance(node.get("type"));
      case "as_expression" -> instance(node.get("right"));
      case "checked_expression" -> expr(node.lastPart());
      case "parenthesized_expression" -> expr(node.head().next());
      case "postfix_unary_expression", "with_expression", "assignment_expression" ->
          expr(node.head());
      case "prefix_unary_expression", "arrow_expression_clause" -> expr(node.head().next());
      case "conditional_expression" ->
          either(List.of(expr(node.get("consequence")), expr(node.get("alternative"))));
      case "binary_expression" ->
          switch (node.get("operator").type) {
            case "??" -> expr(node.get("left"));
            case "==", "!=", "<", ">", "<=", ">=", "&&", "||" -> literal("boolean");
            default -> derive(Step.WIDEST, new Expr.Either(exprs(node)));
          };
      case "implicit_array_creation_expression" ->
          container(Expr.ARRAY, List.of(expr(node.lastPart().firstPart())));
      case "switch_expression" ->
          either(
              node.children("switch_expression_arm").stream()
                  .map(arm -> expr(arm.lastPart()))
                  .toList());
      case "tuple_expression" -> container(Expr.TUPLE, exprs(node));
      case "lambda_expression" -> {
        SyntaxNode body = node.get("body");
        yield new Expr.Lambda(
            lambdaParameters(node).stream().map(it -> instance(it.get("type"))).toList(),
            body.is("block") ? returned(body, "return_statement", FUNCTIONS) : expr(body));
      }
      case "string_literal",
          "verbatim_string_literal",
          "raw_string_literal",
          "interpolated_string_expression" ->
          literal("String");
      case "typeof_expression" -> instance(new Expr.Name("Type", node.start));
      case "character_literal" -> literal("char");
      case "boolean_literal", "is_pattern_expression", "is_expression" -> literal("boolean");
      case "integer_literal", "real_literal" -> number(node);
      case "null_literal" -> literal("null");
      case "predefined_type" ->
          new Expr.Builtin(
              switch (text(node)) {
                case "string" -> "String";
                case "object" -> "Object";
                case "bool" -> "boolean";
                default -> text(node);
              });
      case "generic_name" -> applied(node, node.firstPart(), node.lastPart());
      case "alias_qualified_name" -> same(node, node.get("name"));
      case "nullable_type", "ref_type", "tuple_element", "primary_constructor_base_type" ->
          same(node, node.get("type").or(node.firstPart()));
      case "array_type" -> builtin(Expr.ARRAY, expr(node.get("type")));
      case "tuple_type" -> new Expr.Applied(new Expr.Builtin(Expr.TUPLE), exprs(node));
      default -> Expr.UNKNOWN;
    };
  }

  private Expr number(SyntaxNode node) {
    String text = text(node).toLowerCase(Locale.ROOT);
    if (node.is("real_literal")) {
      return literal(REAL_SUFFIXES.getOrDefault(text.substring(text.length() - 1), "double"));
    }
    boolean unsigned = text.contains("u");
    return literal((unsigned ? "u" : "") + (text.contains("l") ? "long" : "int"));
  }

  private Expr select(SyntaxNode whole, Expr target, SyntaxNode name) {
    return name.is("generic_name")
        ? new Expr.Applied(member(whole, target, name.firstPart()), exprs(name.lastPart()))
        : member(whole, target, name);
  }

  private Expr invocation(SyntaxNode node) {
    SyntaxNode callee = node.get("function");
    if (callee.is("identifier") && text(callee).equals("nameof")) {
      if (AspNet.runsNamed(this, node)) {
        exprs(node.get("arguments"));
      } else {
        // Like an import, it names a function without handing it on.
        mark(node.get("arguments"), Role.IMPORT);
      }
      return literal("String");
    }
    Expr call = invoke(callee, exprs(node.get("arguments")));
    AspNet.call(this, node);
    // Every type has these, whether it is known or not.
    return switch (callee.tail == null ? "" : text(callee.tail)) {
      case "ToString" -> literal("String");
      case "Equals" -> literal("boolean");
      default -> call;
    };
  }

  static List<SyntaxNode> lambdaParameters(SyntaxNode lambda) {
    SyntaxNode parameters = lambda.get("parameters");
    return parameters.is("parameter_list") ? parameters.parts() : List.of(parameters);
  }

  /** What the place where an expression stands expects of it. */
  final Expr expected(SyntaxNode node) {
    SyntaxNode outer = node.parent();
    return switch (outer.type) {
      case "argument" -> derive(Step.ARGUMENT, expr(outer.parent().parent()), outer.partIndex());
      case "variable_declarator" -> instance(outer.parent().get("type"));
      case "property_declaration" -> instance(outer.get("type"));
      case "assignment_expression" -> expr(outer.get("left"));
      case "return_statement", "arrow_expression_clause" -> {
        SyntaxNode function = around(outer, FUNCTIONS);
        yield derive(Step.CONTENT, instance(function.get("returns").or(function.get("type"))));
      }
      default -> Expr.UNKNOWN;
    };
  }
}
