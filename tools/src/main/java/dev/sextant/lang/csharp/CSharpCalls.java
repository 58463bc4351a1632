package dev.sextant.lang.csharp;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Calls;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Overloads;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What C# adds to the choice among overloads: members that a call cannot name, and conversions. */
final class CSharpCalls {
  /** The numbers that each converts to. An {@code int} may be a constant, which fits any. */
  private static final Map<String, Set<String>> WIDER =
      Map.of(
          "int",
              Set.of(
                  "sbyte", "byte", "short", "ushort", "uint", "ulong", "nint", "nuint", "decimal"),
          "byte", Set.of("ushort", "uint", "ulong", "nint", "nuint", "decimal"),
          "char", Set.of("ushort", "uint", "ulong", "decimal"),
          "short", Set.of("nint", "decimal"),
          "ushort", Set.of("int", "uint", "long", "ulong", "float", "double", "decimal"),
          "uint", Set.of("long", "ulong", "float", "double", "decimal"),
          "long", Set.of("decimal"),
          "ulong", Set.of("float", "double", "decimal"));

  private CSharpCalls() {}

  /** Those of some functions that a call can mean at all. */
  static List<BoundSymbol> callable(List<BoundSymbol> all, Expr call, Source from) {
    // Only the runtime calls a static constructor.
    List<BoundSymbol> functions = new ArrayList<>(all);
    functions.removeIf(
        it -> it.symbol().kind() == SymbolKind.CONSTRUCTOR && it.symbol().is(Modifier.STATIC));
    if (call instanceof Expr.Construct creation && creation.arguments().isEmpty()) {
      // A struct can be made without any constructor that it declares.
      return functions.stream()
          .filter(
              it -> it.symbol().shape().required() == 0 && !isDelegating(it.symbol(), call, from))
          .toList();
    }
    if (functions.size() <= 1) {
      return functions;
    }
    List<BoundSymbol> some =
        functions.stream()
            .filter(it -> !isExplicit(it.symbol()) && !isDelegating(it.symbol(), call, from))
            .filter(it -> !lacksTypeArguments(it.symbol(), call))
            .toList();
    return some.isEmpty() ? functions : some;
  }

  /** Whether a function has a type parameter that a call neither gives nor lets be inferred. */
  private static boolean lacksTypeArguments(Symbol function, Expr call) {
    if (!(call instanceof Expr.Invoke invoke) || invoke.callee() instanceof Expr.Applied) {
      return false;
    }
    Shape shape = function.shape();
    return shape.typeParameters().stream()
        .anyMatch(
            type -> shape.parameters().stream().noneMatch(it -> mentions(it.expr(), type.name())));
  }

  private static boolean mentions(Expr type, String name) {
    if (type instanceof Expr.Instance instance) {
      return mentions(instance.type(), name);
    } else if (type instanceof Expr.Member nested) {
      return mentions(nested.target(), name);
    } else if (type instanceof Expr.Applied applied) {
      return mentions(applied.generic(), name)
          || applied.arguments().stream().anyMatch(it -> mentions(it, name));
    }
    return type instanceof Expr.Unknown
        || (type instanceof Expr.Name plain && plain.name().equals(name));
  }

  /** {@code void IStore.Save()} is reached only through its interface. */
  private static boolean isExplicit(Symbol function) {
    String signature = function.definition().signature();
    return function.kind() == SymbolKind.METHOD
        && (signature.contains("." + function.name() + "(")
            || signature.contains("." + function.name() + "<"));
  }

  /** The {@code : this(...)} of a constructor is never that constructor. */
  private static boolean isDelegating(Symbol function, Expr call, Source from) {
    return call instanceof Expr.Construct creation
        && creation.type() instanceof Expr.Derived type
        && type.source() instanceof Expr.Self self
        && function.encloses(from, self.at());
  }

  /** Whether a function is an extension of the project's that cannot take so many arguments. */
  static boolean isOverfed(BoundSymbol function, Expr call) {
    Symbol symbol = function.symbol();
    return function.extending()
        && symbol.source().file != null
        && !symbol.is(Modifier.VARIADIC)
        && !Overloads.isOpen(Calls.arguments(call))
        && Calls.arguments(call).size() >= symbol.shape().parameters().size();
  }

  /** Whether a number widens to another, or either type declares an implicit conversion. */
  static boolean converts(Resolver resolver, Value given, Value wanted) {
    if (WIDER.getOrDefault(nameOf(given), Set.of()).contains(nameOf(wanted))) {
      return true;
    }
    String name = "operator " + nameOf(wanted);
    for (Value side : List.of(given, wanted)) {
      if (side instanceof Value.Instance type
          && type.type().source().file != null
          && resolver.members.find(side, name, LookupSpace.CALL, 0) instanceof Value.Named found
          && found.members().stream().anyMatch(it -> takes(resolver, it.symbol(), given))) {
        return true;
      }
    }
    return false;
  }

  private static boolean takes(Resolver resolver, Symbol operator, Value given) {
    List<Shape.Slot> parameters = operator.shape().parameters();
    if (parameters.isEmpty() || !operator.definition().signature().contains("implicit ")) {
      return false;
    }
    Value source = resolver.value(parameters.get(0).expr(), new Context(operator.source()));
    return source instanceof Value.Instance type
        ? resolver.hierarchy.as(given, type.type()) != null
        : source instanceof Value.Variable || nameOf(source).equals(nameOf(given));
  }

  private static String nameOf(Value type) {
    if (type instanceof Value.Instance instance) {
      return instance.type().name().equals("String") ? "string" : instance.type().name();
    }
    return type instanceof Value.Foreign foreign ? foreign.name() : "";
  }
}
