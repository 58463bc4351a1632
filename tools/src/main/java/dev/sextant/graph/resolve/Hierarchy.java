package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Which types a value has, and which declarations make up a type. */
public final class Hierarchy {
  private static final int MAX_LINEAGE = 100;

  private record Climbing(Symbol type) {}

  private record Joining(Symbol type) {}

  private final Resolver resolver;

  /** The lineages of anonymous types, which depend on inference and so are not shared. */
  private final Map<Symbol, List<Value>> anonymous = new HashMap<>();

  Hierarchy(Resolver resolver) {
    this.resolver = resolver;
  }

  /** A value as each of the types that it has, its own first, with their type arguments. */
  public List<Value> ancestors(Value value) {
    List<Value> found = new ArrayList<>();
    for (Value option : Value.options(upper(value))) {
      if (option instanceof Instance instance) {
        for (Value ancestor : lineage(instance.type())) {
          found.add(instance.bound().apply(ancestor));
        }
      } else {
        found.add(option);
      }
    }
    return found;
  }

  /** A value as an instance of one of its supertypes; null if it is none. */
  public @Nullable Instance as(Value value, Symbol type) {
    for (Value option : Value.options(upper(value))) {
      if (option instanceof Instance instance) {
        for (Value ancestor : lineage(instance.type())) {
          if (ancestor instanceof Instance found && found.type().equals(type)) {
            return (Instance) instance.bound().apply(found);
          }
        }
      }
    }
    return null;
  }

  /** A type and then all its supertypes, each after every one of its subtypes. */
  public List<Value> lineage(Symbol type) {
    boolean named = !type.name().isEmpty();
    List<Value> known = named ? type.source().lineages.get(type.position()) : anonymous.get(type);
    if (known != null) {
      return known;
    }
    Value own = new Instance(type, Substitution.NONE);
    return resolver.unlessActive(
        new Climbing(type),
        List.of(own),
        () -> {
          List<Value> lineage = climb(type, own);
          if (!named) {
            anonymous.put(type, lineage);
          } else if (!resolver.exhausted()) {
            type.source().lineages.put(type.position(), lineage);
          }
          return lineage;
        });
  }

  private List<Value> climb(Symbol type, Value own) {
    List<Value> lineage = new ArrayList<>(List.of(own));
    for (Value direct : supertypes(type)) {
      // What a type dereferences to may be its parameter, which only a value settles.
      for (Value ancestor : direct instanceof Variable ? List.of(direct) : ancestors(direct)) {
        Symbol symbol = typeOf(ancestor);
        if (!type.equals(symbol) && lineage.size() < MAX_LINEAGE) {
          lineage.removeIf(earlier -> symbol != null && symbol.equals(typeOf(earlier)));
          lineage.add(ancestor);
        }
      }
    }
    return List.copyOf(lineage);
  }

  private List<Value> supertypes(Symbol type) {
    List<Value> found = new ArrayList<>();
    for (Symbol part : parts(type)) {
      Context context =
          new Context(part.source(), seenFrom(part, new Instance(type, Substitution.NONE)));
      for (Expr supertype : part.shape().supertypes()) {
        found.add(resolver.type(supertype, context));
      }
    }
    String root = type.dialect().rootType();
    if (root != null) {
      found.add(standardType(root, type.source()));
    }
    return found;
  }

  /** An instance of a class of the standard library that needs no import. */
  Value standardType(String name, Source from) {
    return resolver.once(
        name,
        () -> {
          Value type = resolver.packages.inImplicitPackages(name, LookupSpace.TYPE, from);
          return type == null ? new Value.Foreign(name) : resolver.instance(type);
        });
  }

  /** What {@code super} is, given {@code this}. */
  public Value superclass(Value self) {
    List<Value> ancestors = ancestors(self);
    return ancestors.stream()
        .skip(1)
        .filter(it -> !(it instanceof Instance type && type.type().kind() == SymbolKind.INTERFACE))
        .findFirst()
        .orElse(Value.UNKNOWN);
  }

  /** The declarations that give a type members: its own, merged ones and extensions. */
  public List<Symbol> parts(Symbol type) {
    if (type.dialect().has(Rule.SINGLE_DECLARATION) || type.name().isEmpty()) {
      return List.of(type);
    }
    List<Symbol> known = type.source().parts.get(type.position());
    if (known != null) {
      return known;
    }
    return resolver.unlessActive(
        new Joining(type),
        List.of(type),
        () -> {
          List<Symbol> parts = new ArrayList<>(List.of(type));
          namesakes(type).stream()
              .filter(it -> !it.equals(type) && isPart(it, type))
              .forEach(parts::add);
          if (!resolver.exhausted()) {
            type.source().parts.put(type.position(), parts);
          }
          return parts;
        });
  }

