package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Works out a generic's type arguments by laying what it declares over what it is given. */
final class Inference {
  private static final int MAX_DEPTH = 5;

  private final Resolver resolver;
  private final Symbol generic;
  private final Map<Variable, Value> found;
  private int depth;

  /**
   * What is learnt about the parameters of {@code generic}, and of those around it, goes to a map.
   */
  Inference(Resolver resolver, Symbol generic, Map<Variable, Value> found) {
    this.resolver = resolver;
    this.generic = generic;
    this.found = found;
  }

  void unify(Value declared, Value given) {
    if (given instanceof Value.Unknown
        || given instanceof Value.Missing
        || depth > MAX_DEPTH
        || !isOpen(declared, 0)) {
      return;
    }
    depth++;
    if (declared instanceof Variable variable) {
      learn(variable, given);
    } else if (declared instanceof Value.Union union) {
      // T | Promise<T> learns from the structure before it takes the whole for T.
      union.options().stream()
          .filter(it -> !(it instanceof Variable))
          .forEach(it -> unify(it, given));
      List<Value> rest = new ArrayList<>(Value.options(given));
      rest.removeIf(it -> union.options().contains(it) && !(it instanceof Variable));
      union.options().stream()
          .filter(it -> it instanceof Variable)
          .forEach(it -> unify(it, Value.union(rest)));
    } else if (declared instanceof Value.Closure || isFunction(given)) {
      unify(resolver.functions.result(declared), resolver.functions.result(given));
    } else if (declared instanceof Instance instance) {
      unify(instance, given);
    } else if (declared instanceof Foreign foreign) {
      unify(foreign, given);
    }
    depth--;
  }

  private void learn(Variable variable, Value given) {
    if (given instanceof Foreign foreign && foreign.name().equals(Foreign.NULL)) {
      return;
    }
    Source source = variable.owner().source();
    Value boxed =
        source.dialect.has(Rule.BOXES_PRIMITIVES)
            ? resolver.conversions.boxed(given, source)
            : given;
    if (found.putIfAbsent(variable, boxed) == null) {
      // A bound such as "F: Fn() -> U" or "C extends Collection<E>" tells of other parameters.
      Expr bound = variable.owner().shape().typeParameters().get(variable.index()).expr();
      unify(resolver.type(bound, new Context(source)), given);
    }
  }

  private void unify(Instance declared, Value given) {
    Instance seen = resolver.hierarchy.as(given, declared.type());
    if (seen != null) {
      declared
          .bound()
          .types()
          .forEach(
              (parameter, argument) -> {
                Value actual = seen.bound().apply(parameter);
                unify(argument, actual);
              });
    } else if (declared.type().name().equals("Iterable") && declared.type().source().file == null) {
      // A class is iterable by having the method, whatever it extends.
      Value element = resolver.containers.take(Expr.Step.ELEMENT, given, 0, generic.source());
      declared.bound().types().values().forEach(it -> unify(it, element));
    } else if (declared.type().name().equals("Class") && given instanceof Value.Static type) {
      declared.bound().types().values().forEach(it -> unify(it, resolver.instance(type)));
    }
  }

  private void unify(Foreign declared, Value given) {
    for (Value ancestor : resolver.hierarchy.ancestors(given)) {
      if (ancestor instanceof Foreign actual && actual.name().equals(declared.name())) {
        List<Value> arguments = actual.arguments();
        for (int i = 0; i < Math.min(arguments.size(), declared.arguments().size()); i++) {
          unify(declared.arguments().get(i), arguments.get(i));
        }
      }
    }
  }

  static boolean isFunction(Value value) {
    return value instanceof Value.Closure || value instanceof Value.Named;
  }

  /** Whether a type may hold a parameter that is still to be learnt. */
  private boolean isOpen(Value value, int nesting) {
    if (value instanceof Variable variable) {
      return variable.index() != Variable.SELF
          && variable.index() < variable.owner().shape().typeParameters().size()
          && variable.owner().encloses(generic.source(), generic.position())
          && !found.containsKey(variable);
    }
    Iterable<Value> inner = List.of();
    if (value instanceof Instance instance) {
      inner = instance.bound().types().values();
    } else if (value instanceof Foreign foreign) {
      inner = foreign.arguments();
    } else if (value instanceof Value.Union union) {
      inner = union.options();
    }
    for (Value next : inner) {
      if (nesting < MAX_DEPTH && isOpen(next, nesting + 1)) {
        return true;
      }
    }
    return value instanceof Value.Closure;
  }
}
