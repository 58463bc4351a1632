package dev.sextant.lang.python;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.Set;

/**
 * What is done with a name: a class that is only tested for is a type, and one that is passed or
 * stored is handed to whatever will construct it. A test of a variable's class also narrows it.
 */
final class PythonUses {
  /** Functions that take a class and make no instance of it. */
  private static final Set<String> CLASS_TESTS =
      Set.of(
          ("isinstance issubclass super cast raises warns suppress assertRaises assertRaisesRegex"
                  + " assertWarns assertIsInstance assertNotIsInstance TypeVar")
              .split(" ", -1));

  /** Django's and Starlette's ways to mount a class, of which each request makes an instance. */
  private static final Set<String> MOUNTS = Set.of("as_view", "as_asgi", "as_manager");

  private static final Set<String> COLLECTIONS = Set.of("list", "tuple", "set", "expression_list");
  private static final Set<String> EXITS =
      Set.of("return_statement", "raise_statement", "continue_statement", "break_statement");

  private final PythonExpressions python;

  PythonUses(PythonExpressions python) {
    this.python = python;
  }

  void call(SyntaxNode call) {
    python.expr(call);
    SyntaxNode callee = call.get("function");
    String name = callee.tail == null ? "" : python.text(callee.tail);
    if (CLASS_TESTS.contains(name)) {
      call.get("arguments").parts().forEach(this::tested);
    } else if (MOUNTS.contains(name) && callee.is("attribute")) {
      python.passed(callee.get("object"));
    }
    if (name.equals("isinstance")) {
      SyntaxNode variable = call.get("arguments").firstPart();
      instanceTest(call, variable, variable.nextPart());
    } else if (name.equals("type")
        && call.parent().is("comparison_operator")
        && (call.next().is("is") || call.next().is("=="))
        && python.simpleName(call.nextPart()).matches("_*[A-Z].*")) {
      instanceTest(call.parent(), call.get("arguments").firstPart(), call.nextPart());
    }
  }

  /** The label of an argument may name a field of what the call makes or copies. */
  void label(SyntaxNode name, SyntaxNode call) {
    SyntaxNode callee = call.get("function");
    Expr made =
        switch (python.compact(callee)) {
          case "cls",
              "type(self)",
              "self.__class__",
              "replace",
              "dataclasses.replace",
              "copy.replace",
              "evolve",
              "attr.evolve",
              "attrs.evolve" ->
              python.expr(call);
          case "super().__init__" -> python.expr(callee.get("object"));
          case "partial", "functools.partial" -> python.instance(call.get("arguments").firstPart());
          default ->
              python.text(callee.get("attribute")).equals("_replace")
                  ? python.expr(callee.get("object"))
                  : python.instance(callee);
        };
    python.member(name, made, name);
    python.mark(name, Role.LABEL);
  }

  private void tested(SyntaxNode argument) {
    SyntaxNode value = argument.is("keyword_argument") ? argument.get("value") : argument;
    python.expr(value);
    if (value.is("tuple")) {
      value.parts().forEach(this::tested);
    } else if (value.tail != null && value.tail.role != Role.CALL) {
      value.tail.role = Role.VALUE;
    }
  }

  /** Takes a value that is assigned, returned or put in a dictionary. */
  void stored(SyntaxNode value) {
    if (COLLECTIONS.contains(value.type)) {
      value.parts().forEach(this::stored);
    } else {
      python.passed(value);
    }
  }

  /** Raising a class constructs it. */
  void raised(SyntaxNode error) {
    python.expr(error);
    if (error.tail != null && Character.isUpperCase(python.text(error.tail).charAt(0))) {
      python.invoke(error, Expr.ANY_ARGUMENTS);
    }
  }

  private void instanceTest(SyntaxNode call, SyntaxNode variable, SyntaxNode tested) {
    Expr type = python.type(tested);
    boolean negated = call.parent().is("not_operator");
    SyntaxNode test = negated ? call.parent() : call;
    while (test.parent().is("parenthesized_expression")
        || (test.parent().is("boolean_operator") && test.parent().has(negated ? "or" : "and"))) {
      test = test.parent();
    }
    SyntaxNode outer = test.parent();
    SyntaxNode branch = outer.get("consequence");
    if (negated) {
      python.narrow(variable, call.end, test.end, type);
      boolean leaves = EXITS.contains(branch.lastPart().type);
      if (branch.exists()) {
        python.narrow(variable, branch.end, (leaves ? outer.parent() : outer).end, type);
      }
    } else if (outer.is("assert_statement")) {
      python.narrow(variable, call.end, outer.parent().end, type);
    } else {
      python.narrow(variable, call.end, branch.or(test).end, type);
      // "a if test else b", and a comprehension, give their value before the test.
      SyntaxNode value = outer.is("if_clause") ? outer.parent().get("body") : outer.firstPart();
      if (outer.is("conditional_expression") || outer.is("if_clause")) {
        python.narrow(variable, value.start, value.end, type);
      }
    }
  }

  /** {@code case C():} narrows the subject, and {@code case C(x=y):} binds a field. */
  void classPattern(SyntaxNode pattern) {
    SyntaxNode clause = Extractor.around(pattern, Set.of("case_clause"));
    Expr type = python.type(pattern.firstPart().lastPart());
    if (pattern.parent().parent() == clause) {
      python.narrow(clause.parent().parent().get("subject"), pattern.end, clause.end, type);
    }
    for (SyntaxNode part : pattern.children("case_pattern")) {
      SyntaxNode field = part.child("keyword_pattern");
      SyntaxNode name = field.or(part).child("dotted_name");
      if (name.parts().size() == 1) {
        Expr value =
            field.exists()
                ? python.member(field, Extractor.instance(type), field.firstPart())
                : Extractor.derive(Step.PART, Extractor.instance(type), part.partIndex() - 1);
        python.bind(name.firstPart(), pattern.end, clause.end, value);
      }
    }
  }
}
