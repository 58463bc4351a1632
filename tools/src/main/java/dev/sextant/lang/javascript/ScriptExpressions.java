package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The expressions and types of TypeScript and JavaScript. */
abstract class ScriptExpressions extends Extractor {
  static final Set<String> FUNCTION_VALUES =
      Set.of("arrow_function", "function_expression", "generator_function");
  static final Set<String> FUNCTIONS =
      Set.of(
          "arrow_function",
          "function_expression",
          "generator_function",
          "function_declaration",
          "generator_function_declaration",
          "method_definition");

  /** What gives {@code this} its meaning. */
  private static final Set<String> THIS_OWNERS =
      Set.of(
          "function_expression",
          "generator_function",
          "function_declaration",
          "generator_function_declaration",
          "method_definition",
          "class_body");

  private static final Set<String> IDENTIFIERS =
      Set.of(
          "identifier",
          "type_identifier",
          "property_identifier",
          "private_property_identifier",
          "shorthand_property_identifier",
          "shorthand_property_identifier_pattern");
  private static final Set<String> BRANCHES =
      Set.of("if", "for", "while", "case", "catch", "ternary_expression", "&&", "||", "??");

  final ScriptDocs docs = new ScriptDocs(this);
  final ScriptModules modules = new ScriptModules(this);
  final ScriptLibraries libraries = new ScriptLibraries(this);
  final VueOptions vue = new VueOptions(this);
  final ScriptContexts contexts = new ScriptContexts(this);

  ScriptExpressions(FactBuilder facts) {
    super(facts, IDENTIFIERS, BRANCHES);
  }

  @Override
  public final Expr translate(SyntaxNode node) {
    return switch (node.type) {
      case "this" -> self(node);
      case "super" -> new Expr.Self(around(node, THIS_OWNERS).start, true);
      case "call_expression" -> call(node);
      case "new_expression" -> {
        SyntaxNode type = node.get("constructor");
        if (type.is("this")) {
          yield constructOwn(node, false, arguments(node.get("arguments")));
        }
        if (type.is("class") || type.firstPart().is("class") || isComputed(type)) {
          Expr creation = new Expr.Construct(expr(type), arguments(node.get("arguments")));
          facts.refer(Reference.UNNAMED_CONSTRUCTION, node.start, Role.CALL, creation);
          yield creation;
        }
        Expr generic = applied(node, type, node.get("type_arguments"));
        node.tail = null;
        yield called(type, new Expr.Construct(generic, arguments(node.get("arguments"))));
      }
      case "member_expression", "nested_identifier", "nested_type_identifier" -> {
        SyntaxNode target = node.firstPart();
        Expr selected =
            member(
                node,
                modules.isExports(target) ? ScriptModules.OWN : expr(target),
                node.lastPart());
        // A class's prototype has the members of its instances.
        yield text(node.lastPart()).equals("prototype")
            ? either(List.of(selected, new Expr.Construct(expr(target), Expr.ANY_ARGUMENTS)))
            : selected;
      }
      case "non_null_expression" -> same(node, asserted(node));
      case "subscript_expression" -> index(expr(node.get("object")), node.get("index"));
      case "parenthesized_expression" -> docs.typeOr(node, same(node, node.lastPart()));
      case "sequence_expression", "assignment_expression" -> same(node, node.lastPart());
      case "satisfies_expression", "instantiation_expression" -> same(node, node.firstPart());
      case "as_expression" ->
          node.has("const") || (hidesType(node) && node.parent().parent().is("member_expression"))
              ? expr(node.firstPart())
              : instance(node.lastPart());
      case "type_assertion" -> instance(node.firstPart().firstPart());
      case "await_expression" -> derive(Step.CONTENT, expr(node.firstPart()));
      case "spread_element" -> derive(Step.SPREAD, expr(node.firstPart()));
      case "ternary_expression", "conditional_type" ->
          either(List.of(expr(node.get("consequence")), expr(node.get("alternative"))));
      case "binary_expression" ->
          switch (node.get("operator").type) {
            case "||", "??" -> either(exprs(node));
            case "&&" -> expr(node.get("right"));
            default -> literal("primitive");
          };
      case "string", "template_string" -> literal("string");
      case "number", "true", "false", "regex", "unary_expression" -> literal("primitive");
      case "null", "undefined" -> literal("null");
      case "array" -> array(node);
      case "object" -> instance(new Expr.Declared(node.start));
      case "class" -> new Expr.Declared(node.get("name").or(node).start);
      case "arrow_function", "function_expression", "generator_function" -> function(node);
      default -> type(node);
    };
  }

