package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks a bare name up, from the block around it out to its file. */
public final class Scopes {

  private record Local(Source source, String name, int from, int to) {}

  private final Resolver resolver;

  Scopes(Resolver resolver) {
    this.resolver = resolver;
  }

  public Value lookup(Expr.Name name, LookupSpace space, Source source) {
    String word = name.name();
    Binding local = local(name, space, source);
    List<Binding> receivers = space == LookupSpace.TYPE ? List.of() : receivers(name.at(), source);
    Symbol innermost = source.containerAt(name.at());
    boolean inherits = space == LookupSpace.CALL || !source.dialect.isPlainlyTopLevel(word, source);
    for (Symbol scope = innermost; ; scope = scope.container()) {
      int start = scope == null ? 0 : scope.definition().start();
      if (local != null && local.from() >= start) {
        return valueOf(word, local, space, source);
      }
      for (; !receivers.isEmpty() && receivers.get(0).from() >= start; receivers.remove(0)) {
        Value receiver = valueOf(Expr.RECEIVER, receivers.get(0), LookupSpace.VALUE, source);
        Value member = resolver.members.select(receiver, word, space, source);
        if (member instanceof Named || member instanceof Value.Closure) {
          return member;
        }
      }
      if (scope == null) {
        return outside(name, space, source, innermost);
      }
      Value found =
          inside(
              scope,
              word,
              space,
              source.dialect.has(Rule.CLASS_BODY_SCOPE)
                  ? isBody(scope, innermost, word, name.at())
                  : inherits);
      if (found != null) {
        return found;
      }
    }
  }

  /**
   * Whether code stands directly in a scope, or in the value of a field or the header of a method
   * that comes after the word's own definition.
   */
  private static boolean isBody(Symbol scope, @Nullable Symbol innermost, String word, int at) {
    if (innermost == null || scope.equals(innermost)) {
      return innermost != null && innermost.kind() != SymbolKind.FIELD;
    }
    return scope.hasInstances()
        && scope.equals(innermost.container())
        && scope.source().declarations(word).stream()
            .anyMatch(it -> scope.equals(it.container()) && it.position() < innermost.position())
        && (isAssignment(innermost) || scope.source().facts.binding(Expr.HEADER, at) != null);
  }

  private static boolean isAssignment(Symbol member) {
    return member.kind() == SymbolKind.FIELD
        || member.kind() == SymbolKind.CONSTANT
        || member.kind() == SymbolKind.TYPE;
  }

  /** A variable does not hide a type, nor a method where those are apart. */
  private static @Nullable Binding local(Expr.Name name, LookupSpace space, Source source) {
    if (space == LookupSpace.CALL && source.dialect.has(Rule.METHODS_APART)) {
      return null;
    }
    Binding local = source.facts.binding(name.name(), name.at());
    if (local == null || local.value() instanceof Expr.Declared) {
      return local;
    }
    // Among overloads, a variable is called only if it holds a function.
    boolean uncallable =
        space == LookupSpace.CALL
            && !(local.value() instanceof Expr.Instance typed
                && typed.type() instanceof Expr.Lambda)
            && source.dialect.has(Rule.OVERLOADS)
            && source.declarations(name.name()).stream().anyMatch(it -> it.kind().isCallable());
    return space == LookupSpace.TYPE || uncallable ? null : local;
  }

  private Value valueOf(String name, Binding local, LookupSpace space, Source source) {
    Context context = new Context(source);
    if (local.value() instanceof Expr.Declared) {
      return resolver.denote(local.value(), space, context);
    }
    return resolver.once(
        new Local(source, name, local.from(), local.to()),
        () -> resolver.value(local.value(), context));
  }

  /** The receivers of the lambdas, blocks and templates around a position, innermost first. */
  private static List<Binding> receivers(int at, Source source) {

    List<Binding> around = new ArrayList<>(source.facts.bindings(Expr.RECEIVER));
    around.removeIf(lambda -> at < lambda.from() || at >= lambda.to());
    around.sort(Comparator.comparingInt(Binding::from).reversed());
    return around;
  }

