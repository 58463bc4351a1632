package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a call or a construction runs, what it expects of its arguments, and what it gives. */
public final class Calls {
  private static final int ALL = Integer.MAX_VALUE;

  private record Site(Source source, Expr call) {}

  private final Resolver resolver;

  Calls(Resolver resolver) {
    this.resolver = resolver;
  }

  /**
   * What a call runs. Where it is {@link Named}, what the name means comes first: the chosen
   * overloads, a type or a variable. The constructors or functions behind those follow.
   */
  public Value callee(Expr call, Source source) {
    return resolver.once(new Site(source, call), () -> resolve(call, source));
  }

  private Value resolve(Expr call, Source source) {
    Context context = new Context(source);
    Value callee;
    if (call instanceof Expr.Construct creation) {
      LookupSpace space =
          source.dialect.has(Rule.CONSTRUCTS_VALUES) ? LookupSpace.VALUE : LookupSpace.TYPE;
      callee = resolver.denote(creation.type(), space, context);
    } else {
      callee = resolver.extensions.applicable((Expr.Invoke) call, context);
      if (source.dialect instanceof ValueRules rules) {
        callee = rules.callee(resolver, callee, (Expr.Invoke) call, source);
      }
    }
    callee = resolver.modules.whole(callee, LookupSpace.CALL);
    if (callee instanceof Named named && named.first().symbol().kind().isCallable()) {
      return new Named(
          source.dialect.overloads(resolver, named.members(), call, source), named.guessed());
    }
    List<BoundSymbol> found =
        new ArrayList<>(callee instanceof Named named ? named.members() : List.of());
    Value value = held(callee);
    if (call instanceof Expr.Construct && value instanceof Named function && !found.isEmpty()) {
      // A variable holds a plain function, which is its own constructor.
      found.addAll(function.members());
    } else if (constructed(value, call) instanceof Instance instance) {
      if (found.isEmpty()) {
        found.add(new BoundSymbol(instance.type(), instance.bound()));
      }
      found.addAll(source.dialect.overloads(resolver, constructors(instance), call, source));
      for (String factory : source.dialect.methodsFor(Protocol.CREATE)) {
        if (call instanceof Expr.Invoke
            && resolver.members.find(instance, factory, LookupSpace.CALL, 0)
                instanceof Named method) {
          found.addAll(method.members());
        }
      }
    } else if (!found.isEmpty()) {
      for (Value option : Value.options(value)) {
        if (resolver.functions.callable(option) instanceof Named function) {
          found.addAll(source.dialect.overloads(resolver, function.members(), call, source));
        }
      }
    }
    return found.isEmpty()
        ? callee
        : new Named(found, callee instanceof Named named && named.guessed());
  }

  /** What a callee holds, also where that is a module which stands for its default export. */
  private Value held(Value callee) {
    Value value = resolver.settle(callee);
    return value instanceof Value.Module
        ? resolver.settle(resolver.modules.whole(value, LookupSpace.CALL))
        : value;
  }

  /** The instance that a call makes, if it calls a type. */
  private @Nullable Value constructed(Value callee, Expr call) {
    if (callee instanceof Value.Static) {
      return resolver.instance(callee);
    }
    if (callee instanceof Variable self
        && self.owner().dialect().has(Rule.TYPES_READ_AS_INSTANCES)) {
      return resolver.hierarchy.upper(self);
    }
    if (!(call instanceof Expr.Construct) || callee instanceof Value.Closure) {
      return null;
    }
    Value operator = resolver.members.find(callee, Expr.NEW_OPERATOR, LookupSpace.CALL, 0);
    return operator instanceof Named
        ? resolver.functions.result(operator)
        : resolver.hierarchy.upper(resolver.instance(callee));
  }

  /** A type's own constructors, else those that it inherits. */
  private List<BoundSymbol> constructors(Instance instance) {
    List<BoundSymbol> found = new ArrayList<>();
    for (Value ancestor : resolver.hierarchy.ancestors(instance)) {
      if (ancestor instanceof Instance declarer) {
        Symbol type = declarer.type();
        for (Symbol part : resolver.hierarchy.parts(type)) {
          for (Definition member : part.source().facts.members(part.definition())) {
            if (member.kind() == SymbolKind.CONSTRUCTOR) {
              found.add(new BoundSymbol(part.source().symbol(member), declarer.bound()));
            }
          }
        }
        if (!type.shape().parameters().isEmpty()
            && found.stream().noneMatch(it -> isCanonical(it.symbol(), type))) {
          found.add(new BoundSymbol(type, declarer.bound()));
        }
        if (!found.isEmpty() || type.dialect().has(Rule.OVERLOADS)) {
          break;
        }
      }
    }
    return found;
  }

  private static boolean isCanonical(Symbol constructor, Symbol record) {
    return record.dialect().has(Rule.RECORD_MEMBERS)
        && constructor.shape().parameters().stream()
            .map(it -> it.name())
            .toList()
            .equals(record.shape().parameters().stream().map(it -> it.name()).toList());
  }

