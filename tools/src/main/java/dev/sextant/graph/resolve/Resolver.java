package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Evaluates expressions and types. One thread uses one, for the sites of one file, so that what it
 * remembers does not depend on which files were resolved before.
 */
public final class Resolver {
  /** Limits for one site, past which the rest of it is unknown. */
  private static final int MAX_STEPS = 30_000;

  private static final int MAX_DEPTH = 300;

  private record Evaluated(Source source, Expr expr) {}

  private record Expanded(Symbol alias) {}

  public final Project project;
  public final Scopes scopes = new Scopes(this);
  public final Modules modules = new Modules(this);
  public final Packages packages = new Packages(this);
  public final Hierarchy hierarchy = new Hierarchy(this);
  public final Members members = new Members(this);
  public final Extensions extensions = new Extensions(this);
  public final Containers containers = new Containers(this);
  public final Functions functions = new Functions(this);
  public final Overloads overloads = new Overloads(this);
  public final Conversions conversions = new Conversions(this);
  public final Calls calls = new Calls(this);

  private final Map<Object, Value> remembered = new HashMap<>();
  private final Set<Object> active = new HashSet<>();
  private int steps;
  private int depth;

  public Resolver(Project project) {
    this.project = project;
  }

  /** What a use of a name means: {@link Named} where it is known to mean definitions. */
  public Value meaning(Source source, Reference reference) {
    steps = 0;
    return source.dialect.completed(this, lookUp(source, reference), reference.expr(), source);
  }

  private Value lookUp(Source source, Reference reference) {
    Context context = new Context(source);
    Expr expr = reference.expr();
    if (expr instanceof Expr.Invoke || expr instanceof Expr.Construct) {
      return calls.callee(expr, source);
    }
    if (expr instanceof Expr.Derived derived && derived.step() == Expr.Step.REFERENCE) {
      return calls.callee(new Expr.Invoke(derived.source(), Expr.ANY_ARGUMENTS), source);
    }
    return switch (reference.role()) {
      case LABEL -> new Foreign("");
      case TYPE -> denote(expr, LookupSpace.TYPE, context);
      case IMPORT ->
          denote(expr, LookupSpace.CALL, context) instanceof Named function
              ? function
              : denote(expr, LookupSpace.VALUE, context);
      default -> denote(expr, LookupSpace.VALUE, context);
    };
  }

  /** Whether the site's limits are spent, so that what was just worked out must not be shared. */
  boolean exhausted() {
    return steps > MAX_STEPS;
  }

  /** Works a value out once; asked again meanwhile, as by a recursive function, it is unknown. */
  public Value once(Object key, Supplier<Value> work) {
    Value known = remembered.get(key);
    if (known == null) {
      remembered.put(key, Value.UNKNOWN);
      known = work.get();
      if (exhausted()) {
        remembered.remove(key);
      } else {
        remembered.put(key, known);
      }
    }
    return known;
  }

  /** Does work unless work under the same key is what asks for it. */
  public <T> T unlessActive(Object key, T otherwise, Supplier<T> work) {
    if (!active.add(key)) {
      return otherwise;
    }
    try {
      return work.get();
    } finally {
      active.remove(key);
    }
  }

  /** What a name or a selection stands for, before any definition is turned into its value. */
  public Value denote(Expr expr, LookupSpace space, Context context) {
    if (expr instanceof Expr.Name name) {
      return context.bound().apply(scopes.lookup(name, space, context.source()));
    } else if (expr instanceof Expr.Member member) {
      if (member.target() instanceof Expr.Self self && self.inherited()) {
        return members.inherited(scopes.self(self.at(), context.source()), member.name(), space);
      }
      Value target =
          denote(member.target(), space == LookupSpace.TYPE ? space : LookupSpace.VALUE, context);
      return members.select(target, member.name(), space, context.source());
    } else if (expr instanceof Expr.Declared declared) {
      Symbol symbol = context.source().declaredAt(declared.at());
      return symbol == null ? Value.UNKNOWN : Named.of(List.of(symbol), context.bound());
    } else if (expr instanceof Expr.Applied applied
        && !(applied.generic() instanceof Expr.Builtin)) {
      return explicit(
          denote(applied.generic(), space, context), types(applied.arguments(), context));
    }
    return value(expr, context);
  }

