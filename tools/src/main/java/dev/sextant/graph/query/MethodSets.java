package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Interfaces that a type implements by having their methods, without naming them. */
final class MethodSets {
  private static final int MAX_DEPTH = 4;

  private final Resolver resolver;

  MethodSets(Resolver resolver) {
    this.resolver = resolver;
  }

  /** The methods of a type, with those of the types that it embeds; of namesakes, the nearest. */
  List<Symbol> methods(Symbol type) {
    Map<String, Symbol> found = new LinkedHashMap<>();
    for (Symbol declarer : withEmbedded(type)) {
      for (Symbol part : resolver.hierarchy.parts(declarer)) {
        for (Definition member : part.source().facts.members(part.definition())) {
          if (member.kind().isCallable()) {
            found.putIfAbsent(member.name(), part.source().symbol(member));
          }
        }
      }
    }
    return List.copyOf(found.values());
  }

  /** Whether every method of a type is known: it embeds none that is not read. */
  boolean isClosed(Symbol type) {
    return unread(type).isEmpty();
  }

  /** The names of the types that a type embeds, at any depth, and whose methods are not known. */
  List<String> unread(Symbol type) {
    List<String> names = new ArrayList<>();
    for (Symbol outer : withEmbedded(type)) {
      if (outer.kind() != SymbolKind.TYPE && !isConstraint(outer)) {
        outer.shape().supertypes().stream()
            .filter(supertype -> declaration(supertype, outer) == null)
            .forEach(supertype -> names.add(qualifiedName(supertype)));
      }
    }
    return names;
  }

  /** Whether a type directly embeds, or is defined as, one that the project does not declare. */
  boolean embedsLibraryType(Symbol type) {
    return type.shape().supertypes().stream()
        .map(supertype -> declaration(supertype, type))
        .anyMatch(inner -> inner == null ? type.kind() != SymbolKind.TYPE : inLibrary(inner));
  }

  /** Whether a method is private to the project or names a type of it, as no library's does. */
  boolean isBoundToProject(Symbol method) {
    return method.is(Modifier.PACKAGE) || namesProjectType(signature(method), 0);
  }

  private boolean namesProjectType(Value type, int depth) {
    List<Value> inner = List.of();
    if (type instanceof Instance named) {
      return !inLibrary(named.type()) && !named.type().name().isEmpty();
    } else if (type instanceof Value.Closure function) {
      inner = parts(function);
    } else if (type instanceof Foreign container) {
      inner = container.arguments();
    }
    return depth < MAX_DEPTH && inner.stream().anyMatch(it -> namesProjectType(it, depth + 1));
  }

  private static boolean inLibrary(Symbol type) {
    return type.source().file == null;
  }

  /** A type and all that it embeds, the least deeply embedded first. */
  private List<Symbol> withEmbedded(Symbol type) {
    List<Symbol> all = new ArrayList<>(List.of(type));
    for (int i = 0; i < all.size(); i++) {
      embedded(all.get(i)).stream().filter(it -> !all.contains(it)).toList().forEach(all::add);
    }
    return all;
  }

  /** An interface that lists types bounds a type parameter, and is no type of any value. */
  private boolean isConstraint(Symbol face) {
    return TypeLink.isAbstract(face)
        && face.shape().supertypes().stream()
            .anyMatch(
                it ->
                    TypeLink.namesIn(it, face.source()).isEmpty()
                        || resolver.type(it, new Context(face.source())) instanceof Variable);
  }

  /**
   * How firmly a type implements an interface; null if it does not. It is likely where the
   * interface embeds one that is not read, and possible where the type does and must get a method
   * from there.
   */
  @Nullable Confidence implementation(Symbol type, Symbol face) {
    List<Symbol> wanted = isConstraint(face) ? List.of() : methods(face);
    int missing = 0;
    for (Symbol method : wanted) {
      Symbol own = method(type, method.name());
      if (own != null ? !matches(own, method) : isClosed(type) || method.is(Modifier.PACKAGE)) {
        return null;
      }
      missing += own == null ? 1 : 0;
    }
    if (wanted.isEmpty()
        || (missing == wanted.size() && wanted.stream().anyMatch(this::isBoundToProject))) {
      return null;
    } else if (missing > 0) {
      return Confidence.POSSIBLE;
    }
    return isClosed(face) ? Confidence.EXACT : Confidence.LIKELY;
  }

