package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The variables of one script, and the fields and methods that its assignments make. */
final class ScriptVariables {
  /** Initial values whose type, in JavaScript, says nothing of what is assigned later. */
  private static final Set<String> REPLACEABLE =
      Set.of("new_expression", "object", "undefined", "false");

  private static final Set<String> MEMBER_VALUES =
      Set.of("identifier", "object", "call_expression", "class");

  /** How far a variable's later values are looked for, in bytes. */
  private static final int LOOK_AHEAD = 20_000;

  private final ScriptExtractor script;

  /** The fields that are declared so far, each as its class's position and its name. */
  private final Set<String> fields = new HashSet<>();

  ScriptVariables(ScriptExtractor script) {
    this.script = script;
  }

  /** Notes that a class's body declares a member, which an assignment then does not make. */
  void declared(SyntaxNode body, String name) {
    fields.add(body.start + name);
  }

  void variable(SyntaxNode node) {
    SyntaxNode pattern = node.get("name");
    SyntaxNode initial = node.get("value");
    if (script.modules.isImport(node)) {
      script.mark(pattern, Role.IMPORT);
      return;
    } else if (script.nameOf(initial) == pattern
        || script.libraries.classes.nameOf(initial).exists()) {
      return;
    }
    SyntaxNode inner = script.libraries.wrapped(initial);
    if (ScriptExpressions.FUNCTION_VALUES.contains(inner.type)
        && !inner.get("name").exists()
        && pattern.is("identifier")) {
      script.declarator(SymbolKind.FUNCTION, node, pattern, inner.get("body")).value =
          script.result(inner);
      return;
    }
    SyntaxNode statement = node.parent();
    boolean hoisted = statement.is("variable_declaration");
    SyntaxNode block =
        Extractor.around(node, hoisted ? ScriptExpressions.FUNCTIONS : ScriptExtractor.BLOCKS);
    Expr value = script.typeOrValue(node.get("type"), initial);
    boolean varies = !script.typed && !statement.has("const") && REPLACEABLE.contains(initial.type);
    if (!node.get("type").exists() && (!initial.exists() || initial.is("null") || varies)) {
      List<Expr> assigned = new ArrayList<>(varies ? List.of(value) : List.of());
      assignedTo(script.text(pattern), block, assigned);
      value = Extractor.either(assigned);
    }
    if (!node.get("type").exists() && initial.is("array") && !initial.firstPart().exists()) {
      List<Expr> pushed = new ArrayList<>();
      pushedTo(script.text(pattern), block, node.end, pushed);
      value = Extractor.container(Expr.ARRAY, List.of(Extractor.either(pushed)));
    }
    value = script.docs.typeOr(ScriptExtractor.withExport(statement), value);
    if (ScriptExtractor.isLocal(block)) {
      script.contexts.destructure(pattern, value, script.local(block));
      return;
    }
    script.contexts.destructure(
        pattern,
        value,
        (name, part) -> {
          SymbolKind kind = statement.has("const") ? SymbolKind.CONSTANT : SymbolKind.VARIABLE;
          if (name == pattern) {
            script.declarator(kind, node, name, SyntaxNode.NONE).value = part;
          } else {
            script.define(kind, name, name, SyntaxNode.NONE).value = part;
            script.modules.declared(statement, name);
          }
        });
  }

  /** Collects the first values that a block assigns to a name, looking only so far. */
  private void assignedTo(String name, SyntaxNode block, List<Expr> values) {
    int limit = block.start + LOOK_AHEAD;
    for (SyntaxNode part = block.firstPart();
        part.exists() && part.start < limit;
        part = part.nextPart()) {
      SyntaxNode left = part.is("assignment_expression") ? part.get("left") : SyntaxNode.NONE;
      if (left.end - left.start == name.length() && script.text(left).equals(name)) {
        values.add(script.expr(part.get("right")));
      } else if (values.size() < 3) {
        assignedTo(name, part, values);
      }
    }
  }

