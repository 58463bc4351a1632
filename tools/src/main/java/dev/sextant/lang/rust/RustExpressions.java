package dev.sextant.lang.rust;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.Set;

/** Rust's expressions and types. */
abstract class RustExpressions extends Extractor {
  private static final Set<String> IDENTIFIERS =
      Set.of("identifier", "type_identifier", "field_identifier", "shorthand_field_identifier");
  private static final Set<String> BRANCHES =
      Set.of("if", "for_expression", "while", "loop", "match_arm", "try_expression", "&&", "||");
  private static final Set<String> FUNCTIONS = Set.of("function_item");

  private static final Set<String> LOCKING = Set.of("lock", "read", "write");

  /** The standard functions that give a value of their first argument's type. */
  private static final Set<String> MOVING =
      Set.of(
          "mem::take",
          "mem::replace",
          "Arc::clone",
          "Rc::clone",
          "Cow::Borrowed",
          "Cow::Owned",
          "Pin::new",
          "Box::pin");

  /** Functions of well-known libraries that give their type argument, if they succeed. */
  private static final Set<String> CONVERTING =
      Set.of(
          "parse from_str from_slice from_value from_reader json deserialize downcast downcast_ref downcast_mut get_one extract"
              .split(" ", -1));

  /** Standard methods that give their receiver, as far as its members go. */
  private static final Set<String> KEEPING =
      Set.of("as_ref", "as_mut", "deref", "clone", "borrow", "to_owned", "into_owned");

  private static final Set<String> ITERATORS = Set.of("Iter", "IterMut", "IntoIter");

  final RustInference inference = new RustInference(this);

  RustExpressions(FactBuilder facts) {
    super(facts, IDENTIFIERS, BRANCHES);
  }

  @Override
  public final Expr name(SyntaxNode identifier) {
    Expr name = super.name(identifier);
    if (text(identifier).equals("_")) {
      return Expr.UNKNOWN;
    }
    return name instanceof Expr.Name word && word.name().equals("Self")
        ? derive(Step.TYPE, new Expr.Self(identifier.start, false))
        : name;
  }

  @Override
  public final Expr translate(SyntaxNode node) {
    return switch (node.type) {
      case "self" ->
          node.next().is("::")
              ? new Expr.Name("self", node.start)
              : new Expr.Self(node.start, false);
      case "crate", "super" -> new Expr.Name(node.type, node.start);
      case "metavariable" -> new Expr.Name(text(node), node.start);
      case "call_expression" -> call(node);
      case "macro_invocation" -> macro(node);
      case "field_expression" -> {
        SyntaxNode field = node.get("field");
        yield member(node, expr(node.get("value")), field);
      }
      case "scoped_identifier", "scoped_type_identifier" ->
          node.get("path").exists()
              ? member(node, path(node.get("path")), node.get("name"))
              : same(node, node.get("name"));
      case "generic_function", "generic_type", "generic_type_with_turbofish" -> {
        List<SyntaxNode> arguments = node.get("type_arguments").parts();
        arguments.removeIf(argument -> argument.is("lifetime"));
        Expr generic = same(node, node.firstPart());
        boolean ofMap =
            arguments.size() == 2
                && ITERATORS.contains(simpleName(node.firstPart()))
                && text(node.firstPart().get("path")).endsWith("map");
        yield ofMap
            ? builtin("Iterator", new Expr.Applied(new Expr.Builtin(Expr.TUPLE), exprs(arguments)))
            : new Expr.Applied(generic, exprs(arguments));
      }
      case "struct_expression" ->
          isVariant(node.get("name")) ? expr(node.get("name")) : instance(node.get("name"));
      case "try_expression" -> derive(Step.CONTENT, expr(node.firstPart()));
      case "index_expression" ->
          node.lastPart().is("range_expression")
              ? expr(node.firstPart())
              : derive(Step.INDEX, expr(node.firstPart()));
      // An asynchronous lock gives its guard, where the prelude's gives a result.
      case "await_expression" ->
          LOCKING.contains(text(node.firstPart().get("function").get("field")))
                  && !node.firstPart().get("arguments").firstPart().exists()
              ? derive(Step.CONTENT, expr(node.firstPart()))
              : expr(node.firstPart());
      case "binary_expression", "expression_statement" -> expr(node.firstPart());
      case "reference_expression",
          "unary_expression",
          "parenthesized_expression",
          "block",
          "async_block",
          "const_block",
          "unsafe_block",
          "else_clause" ->
          expr(node.lastPart());
      case "if_expression" ->
          either(List.of(expr(node.get("consequence")), expr(node.get("alternative"))));
      case "match_expression" ->
          either(node.get("body").parts().stream().map(arm -> expr(arm.get("value"))).toList());
      case "range_expression" -> container(Expr.ARRAY, List.of(literal("primitive")));
      case "type_cast_expression" -> instance(node.get("type"));
      case "tuple_expression" -> container(Expr.TUPLE, exprs(node));
      case "array_expression" -> container(Expr.ARRAY, List.of(expr(node.firstPart())));
      case "closure_expression" ->
          new Expr.Lambda(
              Expr.ANY_ARGUMENTS, typeOrValue(node.get("return_type"), node.get("body")));
      case "string_literal", "raw_string_literal" -> literal("str");
      case "integer_literal", "float_literal", "boolean_literal", "char_literal" ->
          literal("primitive");
      case "primitive_type" -> new Expr.Builtin(text(node));
      case "reference_type", "pointer_type", "type_binding", "higher_ranked_trait_bound" ->
          same(node, node.get("type"));
      case "dynamic_type", "abstract_type" -> same(node, node.get("trait"));
      case "bracketed_type", "qualified_type" -> expr(node.firstPart());
      case "trait_bounds", "bounded_type" -> either(exprs(node));
      case "array_type" -> builtin(Expr.ARRAY, expr(node.get("element")));
      case "tuple_type" -> new Expr.Applied(new Expr.Builtin(Expr.TUPLE), exprs(node));
      case "function_type" ->
          new Expr.Lambda(
              node.get("parameters").parts().stream().map(this::instance).toList(),
              instance(node.get("return_type")));
      default -> Expr.UNKNOWN;
    };
  }