  Value result(Expr call, Source source) {
    Value callee = callee(call, source);
    if (callee instanceof Foreign foreign) {
      return ofForeign(foreign, call, source);
    }
    if (!(callee instanceof Named named)) {
      if (call instanceof Expr.Construct creation && !(callee instanceof Value.Closure)) {
        return resolver.type(creation.type(), new Context(source));
      }
      boolean copies =
          callee instanceof Value.Missing
              && call instanceof Expr.Invoke invoke
              && invoke.callee() instanceof Expr.Member member
              && source.dialect.methodsFor(Protocol.COPY).contains(member.name());
      return copies
          ? resolver.instance(((Value.Missing) callee).receiver())
          : resolver.functions.result(callee);
    }
    BoundSymbol last = named.members().get(named.members().size() - 1);
    Value first = held(new Named(List.of(named.first())));
    if (first instanceof Named && call instanceof Expr.Construct) {
      return new Instance(last.symbol(), Substitution.NONE);
    }
    if (!(first instanceof Named) && constructed(first, call) instanceof Instance instance) {
      Substitution bound = infer(last, call, source, ALL);
      return new Instance(
          instance.type(), closed(instance.type(), instance.bound().plus(bound.types())));
    }
    if (!Functions.takesArguments(last.symbol())) {
      boolean variant = source.dialect.has(Rule.VARIANTS_ARE_CALLED) && first instanceof Instance;
      boolean accessor = source.dialect.has(Rule.RECORD_MEMBERS) && last.symbol().kind().isValue();
      return variant || accessor ? first : resolver.functions.result(first);
    }
    List<Value> results = new ArrayList<>();
    for (BoundSymbol function : named.members()) {
      if (Functions.takesArguments(function.symbol())
          && results.size() < 4
          && !isImplementation(function, named)) {
        Substitution bound = closed(function.symbol(), infer(function, call, source, ALL));
        results.add(resolver.declaredValue(function.with(bound)));
      }
    }
    return Value.union(results);
  }

  /** The body behind a list of signatures has a type that no caller sees. */
  private static boolean isImplementation(BoundSymbol function, Named all) {
    Symbol first = all.first().symbol();
    return first.dialect().has(Rule.OVERLOAD_SIGNATURES)
        && first.is(Modifier.ABSTRACT)
        && !function.symbol().is(Modifier.ABSTRACT)
        && first.source().equals(function.symbol().source());
  }

  /** What a library gives can be the project's only if something of the project's went in. */
  private Value ofForeign(Foreign callee, Expr call, Source source) {
    if (callee.name().equals("clone") && !callee.arguments().isEmpty()) {
      return callee.arguments().get(0);
    }
    if (call instanceof Expr.Construct
        || (source.dialect instanceof ValueRules rules
            && !arguments(call).isEmpty()
            && rules.constructsByCall(callee.name())
            && takesOnlyForeign(call, source))) {
      return callee;
    }
    boolean sealed =
        callee.arguments().isEmpty()
            && (arguments(call).isEmpty()
                || (source.dialect.has(Rule.RESULTS_NEED_ASSERTING)
                    && takesOnlyForeign(call, source)))
            && ((Expr.Invoke) call).callee() instanceof Expr.Member selected
            // A library's superclass is given the object itself.
            && !(selected.target() instanceof Expr.Self);
    return sealed ? new Foreign("") : Value.UNKNOWN;
  }

  private boolean takesOnlyForeign(Expr call, Source source) {
    return resolver.values(arguments(call), new Context(source)).stream()
        .allMatch(it -> it instanceof Foreign plain && plain.arguments().isEmpty());
  }

  /**
   * What a call expects of one argument, given the others before it; or a generic of one type
   * argument.
   */
  Value expectedArgument(Expr call, int index, Source source) {
    if (call instanceof Expr.Applied
        && resolver.denote(call, LookupSpace.TYPE, new Context(source)) instanceof Named generic) {
      BoundSymbol first = generic.first();
      return resolver.hierarchy.bound(new Variable(first.symbol(), index), first.bound());
    }
    if (!(call instanceof Expr.Invoke || call instanceof Expr.Construct)) {
      return Value.UNKNOWN;
    }
    Value callee = callee(call, source);
    if (!(callee instanceof Named named)) {
      return resolver.functions.parameter(callee, index);
    }
    if (call instanceof Expr.Construct
        && named.first().symbol().kind().isValue()
        && resolver.members.find(
                resolver.settle(new Named(List.of(named.first()))),
                Expr.NEW_OPERATOR,
                LookupSpace.CALL,
                0)
            instanceof Named operator) {
      return resolver.functions.parameter(operator, index);
    }
    List<Value> options = new ArrayList<>();
    for (BoundSymbol function : named.members()) {
      Symbol symbol = function.symbol();
      if (symbol.kind().isCallable() || !symbol.shape().parameters().isEmpty()) {
        boolean signature = isOneOfSignatures(symbol, named);
        if (signature && !takes(symbol, arguments(call))) {
          continue;
        } else if (!signature && !options.isEmpty()) {
          break;
        }
        BoundSymbol known = function.with(infer(function, call, source, index));
        Value expected = resolver.functions.declared(known, slot(function, call, index));
        if (expected instanceof Variable variable && variable.owner().equals(symbol)) {
          expected = resolver.hierarchy.bound(variable, known.bound());
        }
        if (!signature) {
          return expected;
        }
        options.add(expected);
      }
    }
    return options.isEmpty()
        ? resolver.functions.parameter(new Named(List.of(named.first())), index)
        : Value.union(options);
  }