  /** The same for the values that are pushed onto an array after a position. */
  private void pushedTo(String name, SyntaxNode block, int from, List<Expr> values) {
    for (SyntaxNode part = block.firstPart();
        part.exists() && part.start < from + LOOK_AHEAD && values.size() < 3;
        part = part.nextPart()) {
      SyntaxNode array =
          part.is("call_expression") ? part.get("function").get("object") : SyntaxNode.NONE;
      if (array.is("identifier")
          && script.text(array).equals(name)
          && script.calleeName(part).equals("push")) {
        values.add(script.expr(part.get("arguments").firstPart()));
      } else if (part.end > from) {
        pushedTo(name, part, from, values);
      }
    }
  }

  void assignment(SyntaxNode node) {
    SyntaxNode left = node.get("left");
    SyntaxNode right = node.get("right");
    SyntaxNode object = left.get("object");
    if (node.has("using")) {
      script.contexts.destructure(
          left, script.expr(right), script.local(Extractor.around(node, ScriptExtractor.BLOCKS)));
    }
    if (script.modules.assigned(left, right) || !left.is("member_expression")) {
      return;
    }
    if (object.is("this")) {
      SyntaxNode body = Extractor.around(node, Set.of("class_body"));
      SyntaxNode name = left.get("property");
      if (!script.typed
          && body.is("class_body")
          && script.nameOf(right) != name
          && !rewraps(right, script.text(left))) {
        boolean first = fields.add(body.start + script.text(name));
        DefinitionDraft draft =
            script.facts.define(
                SymbolKind.FIELD, script.text(name), name.start, name.start, name.end);
        draft.with(Modifier.UNLISTED, !first).value =
            script.docs.typeOr(node.parent(), script.expr(right));
        draft.signatureStart = node.start;
        draft.signatureEnd = Math.min(node.end, script.facts.source().lineEnd(node.start));
        name.claimed = first;
      }
    } else if (ScriptExpressions.FUNCTION_VALUES.contains(right.type) || addsMember(node)) {
      SyntaxNode owner =
          script.text(object.get("property")).equals("prototype") ? object.get("object") : object;
      boolean method = ScriptExpressions.FUNCTION_VALUES.contains(right.type);
      script.extension(script.simpleName(owner), method ? node : left, owner);
      if (!method) {
        SyntaxNode name = left.get("property");
        script
                .facts
                .define(SymbolKind.PROPERTY, script.text(name), name.start, name.start, name.end)
                .with(Modifier.UNLISTED)
                .value =
            script.expr(right);
      }
    }
  }

  /**
   * In {@code this.f = this.f.bind(this)} or {@code debounce(this.f)}, the name stays the method's.
   */
  private boolean rewraps(SyntaxNode value, String member) {
    if (!value.is("call_expression")) {
      return false;
    }
    SyntaxNode inner =
        script.calleeName(value).equals("bind")
            ? value.get("function").get("object")
            : script.libraries.wrapped(value);
    return script.text(inner).equals(member) || rewraps(inner, member);
  }

  /** What a class's constructor assigns to a field. */
  SyntaxNode constructed(SyntaxNode body, String field) {
    for (SyntaxNode method : body.children("method_definition")) {
      if (script.text(method.get("name")).equals("constructor")) {
        for (SyntaxNode statement : method.get("body").parts()) {
          SyntaxNode left = statement.firstPart().get("left");
          if (left.get("object").is("this") && script.text(left.get("property")).equals(field)) {
            return statement.firstPart().get("right");
          }
        }
      }
    }
    return SyntaxNode.NONE;
  }

  /** {@code Shop.open = open} or {@code Shop.prototype.open = open}, at the top of a script. */
  private boolean addsMember(SyntaxNode assignment) {
    return !script.typed
        && MEMBER_VALUES.contains(assignment.get("right").type)
        && assignment.parent().parent().is("program");
  }
}