  private static Value explicit(Value generic, List<Value> arguments) {
    if (!(generic instanceof Named named)) {
      return generic;
    }
    List<BoundSymbol> fitting = new ArrayList<>(named.members());
    fitting.removeIf(it -> it.symbol().shape().typeParameters().size() != arguments.size());
    return new Named(
        (fitting.isEmpty() ? named.members() : fitting)
            .stream().map(it -> it.with(it.bound().plus(it.symbol(), arguments))).toList(),
        named.guessed());
  }

  /** The value of an expression. */
  public Value value(Expr expr, Context context) {
    if (++steps > MAX_STEPS || depth >= MAX_DEPTH) {
      return Value.UNKNOWN;
    }
    depth++;
    try {
      return evaluate(expr, context);
    } finally {
      depth--;
    }
  }

  public List<Value> values(List<Expr> exprs, Context context) {
    return exprs.stream().map(expr -> value(expr, context)).toList();
  }

  private Value evaluate(Expr expr, Context context) {
    Source source = context.source();
    if (expr instanceof Expr.Instance instance) {
      return type(instance.type(), context);
    } else if (expr instanceof Expr.Invoke || expr instanceof Expr.Construct) {
      if (expr instanceof Expr.Invoke call && call.callee() instanceof Expr.Instance type) {
        return functions.result(value(type, context));
      }
      return context
          .bound()
          .apply(once(new Evaluated(source, expr), () -> calls.result(expr, source)));
    } else if (expr instanceof Expr.Self self) {
      Value own = scopes.self(self.at(), source);
      return context.bound().apply(self.inherited() ? hierarchy.superclass(own) : own);
    } else if (expr instanceof Expr.Lambda lambda) {
      return new Value.Closure(lambda, context);
    } else if (expr instanceof Expr.Either either) {
      return Value.union(values(either.options(), context));
    } else if (expr instanceof Expr.Derived derived) {
      return derived(derived, context);
    } else if (expr instanceof Expr.Builtin
        || (expr instanceof Expr.Applied applied && applied.generic() instanceof Expr.Builtin)) {
      return type(expr, context);
    }
    return expr instanceof Expr.Unknown
        ? Value.UNKNOWN
        : settle(denote(expr, LookupSpace.VALUE, context));
  }

  private Value derived(Expr.Derived derived, Context context) {
    Expr from = derived.source();
    int index = derived.index();
    return switch (derived.step()) {
      case ELEMENT, INDEX, KEY, PART, CONTENT, ENTERED ->
          containers.take(derived.step(), value(from, context), index, context.source());
      case TYPE -> value(from, context);
      case WIDEST -> conversions.widest(options(from, context));
      case FIRST ->
          options(from, context).stream()
              .filter(option -> !(option instanceof Value.Missing))
              .findFirst()
              .orElse(Value.UNKNOWN);
      case ARGUMENT -> context.bound().apply(calls.expectedArgument(from, index, context.source()));
      case PARAMETER -> functions.parameter(denote(from, LookupSpace.VALUE, context), index);
      case RECEIVER -> functions.receiver(value(from, context));
      case REFERENCE -> denote(from, LookupSpace.CALL, context);
      case MODULE -> modules.importedAt(index, context.source());
      case SPREAD, FORWARDED -> Value.UNKNOWN;
    };
  }

  private List<Value> options(Expr expr, Context context) {
    return values(expr instanceof Expr.Either either ? either.options() : List.of(expr), context);
  }

  /** Turns named variables and types into their values. Functions stay named. */
  public Value settle(Value value) {
    if (!(value instanceof Named named) || named.first().symbol().kind().isCallable()) {
      return value;
    }
    List<Value> options = new ArrayList<>();
    for (BoundSymbol member : named.members()) {
      SymbolKind kind = member.symbol().kind();
      if (kind.isValue()) {
        Value held = declaredValue(member);
        options.add(
            member.symbol().dialect() instanceof ValueRules rules
                ? rules.read(this, member, held)
                : held);
      } else if (kind == SymbolKind.MODULE) {
        options.add(member.symbol().dialect().declaredModule(this, member.symbol()));
      } else if (options.isEmpty() && !kind.isCallable()) {
        options.add(
            isAlias(member.symbol())
                ? instance(member)
                : new Value.Static(member.symbol(), member.bound()));
      }
    }
    return Value.union(options);
  }

