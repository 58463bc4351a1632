package dev.sextant.lang.php;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** PHP. A variable's name keeps its dollar sign; a property's does not. */
public final class PhpExtractor extends Extractor {
  private static final Set<String> BRANCHES =
      Set.of(
          "if",
          "elseif",
          "for",
          "foreach",
          "while",
          "case_statement",
          "catch",
          "conditional_expression",
          "match_conditional_expression",
          "&&",
          "||",
          "and",
          "or",
          "??");
  private static final Set<String> FUNCTIONS =
      Set.of("function_definition", "method_declaration", "anonymous_function", "arrow_function");

  private final Map<SyntaxNode, DefinitionDraft> types = new HashMap<>();

  /** The full name behind each name that is imported. */
  private final Map<String, String> imported = new HashMap<>();

  private final PhpCallables callables = new PhpCallables(this);
  private final PhpDocs docs = new PhpDocs(this);
  private final Laravel laravel = new Laravel(this);

  private String namespace = "";

  public PhpExtractor(FactBuilder facts) {
    super(facts, Set.of("name", "variable_name"), BRANCHES);
  }

  @Override
  public void enter(SyntaxNode node) {
    switch (node.type) {
      case "namespace_definition" -> {
        namespace = text(node.get("name"));
        facts.declarePackage(namespace.replace('\\', '.'));
      }
      case "namespace_name" -> mark(node, Role.LABEL);
      case "namespace_use_clause" -> use(node);
      case "require_expression",
          "require_once_expression",
          "include_expression",
          "include_once_expression" ->
          require(node);
      case "class_declaration", "anonymous_class" -> type(node, SymbolKind.CLASS);
      case "interface_declaration" -> type(node, SymbolKind.INTERFACE);
      case "trait_declaration" -> type(node, SymbolKind.TRAIT);
      case "enum_declaration" -> type(node, SymbolKind.ENUM);
      case "use_declaration" -> inherit(types.get(node.parent().parent()), node);
      case "function_definition", "method_declaration" -> function(node);
      case "enum_case" ->
          declare(SymbolKind.CONSTANT, node, node.get("name")).with(Modifier.STATIC);
      case "const_element" ->
          element(SymbolKind.CONSTANT, node, node.firstPart()).with(Modifier.STATIC);
      case "property_element" -> property(node);
      case "array_creation_expression" -> callables.array(node);
      case "string", "encapsed_string" -> callables.string(node);
      case "simple_parameter", "variadic_parameter", "property_promotion_parameter" ->
          parameter(node);
      case "catch_clause" ->
          bind(node.get("name"), node.start, node.end, instance(node.get("type")));
      case "assignment_expression" -> {
        SyntaxNode left = node.get("left");
        if (left.is("variable_name")) {
          Expr value = docs.typeOr(node.parent(), "var", text(left), expr(node.get("right")));
          bind(left, node.end, around(node, FUNCTIONS).end, value);
        }
      }
      case "foreach_statement" -> {
        SyntaxNode target = node.child("as").nextPart();
        SyntaxNode variable = target.is("pair") ? target.lastPart() : target;
        if (variable.is("variable_name")) {
          bind(variable, variable.end, node.end, derive(Step.ELEMENT, expr(node.firstPart())));
        }
      }
      case "argument" -> mark(node.get("name"), Role.LABEL);
      case "named_type", "attribute" -> mark(last(node.firstPart()), Role.TYPE);
      case "function_call_expression" -> {
        expr(node);
        constant(node);
      }
      default -> {
        if (node.type.endsWith("call_expression")
            || node.type.endsWith("access_expression")
            || node.is("object_creation_expression")) {
          expr(node);
        }
      }
    }
  }

  @Override
  public Expr name(SyntaxNode identifier) {
    if (text(identifier).matches("\\$this|self|static")) {
      claim(identifier);
      return new Expr.Self(identifier.start, false);
    }
    return super.name(identifier);
  }

