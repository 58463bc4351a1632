package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The calls by which tests compare two objects key by key, or name a member in a string: those of
 * Jest, Vitest, Jasmine, Chai, Sinon, AVA and Node's {@code assert}.
 */
final class TestMatchers {
  private static final Pattern EQUALS =
      Pattern.compile("to(Be|Equal|StrictEqual|MatchObject)|eql|equals?|includes?");
  private static final Pattern CONTAINS = Pattern.compile("toContain(Equal)?");
  private static final Pattern CALLED_WITH =
      Pattern.compile("to(HaveBeen|Be)(Last|Nth)?CalledWith");
  private static final Pattern ASSERTS =
      Pattern.compile("(deep|notDeep|partialDeep)(Strict)?Equal");
  private static final Pattern TAKES_KEY =
      Pattern.compile("spyOn|spy|stub|hasOwn|defineProperty|getOwnPropertyDescriptor");

  private final ScriptExpressions script;

  TestMatchers(ScriptExpressions script) {
    this.script = script;
  }

  /** Whether a call stands for its argument, as {@code expect.objectContaining(x)} does. */
  boolean isPattern(SyntaxNode call) {
    return script.calleeName(call).matches("(object|array)Containing");
  }

  /** Whether a call hands an argument to no other code. */
  boolean onlyLooks(SyntaxNode call, SyntaxNode argument) {
    String name = script.calleeName(call);
    return name.matches("expect|expectTypeOf")
        || script.compact(call.get("function").get("object")).equals("console")
        || (argument.partIndex() == 0 && ASSERTS.matcher(name).matches());
  }

  /** The value that a call compares an argument with; null if it is no such call. */
  @Nullable Expr comparedWith(SyntaxNode call, SyntaxNode argument) {
    String name = script.calleeName(call);
    if (argument.partIndex() == 1 && ASSERTS.matcher(name).matches()) {
      return script.expr(argument.parent().firstPart());
    }
    Expr subject = subjectOf(call);
    if (subject != null && CONTAINS.matcher(name).matches()) {
      return Extractor.derive(Step.ELEMENT, subject);
    }
    return EQUALS.matcher(name).matches() ? subject : null;
  }

  /** The function of whose calls a matcher tests the arguments. */
  SyntaxNode mockOf(SyntaxNode call) {
    if (!CALLED_WITH.matcher(script.calleeName(call)).matches()) {
      return SyntaxNode.NONE;
    }
    SyntaxNode head = call.get("function");
    while (head.is("member_expression")) {
      head = head.get("object");
    }
    return head.get("arguments").firstPart();
  }

  /** The method that a call such as <code>spyOn(x, "save")</code> stands in for; else unknown. */
  Expr spiedBy(SyntaxNode call) {
    SyntaxNode target = call.get("arguments").firstPart();
    return script.calleeName(call).equals("spyOn")
        ? script.contexts.property(script.expr(target), target.nextPart())
        : Expr.UNKNOWN;
  }

  /** The value whose member an argument names; null if it is no such call. */
  @Nullable Expr ownerOfKey(SyntaxNode call, SyntaxNode argument) {
    String name = script.calleeName(call);
    SyntaxNode receiver = call.get("function").get("object");
    if (argument.partIndex() == 0) {
      if (name.equals("hasOwnProperty")) {
        return script.expr(receiver);
      }
      return name.matches("toHaveProperty|property") ? subjectOf(call) : null;
    }
    boolean takesKey =
        TAKES_KEY.matcher(name).matches()
            || script.text(receiver.get("property")).equals("hasOwnProperty");
    return takesKey && argument.partIndex() == 1
        ? script.expr(argument.parent().firstPart())
        : null;
  }

  /** The {@code x} of {@code expect(x).not.toEqual(y)}. */
  private @Nullable Expr subjectOf(SyntaxNode matcher) {
    SyntaxNode head = matcher.get("function");
    boolean awaits = false;
    for (; head.is("member_expression"); head = head.get("object")) {
      String word = script.text(head.get("property"));
      if (word.equals("rejects")) {
        return null;
      }
      awaits |= word.matches("resolves|eventually");
    }
    if (!head.is("call_expression") || !script.calleeName(head).equals("expect")) {
      return null;
    }
    Expr subject = script.expr(head.get("arguments").firstPart());
    return awaits ? Extractor.derive(Step.CONTENT, subject) : subject;
  }
}