  /** What a variable holds or a function returns. */
  public Value declaredValue(BoundSymbol member) {
    Symbol symbol = member.symbol();
    Expr expr = symbol.shape().value();
    if (expr instanceof Expr.Instance) {
      return unlessActive(symbol, Value.UNKNOWN, () -> value(expr, member.context()));
    }
    return member.bound().apply(once(symbol, () -> value(expr, new Context(symbol.source()))));
  }

  /** A value of a type. */
  public Value type(Expr expr, Context context) {
    if (++steps > MAX_STEPS || expr instanceof Expr.Unknown) {
      return Value.UNKNOWN;
    } else if (expr instanceof Expr.Builtin builtin) {
      return builtin(builtin.name(), List.of(), context.source());
    } else if (expr instanceof Expr.Applied applied) {
      List<Value> arguments = types(applied.arguments(), context);
      if (applied.generic() instanceof Expr.Builtin builtin) {
        return builtin(builtin.name(), arguments, context.source());
      }
      Value generic = instance(explicit(namedType(applied.generic(), context), arguments));
      return generic instanceof Foreign foreign && foreign.arguments().isEmpty()
          ? new Foreign(foreign.name(), arguments)
          : generic;
    } else if (expr instanceof Expr.Either either) {
      return Value.union(types(either.options(), context));
    } else if (expr instanceof Expr.Derived) {
      return value(expr, context);
    }
    Value found = namedType(expr, context);
    // A type parameter that stands for a function gives that function back.
    boolean function =
        found instanceof Named named
            && named.first().symbol().kind().isCallable()
            && expr instanceof Expr.Name name
            && scopes.lookup(name, LookupSpace.TYPE, context.source()) instanceof Value.Variable;
    return function ? found : instance(found);
  }

  /** A module that stands where a type is wanted means the class that it exports. */
  private Value namedType(Expr expr, Context context) {
    return modules.whole(denote(expr, LookupSpace.TYPE, context), LookupSpace.TYPE);
  }

  private List<Value> types(List<Expr> exprs, Context context) {
    return exprs.stream().map(expr -> type(expr, context)).toList();
  }

  /** A value of the type that something names. */
  public Value instance(Value type) {
    if (type instanceof Named named
        && named.first().symbol().dialect().has(Rule.ALTERNATIVE_DEFINITIONS)) {

      return Value.union(named.members().stream().map(this::instance).toList());
    } else if (type instanceof Named named) {

      return instance(
          named.members().stream()
              .filter(it -> it.symbol().shape().typeParameters().isEmpty())
              .findFirst()
              .filter(it -> it.symbol().dialect().has(Rule.ARITY_NAMES_TYPES))
              .orElse(named.first()));
    } else if (type instanceof Value.Static declared) {
      return new Value.Instance(hierarchy.whole(declared.type()), declared.bound());
    } else if (type instanceof Value.Namespace namespace) {
      return new Foreign(namespace.name().substring(namespace.name().lastIndexOf('.') + 1));
    }
    return type instanceof Value.Missing ? Value.UNKNOWN : type;
  }

  public Value instance(BoundSymbol member) {
    Symbol symbol = member.symbol();
    if (isAlias(symbol)) {
      return unlessActive(
          new Expanded(symbol),
          Value.UNKNOWN,
          () -> type(symbol.shape().value(), member.context()));
    }
    if (!symbol.kind().isValue()) {
      return new Value.Instance(hierarchy.whole(symbol), member.bound().withSelf(null));
    }
    Value held = declaredValue(member);
    return held instanceof Value.Static || held instanceof Named ? instance(held) : Value.UNKNOWN;
  }

  /** A named type with a supertype instead, as Go's are, is a type of its own. */
  private static boolean isAlias(Symbol symbol) {
    return symbol.kind() == SymbolKind.TYPE && symbol.shape().supertypes().isEmpty();
  }

  /** A value of a type that the language provides. */
  public Value builtin(String name, List<Value> arguments, Source from) {
    String declared = from.dialect.preludeName(name);
    for (Symbol type :
        LookupSpace.TYPE.select(project.library.prelude(project, from.dialect, declared))) {
      if (type.kind().isType()) {
        return new Value.Instance(type, Substitution.NONE.plus(type, arguments));
      }
    }
    return new Foreign(name, arguments);
  }
}