  /** Whether a cast only silences the checker, as in <code>(x as any).secret</code>. */
  static boolean hidesType(SyntaxNode cast) {
    SyntaxNode type = cast.lastPart();
    return type.is("predefined_type") && (type.has("any") || type.has("unknown"));
  }

  /** Whether what is constructed is what a call gives, as in {@code new (load())()}. */
  private boolean isComputed(SyntaxNode type) {
    return type.is("parenthesized_expression")
        && type.firstPart().is("call_expression")
        && !isImportCall(type.firstPart());
  }

  /** The grammar reads {@code -a!.b} as {@code (-a)!.b}, and so with every other operator. */
  private static SyntaxNode asserted(SyntaxNode assertion) {
    SyntaxNode operand = assertion.firstPart();
    boolean selected = assertion.field.equals("object") || assertion.field.equals("function");
    while (selected
        && (operand.is("unary_expression")
            || operand.is("binary_expression")
            || operand.is("await_expression"))) {
      operand = operand.lastPart();
    }
    return operand;
  }

  private Expr type(SyntaxNode node) {
    return switch (node.type) {
      case "type_annotation",
          "opting_type_annotation",
          "omitting_type_annotation",
          "adding_type_annotation",
          "parenthesized_type",
          "readonly_type",
          "optional_type",
          "constraint",
          "default_type" ->
          expr(node.firstPart());
      case "predefined_type" ->
          node.has("any") || node.has("unknown") || node.has("object")
              ? Expr.UNKNOWN
              : new Expr.Builtin(node.has("void") || node.has("never") ? "null" : text(node));
      case "literal_type" -> derive(Step.TYPE, expr(node.firstPart()));
      case "index_type_query" -> builtin(Flow.KEYS, expr(node.firstPart()));
      case "this_type" -> derive(Step.TYPE, new Expr.Self(node.start, false));
      case "generic_type" -> generic(node);
      case "type_predicate_annotation", "asserts_annotation", "asserts", "type_predicate" ->
          expr(node.lastPart());
      case "array_type" -> builtin(Expr.ARRAY, expr(node.firstPart()));
      case "tuple_type" -> new Expr.Applied(new Expr.Builtin(Expr.TUPLE), exprs(node));
      case "required_parameter", "optional_parameter" -> expr(node.get("type"));
      case "rest_type" -> derive(Step.TYPE, derive(Step.ELEMENT, instance(node.firstPart())));
      case "union_type", "intersection_type" -> new Expr.Either(exprs(node));
      case "object_type" -> new Expr.Declared(node.start);
      case "function_type" -> derive(Step.TYPE, function(node));
      case "constructor_type" -> new Expr.Lambda(List.of(), instance(node.get("type")));
      case "type_query" -> derive(Step.TYPE, expr(node.firstPart()));
      case "lookup_type" -> {
        SyntaxNode key = node.lastPart();
        Expr source = instance(node.firstPart());
        yield derive(Step.TYPE, index(source, key.is("literal_type") ? key.firstPart() : key));
      }
      default -> Expr.UNKNOWN;
    };
  }

