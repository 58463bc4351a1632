package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.facts.Flow.Kind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reports a script's {@link Flow}s, in a second walk of its tree. */
final class ScriptFlows {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_$][\\p{L}\\p{N}_$]*");
  private static final Set<String> SHAPELESS =
      Set.of("number", "true", "false", "null", "undefined", "regex", "unary_expression");
  private static final Set<String> CHOICES = Set.of("||", "??", "&&");
  private static final Set<String> COMPARISONS = Set.of("===", "!==", "==", "!=");

  private final ScriptExpressions script;
  private final TestMatchers matchers;

  private ScriptFlows(ScriptExpressions script) {
    this.script = script;
    this.matchers = new TestMatchers(script);
  }

  /** Reports all the facts of a tree, with its flows if they are wanted. */
  static void extract(FactBuilder facts, SyntaxNode root, boolean typed) {
    ScriptExtractor script = new ScriptExtractor(facts, typed);
    script.walk(root);
    if (facts.wantsFlows()) {
      new ScriptFlows(script).walk(root);
    }
  }

  private void walk(SyntaxNode node) {
    switch (node.type) {
      case "string" -> string(node);
      case "assignment_expression" -> assignment(node.get("left"), node.get("right"));
      case "function_declaration", "method_definition" -> overloads(node);
      case "type_arguments" -> typeArguments(node);
      case "class_body", "interface_body" -> overrides(node);
      case "conditional_type" ->
          add(Kind.TESTED, node, Expr.UNKNOWN, script.instance(node.get("right")));
      case "subscript_expression" -> {
        SyntaxNode key = node.get("index");
        if (!key.is("string") && !key.is("number")) {
          add(Kind.INDEXED, node, script.expr(node.get("object")), script.expr(key));
        }
      }
      default -> {}
    }
    boolean shaped = !node.type.endsWith("string") && !SHAPELESS.contains(node.type);
    Expr expected = shaped && !isTransparent(node) ? expected(node) : null;
    if (expected != null) {
      boolean method = node.is("method_definition");
      Expr given = method ? new Expr.Declared(node.get("name").start) : script.expr(node);
      add(Kind.PASSED, node, given, expected);
    }
    node.parts().forEach(this::walk);
  }

  private void add(Kind kind, SyntaxNode node, Expr given, Expr expected) {
    script.facts.flow(new Flow(kind, node.start, given, expected));
  }

  /** Whether an expression only hands on what is inside it, which then has a flow of its own. */
  private boolean isTransparent(SyntaxNode node) {
    return switch (node.type) {
      case "parenthesized_expression", "ternary_expression", "spread_element", "array" -> true;
      case "binary_expression" -> CHOICES.contains(node.get("operator").type);
      case "as_expression" -> node.has("const") || ScriptExpressions.hidesType(node);
      case "call_expression" -> matchers.isPattern(node);
      default -> false;
    };
  }

  /** What the place of an expression expects of it; null if it takes whatever it is given. */
  private @Nullable Expr expected(SyntaxNode node) {
    SyntaxNode outer = node.parent();
    return switch (outer.type) {
      case "arguments" -> argument(node, outer.parent());
      case "variable_declarator",
          "public_field_definition",
          "required_parameter",
          "optional_parameter" ->
          node.field.equals("value") && outer.get("type").exists()
              ? script.instance(outer.get("type"))
              : null;
      case "assignment_expression", "augmented_assignment_expression" ->
          node.field.equals("right") ? script.expr(outer.get("left")) : null;
      case "as_expression", "satisfies_expression" -> {
        if (node != outer.firstPart()) {
          yield null;
        }
        yield isTransparent(outer) ? expected(outer) : script.instance(outer.lastPart());
      }
      case "type_assertion" ->
          node == outer.lastPart() ? script.instance(outer.firstPart().firstPart()) : null;
      case "parenthesized_expression" -> expected(outer);
      case "ternary_expression" -> node.field.equals("condition") ? null : expected(outer);
      case "binary_expression" ->
          isTransparent(outer) && !(outer.has("&&") && node.field.equals("left"))
              ? expected(outer)
              : null;
      case "array" -> part(expected(outer), Step.PART, node.partIndex());
      case "spread_element" -> spread(outer.parent());
      case "pair" -> node.field.equals("value") ? property(outer.parent(), outer.get("key")) : null;
      case "object" -> node.is("pair") ? null : property(outer, node.get("name").or(node));
      case "jsx_expression" ->
          outer.parent().is("jsx_attribute") ? script.contexts.expected(node) : null;
      case "jsx_attribute" ->
          node.is("string")
              ? script.contexts.property(script.contexts.propsOf(outer.parent()), outer.firstPart())
              : null;
      case "arrow_function" ->
          node.field.equals("body") && !node.is("statement_block") ? result(outer) : null;
      case "return_statement" -> result(Extractor.around(outer, ScriptExpressions.FUNCTIONS));
      case "yield_expression" ->
          part(result(Extractor.around(outer, ScriptExpressions.FUNCTIONS)), Step.ELEMENT, 0);
      default -> null;
    };
  }

  private @Nullable Expr argument(SyntaxNode node, SyntaxNode call) {
    if (matchers.isPattern(call)) {
      return expected(call);
    } else if (matchers.onlyLooks(call, node)) {
      return null;
    }
    SyntaxNode mock = matchers.mockOf(call);
    if (mock.exists()) {
      int index = node.partIndex() - (script.calleeName(call).contains("Nth") ? 1 : 0);
      return Extractor.derive(Step.PARAMETER, roleOf(mock), Math.max(0, index));
    }
    Expr compared = matchers.comparedWith(call, node);
    return compared != null ? compared : script.contexts.expected(node);
  }

  /** A mock function has no type of its own, but that of the places where it is put. */
  private Expr roleOf(SyntaxNode mock) {
    List<Expr> options = new ArrayList<>(List.of(script.expr(mock)));
    SyntaxNode block = mock;
    SyntaxNode made = SyntaxNode.NONE;
    while (block.exists() && !made.exists()) {
      block = block.parent();
      made = declaratorIn(block, script.text(mock));
    }
    options.add(matchers.spiedBy(made.get("value")));
    addPlaces(block, script.text(mock), options);
    return Extractor.either(options);
  }

  private SyntaxNode declaratorIn(SyntaxNode block, String name) {
    return block.children("lexical_declaration").stream()
        .flatMap(it -> it.parts().stream())
        .filter(it -> script.text(it.get("name")).equals(name))
        .findFirst()
        .orElse(SyntaxNode.NONE);
  }

  private void addPlaces(SyntaxNode node, String name, List<Expr> places) {
    boolean compared = node.is("arguments") && matchers.mockOf(node.parent()).exists();
    if (node.type.endsWith("identifier") && script.text(node).equals(name)) {
      Expr expected = expected(node);
      if (expected != null) {
        places.add(expected);
      }
    } else if (!compared) {
      node.parts().forEach(part -> addPlaces(part, name, places));
    }
  }

  private @Nullable Expr spread(SyntaxNode into) {
    return switch (into.type) {
      case "jsx_expression" -> script.contexts.propsOf(into.parent());
      case "object", "array" -> expected(into);
      default -> Expr.UNKNOWN;
    };
  }

  private static @Nullable Expr part(@Nullable Expr whole, Step step, int index) {
    return whole == null ? null : Extractor.derive(step, whole, index);
  }

  private @Nullable Expr property(SyntaxNode literal, SyntaxNode key) {
    Expr whole = expected(literal);
    return whole == null || key.is("computed_property_name")
        ? part(whole, Step.INDEX, 0)
        : script.contexts.property(whole, key);
  }

  private @Nullable Expr result(SyntaxNode function) {
    Expr result = script.instance(function.get("return_type"));
    if (result instanceof Expr.Unknown && script.text(function.get("name")).equals("toJSON")) {
      // What it gives is only written out.
      return null;
    }
    if (!function.get("return_type").exists()) {
      Expr whole = expected(function);
      if (whole == null || whole instanceof Expr.Unknown) {
        return whole;
      }
      result = new Expr.Invoke(whole, Expr.ANY_ARGUMENTS);
    }
    return function.has("async") ? Extractor.derive(Step.CONTENT, result) : result;
  }

  private void typeArguments(SyntaxNode list) {
    for (SyntaxNode argument : list.parts()) {
      add(Kind.CONSTRAINED, argument, script.instance(argument), boundOf(argument));
    }
    // The keys of a part of a type may be behind an alias.
    if (script.text(list.parent().get("name")).matches("Pick|Omit")
        && !script.text(list.lastPart()).matches("(?s)[|\\s]*['\"].*")) {
      add(Kind.INDEXED, list, script.instance(list.firstPart()), script.instance(list.lastPart()));
    }
  }

  private Expr boundOf(SyntaxNode argument) {
    SyntaxNode list = argument.parent();
    Expr generic = new Expr.Applied(script.expr(list.parent().firstPart()), script.exprs(list));
    return new Expr.Derived(Step.ARGUMENT, generic, argument.partIndex());
  }

  /** The signatures before a function must fit it. */
  private void overloads(SyntaxNode function) {
    SyntaxNode result = function.get("return_type").firstPart();
    List<SyntaxNode> own = ScriptExpressions.parameters(function);
    for (SyntaxNode before = ScriptExtractor.withExport(function).previous();
        before.exists();
        before = before.previous()) {
      SyntaxNode signature = before.get("declaration").or(before);
      if (!before.named || before.isComment()) {
        continue;
      } else if (!signature.type.endsWith("_signature")
          || !script.text(signature.get("name")).equals(script.text(function.get("name")))) {
        return;
      }
      if (!result.is("union_type")) {
        add(Kind.CONSTRAINED, signature, script.result(signature), script.result(function));
      }
      List<SyntaxNode> theirs = ScriptExpressions.parameters(signature);
      for (int i = 0; i < Math.min(own.size(), theirs.size()); i++) {
        add(
            Kind.CONSTRAINED,
            signature,
            script.instance(theirs.get(i)),
            script.instance(own.get(i)));
      }
    }
  }

  /** A member's type must fit that of the member which it overrides. */
  private void overrides(SyntaxNode body) {
    SyntaxNode type = body.parent();
    for (SyntaxNode member : body.parts()) {
      SyntaxNode name = member.get("name");
      if (name.is("property_identifier")
          && (type.has("class_heritage") || type.has("extends_type_clause"))) {
        Expr inherited = new Expr.Member(new Expr.Self(name.start, true), script.text(name));
        add(Kind.CONSTRAINED, member, new Expr.Declared(name.start), inherited);
      }
    }
  }

  /** A function that is assigned to a member is defined by its name, which is then no use. */
  private void assignment(SyntaxNode left, SyntaxNode right) {
    SyntaxNode name = left.get("property");
    if (name.exists()
        && script.nameOf(right) == name
        && !script.modules.isExports(left.get("object"))) {
      Expr text = new Expr.Name(script.text(name), name.start);
      add(Kind.STRING, name, text, keysOf(script.expr(left.get("object"))));
    }
  }

  private void string(SyntaxNode node) {
    String text = script.unquoted(node);
    if (NAME.matcher(text).matches() && !node.field.equals("name")) {
      Expr expected = expectedOfString(node);
      script.facts.flow(
          new Flow(
              isListed(node.parent()) ? Kind.LITERAL_TYPE : Kind.STRING,
              node.start + 1,
              new Expr.Name(text, node.start + 1),
              expected == null ? Expr.UNKNOWN : expected));
    }
  }

  private static boolean isListed(SyntaxNode type) {
    SyntaxNode outer = type.parent();
    return outer.is("union_type")
        ? isListed(outer)
        : type.type.endsWith("_type") && !outer.is("type_annotation");
  }

  private @Nullable Expr expectedOfString(SyntaxNode node) {
    SyntaxNode outer = node.parent();
    String operator = outer.is("binary_expression") ? outer.get("operator").type : "";
    if (node.field.equals("index")) {
      return keysOf(script.expr(outer.get("object")));
    } else if (node.field.equals("key") && outer.is("pair")) {
      return keysOf(script.expr(outer.parent()));
    } else if (operator.equals("in")) {
      return keysOf(tested(outer.get("right")));
    } else if (COMPARISONS.contains(operator)) {
      return script.expr(outer.get(node.field.equals("left") ? "right" : "left"));
    } else if (outer.is("switch_case")) {
      return script.expr(outer.parent().parent().get("value"));
    } else if (outer.is("literal_type")) {
      return expectedOfType(outer);
    }
    Expr owner = outer.is("arguments") ? matchers.ownerOfKey(outer.parent(), node) : null;
    return owner != null ? keysOf(owner) : expected(node);
  }

  private @Nullable Expr expectedOfType(SyntaxNode type) {
    SyntaxNode outer = type.parent();
    return switch (outer.type) {
      case "union_type", "parenthesized_type" -> expectedOfType(outer);
      case "lookup_type" -> keysOf(narrowed(outer.firstPart()));
      case "type_arguments" -> boundOf(type);
      default -> null;
    };
  }

  /** What a type guard looks for in its parameter is a member of the type that it tests for. */
  private Expr tested(SyntaxNode value) {
    SyntaxNode guard =
        Extractor.around(value, ScriptExpressions.FUNCTIONS).get("return_type").firstPart();
    return guard.is("type_predicate") && script.text(guard.firstPart()).equals(script.text(value))
        ? script.instance(guard.lastPart())
        : script.expr(value);
  }

  /** In <code>T extends Box ? T["size"] : never</code>, the second T is a Box. */
  private Expr narrowed(SyntaxNode type) {
    for (SyntaxNode inner = type; inner.exists(); inner = inner.parent()) {
      SyntaxNode test = inner.parent();
      if (test.is("conditional_type")
          && inner.field.equals("consequence")
          && script.text(test.get("left")).equals(script.text(type))) {
        return script.instance(test.get("right"));
      }
    }
    return script.instance(type);
  }

  private static Expr keysOf(Expr value) {
    return Extractor.container(Flow.KEYS, List.of(value));
  }
}