  /**
   * The one part that stands for a partial type, so that its values are all of one type. It is that
   * of the shortest file name, which by custom names the base class.
   */
  Symbol whole(Symbol type) {
    if (!type.is(Modifier.PARTIAL) || !type.shape().typeParameters().isEmpty()) {
      return type;
    }
    return parts(type).stream()
        .filter(it -> it.is(Modifier.PARTIAL) && it.shape().typeParameters().isEmpty())
        .min(
            Comparator.comparingInt((Symbol it) -> it.source().name.length())
                .thenComparing(it -> it.source().name)
                .thenComparing(Symbol::position))
        .orElse(type);
  }

  private List<Symbol> namesakes(Symbol type) {
    Source source = type.source();
    if (type.dialect().has(Rule.FOLDER_PACKAGES) && source.file != null) {
      return resolver.packages.inFolder(type.name(), source);
    }
    boolean open = type.dialect().has(Rule.OPEN_TYPES) || type.is(Modifier.PARTIAL);
    return open && source.file != null
        ? resolver.project.declarations(type.dialect(), type.name())
        : source.declarations(type.name());
  }

  private boolean isPart(Symbol other, Symbol type) {
    if (other.kind() == SymbolKind.EXTENSION) {
      if (type.dialect().has(Rule.EXTENDS_BY_NAME)) {
        return true;
      }
      if (type.dialect().has(Rule.EXTENSIONS_STAY_OUTSIDE)) {
        return false;
      }
      Value extended = resolver.type(other.shape().value(), new Context(other.source()));
      return Value.options(extended).stream().anyMatch(it -> type.equals(typeOf(it)));
    }
    if ((!other.kind().isType() && other.kind() != SymbolKind.MODULE) || other.is(Modifier.LOCAL)) {
      return false;
    }
    if (type.is(Modifier.PARTIAL)
        || (type.kind() == SymbolKind.MODULE && !type.dialect().has(Rule.MODULE_TREE))) {
      return other.definition().qualifiedName().equals(type.definition().qualifiedName())
          && (other.source().packageName().equals(type.source().packageName())
              || isCodeBehind(other, type)
              || isCodeBehind(type, other));
    }
    return type.dialect().has(Rule.NAMESAKE_TYPES_MERGE)
        && Objects.equals(other.container(), type.container());
  }

  /** What the type parameters of one part of a type stand for in an instance of it. */
  Substitution seenFrom(Symbol part, Instance instance) {
    int count = part.equals(instance.type()) ? 0 : part.shape().typeParameters().size();
    if (count == 0) {
      return instance.bound();
    }
    Map<Variable, Value> found = new HashMap<>();
    if (part.kind() == SymbolKind.EXTENSION) {
      Value pattern = resolver.type(part.shape().value(), new Context(part.source()));
      if (pattern instanceof Instance extended) {
        extended
            .bound()
            .types()
            .forEach(
                (parameter, argument) ->
                    new Inference(resolver, part, found)
                        .unify(argument, instance.bound().apply(parameter)));
      }
    } else {
      for (int i = 0; i < count; i++) {
        found.put(new Variable(part, i), instance.bound().apply(new Variable(instance.type(), i)));
      }
    }
    return instance.bound().plus(found);
  }

  /** The type that a value has at the least: for a type parameter, its bound. */
  public Value upper(Value value) {
    if (!(value instanceof Variable variable)) {
      return value;
    }
    return resolver.unlessActive(
        variable, Value.UNKNOWN, () -> upper(bound(variable, Substitution.NONE)));
  }

  Value bound(Variable variable, Substitution known) {
    Symbol owner = variable.owner();
    Context context = new Context(owner.source(), known);
    if (variable.index() == Variable.SELF) {
      if (owner.kind() != SymbolKind.EXTENSION) {
        return new Instance(whole(owner), Substitution.NONE);
      }
      Value extended = resolver.type(owner.shape().value(), context);

      boolean loose = owner.dialect().has(Rule.EXTENDS_BY_NAME) && !(extended instanceof Instance);
      return loose ? new Instance(owner, Substitution.NONE) : extended;
    }
    if (variable.index() >= owner.shape().typeParameters().size()) {
      return Value.UNKNOWN;
    }
    Expr bound = owner.shape().typeParameters().get(variable.index()).expr();
    String root = owner.dialect().rootType();
    return bound instanceof Expr.Unknown && root != null
        ? standardType(root, owner.source())
        : resolver.type(bound, context);
  }

  public static @Nullable Symbol typeOf(Value value) {
    return value instanceof Instance instance ? instance.type() : null;
  }

  /** A template declares no package: it has that of the file which is named after it. */
  private static boolean isCodeBehind(Symbol code, Symbol template) {
    return code.source().name.startsWith(template.source().name + ".");
  }
}