  /** Three standard types take another apart, which no plain declaration can say. */
  private Expr generic(SyntaxNode node) {
    Expr first = instance(node.get("type_arguments").firstPart());
    return switch (text(node.get("name"))) {
      case "ReturnType" -> derive(Step.TYPE, new Expr.Invoke(first, Expr.ANY_ARGUMENTS));
      case "InstanceType" -> ScriptExtractor.superclass(first);
      case "Awaited" -> derive(Step.TYPE, derive(Step.CONTENT, first));
      default -> applied(node, node.get("name"), node.get("type_arguments"));
    };
  }

  private Expr self(SyntaxNode node) {
    SyntaxNode owner = around(node, THIS_OWNERS);
    SyntaxNode first = owner.get("parameters").firstPart();
    if (first.get("pattern").is("this")) {
      return first.get("type").exists() ? instance(first.get("type")) : Expr.UNKNOWN;
    }
    Expr view = vue.self(owner);
    if (!(view instanceof Expr.Unknown)) {
      return view;
    }
    SyntaxNode place = owner.parent();
    boolean member =
        owner.is("method_definition")
            || owner.is("class_body")
            || place.is("pair")
            || (place.is("assignment_expression") && place.get("left").is("member_expression"));
    boolean inTemplate = !owner.parent().exists() && facts.isExcerpt();
    return member || inTemplate
        ? new Expr.Self(member ? owner.start : node.start, false)
        : Expr.UNKNOWN;
  }

  private Expr call(SyntaxNode node) {
    SyntaxNode callee = node.get("function");
    SyntaxNode list = node.get("arguments");
    if (isImportCall(node)) {
      Expr module = new Expr.Derived(Step.MODULE, Expr.UNKNOWN, node.start);
      boolean promised =
          callee.is("import") && text(node.parent().get("property")).matches("then|catch");
      return promised ? container("Promise", List.of(module)) : module;
    }
    List<Expr> arguments = list.is("arguments") ? arguments(list) : Expr.ANY_ARGUMENTS;
    if (callee.is("super")) {
      Expr creation = new Expr.Construct(derive(Step.TYPE, expr(callee)), arguments);
      facts.refer(Reference.UNNAMED_CONSTRUCTION, node.start, Role.CALL, creation);
      return creation;
    }
    if (callee.is("parenthesized_expression") && callee.firstPart().is("ternary_expression")) {
      invoke(callee.firstPart().get("consequence"), arguments);
      invoke(callee.firstPart().get("alternative"), arguments);
    }
    // The grammar reads "await f<T>()" as a call of "await f".
    SyntaxNode awaited = callee.is("await_expression") ? callee.firstPart() : callee;
    Expr function = applied(node, awaited, node.get("type_arguments"));
    node.tail = null;
    if (function instanceof Expr.Member method) {
      if (method.name().equals("call") || method.name().equals("apply")) {
        passed(awaited.get("object"));
      } else if (method.name().equals("bind") && node.parent().is("arguments")) {
        passed(awaited.get("object"));
      }
    }
    Expr call = called(awaited, new Expr.Invoke(function, arguments));
    if (node.parent().parent().get("name").is("array_pattern")
        && list.firstPart().is("array")
        && !list.firstPart().has("spread_element")
        && compact(callee).equals("Promise.all")) {
      Stream<Expr> results = exprs(list.firstPart()).stream().map(it -> derive(Step.CONTENT, it));
      return container("Promise", List.of(container(Expr.TUPLE, results.toList())));
    }
    Expr known = libraries.wrapped(node).exists() ? arguments.get(0) : libraries.result(node);
    if (!(known instanceof Expr.Unknown)) {
      return known;
    }
    return awaited == callee ? call : derive(Step.CONTENT, call);
  }

  /** The name that a call's function ends in; empty if there is none. */
  final String calleeName(SyntaxNode call) {
    SyntaxNode callee = call.get("function");
    SyntaxNode name = callee.is("member_expression") ? callee.get("property") : callee;
    return IDENTIFIERS.contains(name.type) ? text(name) : "";
  }