  @Override
  public Expr translate(SyntaxNode node) {
    return switch (node.type) {
      case "relative_scope" -> new Expr.Self(node.start, node.has("parent"));
      case "qualified_name" -> qualified(node);
      case "named_type", "optional_type" -> same(node, node.lastPart());
      case "union_type", "intersection_type", "type_list" -> either(exprs(node));
      case "parenthesized_expression" -> expr(node.firstPart());
      case "function_call_expression" ->
          orService(node, node.get("function"), invoke(node.get("function"), Expr.ANY_ARGUMENTS));
      case "member_call_expression", "nullsafe_member_call_expression", "scoped_call_expression" ->
          orService(
              node,
              node.get("name"),
              called(node, new Expr.Invoke(select(node, node.get("name")), Expr.ANY_ARGUMENTS)));
      case "member_access_expression", "nullsafe_member_access_expression" -> {
        Expr property = select(node, node.get("name"));
        // Laravel's request has a property for each record that its route binds.
        yield text(node.get("object")).equals("$request") ? Expr.UNKNOWN : property;
      }
      case "class_constant_access_expression" -> select(node, node.lastPart());
      case "scoped_property_access_expression" -> {
        SyntaxNode name = bare(node.get("name"));
        Expr property = new Expr.Member(expr(node.firstPart()), text(name));
        if (name.exists()) {
          facts.refer(text(name), name.start, Role.VALUE, property);
        }
        yield property;
      }
      case "object_creation_expression" -> creation(node, node.firstPart());
      default -> Expr.UNKNOWN;
    };
  }

  /** In {@code new $kind}, the class is whichever the variable names. */
  private Expr creation(SyntaxNode node, SyntaxNode type) {
    if (type.is("anonymous_class")) {
      return instance(new Expr.Declared(type.start));
    } else if (expr(type) instanceof Expr.Self own) {
      return constructOwn(node, own.inherited(), Expr.ANY_ARGUMENTS);
    }
    return type.is("name") || type.is("qualified_name")
        ? construct(type, Expr.ANY_ARGUMENTS)
        : Expr.UNKNOWN;
  }

  private Expr orService(SyntaxNode call, SyntaxNode name, Expr result) {
    Expr service = name.is("name") ? laravel.service(call, text(name)) : Expr.UNKNOWN;
    return service instanceof Expr.Unknown ? result : service;
  }

  /** The class that {@code Name::class} or {@code __CLASS__} stands for; else unknown. */
  Expr classNamedBy(SyntaxNode node) {
    if (node.is("name") && text(node).equals("__CLASS__")) {
      return new Expr.Self(node.start, false);
    }
    boolean literal =
        node.is("class_constant_access_expression") && text(node.lastPart()).equals("class");
    return literal ? expr(node.firstPart()) : Expr.UNKNOWN;
  }

  /** A qualified name needs no {@code use}, so it is reported as an import of itself. */
  private Expr qualified(SyntaxNode node) {
    Expr simple = same(node, node.lastPart());
    String written = text(node);
    int slash = written.indexOf('\\');
    if (written.lastIndexOf('\\') <= 0) {
      return simple;
    }
    String first = written.substring(0, slash);
    String start = first.isEmpty() ? "" : imported.getOrDefault(first, namespace + "\\" + first);
    String spec = (start + written.substring(slash)).replaceFirst("^\\\\", "");
    if (imported.putIfAbsent(written, spec) == null) {
      facts.imports(spec, node.start, List.of(new Import.Item(Import.WHOLE, written)), false);
    }
    return new Expr.Name(written, node.start);
  }

  private Expr select(SyntaxNode whole, SyntaxNode name) {
    Expr target = expr(whole.firstPart());
    return name.is("name") ? member(whole, target, name) : Expr.UNKNOWN;
  }

  private void use(SyntaxNode clause) {
    SyntaxNode path = clause.firstPart();
    SyntaxNode group = clause.parent();
    String prefix =
        group.is("namespace_use_group") ? text(group.parent().child("namespace_name")) + "\\" : "";
    SyntaxNode alias = clause.get("alias");
    claim(alias);
    mark(last(path), Role.IMPORT);
    Import.Item item = new Import.Item(Import.WHOLE, text(alias.or(last(path))));
    imported.put(item.alias(), prefix + text(path));
    facts.imports(prefix + text(path), clause.start, List.of(item), false);
  }

  /** Of {@code __DIR__ . '/a.php'} or {@code dirname(__DIR__) . '/a.php'}, the relative path. */
  private void require(SyntaxNode node) {
    SyntaxNode path = node.lastPart();
    while (path.is("parenthesized_expression")) {
      path = path.lastPart();
    }
    SyntaxNode literal = path.is("binary_expression") ? path.get("right") : path;
    if (literal.is("string") || literal.is("encapsed_string")) {
      String spec = unquoted(literal);
      if (literal != path && spec.startsWith("/")) {
        spec = (text(path.get("left")).contains("dirname(__DIR__") ? ".." : ".") + spec;
      }
      facts.imports(spec, node.start, List.of(Import.Item.EVERYTHING), false);
    }
  }