  /** The method that selecting a name from a value of a type gives: the least deeply embedded. */
  @Nullable Symbol method(Symbol type, String name) {
    for (Symbol declarer : withEmbedded(type)) {
      Instance self = new Instance(declarer, Substitution.NONE);
      Named own = resolver.members.declared(self, name, LookupSpace.CALL);
      if (own != null) {
        return own.first().symbol().kind().isCallable() ? own.first().symbol() : null;
      }
    }
    return null;
  }

  /** A type that is defined as another has what that one embeds, but not its methods. */
  private List<Symbol> embedded(Symbol type) {
    List<Symbol> found = new ArrayList<>();
    for (Expr supertype : type.shape().supertypes()) {
      Symbol inner = declaration(supertype, type);
      if (inner != null && type.kind() == SymbolKind.TYPE && inner.kind() == SymbolKind.STRUCT) {
        found.addAll(embedded(inner));
      } else if (inner != null && (type.kind() != SymbolKind.TYPE || TypeLink.isAbstract(inner))) {
        found.add(inner);
      }
    }
    return found;
  }

  /** The declaration of an embedded type, in the project or among the standard library's. */
  private @Nullable Symbol declaration(Expr embedded, Symbol outer) {
    Symbol own = Hierarchy.typeOf(resolver.type(embedded, new Context(outer.source())));
    return own != null
        ? own
        : resolver.project.libraryType(
            outer.dialect(), packageOf(embedded), Aliases.lastName(embedded));
  }

  private static String packageOf(Expr type) {
    return type instanceof Expr.Member member ? Aliases.lastName(member.target()) : "";
  }

  private static String qualifiedName(Expr type) {
    Expr plain = type instanceof Expr.Applied applied ? applied.generic() : type;
    String from = packageOf(plain);
    return (from.isEmpty() ? "" : from + ".") + Aliases.lastName(plain);
  }

  /** Whether a method takes and gives what an interface's namesake does. */
  boolean matches(Symbol method, Symbol wanted) {
    if (wanted.is(Modifier.PACKAGE) && !wanted.source().folder().equals(method.source().folder())) {
      return false;
    }
    return method.is(Modifier.VARIADIC) == wanted.is(Modifier.VARIADIC)
        && same(signature(method), signature(wanted), wanted.dialect(), 0);
  }

  private static Value signature(Symbol method) {
    List<Expr> parameters = method.shape().parameters().stream().map(Shape.Slot::expr).toList();
    return new Value.Closure(
        new Expr.Lambda(parameters, method.shape().value(), Expr.UNKNOWN),
        new Context(method.source()));
  }

  /** What is not known, or is a type parameter, is the same as anything. */
  private boolean same(Value one, Value other, Dialect dialect, int depth) {
    if (depth > MAX_DEPTH || isOpen(one) || isOpen(other)) {
      return true;
    } else if (one instanceof Value.Closure a && other instanceof Value.Closure b) {
      return (a.lambda().result() instanceof Expr.Unknown)
              == (b.lambda().result() instanceof Expr.Unknown)
          && same(parts(a), parts(b), dialect, depth);
    } else if (one instanceof Foreign a && other instanceof Foreign b) {
      return dialect.canonicalType(a.name()).equals(dialect.canonicalType(b.name()))
          && same(a.arguments(), b.arguments(), dialect, depth);
    } else if (isUnnamed(one, dialect) || isUnnamed(other, dialect)) {
      return isUnnamed(one, dialect) && isUnnamed(other, dialect);
    }
    return one instanceof Instance a && a.type().equals(Hierarchy.typeOf(other));
  }

  private boolean same(List<Value> ones, List<Value> others, Dialect dialect, int depth) {
    return ones.size() == others.size()
        && IntStream.range(0, ones.size())
            .allMatch(i -> same(ones.get(i), others.get(i), dialect, depth + 1));
  }

  private List<Value> parts(Value.Closure function) {
    return Stream.concat(
            function.lambda().parameters().stream(), Stream.of(function.lambda().result()))
        .map(expr -> resolver.value(expr, function.context()))
        .toList();
  }

  private static boolean isOpen(Value type) {
    return type instanceof Value.Unknown || type instanceof Variable || type instanceof Value.Union;
  }

  /** A type that is written out in place, or a built-in name for one. */
  private static boolean isUnnamed(Value type, Dialect dialect) {
    return (type instanceof Instance it && it.type().name().isEmpty())
        || (type instanceof Foreign named && dialect.canonicalType(named.name()).isEmpty());
  }
}