  private @Nullable Value inside(
      Symbol scope, String word, LookupSpace space, boolean withMembers) {
    if (space != LookupSpace.CALL) {
      List<Shape.Slot> parameters = scope.shape().typeParameters();
      for (int i = 0; i < parameters.size(); i++) {
        if (parameters.get(i).name().equals(word)) {
          return new Variable(scope, i);
        }
      }
    }
    Dialect dialect = scope.dialect();
    boolean open =
        withMembers
            && scope.hasInstances()
            && (dialect.has(Rule.IMPLICIT_THIS) || dialect.has(Rule.CLASS_BODY_SCOPE));
    if (open) {
      return resolver.members.visible(new Variable(scope, Variable.SELF), word, space);
    }
    return scope.kind() == SymbolKind.MODULE && !dialect.has(Rule.OPEN_NAMESPACES)
        ? resolver.members.own(scope, word, space)
        : null;
  }

  private Value outside(
      Expr.Name name, LookupSpace space, Source source, @Nullable Symbol innermost) {
    Value found = source.dialect.outerName(resolver, name, space, source);
    // An imported extension function is no member of its package, so it is found below.
    if (found != null
        && !(found instanceof Value.Namespace && source.dialect.has(Rule.RECEIVER_LAMBDAS))) {
      return found;
    }
    if (source.dialect.has(Rule.RECEIVER_LAMBDAS)
        && space != LookupSpace.TYPE
        && innermost != null) {
      Value extension =
          resolver.members.select(self(name.at(), source), name.name(), space, source);
      if (extension instanceof Named) {
        return extension;
      }
      // A lambda whose receiver is unknown may supply any name.
      for (Binding lambda : receivers(name.at(), source)) {
        if (valueOf(Expr.RECEIVER, lambda, LookupSpace.VALUE, source) instanceof Value.Unknown) {
          return Value.UNKNOWN;
        }
      }
    }
    if (found != null) {
      return found;
    }
    if (source.dialect.has(Rule.IMPLICIT_THIS) && space == LookupSpace.CALL) {
      return new Value.Missing(self(name.at(), source));
    }
    if (space == LookupSpace.VALUE && source.dialect.mayBeVariable(name.name())) {
      return Value.UNKNOWN;
    }
    return source.dialect.has(Rule.PACKAGES)
        ? new Value.Namespace(name.name(), source)
        : new Value.Foreign(name.name());
  }

  /** Every value whose members a bare name can mean at a position. */
  List<Value> implicitReceivers(int at, Source source) {
    List<Value> found = new ArrayList<>();
    for (Binding lambda : receivers(at, source)) {
      found.add(valueOf(Expr.RECEIVER, lambda, LookupSpace.VALUE, source));
    }
    for (Symbol scope = source.containerAt(at); scope != null; scope = scope.container()) {
      if (scope.hasInstances()) {
        found.add(new Variable(scope, Variable.SELF));
      }
    }
    return found;
  }

  /** What {@code this} is at a position. */
  Value self(int at, Source source) {
    Symbol scope = source.containerAt(at);
    while (scope != null && !scope.hasInstances() && !isMixin(scope)) {
      scope = scope.container();
    }
    for (Binding lambda : receivers(at, source)) {
      Value receiver = valueOf(Expr.RECEIVER, lambda, LookupSpace.VALUE, source);
      if (!(receiver instanceof Value.Missing || receiver instanceof Value.Unknown)
          && (scope == null || lambda.from() >= scope.definition().start())) {
        return receiver;
      }
    }
    return scope == null ? Value.UNKNOWN : new Variable(scope, Variable.SELF);
  }

  private static boolean isMixin(Symbol scope) {
    return scope.kind() == SymbolKind.MODULE && scope.dialect().has(Rule.MODULES_ARE_MIXINS);
  }
}
