package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Whether a value can stand where a type is wanted. Only an array's type argument is compared. */
final class Conversions {
  /** From the worst to the best. */
  enum Fit {
    NO,
    MAYBE,
    BOXED,
    YES
  }

  /** Each number widens to those after it, except that nothing widens to a char. */
  private static final List<String> PRIMITIVES =
      List.of("boolean", "byte", "short", "char", "int", "long", "float", "double");

  private static final List<String> BOXES =
      List.of("Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double");
  private static final int CHAR = PRIMITIVES.indexOf("char");
  private static final int INT = PRIMITIVES.indexOf("int");
  private static final Set<String> FINAL = Set.of("String", "Int", "DateTime", "TimeSpan", "Guid");
  private static final Set<String> TOPS = Set.of("Object", "Any");
  private static final Set<String> ARRAY_SUPERTYPES = Set.of("Cloneable", "Serializable", "Array");

  private final Resolver resolver;

  Conversions(Resolver resolver) {
    this.resolver = resolver;
  }

  boolean isSubtype(Value one, Value other, Source from) {
    return one.equals(other) || fit(one, other, from) == Fit.YES;
  }

  Fit fit(Value given, Value wanted, Source from) {
    Fit fit = fitAsItIs(given, wanted, from);
    return fit == Fit.NO
            && from.dialect instanceof ValueRules rules
            && rules.converts(resolver, given, wanted)
        ? Fit.BOXED
        : fit;
  }

  private Fit fitAsItIs(Value given, Value wanted, Source from) {
    if (wanted instanceof Variable variable) {
      return given.equals(wanted) ? Fit.YES : fitsBound(given, variable, from);
    }
    if (given instanceof Variable) {
      List<Value> bounds = Value.options(resolver.hierarchy.upper(given));
      return bounds.stream()
          .map(it -> fit(it, wanted, from))
          .max(Comparator.naturalOrder())
          .orElse(Fit.MAYBE);
    }
    if (given instanceof Value.Union || wanted instanceof Value.Union) {
      Fit worst = Fit.YES;
      for (Value option : Value.options(given)) {
        for (Value bound : Value.options(wanted)) {
          worst = worse(worst, fit(option, bound, from));
        }
      }
      return worst;
    }
    if (Inference.isFunction(given)) {
      return functionFits(given, wanted, from);
    }
    String name = nameOf(given);
    String wantedName = nameOf(wanted);
    if (wantedName == null) {
      return wanted instanceof Value.Closure && name != null && !name.equals(Foreign.NULL)
          ? Fit.NO
          : Fit.MAYBE;
    }
    int primitive = PRIMITIVES.indexOf(wantedName);
    // Where nothing is overloaded, a project's own Object is a type like any other.
    boolean namesake = wanted instanceof Instance && !from.dialect.has(Rule.OVERLOADS);
    if (TOPS.contains(wantedName)
        && !namesake
        && (name != null || !from.dialect.has(Rule.CLOSED_CONVERSIONS))) {
      return PRIMITIVES.contains(name == null ? "" : name) ? Fit.BOXED : Fit.YES;
    }
    if (name == null) {
      return Fit.MAYBE;
    }
    if (name.isEmpty()) {
      // Of some library's type, and so of none of the project's.
      return wanted instanceof Instance own && own.type().source().file != null
          ? Fit.NO
          : Fit.MAYBE;
    }
    if (name.equals(Foreign.NULL)) {
      return primitive < 0 ? Fit.YES : Fit.NO;
    }
    if (PRIMITIVES.contains(name)) {
      return primitive >= 0
          ? widens(PRIMITIVES.indexOf(name), primitive)
          : worse(Fit.BOXED, fit(boxed(given, from), wanted, from));
    }
    return primitive >= 0
        ? worse(Fit.BOXED, widens(BOXES.indexOf(name), primitive))
        : referenceFits(given, wanted, wantedName, from);
  }

  private Fit fitsBound(Value given, Variable variable, Source from) {
    Value bound = resolver.hierarchy.upper(variable);
    return fit(given, bound instanceof Value.Unknown ? new Foreign("Object") : bound, from);
  }

  private Fit functionFits(Value given, Value wanted, Source from) {
    if (resolver.functions.callable(wanted) == null) {
      boolean unknown =
          wanted instanceof Foreign foreign
              ? !PRIMITIVES.contains(foreign.name()) && !foreign.name().equals(Expr.ARRAY)
              : !(wanted instanceof Instance);
      return unknown || !from.dialect.has(Rule.CLOSED_CONVERSIONS) ? Fit.MAYBE : Fit.NO;
    }
    int arity =
        given instanceof Value.Closure ? resolver.functions.arity(given) : Functions.ANY_ARITY;
    return arity == Functions.ANY_ARITY || arity == resolver.functions.arity(wanted)
        ? Fit.YES
        : Fit.NO;
  }

