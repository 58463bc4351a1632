package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.regex.Pattern;

/** The narrower types that tests give to a script's variables. */
final class ScriptNarrowings {
  /** Whether a function is a type guard shows only in its own file, so its name must tell. */
  private static final Pattern GUARD = Pattern.compile("is[A-Z]\\w*");

  private final Extractor script;

  ScriptNarrowings(Extractor script) {
    this.script = script;
  }

  void instanceTest(SyntaxNode test) {
    if (test.has("instanceof")) {
      Expr type = ScriptExtractor.superclass(script.expr(test.get("right")));
      narrow(test, test.get("left"), type);
    }
  }

  /** A guard's result stands for the type that it tests for, which joins the variable's own. */
  void guard(SyntaxNode call) {
    Expr tested = script.expr(call);
    SyntaxNode name = call.get("function").tail;
    SyntaxNode variable = call.get("arguments").firstPart();
    if (variable.is("identifier") && name != null && GUARD.matcher(script.text(name)).matches()) {
      Expr both = Extractor.either(List.of(tested, script.expr(variable)));
      narrow(call, variable, Extractor.derive(Expr.Step.TYPE, both));
      // After "isA(x) || isB(x)" it is either.
      SyntaxNode other = call.parent().get("left");
      if (call.parent().has("||")
          && other != call
          && other.is("call_expression")
          && script.text(other.get("arguments")).equals(script.text(call.get("arguments")))) {
        Expr any = Extractor.either(List.of(script.expr(other), both));
        narrow(call.parent(), variable, Extractor.derive(Expr.Step.TYPE, any));
      }
    }
  }

  /** A test narrows where it holds, and after a statement that leaves if it does not. */
  private void narrow(SyntaxNode test, SyntaxNode variable, Expr type) {
    SyntaxNode whole = test;
    boolean negated = false;
    for (SyntaxNode outer = test.parent(); ; whole = outer, outer = outer.parent()) {
      if (outer.is("unary_expression") && outer.has("!")) {
        negated = !negated;
      } else if (!outer.is("parenthesized_expression") && !outer.has(negated ? "||" : "&&")) {
        break;
      }
    }
    SyntaxNode branch =
        whole.field.equals("condition") ? whole.parent().get("consequence") : SyntaxNode.NONE;
    if (!negated) {
      script.narrow(variable, test.end, branch.or(whole).end, type);
    } else if (branch.exists()) {
      SyntaxNode block =
          whole.parent().is("if_statement")
              ? Extractor.around(test, ScriptExtractor.BLOCKS)
              : whole.parent();
      script.narrow(variable, branch.end, block.end, type);
    }
  }
}