  /** {@code define('NAME', value)}. */
  private void constant(SyntaxNode call) {
    SyntaxNode name = call.get("arguments").firstPart().firstPart().child("string_content");
    if (name.exists() && text(call.get("function")).equals("define")) {
      define(SymbolKind.CONSTANT, call, name, SyntaxNode.NONE);
    }
  }

  private void type(SyntaxNode node, SymbolKind kind) {
    DefinitionDraft draft = declare(kind, node, node.get("name"));
    types.put(node, draft);
    inherit(draft, node.child("base_clause"));
    inherit(draft, node.child("class_interface_clause"));
  }

  private void inherit(@Nullable DefinitionDraft type, SyntaxNode clause) {
    for (SyntaxNode base : clause.parts()) {
      if (type != null && !base.is("use_list")) {
        type.supertypes.add(expr(base));
        mark(last(base), Role.TYPE);
      }
    }
  }

  private void function(SyntaxNode node) {
    SyntaxNode name = node.get("name");
    boolean builds = text(name).equalsIgnoreCase("__construct");
    DefinitionDraft draft =
        declare(builds ? SymbolKind.CONSTRUCTOR : SymbolKind.FUNCTION, node, name);
    draft.with(Modifier.ABSTRACT, !node.get("body").exists()).with(Modifier.VARIADIC);
    SyntaxNode declared = node.get("return_type");
    draft.value =
        declared.exists() ? instance(declared) : docs.typeOr(node, "return", "", Expr.UNKNOWN);
    DefinitionDraft type = types.get(node.parent().parent());
    if (type != null) {
      laravel.method(node, draft, type);
    }
  }

  /**
   * A property that declares no type has its comment's, or that of what its constructor assigns.
   */
  private void property(SyntaxNode element) {
    DefinitionDraft draft = element(SymbolKind.PROPERTY, element, bare(element.get("name")));
    SyntaxNode statement = element.parent();
    if (draft.value instanceof Expr.Unknown) {
      draft.value = docs.typeOr(statement, "var", "", constructed(statement.parent(), draft.name));
    }
  }

  private Expr constructed(SyntaxNode body, String property) {
    for (SyntaxNode method : body.children("method_declaration")) {
      if (text(method.get("name")).equals("__construct")) {
        for (SyntaxNode statement : method.get("body").parts()) {
          if (text(statement.firstPart().get("left")).equals("$this->" + property)) {
            return expr(statement.firstPart().get("right"));
          }
        }
      }
    }
    return Expr.UNKNOWN;
  }

  private void parameter(SyntaxNode node) {
    SyntaxNode variable = node.get("name");
    SyntaxNode type = node.get("type");
    Expr value =
        type.exists() && !type.is("primitive_type")
            ? instance(type)
            : docs.typeOr(node.parent().parent(), "param", text(variable), Expr.UNKNOWN);
    bind(variable, node.start, node.parent().parent().end, value);
    if (node.is("property_promotion_parameter") && variable.is("variable_name")) {
      declare(SymbolKind.FIELD, node, bare(variable)).value = value;
    }
  }

  private DefinitionDraft element(SymbolKind kind, SyntaxNode element, SyntaxNode name) {
    SyntaxNode statement = element.parent();
    DefinitionDraft draft = declare(kind, statement, name);
    draft.value = instance(statement.get("type"));
    share(draft, element, statement.children(element.type));
    return draft;
  }

  private DefinitionDraft declare(SymbolKind kind, SyntaxNode node, SyntaxNode name) {
    DefinitionDraft draft = define(kind, node, name, node.get("body"));
    SyntaxNode attributes = node.get("attributes");
    draft.signatureStart = attributes.exists() ? attributes.end : node.start;
    draft.with(Modifier.PRIVATE, node.child("visibility_modifier").has("private"));
    return draft.with(Modifier.STATIC, node.has("static_modifier"));
  }

  /** The name in a variable, which then is no reference itself. */
  private static SyntaxNode bare(SyntaxNode variable) {
    claim(variable);
    return variable.child("name");
  }

  private static SyntaxNode last(SyntaxNode name) {
    return name.is("qualified_name") ? name.lastPart() : name;
  }
}