  private Fit referenceFits(Value given, Value wanted, String wantedName, Source from) {
    if (given instanceof Foreign array
        && array.name().equals(Expr.ARRAY)
        && !array.arguments().isEmpty()) {
      if (!(wanted instanceof Foreign other
          && other.name().equals(Expr.ARRAY)
          && !other.arguments().isEmpty())) {
        return ARRAY_SUPERTYPES.contains(wantedName) ? Fit.YES : Fit.NO;
      }
      Value element = array.arguments().get(0);
      Value wantedElement = other.arguments().get(0);
      if (isPrimitive(element) || isPrimitive(wantedElement)) {
        return element.equals(wantedElement) ? Fit.YES : Fit.NO;
      }
      return fit(element, wantedElement, from);
    }
    // A type that is not declared here may have any supertype but the project's own.
    boolean outside = !(wanted instanceof Instance type) || type.type().source().file == null;
    Fit found = Fit.NO;
    Value upper = resolver.hierarchy.upper(given);
    for (Value ancestor :
        upper instanceof Instance own ? resolver.hierarchy.lineage(own.type()) : List.of(upper)) {
      if (ancestor instanceof Instance type) {
        if (type.type().equals(Hierarchy.typeOf(wanted))) {
          return outside && wantedName.equals("Array") ? elementsFit(upper, wanted, from) : Fit.YES;
        }

        if (outside
            && type.type().source().file == null
            && from.dialect.has(Rule.LIBRARY_TYPES_MATCH_BY_NAME)
            && wantedName.equals(type.type().name())) {
          return Fit.YES;
        }
      } else if (outside && wantedName.equals(nameOf(ancestor))) {
        return Fit.YES;
      } else if (outside
          && !wantedName.equals(Expr.ARRAY)
          && !isFinal(wantedName)
          && !isFinal(nameOf(ancestor))) {
        found = Fit.MAYBE;
      }
    }
    return found;
  }

  private Fit elementsFit(Value given, Value wanted, Source from) {
    return fit(
        resolver.containers.take(Expr.Step.ELEMENT, given, 0, from),
        resolver.containers.take(Expr.Step.ELEMENT, wanted, 0, from),
        from);
  }

  /** Whether no function can be of a type. */
  static boolean isPlainData(Value type) {
    return isPrimitive(type)
        || isFinal(nameOf(type))
        || (type instanceof Instance it
            && it.type().kind() == SymbolKind.CLASS
            && !TOPS.contains(it.type().name()));
  }

  private static boolean isFinal(@Nullable String name) {
    return name != null && (FINAL.contains(name) || BOXES.contains(name));
  }

  private static Fit widens(int from, int to) {
    return from == to || (from > 0 && from < to && to != CHAR) ? Fit.YES : Fit.NO;
  }

  private static Fit worse(Fit one, Fit other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  private static boolean isPrimitive(Value value) {
    return value instanceof Foreign foreign && PRIMITIVES.contains(foreign.name());
  }

  private static @Nullable String nameOf(Value value) {
    if (value instanceof Instance instance) {
      return instance.type().name().isEmpty() ? "<anonymous>" : instance.type().name();
    }
    return value instanceof Foreign foreign ? foreign.name() : null;
  }

  /** The object that stands for a primitive; any other value as it is. */
  Value boxed(Value value, Source from) {
    if (!isPrimitive(value)) {
      return value;
    }
    String box = BOXES.get(PRIMITIVES.indexOf(nameOf(value)));
    if (from.dialect.has(Rule.BOXES_PRIMITIVES)) {
      return resolver.hierarchy.standardType(box, from);
    }
    return new Foreign(box.equals("Integer") ? "Int" : box);
  }

  /** The result of arithmetic or concatenation. */
  Value widest(List<Value> operands) {
    int widest = 0;
    boolean known = true;
    for (Value operand : operands) {
      String name = nameOf(resolver.hierarchy.upper(operand));
      if ("String".equals(name)) {
        return operand;
      }
      int rank = name == null ? -1 : Math.max(PRIMITIVES.indexOf(name), BOXES.indexOf(name));
      known &= rank >= 0;
      widest = Math.max(widest, rank);
    }
    return known
        ? new Foreign(PRIMITIVES.get(widest == 0 ? 0 : Math.max(INT, widest)))
        : Value.UNKNOWN;
  }
}
