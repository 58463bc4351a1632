package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Closure;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Treats lambdas, function types, named functions and functional interfaces alike. */
public final class Functions {
  /** A function may take any number of arguments. */
  static final int ANY_ARITY = -1;

  private static final Set<String> OBJECT_METHODS = Set.of("equals", "hashCode", "toString");

  private record Returning(Closure closure) {}

  private final Resolver resolver;

  Functions(Resolver resolver) {
    this.resolver = resolver;
  }

  /** The {@link Closure} or {@link Named} function that calling a value runs; else null. */
  public @Nullable Value callable(Value value) {
    if (value instanceof Closure
        || (value instanceof Named named && takesArguments(named.first().symbol()))) {
      return value;
    }
    for (Value ancestor : resolver.hierarchy.ancestors(resolver.settle(value))) {
      if (ancestor instanceof Closure || ancestor instanceof Named) {
        return ancestor;
      }
      Named method = ancestor instanceof Instance instance ? operator(instance) : null;
      if (method != null) {
        return method;
      }
    }
    return null;
  }

  /** A function, or a variant or tuple struct, which are called like one. */
  public static boolean takesArguments(Symbol symbol) {
    return symbol.kind().isCallable()
        || (symbol.dialect().has(Rule.VARIANTS_ARE_CALLED)
            && !symbol.shape().parameters().isEmpty());
  }

  private @Nullable Named operator(Instance instance) {
    Symbol type = instance.type();
    if (type.kind() == SymbolKind.INTERFACE && type.dialect().has(Rule.FUNCTIONAL_INTERFACES)) {
      for (Definition member : type.source().facts.members(type.definition())) {
        if (member.is(Modifier.ABSTRACT) && !OBJECT_METHODS.contains(member.name())) {
          return Named.of(List.of(type.source().symbol(member)), instance.bound());
        }
      }
    }
    for (String name : type.dialect().methodsFor(Protocol.CALL)) {
      Named found = resolver.members.declared(instance, name, LookupSpace.CALL);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  public int arity(Value value) {
    Value function = callable(value);
    if (function instanceof Closure closure) {
      List<Expr> parameters = closure.lambda().parameters();
      return parameters.equals(Expr.ANY_ARGUMENTS) ? ANY_ARITY : parameters.size();
    }
    return function instanceof Named named && named.members().size() == 1
        ? named.first().symbol().shape().parameters().size()
        : ANY_ARITY;
  }

  /**
   * What a function is given for a parameter; {@link Value.Missing} if it is known to have none.
   */
  public Value parameter(Value value, int index) {
    Value function = callable(value);
    if (function instanceof Closure closure) {
      List<Expr> parameters = closure.lambda().parameters();
      return index < parameters.size()
          ? resolver.value(parameters.get(index), closure.context())
          : new Value.Missing(closure);
    }
    return function instanceof Named named ? declared(named.first(), index) : Value.UNKNOWN;
  }

  /** The type of the argument at an index; for a variadic parameter, of one of its elements. */
  public Value declared(BoundSymbol function, int index) {
    List<Shape.Slot> parameters = function.symbol().shape().parameters();
    int last = parameters.size() - 1;
    if (function.symbol().is(Modifier.VARIADIC) && index >= last && last >= 0) {
      Value rest = resolver.value(parameters.get(last).expr(), function.context());
      return resolver.containers.take(Expr.Step.ELEMENT, rest, 0, function.symbol().source());
    }
    return index <= last
        ? resolver.value(parameters.get(index).expr(), function.context())
        : new Value.Missing(Value.UNKNOWN);
  }

  /** What destructuring a record or data class by position gives. */
  @Nullable Value component(Value value, int index) {
    return resolver.hierarchy.upper(value) instanceof Instance instance
        ? declared(new BoundSymbol(instance.type(), instance.bound()), index)
        : null;
  }

  /** What a function returns, whatever its arguments. */
  public Value result(Value value) {
    Value function = callable(value);
    if (function instanceof Closure closure) {
      return resolver.unlessActive(
          new Returning(closure),
          Value.UNKNOWN,
          () -> resolver.value(closure.lambda().result(), closure.context()));
    }
    if (function instanceof Named named) {
      return resolver.declaredValue(named.first());
    }
    Value settled = resolver.settle(value);
    if (value instanceof Named it
        && it.first().symbol().dialect().has(Rule.RECORD_MEMBERS)
        && it.first().symbol().kind() == SymbolKind.PROPERTY) {
      // A reference to a record's accessor.
      return settled;
    }

    boolean type =
        settled instanceof Value.Static
            || (settled instanceof Instance it
                && it.type().dialect().has(Rule.TYPES_READ_AS_INSTANCES));
    return type ? resolver.instance(settled) : Value.UNKNOWN;
  }

  /** What {@code this} is in a function; {@link Value.Missing} if it is known to have none. */
  Value receiver(Value value) {
    Value function = callable(value);
    if (function instanceof Closure closure
        && !(closure.lambda().receiver() instanceof Expr.Unknown)) {
      return resolver.value(closure.lambda().receiver(), closure.context());
    }
    return function == null ? Value.UNKNOWN : new Value.Missing(function);
  }

  /** A function that gives a named function back, as its {@code bind} does. */
  Value returning(Named function) {
    BoundSymbol bound = function.first();
    Expr.Lambda lambda =
        new Expr.Lambda(List.of(), new Expr.Declared(bound.symbol().position()), Expr.UNKNOWN);
    return new Closure(lambda, bound.context());
  }
}
