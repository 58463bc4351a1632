package dev.sextant.lang.python;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A list, a set or a dictionary that starts empty holds what is later put into it. */
final class FilledCollections {
  private static final Set<String> EMPTY = Set.of("[]", "{}", "set()", "list()", "dict()");
  private static final Set<String> ADDERS = Set.of("append", "add");
  private static final int MOST_VALUES = 4;

  /** How far past the assignment the uses are looked for, in bytes. */
  private static final int LOOK_AHEAD = 12_000;

  private final Extractor python;

  FilledCollections(Extractor python) {
    this.python = python;
  }

  /** What an assignment gives its target. */
  Expr assigned(SyntaxNode assignment) {
    SyntaxNode target = assignment.get("left");
    SyntaxNode value = assignment.get("right");
    Expr plain = python.typeOrValue(assignment.get("type"), value);
    if (assignment.get("type").exists()
        || value.end - value.start > "list()".length()
        || !EMPTY.contains(python.text(value))) {
      return plain;
    }
    Set<String> scopes =
        target.is("attribute") ? Set.of("class_definition") : PythonExpressions.SCOPES;
    List<Expr> values = new ArrayList<>();
    collect(Extractor.around(assignment, scopes), python.text(target), assignment.end, values);
    if (values.isEmpty()) {
      return plain;
    }
    return python.text(value).matches("\\{}|dict\\(\\)")
        ? Extractor.container(Expr.MAP, List.of(Expr.UNKNOWN, Extractor.either(values)))
        : Extractor.container(Expr.ARRAY, List.of(Extractor.either(values)));
  }

  private void collect(SyntaxNode node, String variable, int from, List<Expr> values) {
    for (SyntaxNode part = node.firstPart();
        part.exists() && part.start < from + LOOK_AHEAD && values.size() < MOST_VALUES;
        part = part.nextPart()) {
      if (part.end <= from) {
        continue;
      }
      if (part.is("call") && spells(part.get("function").get("object"), variable)) {
        if (ADDERS.contains(python.text(part.get("function").get("attribute")))) {
          values.add(python.expr(part.get("arguments").firstPart()));
        }
      } else if (part.is("assignment") && spells(part.get("left").get("value"), variable)) {
        values.add(python.expr(part.get("right")));
      } else {
        collect(part, variable, from, values);
      }
    }
  }

  private boolean spells(SyntaxNode node, String variable) {
    return node.end - node.start == variable.length() && python.text(node).equals(variable);
  }
}