  /** The head of a path is never a variable, so it is looked up where its function has none yet. */
  private Expr path(SyntaxNode path) {
    Expr meaning = expr(path);
    if (path.tail != null) {
      path.tail.role = Role.TYPE;
    }
    SyntaxNode function = around(path, FUNCTIONS);
    return meaning instanceof Expr.Name head
            && function.is("function_item")
            && Character.isLowerCase(head.name().charAt(0))
            && path.is("identifier")
        ? new Expr.Name(head.name(), function.start)
        : meaning;
  }

  /** Whether a path ends in a name that is selected from a type. */
  final boolean isVariant(SyntaxNode path) {
    SyntaxNode owner = path.get("path");
    return owner.exists() && simpleName(owner).matches("[A-Z].*");
  }

  /** What has the fields that a pattern names: a struct, or a variant. */
  final Expr withFields(SyntaxNode path) {
    return either(List.of(instance(path), expr(path)));
  }

  private Expr call(SyntaxNode node) {
    SyntaxNode callee = node.get("function");
    List<Expr> arguments = arguments(node.get("arguments"));
    Expr call = invoke(callee, arguments);
    SyntaxNode type = callee.get("type_arguments").firstPart();
    if (type.exists() && simpleName(callee).equals("collect")) {
      return inference.collected(type, derive(Step.ELEMENT, expr(callee.firstPart().get("value"))));
    }
    if (type.exists() && CONVERTING.contains(simpleName(callee))) {
      return either(List.of(call, instance(builtin("Option", expr(type)))));
    }
    String method = text(callee.get("field"));
    if (arguments.size() == 1
        && method.equals("map")
        && KEEPING.contains(text(node.get("arguments").firstPart().get("name")))) {
      return expr(callee.get("value"));
    }
    if (arguments.isEmpty() && method.equals("flatten")) {
      Expr inner = derive(Step.ELEMENT, derive(Step.ELEMENT, expr(callee.get("value"))));
      return either(List.of(call, container("Iterator", List.of(inner))));
    }
    Expr text = ofText(method);
    if (!(text instanceof Expr.Unknown)) {
      return either(List.of(call, text));
    }
    if (arguments.size() == 1 && method.equals("then_some")) {
      return container("Option", arguments);
    }
    if (arguments.size() == 1
        && method.equals("then")
        && arguments.get(0) instanceof Expr.Lambda lambda) {
      return either(List.of(call, container("Option", List.of(lambda.result()))));
    }
    boolean moves =
        callee.is("scoped_identifier")
            && MOVING.contains(simpleName(callee.get("path")) + "::" + simpleName(callee));
    return moves && !arguments.isEmpty() ? arguments.get(0) : call;
  }

  /** What a method gives whose name is seldom any but a string's; else unknown. */
  private static Expr ofText(String method) {
    Expr text = literal("str");
    return switch (method) {
      case "to_string",
          "to_string_lossy",
          "trim_matches",
          "trim_start_matches",
          "trim_end_matches",
          "replacen",
          "encode_utf8" ->
          text;
      case "chars" -> container("Iterator", List.of(literal("char")));
      case "strip_prefix", "strip_suffix" -> container("Option", List.of(text));
      case "split_once", "rsplit_once" ->
          container("Option", List.of(container(Expr.TUPLE, List.of(text, text))));
      case "splitn", "rsplitn", "split_terminator", "split_whitespace" ->
          container("Iterator", List.of(text));
      default -> Expr.UNKNOWN;
    };
  }

  private Expr macro(SyntaxNode node) {
    SyntaxNode name = node.get("macro");
    invoke(name, Expr.ANY_ARGUMENTS);
    return RustTokens.expansion(simpleName(name), RustTokens.read(this, node.child("token_tree")));
  }
}
