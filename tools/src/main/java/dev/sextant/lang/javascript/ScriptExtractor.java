package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** The declarations of TypeScript and JavaScript. */
public final class ScriptExtractor extends ScriptExpressions {
  static final Set<String> BLOCKS = Set.of("statement_block", "for_statement", "switch_body");
  private static final Set<String> NAMESPACES =
      Set.of("internal_module", "module", "ambient_declaration");
  private static final Set<String> PLAIN_VALUES =
      Set.of("string", "number", "true", "false", "null", "template_string", "regex");

  private static final Set<String> DECLARING = Set.of("export_statement", "ambient_declaration");

  private final AngularClasses angular = new AngularClasses(this);
  private final ScriptVariables variables = new ScriptVariables(this);
  private final ScriptNarrowings narrowings = new ScriptNarrowings(this);

  /** Whether every field is declared, as in TypeScript, rather than made by assigning to it. */
  final boolean typed;

  public ScriptExtractor(FactBuilder facts, boolean typed) {
    super(facts);
    this.typed = typed;
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "program" -> {
        if (!typed) {
          docs.declarations.defineAll();
        }
      }
      case "import_statement" -> modules.importStatement(node);
      case "export_statement" -> modules.exportStatement(node);
      case "call_expression" -> {
        narrowings.guard(node);
        libraries.namesInStrings(node);
        libraries.classes.define(this, node);
        if (isImportCall(node)) {
          modules.importCall(node);
        } else {
          modules.otherCall(node);
        }
      }
      case "new_expression" -> {
        expr(node);
        modules.otherCall(node);
      }
      case "member_expression", "nested_type_identifier" -> expr(node);
      case "class_declaration", "abstract_class_declaration", "class" -> classType(node);
      case "interface_declaration" ->
          declare(SymbolKind.INTERFACE, node, node.get("body"))
              .supertypes
              .addAll(exprs(node.child("extends_type_clause")));
      case "type_alias_declaration" ->
          declare(SymbolKind.TYPE, node, SyntaxNode.NONE).value = expr(node.get("value"));
      case "enum_declaration" -> enumeration(node);
      case "internal_module", "module" -> {
        if (!node.get("name").is("string")) {
          declare(SymbolKind.MODULE, node, node.get("body"));
        }
      }
      case "function_declaration", "generator_function_declaration", "function_signature" ->
          signature(declare(SymbolKind.FUNCTION, node, node.get("body")), node);
      case "arrow_function", "function_expression", "generator_function", "function_type" ->
          functionValue(node);
      case "method_definition", "method_signature", "abstract_method_signature" -> method(node);
      case "call_signature" -> operator(Expr.CALL_OPERATOR, node);
      case "construct_signature" -> operator(Expr.NEW_OPERATOR, node);
      case "index_signature" -> {
        claim(node.get("name"));
        SyntaxNode key = node.get("index_type").or(node.child("mapped_type_clause").get("type"));
        operator(Expr.INDEX_OPERATOR, node).parameter("", instance(key), true);
      }
      case "constructor_type" -> bindParameters(node, null);
      case "tuple_type" ->
          node.parts().stream()
              .filter(it -> it.type.endsWith("_parameter"))
              .forEach(it -> claim(it.get("name")));
      case "public_field_definition", "field_definition", "property_signature" -> field(node);
      case "object_type" -> synthetic(SymbolKind.INTERFACE, "", node);
      case "object" -> object(node);
      case "variable_declarator" -> variables.variable(node);
      case "assignment_expression" -> variables.assignment(node);
      case "for_in_statement" -> {
        if (node.get("kind").exists()) {
          Expr element = derive(Step.ELEMENT, expr(node.get("right")));
          Expr value = node.has("of") ? element : literal("string");
          contexts.destructure(node.get("left"), value, local(node.get("body")));
        }
      }
      case "catch_clause" -> contexts.destructure(node.get("parameter"), Expr.UNKNOWN, local(node));
      case "binary_expression" -> narrowings.instanceTest(node);
      case "decorator" -> decorator(node.firstPart());
      case "jsx_opening_element", "jsx_self_closing_element" -> element(node.get("name"));
      case "jsx_closing_element" -> claimAll(node);
      case "jsx_attribute" -> {
        contexts.label(node.firstPart(), contexts.propsOf(node.parent()));
        passed(node.lastPart().firstPart());
      }
      default -> {}
    }
  }

  /** Defines what a statement declares, in the block where it stands. */
  private DefinitionDraft declare(SymbolKind kind, SyntaxNode node, SyntaxNode body) {
    SyntaxNode name = node.get("name");
    SyntaxNode whole = withExport(node);
    DefinitionDraft draft = define(kind, whole, name, body);
    draft.signatureStart = afterDecorators(whole.has("decorator") || whole != node ? whole : node);
    typeParameters(draft, node);
    place(draft, node, name);
    return draft;
  }

  private void place(DefinitionDraft draft, SyntaxNode statement, SyntaxNode name) {
    modules.declared(statement, name);
    SyntaxNode block = around(statement, BLOCKS);
    if (isLocal(block)) {
      confine(draft, block);
    }
  }

  static boolean isLocal(SyntaxNode block) {
    return block.parent().exists() && !NAMESPACES.contains(block.parent().type);
  }

  static SyntaxNode withExport(SyntaxNode node) {
    return DECLARING.contains(node.parent().type) ? withExport(node.parent()) : node;
  }

  private static int afterDecorators(SyntaxNode node) {
    SyntaxNode first = node.head();
    while (first.is("decorator") || first.isComment()) {
      first = first.next();
    }
    return first.or(node).start;
  }

  private void typeParameters(DefinitionDraft draft, SyntaxNode node) {
    for (SyntaxNode parameter : node.get("type_parameters").parts()) {
      SyntaxNode bound = parameter.get("constraint").or(parameter.get("value"));
      typeParameter(draft, parameter.get("name"), expr(bound));
    }
    if (!typed) {
      docs.templates(node, draft);
    }
  }

  private void classType(SyntaxNode node) {
    DefinitionDraft draft;
    if (node.is("class")) {
      draft = define(SymbolKind.CLASS, node, node.get("name"), node.get("body"));
      typeParameters(draft.with(Modifier.IN_PLACE), node);
      confine(draft, node);
    } else {
      draft = declare(SymbolKind.CLASS, node, node.get("body"));
    }
    angular.type(node, draft);
    if (facts.isExcerpt() && node.parent().has("default")) {
      vue.showInTemplate(instance(draft.declared()));
    }
    for (SyntaxNode clause : node.child("class_heritage").parts()) {
      switch (clause.type) {
        case "implements_clause" -> draft.supertypes.addAll(exprs(clause));
        case "extends_clause" ->
            draft.supertypes.add(
                superclass(applied(clause, clause.get("value"), clause.get("type_arguments"))));
        default -> draft.supertypes.add(superclass(docs.withArguments(node, expr(clause))));
      }
    }
    for (SyntaxNode member : node.get("body").parts()) {
      variables.declared(node.get("body"), text(member.get("name").or(member.get("property"))));
    }
  }

  /** A superclass is a value, such as the result of a mixin. */
  static Expr superclass(Expr value) {
    return derive(Step.TYPE, new Expr.Construct(value, Expr.ANY_ARGUMENTS));
  }

  private void enumeration(SyntaxNode node) {
    declare(SymbolKind.ENUM, node, node.get("body"));
    for (SyntaxNode member : node.get("body").parts()) {
      define(SymbolKind.CONSTANT, member, member.get("name").or(member), SyntaxNode.NONE).value =
          literal("primitive");
    }
  }

  private void method(SyntaxNode node) {
    SyntaxNode name = node.get("name");
    SymbolKind kind = SymbolKind.METHOD;
    if (node.has("get") || node.has("set") || vue.holdsGetters(node.parent())) {
      kind = SymbolKind.PROPERTY;
    } else if (node.parent().is("class_body") && text(name).equals("constructor")) {
      kind = SymbolKind.CONSTRUCTOR;
    }
    DefinitionDraft draft = member(kind, node, name, node.get("body"));
    for (SyntaxNode before = node.previous(); before.is("decorator"); before = before.previous()) {
      draft.start = before.start;
    }
    typeParameters(draft, node);
    signature(draft, node);
  }

  private DefinitionDraft member(
      SymbolKind kind, SyntaxNode node, SyntaxNode name, SyntaxNode body) {
    DefinitionDraft draft = define(kind, node, name.is("string") ? name.firstPart() : name, body);
    draft.signatureStart = afterDecorators(node);
    SyntaxNode owner = node.parent();
    // The members of a type that has no name are no symbols to a reader.
    boolean inline = owner.is("object_type") && !isAliased(owner);
    return draft
        .with(Modifier.UNLISTED, inline)
        .with(Modifier.STATIC, node.has("static"))
        .with(Modifier.PRIVATE, node.child("accessibility_modifier").has("private"));
  }

  private static boolean isAliased(SyntaxNode type) {
    SyntaxNode outer = type.parent();
    return outer.is("type_alias_declaration")
        || (outer.is("intersection_type") && isAliased(outer));
  }

  private DefinitionDraft operator(String name, SyntaxNode node) {
    DefinitionDraft draft = synthetic(SymbolKind.METHOD, name, node);
    typeParameters(draft, node);
    signature(draft, node);
    return draft;
  }

  private void field(SyntaxNode node) {
    SyntaxNode value = node.get("value");
    SyntaxNode name = node.get("name").or(node.get("property"));
    if (nameOf(value) != name) {
      boolean signature = node.is("property_signature");
      DefinitionDraft draft =
          member(signature ? SymbolKind.PROPERTY : SymbolKind.FIELD, node, name, SyntaxNode.NONE);
      SyntaxNode initial =
          signature || !typed || node.get("type").exists()
              ? value
              : value.or(variables.constructed(node.parent(), text(name)));
      draft.value = docs.typeOr(node, typeOrValue(node.get("type"), initial));
    }
  }

  private void signature(DefinitionDraft draft, SyntaxNode function) {
    draft.with(Modifier.ABSTRACT, !function.get("body").exists());
    draft.value = docs.resultOr(function, result(function));
    bindParameters(function, draft);
  }

  private void bindParameters(SyntaxNode function, @Nullable DefinitionDraft draft) {
    List<SyntaxNode> parameters = parameters(function);
    Expr context = parameters.isEmpty() ? Expr.UNKNOWN : contexts.expected(function);
    for (int i = 0; i < parameters.size(); i++) {
      SyntaxNode parameter = parameters.get(i);
      SyntaxNode pattern = parameter.get("pattern").or(parameter.get("left")).or(parameter);
      SyntaxNode initial = parameter.get("value").or(parameter.get("right"));
      Expr value = typeOrValue(parameter.get("type"), initial);
      value = typed ? value : docs.parameterOr(function, pattern, orAnything(value));
      boolean rest = pattern.is("rest_pattern");
      if (draft != null) {
        boolean optional = rest || initial.exists() || parameter.is("optional_parameter");
        draft.with(Modifier.VARIADIC, rest).parameter("", value, optional);
      }
      if (parameter.has("accessibility_modifier") || parameter.has("readonly")) {
        define(SymbolKind.FIELD, parameter, pattern, SyntaxNode.NONE).value = value;
      }
      if (value instanceof Expr.Unknown && !rest && !parameter.get("type").exists()) {
        value = derive(Step.PARAMETER, context, i);
      }
      BiConsumer<SyntaxNode, Expr> local = local(function);
      contexts.destructure(
          pattern,
          value,
          (name, part) ->
              local.accept(
                  name, typed || name == pattern ? part : docs.parameterOr(function, name, part)));
    }
  }

  private void functionValue(SyntaxNode node) {
    SyntaxNode name = nameOf(node);
    SyntaxNode own = node.get("name");
    SyntaxNode place = node.parent();
    DefinitionDraft draft;
    if (!name.exists() && !node.get("type_parameters").exists()) {
      bindParameters(node, null);
      return;
    } else if (!name.exists()) {
      draft = synthetic(SymbolKind.FUNCTION, "", node);
    } else if (name == own) {
      draft = define(SymbolKind.FUNCTION, node, name, node.get("body"));
      draft.with(Modifier.LOCAL).with(Modifier.IN_PLACE);
    } else if (place.is("variable_declarator")) {
      draft = declarator(SymbolKind.FUNCTION, place, name, node.get("body"));
    } else {
      draft =
          member(
              vue.holdsGetters(place.parent()) ? SymbolKind.PROPERTY : SymbolKind.FUNCTION,
              place,
              name,
              node.get("body"));
      boolean onSelf = place.get("left").get("object").is("this");
      // Where fields are declared, a use means the field.
      boolean stored = onSelf && !typed && around(place, Set.of("class_body")).is("class_body");
      draft
          .with(Modifier.STORED, stored)
          .with(Modifier.LOCAL, onSelf && !stored)
          .with(Modifier.IN_PLACE, onSelf && typed);
    }
    bind(own, node.start, node.end, draft.declared());
    typeParameters(draft, node);
    signature(draft, node);
    if (place.get("type").exists() && !node.get("return_type").exists() && name != own) {
      Expr declared = new Expr.Invoke(instance(place.get("type")), Expr.ANY_ARGUMENTS);
      draft.value = either(List.of(declared, draft.value));
    }
  }

  DefinitionDraft declarator(
      SymbolKind kind, SyntaxNode declarator, SyntaxNode name, SyntaxNode body) {
    SyntaxNode statement = declarator.parent();
    DefinitionDraft draft = define(kind, withExport(statement), name, body);
    share(draft, declarator, statement.children("variable_declarator"));
    draft.signatureStart = draft.start;
    place(draft, statement, name);
    return draft;
  }

  private void object(SyntaxNode node) {
    Expr expected = contexts.expected(node);
    if (!libraries.classes.isBody(node)) {
      DefinitionDraft draft = synthetic(SymbolKind.OBJECT, "", node);
      vue.object(node, draft);
      node.children("spread_element")
          .forEach(it -> draft.supertypes.add(derive(Step.TYPE, expr(it.firstPart()))));
      if (!(expected instanceof Expr.Unknown)) {
        draft.supertypes.add(derive(Step.TYPE, expected));
      }
    }
    for (SyntaxNode part : node.parts()) {
      SyntaxNode key = part.get("key");
      SyntaxNode value = part.get("value");
      if (part.is("shorthand_property_identifier")) {
        synthetic(SymbolKind.PROPERTY, text(part), part).value = expr(part);
      } else if (part.is("pair") && nameOf(value) != key) {
        contexts.label(key.is("computed_property_name") ? SyntaxNode.NONE : key, expected);
        if (!PLAIN_VALUES.contains(value.type)) {
          String name = key.is("string") ? unquoted(key) : text(key);
          synthetic(SymbolKind.PROPERTY, name, part).value = expr(value);
        }
      }
    }
  }

  private void decorator(SyntaxNode decorator) {
    if (!decorator.is("call_expression")) {
      invoke(decorator, Expr.ANY_ARGUMENTS);
    }
  }

  /** An element whose name starts in lower case is the browser's, and no name in the code. */
  private void element(SyntaxNode name) {
    if (name.is("identifier") && Character.isLowerCase(facts.source().utf8()[name.start])) {
      claim(name);
    } else if (name.exists()) {
      invoke(name, Expr.ANY_ARGUMENTS);
    }
  }

  private static void claimAll(SyntaxNode node) {
    claim(node);
    node.parts().forEach(ScriptExtractor::claimAll);
  }

  BiConsumer<SyntaxNode, Expr> local(SyntaxNode block) {
    return (name, value) -> bind(name, block.start, block.end, value);
  }
}
