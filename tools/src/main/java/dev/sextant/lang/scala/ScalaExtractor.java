package dev.sextant.lang.scala;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Scala 2 and 3. */
final class ScalaExtractor extends Extractor {
  private static final Set<String> BRANCHES = Set.of("if", "for", "while", "case_clause");
  private static final Set<String> TEMPLATES =
      Set.of("template_body", "enum_body", "with_template_body");
  private static final Set<String> SCOPES =
      Set.of(
          "template_body",
          "enum_body",
          "with_template_body",
          "block",
          "indented_block",
          "case_clause",
          "lambda_expression");

  private final List<String> packages = new ArrayList<>();

  /** Only for a file with a syntax error. */
  private final @Nullable IndentedDefinitions indented;

  ScalaExtractor(FactBuilder facts, @Nullable IndentedDefinitions indented) {
    super(facts, Set.of("identifier", "type_identifier"), BRANCHES);
    this.indented = indented;
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "package_clause" -> {
        packages.add(compact(node.get("name")));
        mark(node.get("name"), Role.LABEL);
        if (!node.nextPart().is("package_clause")) {
          facts.declarePackage(String.join(".", packages));
        }
      }
      case "import_declaration" -> imports(node);
      case "class_definition", "full_enum_case" -> type(node, SymbolKind.CLASS);
      case "trait_definition" -> type(node, SymbolKind.TRAIT);
      case "object_definition", "package_object" -> type(node, SymbolKind.OBJECT);
      case "enum_definition" -> type(node, SymbolKind.ENUM);
      case "simple_enum_case" ->
          declare(SymbolKind.CONSTANT, node, node.get("name")).with(Modifier.STATIC);
      case "type_definition" ->
          declare(SymbolKind.TYPE, node, node.get("name")).value = expr(node.get("type"));
      case "given_definition" ->
          declare(SymbolKind.OBJECT, node, node.get("name"))
              .supertypes
              .add(expr(node.get("return_type")));
      case "extension_definition" -> {
        SyntaxNode type = node.child("parameters").firstPart().get("type");
        extension(simpleName(type), node, type);
      }
      case "function_definition", "function_declaration" -> function(node);
      case "val_definition", "var_definition", "val_declaration", "var_declaration" -> values(node);
      case "class_parameter" ->
          declare(SymbolKind.FIELD, node, node.get("name")).value = instance(node.get("type"));
      case "parameter", "binding" ->
          bind(
              node.get("name"), node.start, node.parent().parent().end, instance(node.get("type")));
      case "type_parameters", "covariant_type_parameter", "contravariant_type_parameter" -> {
        SyntaxNode owner = node.is("type_parameters") ? node.parent() : node.parent().parent();
        node.getAll("name").forEach(name -> bind(name, owner.start, owner.end, Expr.UNKNOWN));
      }
      case "lambda_expression" -> {
        SyntaxNode reach = node.parent().is("block") ? node.parent() : node;
        node.getAll("parameters").stream()
            .filter(name -> name.is("identifier"))
            .forEach(name -> pattern(name, reach.end));
      }
      case "case_clause" -> pattern(node.get("pattern"), node.end);
      case "enumerator" ->
          pattern(
              node.has("guard") ? SyntaxNode.NONE : node.firstPart(), node.parent().parent().end);
      case "instance_expression" -> {
        expr(node);
        SyntaxNode body = node.child("template_body");
        if (body.exists()) {
          define(SymbolKind.CLASS, body, SyntaxNode.NONE, body)
              .supertypes
              .add(expr(node.firstPart()));
        }
      }
      case "assignment_expression" -> {
        if (node.parent().is("arguments")) {
          mark(node.get("left"), Role.LABEL);
        }
      }
      case "infix_expression" -> {
        expr(node);
        if (text(node.get("operator")).matches("&&|\\|\\|")) {
          facts.branch();
        }
      }
      case "call_expression", "field_expression", "stable_type_identifier" -> expr(node);
      default -> {}
    }
    // A method with no parameters is called by its name alone, just as a value is read.
    for (SyntaxNode part = node.firstPart(); part.exists(); part = part.nextPart()) {
      if (part.is("identifier") && part.role == null && startsInLowerCase(part)) {
        part.role = Role.CALL;
      }
    }
  }

  private boolean startsInLowerCase(SyntaxNode name) {
    return name.start < name.end && Character.isLowerCase(text(name).charAt(0));
  }

  @Override
  public Expr name(SyntaxNode identifier) {
    String word = text(identifier);
    if (word.equals("this") || word.equals("super")) {
      claim(identifier);
      return new Expr.Self(identifier.start, word.equals("super"));
    }
    return super.name(identifier);
  }

  @Override
  public Expr translate(SyntaxNode node) {
    return switch (node.type) {
      case "call_expression" -> {
        SyntaxNode callee = node.get("function");
        // The further argument lists of a curried call belong to the same call.
        yield callee.is("call_expression") ? expr(callee) : invoke(callee, Expr.ANY_ARGUMENTS);
      }
      case "infix_expression" -> {
        SyntaxNode operator = node.get("operator");
        Expr method = member(operator, expr(node.get("left")), operator);
        yield called(operator, new Expr.Invoke(method, Expr.ANY_ARGUMENTS));
      }
      case "field_expression", "stable_type_identifier", "stable_identifier" ->
          member(node, expr(node.firstPart()), node.lastPart());
      case "instance_expression" -> construct(node.firstPart(), Expr.ANY_ARGUMENTS);
      case "generic_type", "generic_function", "annotated_type", "lazy_parameter_type" ->
          same(node, node.firstPart());
      case "parenthesized_expression" -> expr(node.firstPart());
      case "string" -> literal("String");
      default -> Expr.UNKNOWN;
    };
  }

  private void imports(SyntaxNode node) {
    mark(node, Role.IMPORT);
    List<String> path = new ArrayList<>();
    for (SyntaxNode part = node.firstPart(); part.exists(); part = part.nextPart()) {
      if (part.next().is(".")) {
        path.add(text(part));
      } else {
        for (SyntaxNode selector : part.is("namespace_selectors") ? part.parts() : List.of(part)) {
          select(String.join(".", path), selector, node.start);
        }
        path.clear();
      }
    }
  }

  private void select(String path, SyntaxNode selector, int at) {
    SyntaxNode name = selector.get("name").or(selector);
    SyntaxNode alias = selector.get("alias");
    if (selector.is("namespace_wildcard")) {
      facts.imports(path, at, List.of(Import.Item.EVERYTHING), false);
    } else if (!alias.is("wildcard")) {
      claim(alias);
      Import.Item item = new Import.Item(Import.WHOLE, text(alias.or(name)));
      facts.imports((path.isEmpty() ? "" : path + ".") + text(name), at, List.of(item), false);
    }
  }

  private void type(SyntaxNode node, SymbolKind kind) {
    DefinitionDraft draft = declare(kind, node, node.get("name"));
    node.get("extend").getAll("type").forEach(base -> draft.supertypes.add(expr(base)));
  }

  private void function(SyntaxNode node) {
    SyntaxNode name = node.get("name");
    DefinitionDraft draft =
        declare(
            text(name).equals("this") ? SymbolKind.CONSTRUCTOR : SymbolKind.FUNCTION, node, name);
    draft.with(Modifier.ABSTRACT, node.is("function_declaration")).with(Modifier.VARIADIC);
    draft.value = typeOrValue(node.get("return_type"), node.get("body"));
  }

  private void values(SyntaxNode node) {
    SyntaxNode scope = around(node, SCOPES);
    SyntaxNode pattern = node.get("pattern");
    List<SyntaxNode> names =
        !pattern.exists()
            ? node.getAll("name")
            : pattern.is("identifier") ? List.of(pattern) : pattern.children("identifier");
    Expr value =
        names.size() == 1 ? typeOrValue(node.get("type"), node.get("value")) : Expr.UNKNOWN;
    for (SyntaxNode name : names) {
      if (scope.parent().exists() && !TEMPLATES.contains(scope.type)) {
        bind(name, node.start, scope.end, value);
      } else {
        DefinitionDraft draft = declare(SymbolKind.VARIABLE, node, name);
        draft.value = value;
        share(draft, name, names);
      }
    }
  }

  /** Binds the variables of a pattern, which are the names that start in lower case. */
  private void pattern(SyntaxNode node, int end) {
    if (node.is("identifier")) {
      if (startsInLowerCase(node)) {
        SyntaxNode type =
            node.parent().is("typed_pattern") ? node.parent().get("type") : SyntaxNode.NONE;
        bind(node, node.start, end, instance(type));
      }
    } else if (node.type.endsWith("_pattern")) {
      node.parts().forEach(part -> pattern(part, end));
    }
  }

  private DefinitionDraft declare(SymbolKind kind, SyntaxNode node, SyntaxNode name) {
    DefinitionDraft draft = define(kind, node, name, node.get("body"));
    if (indented != null) {
      indented.reported(draft, name.start);
    }
    for (SyntaxNode part = node.head(); part.is("annotation"); part = part.next()) {
      draft.signatureStart = part.end;
    }
    return draft.with(
        Modifier.PRIVATE,
        text(node.child("modifiers").child("access_modifier")).matches("private(\\[this])?"));
  }
}
