package dev.sextant.lang.rust;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Rust's declarations. */
final class RustExtractor extends RustExpressions {
  private static final Set<String> BLOCKS = Set.of("block", "declaration_list");
  private static final Set<String> CONDITIONALS =
      Set.of("if_expression", "while_expression", "match_arm");

  /** What reads the tokens inside it. */
  private static final Set<String> TOKEN_HOLDERS =
      Set.of("macro_invocation", "token_tree", "token_repetition");

  RustExtractor(FactBuilder facts) {
    super(facts);
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "use_declaration" -> {
        mark(node, Role.IMPORT);
        use("", node.get("argument"), node);
      }
      case "extern_crate_declaration" -> {
        mark(node, Role.IMPORT);
        imports(text(node.get("name")), node, Import.WHOLE, text(node.lastPart()));
      }
      case "mod_item" -> module(node);
      case "struct_item", "union_item" -> positionalFields(declare(SymbolKind.STRUCT, node), node);
      case "enum_item" -> declare(SymbolKind.ENUM, node);
      case "enum_variant" -> {
        DefinitionDraft draft = declare(SymbolKind.CONSTANT, node);
        draft.value = instance(new Expr.Declared(node.parent().parent().get("name").start));
        node.get("body").getAll("type").forEach(it -> draft.parameter("", instance(it), false));
      }
      case "trait_item" ->
          declare(SymbolKind.TRAIT, node).supertypes.addAll(exprs(node.get("bounds")));
      case "type_item" -> declare(SymbolKind.TYPE, node).value = expr(node.get("type"));
      case "associated_type" -> declare(SymbolKind.TYPE, node).value = expr(node.get("bounds"));
      case "impl_item" -> implementation(node);
      case "function_item", "function_signature_item" -> function(node);
      case "macro_definition" -> {
        declare(SymbolKind.MACRO, node).signatureEnd = node.get("name").end;
        MacroVariables.bind(this, node);
      }
      case "metavariable", "fragment_specifier" -> facts.plainText(node.start, node.end);
      case "field_declaration" ->
          declare(SymbolKind.FIELD, node).value = instance(node.get("type"));
      case "const_item" -> declare(SymbolKind.CONSTANT, node).value = instance(node.get("type"));
      case "static_item" -> declare(SymbolKind.VARIABLE, node).value = instance(node.get("type"));
      case "let_declaration" ->
          pattern(node.get("pattern"), inference.declared(node), node.end, node.parent().end);
      case "let_condition" -> {
        SyntaxNode outer = around(node, CONDITIONALS);
        int end = outer.get("consequence").or(outer).end;
        pattern(node.get("pattern"), expr(node.get("value")), node.end, end);
      }
      case "match_arm" -> {
        Expr value = expr(node.parent().parent().get("value"));
        pattern(node.get("pattern").head(), value, node.start, node.end);
      }
      case "for_expression" -> {
        Expr element = derive(Step.ELEMENT, expr(node.get("value")));
        pattern(node.get("pattern"), element, node.get("body").start, node.end);
      }
      case "closure_expression" -> closure(node);
      case "token_tree" -> {
        if (!TOKEN_HOLDERS.contains(node.parent().type)) {
          RustTokens.read(this, node);
        }
      }
      case "field_initializer" -> {
        SyntaxNode field = node.get("field");
        member(field, withFields(node.parent().parent().get("name")), field);
      }
      case "shorthand_field_initializer" -> {
        SyntaxNode field = node.lastPart();
        Expr owner = withFields(node.parent().parent().get("name"));
        facts.refer(text(field), field.start, Role.LABEL, new Expr.Member(owner, text(field)));
      }
      case "type_binding" -> {
        SyntaxNode name = node.get("name");
        member(name, expr(node.parent().parent().get("type")), name);
      }
      case "string_literal" -> RustTokens.captures(this, node);
      case "lifetime", "label" -> claim(node.firstPart());
      case "call_expression" -> call(node);
      case "attribute" -> {
        mark(node.firstPart(), Role.TYPE);
        RustAttributes.read(this, node);
      }
      case "scoped_identifier" -> handedOn(node);
      case "macro_invocation", "field_expression", "scoped_type_identifier" -> expr(node);
      default -> {}
    }
  }

  /** {@code Default::default()} is that of the type which its place expects. */
  private void call(SyntaxNode node) {
    expr(node);
    SyntaxNode callee = node.get("function");
    if (callee.is("scoped_identifier") && text(callee).equals("Default::default")) {
      called(
          callee, new Expr.Invoke(new Expr.Member(inference.expected(node), "default"), List.of()));
    }
  }

  /** A type's function that is handed on is called with what its taker gives it. */
  private void handedOn(SyntaxNode node) {
    Expr function = expr(node);
    SyntaxNode name = node.get("name");
    if (name.role == Role.PASSED && isVariant(node) && text(name).matches("[a-z].*")) {
      name.use =
          new Expr.Invoke(function, List.of(derive(Step.PARAMETER, inference.expected(node), 0)));
    }
  }

  private void use(String prefix, SyntaxNode tree, SyntaxNode statement) {
    switch (tree.type) {
      case "use_list" -> tree.parts().forEach(part -> use(prefix, part, statement));
      case "scoped_use_list" -> use(join(prefix, tree.get("path")), tree.get("list"), statement);
      case "use_wildcard" ->
          imports(join(prefix, tree.firstPart()), statement, Import.ALL, Import.ALL);
      case "use_as_clause" ->
          importAs(join(prefix, tree.get("path")), statement, text(tree.get("alias")));
      default -> {
        String path = join(prefix, tree);
        importAs(path, statement, path.substring(path.lastIndexOf(':') + 1));
      }
    }
  }

  private void importAs(String path, SyntaxNode statement, String alias) {
    imports(path, statement, Import.WHOLE, alias);
    noteCondition(statement, alias);
  }

  private void noteCondition(SyntaxNode item, String name) {
    for (SyntaxNode before = item.previous();
        before.is("attribute_item") || before.isComment();
        before = before.previous()) {
      if (text(before.firstPart().firstPart()).equals("cfg")) {
        facts.bind(Import.CONDITIONAL + name, 0, 1, Expr.UNKNOWN);
      }
    }
  }

  private String join(String prefix, SyntaxNode path) {
    if (!path.exists() || (path.is("self") && !prefix.isEmpty())) {
      return prefix;
    }
    return prefix.isEmpty() ? compact(path) : prefix + "::" + compact(path);
  }

  private void module(SyntaxNode node) {
    if (node.get("body").exists()) {
      declare(SymbolKind.MODULE, node);
    } else {
      String name = text(node.get("name"));
      declare(SymbolKind.MODULE, node).with(Modifier.ABSTRACT);
      imports("self::" + name, node, Import.WHOLE, name);
    }
  }

  private DefinitionDraft declare(SymbolKind kind, SyntaxNode node) {
    SyntaxNode body = node.get("body");
    DefinitionDraft draft =
        define(kind, node, node.get("name"), body.head().is("{") ? body : SyntaxNode.NONE);
    // Attributes are siblings, and a doc comment may stand between them.
    for (SyntaxNode before = node.previous();
        before.is("attribute_item") || before.isComment();
        before = before.previous()) {
      draft.start = before.isComment() ? draft.start : before.start;
    }
    generics(draft, node);
    if (node.parent().is("block")) {
      confine(draft, around(node, BLOCKS));
    } else if (node.parent().is("source_file") && kind != SymbolKind.MODULE) {
      noteCondition(node, draft.name);
    }
    return draft;
  }

  private void generics(DefinitionDraft draft, SyntaxNode node) {
    for (SyntaxNode parameter : node.get("type_parameters").children("type_parameter")) {
      SyntaxNode name = parameter.get("name");
      List<Expr> bounds = new ArrayList<>(exprs(parameter.get("bounds")));
      for (SyntaxNode predicate : node.child("where_clause").parts()) {
        if (text(predicate.get("left")).equals(text(name))) {
          bounds.addAll(exprs(predicate.get("bounds")));
        }
      }
      typeParameter(draft, name, either(bounds));
    }
  }

  private void positionalFields(DefinitionDraft struct, SyntaxNode node) {
    for (SyntaxNode type : node.get("body").getAll("type")) {
      String name = String.valueOf(struct.parameters.size());
      synthetic(SymbolKind.FIELD, name, type).value = instance(type);
      struct.parameter(name, instance(type), false);
    }
  }

  /** What a type dereferences to, or iterates over, counts among its supertypes. */
  private void implementation(SyntaxNode node) {
    SyntaxNode type = node.get("type");
    DefinitionDraft draft = extension(simpleName(type), node, type);
    generics(draft, node);
    SyntaxNode trait = node.get("trait");
    if (trait.exists()) {
      Expr associated = expr(node.get("body").child("type_item").get("type"));
      draft.supertypes.add(
          switch (simpleName(trait)) {
            case "Deref" -> associated;
            case "Iterator", "IntoIterator" -> new Expr.Applied(expr(trait), List.of(associated));
            // These say nothing of the items, and must not hide the block that does.
            case "DoubleEndedIterator", "ExactSizeIterator" ->
                new Expr.Builtin("iter::" + simpleName(trait));
            default -> expr(trait);
          });
    }
  }

  private void function(SyntaxNode node) {
    DefinitionDraft draft = declare(SymbolKind.FUNCTION, node);
    draft.with(Modifier.ABSTRACT, !node.get("body").exists());
    draft.value = instance(node.get("return_type"));
    for (SyntaxNode parameter : node.get("parameters").children("parameter")) {
      if (!parameter.get("pattern").is("self")) {
        Expr value = instance(parameter.get("type"));
        draft.parameter("", value, false);
        pattern(parameter.get("pattern"), value, node.get("parameters").end, node.end);
      }
    }
  }

  private void closure(SyntaxNode node) {
    Expr expected = inference.expected(node);
    int index = 0;
    for (SyntaxNode part = node.get("parameters").head(); part.exists(); part = part.next()) {
      index += part.is(",") ? 1 : 0;
      SyntaxNode type = part.is("parameter") ? part.get("type") : SyntaxNode.NONE;
      Expr value = type.exists() ? instance(type) : derive(Step.PARAMETER, expected, index);
      pattern(type.exists() ? part.get("pattern") : part, value, node.get("body").start, node.end);
    }
  }

  private void pattern(SyntaxNode pattern, Expr value, int from, int to) {
    switch (pattern.type) {
      case "identifier" -> {
        // A capital starts a constant or a variant, which the pattern compares with.
        if (!Character.isUpperCase(facts.source().utf8()[pattern.start])) {
          bind(pattern, from, to, value);
        }
      }
      case "mut_pattern", "ref_pattern", "reference_pattern", "or_pattern", "captured_pattern" ->
          pattern.parts().forEach(part -> pattern(part, value, from, to));
      case "slice_pattern" ->
          pattern.parts().forEach(part -> pattern(part, derive(Step.ELEMENT, value), from, to));
      case "tuple_pattern", "tuple_struct_pattern" -> {
        int index = 0;
        for (SyntaxNode part = pattern.child("("); part.exists(); part = part.next()) {
          index += part.is(",") ? 1 : 0;
          pattern(part, positional(pattern.get("type"), value, index), from, to);
        }
      }
      case "struct_pattern" -> {
        for (SyntaxNode field : pattern.children("field_pattern")) {
          SyntaxNode name = field.get("name");
          Expr part = member(name, withFields(pattern.get("type")), name);
          if (field.get("pattern").exists()) {
            pattern(field.get("pattern"), part, from, to);
          } else {
            facts.bind(text(name), from, to, part);
          }
        }
      }
      default -> {}
    }
  }

  private Expr positional(SyntaxNode type, Expr value, int index) {
    // A project's own enum may have a variant named Ok.
    boolean own = isVariant(type) && !simpleName(type.get("path")).matches("Option|Result");
    String name = type.exists() ? simpleName(type) : "";
    return switch (own ? text(type) : name) {
      case "" -> derive(Step.PART, value, index);
      case "Some", "Ok" -> derive(Step.CONTENT, value);
      case "Err" -> new Expr.Invoke(new Expr.Member(value, "unwrap_err"), List.of());
      // Only the value that is matched knows a generic enum's type arguments.
      default ->
          either(
              Stream.of(expr(type), new Expr.Member(value, simpleName(type)))
                  .map(variant -> derive(Step.PARAMETER, variant, index))
                  .toList());
    };
  }
}