  /** Whether a call is {@code require} or {@code import} of a literal. */
  final boolean isImportCall(SyntaxNode call) {
    SyntaxNode callee = call.get("function");
    return call.get("arguments").firstPart().is("string")
        && (callee.is("import") || (callee.is("identifier") && text(callee).equals("require")));
  }

  private Expr index(Expr source, SyntaxNode key) {
    if (key.is("string")) {
      return new Expr.Member(source, unquoted(key));
    }
    if (key.is("identifier")) {
      return new Expr.Member(source, "[" + text(key) + "]");
    }
    String digits = key.is("number") ? text(key) : "";
    return digits.length() == 1
        ? derive(Step.PART, source, digits.charAt(0) - '0')
        : derive(Step.INDEX, source);
  }

  private Expr array(SyntaxNode node) {
    List<Expr> elements = new ArrayList<>();
    for (SyntaxNode part = node.firstPart();
        part.exists() && elements.size() < 6;
        part = part.nextPart()) {
      elements.add(
          part.is("spread_element") ? derive(Step.ELEMENT, expr(part.firstPart())) : expr(part));
    }
    return isHookResult(node)
        ? container(Expr.TUPLE, elements)
        : container(Expr.ARRAY, List.of(either(elements)));
  }

  /** A hook returns an array in order to have it taken apart, so each place has its own type. */
  private boolean isHookResult(SyntaxNode array) {
    SyntaxNode place =
        array.parent().is("as_expression") ? array.parent().parent() : array.parent();
    return (place.is("return_statement") || place.is("arrow_function"))
        && array.parts().size() > 1
        && !array.has("spread_element")
        && text(nameOf(around(array, FUNCTIONS))).startsWith("use");
  }

  /** A generic function is an anonymous definition, which can hold its type parameters. */
  private Expr function(SyntaxNode node) {
    if (node.get("type_parameters").exists() || nameOf(node).exists()) {
      return new Expr.Declared(nameOf(node).or(node).start);
    }
    SyntaxNode first = node.get("parameters").firstPart();
    return new Expr.Lambda(
        parameters(node).stream().map(parameter -> instance(parameter.get("type"))).toList(),
        result(node),
        first.get("pattern").is("this") ? instance(first.get("type")) : Expr.UNKNOWN);
  }

  /** The name that a function value takes from where it stands, else its own. */
  final SyntaxNode nameOf(SyntaxNode function) {
    SyntaxNode place = function.parent();
    if (place.is("export_statement") && FUNCTION_VALUES.contains(function.type)) {
      return function.get("name").or(place.child("default"));
    }
    SyntaxNode name =
        switch (function.field.equals("value") || function.field.equals("right")
            ? place.type
            : "") {
          case "variable_declarator", "public_field_definition" -> place.get("name");
          case "field_definition" -> place.get("property");
          case "pair" -> place.get("key");
          case "assignment_expression" ->
              text(place.get("left").get("property")).equals("exports")
                  ? SyntaxNode.NONE
                  : place.get("left").get("property");
          default -> SyntaxNode.NONE;
        };
    return FUNCTION_VALUES.contains(function.type) && IDENTIFIERS.contains(name.type)
        ? name
        : function.get("name");
  }

  static List<SyntaxNode> parameters(SyntaxNode function) {
    if (function.get("parameter").exists()) {
      return List.of(function.get("parameter"));
    }
    List<SyntaxNode> parameters = function.get("parameters").parts();
    parameters.removeIf(parameter -> parameter.get("pattern").is("this"));
    return parameters;
  }

  /** What a function returns: its declared type, else what its body gives. */
  final Expr result(SyntaxNode function) {
    SyntaxNode declared = function.get("return_type").or(function.get("type"));
    if (declared.exists()) {
      return instance(declared);
    }
    SyntaxNode body = function.get("body");
    Expr given =
        body.is("statement_block") ? returned(body, "return_statement", FUNCTIONS) : expr(body);
    return function.has("async")
        ? container("Promise", List.of(derive(Step.CONTENT, given)))
        : given;
  }
}
