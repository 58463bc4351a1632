package dev.sextant.graph.rename;

import dev.sextant.graph.query.Targets;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import java.util.ArrayList;
import java.util.List;

/**
 * The functions of one file to which a framework gives the definition, as pytest gives a fixture,
 * because a parameter has its name. That variable is renamed throughout each of them.
 */
final class InjectedParameters {
  private final Source source;
  private final String name;
  private final List<Symbol> functions = new ArrayList<>();

  InjectedParameters(Source source, String name) {
    this.source = source;
    this.name = name;
  }

  /** Whether a use asks a framework for a definition, rather than looking its name up. */
  boolean isRequest(Reference use) {
    return Targets.calleeOf(use.expr()) instanceof Expr.Name other && !other.name().equals(name);
  }

  /**
   * Takes a request for the definition.
   *
   * @return false if an inner function has a parameter of the name, which callers may spell
   */
  boolean add(Reference request, String newName) {
    Symbol function = source.containerAt(request.at());
    if (function == null || !takes(function) || request.at() < function.position()) {
      return true;
    }
    if (source.facts.bindings(newName).stream()
        .anyMatch(it -> function.encloses(source, it.from()))) {
      throw NameRules.refusal(
          "%s is a variable of %s at %s:%d"
              .formatted(newName, function.name(), source.name, request.line()));
    }
    functions.add(function);
    return source.facts.declarations().stream()
        .map(source::symbol)
        .noneMatch(
            it -> !it.equals(function) && function.encloses(source, it.position()) && takes(it));
  }

  private boolean takes(Symbol function) {
    return function.shape().parameters().stream().anyMatch(it -> it.name().equals(name));
  }

  /** Whether a variable of the name at a position is such a parameter. */
  boolean covers(int at) {
    return functions.stream().anyMatch(it -> it.position() < at && it.encloses(source, at));
  }
}
