package dev.sextant.lang.c;

import static dev.sextant.lang.c.CDeclarators.functionOf;
import static dev.sextant.lang.c.CDeclarators.has;
import static dev.sextant.lang.c.CDeclarators.isFunction;
import static dev.sextant.lang.c.CDeclarators.isLocal;
import static dev.sextant.lang.c.CDeclarators.isMember;
import static dev.sextant.lang.c.CDeclarators.isUnnamedMember;
import static dev.sextant.lang.c.CDeclarators.last;
import static dev.sextant.lang.c.CDeclarators.nameOf;
import static dev.sextant.lang.c.CDeclarators.nameOfType;
import static dev.sextant.lang.c.CDeclarators.ownerOf;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.Set;

/** The declarations of C and C++, whose grammars share their node types. */
final class CExtractor extends CVariables {
  private static final Set<String> BLOCKS =
      Set.of(
          "compound_statement",
          "for_statement",
          "if_statement",
          "while_statement",
          "switch_statement",
          "catch_clause");

  private final byte[] masked;

  CExtractor(FactBuilder facts, byte[] masked, boolean constructs) {
    super(facts, constructs);
    this.masked = masked;
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "function_definition" -> definition(node);
      case "declaration", "field_declaration" -> declaration(node);
      case "type_definition" -> typedef(node);
      case "class_specifier" -> type(node, SymbolKind.CLASS);
      case "struct_specifier", "union_specifier" -> type(node, SymbolKind.STRUCT);
      case "enum_specifier" -> type(node, SymbolKind.ENUM);
      case "enumerator" ->
          define(SymbolKind.CONSTANT, node, node.get("name"), SyntaxNode.NONE)
                  .with(Modifier.STATIC)
                  .value =
              instance(node.parent().parent());
      case "using_declaration" -> using(node);
      case "alias_declaration", "concept_definition" ->
          declare(SymbolKind.TYPE, node, node.get("name"), SyntaxNode.NONE).value =
              expr(node.get("type"));
      case "namespace_definition" -> namespace(node);
      case "parameter_declaration",
          "optional_parameter_declaration",
          "variadic_parameter_declaration" ->
          parameter(node);
      case "type_parameter_declaration",
          "optional_type_parameter_declaration",
          "variadic_type_parameter_declaration" ->
          claim(node.child("type_identifier"));
      case "for_range_loop" -> element(node);
      case "namespace_alias_definition" ->
          declare(SymbolKind.TYPE, node, node.get("name"), SyntaxNode.NONE).value =
              expr(node.lastPart());
      case "initializer_list" -> node.parts().forEach(this::pointer);
      case "initializer_pair", "init_declarator" -> pointer(node.get("value"));
      case "assignment_expression" -> pointer(node.get("right"));
      case "field_designator" -> member(node, Expr.UNKNOWN, node.firstPart());
      case "field_initializer" -> initializer(node);
      case "binary_expression" -> {
        if (node.get("operator").is("&&") || node.get("operator").is("||")) {
          facts.branch();
        }
      }
      case "call_expression",
          "new_expression",
          "field_expression",
          "qualified_identifier",
          "compound_literal_expression" ->
          expr(node);
      default -> {}
    }
  }

  private void definition(SyntaxNode node) {
    SyntaxNode declarator = node.get("declarator");
    SyntaxNode body = node.get("body").or(node.child("try_statement"));
    SyntaxNode header = node.child("field_initializer_list").or(body);
    SyntaxNode name = nameOf(declarator);
    boolean untyped = !node.get("type").exists();
    if (isLocal(node) && (untyped || !isFunction(declarator))) {
      // A macro that opens a block.
      return;
    }
    if (untyped && name.is("identifier") && !isMember(node) && text(name).matches("[A-Z_0-9]+")) {
      generated(node, name, header);
    } else if (isFunction(declarator) || declarator.is("parenthesized_declarator")) {
      function(node, declarator, header);
    }
  }

  /**
   * A function that a macro declares, such as {@code TEST(Suite, name)}, has its argument's name.
   */
  private void generated(SyntaxNode node, SyntaxNode macro, SyntaxNode body) {
    SyntaxNode name = macro.parent().get("parameters").firstPart().get("type");
    boolean named = name.is("type_identifier");
    declare(SymbolKind.FUNCTION, node, named ? name : macro, body).with(Modifier.PRIVATE);
    GoogleTest.bindFixture(this, macro, body);
  }

  /** Notes a namespace or a name that needs no qualifier from here on. */
  private void using(SyntaxNode node) {
    SyntaxNode name = node.lastPart();
    expr(name);
    if (name.tail != null) {
      name.tail.role = Reference.Role.IMPORT;
    }
    Expr named =
        new Expr.Name(compact(name).replaceFirst("^::", "").replace("::", "."), node.start);
    facts.bind(
        CForms.USING,
        node.start,
        isLocal(node) ? around(node, BLOCKS).end : facts.source().utf8().length,
        named);
  }

  private DefinitionDraft function(SyntaxNode node, SyntaxNode declarator, SyntaxNode body) {
    SyntaxNode written = nameOf(declarator);
    SyntaxNode name = last(written);
    name = name.is("template_function") || name.is("template_method") ? name.get("name") : name;
    String owner = extend(node, written);
    boolean builds =
        text(name).equals(owner) || (isMember(node) && text(name).equals(className(node)));
    DefinitionDraft draft =
        declare(builds ? SymbolKind.CONSTRUCTOR : SymbolKind.FUNCTION, node, name, body);
    if (name.is("destructor_name")) {
      claim(name.firstPart());
    }
    SyntaxNode signature = functionOf(declarator);
    SyntaxNode trailing = signature.child("trailing_return_type");
    draft.value = trailing.exists() ? instance(trailing.firstPart()) : valueOf(node, declarator);
    parameters(draft, signature.get("parameters"));
    return draft
        .with(Modifier.VIRTUAL, has(node, "virtual") || signature.has("virtual_specifier"))
        .with(
            Modifier.READ_ONLY,
            signature.children("type_qualifier").stream().anyMatch(it -> it.has("const")));
  }

  /** Puts a definition such as {@code A::f} inside its owner, whose last name it gives. */
  private String extend(SyntaxNode node, SyntaxNode written) {
    String owner = "";
    Expr type = Expr.UNKNOWN;
    int start = startOf(node);
    for (SyntaxNode part = written; part.is("qualified_identifier"); part = part.get("name")) {
      SyntaxNode scope = part.get("scope").get("name").or(part.get("scope"));
      if (scope.exists()) {
        // The first name is looked up from just outside the definition.
        type =
            owner.isEmpty()
                ? new Expr.Name(text(scope), Math.max(0, start - 1))
                : new Expr.Member(CForms.scope(type), text(scope));
        owner = text(scope);
        facts.define(SymbolKind.EXTENSION, owner, scope.start, start, node.end).value = type;
      }
    }
    return owner;
  }

  private void declaration(SyntaxNode node) {
    if (node.parent().is("friend_declaration")) {
      return;
    }
    List<SyntaxNode> declarators = node.getAll("declarator");
    for (SyntaxNode declarator : declarators) {
      if (isLocal(node) || node.parent().is("function_definition")) {
        local(node, declarator, around(node, BLOCKS).end);
      } else if (!isFunction(declarator)) {
        variable(node, declarator, declarators);
      } else if (isMacroCall(node, declarator)) {
        // The grammar takes its arguments for the types of parameters.
        mark(declarator.get("parameters"), Role.PASSED);
      } else {
        share(
            function(node, declarator, SyntaxNode.NONE).with(Modifier.ABSTRACT),
            declarator,
            declarators);
      }
    }
  }

  /** {@code DEFINE_LOCK(name);} has the form of a prototype. */
  private boolean isMacroCall(SyntaxNode node, SyntaxNode declarator) {
    SyntaxNode type = node.get("type");
    String name = text(nameOf(declarator));
    return !type.is("primitive_type")
        && name.matches(type.exists() ? "[A-Z0-9]+_[A-Z_0-9]+" : "[A-Z_0-9]{4,}")
        && !name.equals(className(node));
  }

  private void variable(SyntaxNode node, SyntaxNode declarator, List<SyntaxNode> all) {
    SyntaxNode written = nameOf(declarator);
    if (written.start == written.end) {
      return;
    }
    extend(node, written);
    boolean constant =
        (has(node, "constexpr") || has(node, "const"))
            && !declarator.get("declarator").or(declarator).is("pointer_declarator")
            && (!isMember(node) || has(node, "static"));
    DefinitionDraft draft =
        declare(
            constant ? SymbolKind.CONSTANT : SymbolKind.VARIABLE,
            node,
            last(written),
            SyntaxNode.NONE);
    draft.value = value(node, declarator);
    if (!isMember(node)) {
      construction(node, declarator);
    }
    draft.with(Modifier.ABSTRACT, has(node, "extern"));
    share(draft, declarator, all);
    afterBody(draft, node, declarator);
  }

  /** In {@code struct {...} x}, the members belong to the type and not to x. */
  private static void afterBody(DefinitionDraft draft, SyntaxNode node, SyntaxNode declarator) {
    if (node.get("type").get("body").exists()) {
      draft.start = declarator.start;
      draft.signatureStart = declarator.start;
    }
  }

  private void typedef(SyntaxNode node) {
    SyntaxNode type = node.get("type");
    List<SyntaxNode> declarators = node.getAll("declarator");
    for (SyntaxNode declarator : declarators) {
      SyntaxNode name = nameOf(declarator);
      if (type.get("body").exists() && text(name).equals(text(nameOfType(type)))) {
        claim(name);
      } else {
        DefinitionDraft draft = declare(SymbolKind.TYPE, node, name, SyntaxNode.NONE);
        // In typedef struct a a, the two names are one.
        draft.value =
            text(name).equals(text(type.get("name")))
                ? Expr.UNKNOWN
                : declared(expr(type), declarator);
        draft.with(Modifier.ABSTRACT, draft.value instanceof Expr.Unknown);
        share(draft, declarator, declarators);
        afterBody(draft, node, declarator);
      }
    }
  }

  private void type(SyntaxNode node, SymbolKind kind) {
    SyntaxNode body = node.get("body");
    if (!body.exists()) {
      return;
    }
    SyntaxNode outer = node.parent();
    boolean alone = !outer.get("declarator").exists();
    SyntaxNode name = nameOfType(node);
    if (kind != SymbolKind.ENUM && isUnnamedMember(node) && isUnnamedMember(ownerOf(node))) {
      // Its fields are those of the unnamed union around it.
      return;
    }
    extend(node, node.get("name"));
    DefinitionDraft draft = declare(kind, outer.is("type_definition") ? outer : node, name, body);
    if (outer.is("type_definition") && name.start < body.start) {
      draft.end =
          outer.getAll("declarator").stream().allMatch(d -> text(d).equals(draft.name))
              ? draft.end
              : node.end;
    }
    boolean unscoped = kind == SymbolKind.ENUM && !node.has("class") && !node.has("struct");
    draft.with(Modifier.TRANSPARENT, unscoped || (!name.exists() && alone));
    node.meaning = name.exists() ? draft.declared() : new Expr.Declared(node.start);
    for (SyntaxNode base : node.child("base_class_clause").parts()) {
      if (!base.is("access_specifier") && !base.is("virtual")) {
        draft.supertypes.add(expr(base));
      }
    }
  }

  private void namespace(SyntaxNode node) {
    SyntaxNode name = node.get("name");
    for (SyntaxNode part = name;
        part.exists();
        part = part.is("nested_namespace_specifier") ? part.lastPart() : SyntaxNode.NONE) {
      SyntaxNode own = part.is("nested_namespace_specifier") ? part.firstPart() : part;
      declare(SymbolKind.MODULE, node, own, node.get("body"))
          .with(Modifier.TRANSPARENT, node.has("inline"));
    }
  }

  private DefinitionDraft declare(
      SymbolKind kind, SyntaxNode node, SyntaxNode name, SyntaxNode body) {
    claim(name);
    int position = name.exists() ? name.start : node.start;
    DefinitionDraft draft = facts.define(kind, spelling(name), position, startOf(node), node.end);
    draft.signatureStart = node.start;
    draft.signatureEnd =
        body.exists()
            ? body.start
            : kind.isValue() ? Math.min(node.end, facts.source().lineEnd(position)) : node.end;
    while (draft.signatureEnd > position
        && masked[draft.signatureEnd - 1] <= ' '
        && masked[draft.signatureEnd - 1] >= 0) {
      draft.signatureEnd--;
    }
    typeParameters(draft, node);
    SyntaxNode owner = ownerOf(node);
    boolean member = name.parent().is("qualified_identifier");
    boolean unnamedNamespace =
        !member && owner.is("namespace_definition") && !owner.get("name").exists();
    return draft.with(
        isMember(node) ? Modifier.STATIC : Modifier.PRIVATE,
        has(node, "static") || unnamedNamespace);
  }

  private void typeParameters(DefinitionDraft generic, SyntaxNode node) {
    for (SyntaxNode outer = node.parent();
        outer.is("template_declaration");
        outer = outer.parent()) {
      for (SyntaxNode parameter : outer.get("parameters").parts()) {
        boolean type = parameter.type.contains("type_parameter");
        typeParameter(
            generic, type ? parameter.child("type_identifier") : SyntaxNode.NONE, Expr.UNKNOWN);
      }
    }
  }

  private String spelling(SyntaxNode name) {
    if (name.is("operator_cast")) {
      return text(name).replaceFirst("(?s)\\s*\\(.*", "").replaceAll("\\s+", " ");
    }
    return name.is("operator_name") ? text(name).replaceAll("\\s+(?!\\w)", "") : text(name);
  }

  /** Where a definition starts, with its template header and the macros hidden before it. */
  private int startOf(SyntaxNode node) {
    SyntaxNode whole = node;
    while (whole.parent().is("template_declaration") || whole.parent().is("friend_declaration")) {
      whole = whole.parent();
    }
    int start = whole.start;
    for (int i = start - 1; i >= 0 && (masked[i] == ' ' || masked[i] == '\t'); i--) {
      start = facts.source().utf8()[i] == masked[i] ? start : i;
    }
    return start;
  }

  private String className(SyntaxNode member) {
    return text(nameOfType(ownerOf(member)));
  }
}