  /** Which of a list of signatures a call means is not worked out, so it may mean any. */
  private static boolean isOneOfSignatures(Symbol function, Named all) {
    return all.members().size() > 1
        && function.is(Modifier.ABSTRACT)
        && function.dialect().has(Rule.OVERLOAD_SIGNATURES);
  }

  private static boolean takes(Symbol function, List<Expr> arguments) {
    return Overloads.isOpen(arguments)
        || (function.shape().required() <= arguments.size()
            && (function.is(Modifier.VARIADIC)
                || arguments.size() <= function.shape().parameters().size()));
  }

  /** The parameter that an argument fills. */
  private static int slot(BoundSymbol function, Expr call, int index) {
    List<Expr> arguments = arguments(call);
    boolean trailing =
        function.symbol().dialect().has(Rule.TRAILING_LAMBDAS)
            && index == arguments.size() - 1
            && arguments.get(index) instanceof Expr.Lambda;
    return trailing
        ? Math.max(0, function.symbol().shape().parameters().size() - 1)
        : index + (function.extending() ? 1 : 0);
  }

  /** Infers from every plain argument, and from the lambdas before the one at {@code limit}. */
  private Substitution infer(BoundSymbol function, Expr call, Source source, int limit) {
    Symbol symbol = function.symbol();
    Symbol holder = symbol.holder();
    boolean open =
        symbol.kind() == SymbolKind.CONSTRUCTOR
            || symbol.dialect().has(Rule.INFERS_OWNER_ARGUMENTS);
    if (symbol.shape().typeParameters().isEmpty()
        && !(open && holder != null && !holder.shape().typeParameters().isEmpty())) {
      return function.bound();
    }
    Map<Variable, Value> found = new HashMap<>(function.bound().types());
    found.entrySet().removeIf(entry -> entry.getKey().equals(entry.getValue()) && open);
    Inference inference = new Inference(resolver, symbol, found);
    BoundSymbol plain = function.with(Substitution.NONE);
    Value receiver = function.bound().self();
    if (function.extending() && receiver != null) {
      inference.unify(resolver.functions.declared(plain, 0), receiver);
    }
    List<Value> given = new ArrayList<>();
    List<Expr> arguments = arguments(call);
    for (int i = 0; i < arguments.size(); i++) {
      given.add(i == limit ? Value.UNKNOWN : resolver.value(arguments.get(i), new Context(source)));
      if (!Inference.isFunction(given.get(i))) {
        inference.unify(declared(plain, call, i, given.get(i)), given.get(i));
      }
    }
    for (int i = 0; i < Math.min(limit, given.size()); i++) {
      if (Inference.isFunction(given.get(i))) {
        inference.unify(declared(plain, call, i, given.get(i)), given.get(i));
      }
    }
    return function.bound().plus(found);
  }

  /** An array can be given whole to a variadic parameter. */
  private Value declared(BoundSymbol function, Expr call, int index, Value given) {
    int slot = slot(function, call, index);
    Value declared = resolver.functions.declared(function, slot);
    boolean whole =
        function.symbol().is(Modifier.VARIADIC)
            && slot == function.symbol().shape().parameters().size() - 1
            && given instanceof Foreign array
            && array.name().equals(Expr.ARRAY);
    return whole ? new Foreign(Expr.ARRAY, List.of(declared)) : declared;
  }

  /** What was not inferred stands for its bound, or for anything. */
  private Substitution closed(Symbol generic, Substitution bound) {
    Map<Variable, Value> rest = new HashMap<>();
    for (int i = 0; i < generic.shape().typeParameters().size(); i++) {
      Variable variable = new Variable(generic, i);
      if (!bound.types().containsKey(variable)) {
        Expr limit = generic.shape().typeParameters().get(i).expr();
        rest.put(variable, resolver.type(limit, new Context(generic.source(), bound)));
      }
    }
    return bound.plus(rest);
  }

  public static List<Expr> arguments(Expr call) {
    return call instanceof Expr.Invoke invoke
        ? invoke.arguments()
        : ((Expr.Construct) call).arguments();
  }
}
