package dev.sextant.graph.resolve;

import dev.sextant.graph.resolve.Conversions.Fit;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Picks among functions of one name by the number and the types of a call's arguments. */
public final class Overloads {
  /**
   * A function that may take the arguments.
   *
   * @param phase as in Java: 0 without boxing, 1 with it, 2 with variable arity
   */
  private record Candidate(
      BoundSymbol member, List<Value> given, List<Value> parameters, List<Fit> fits, int phase) {
    /** Whether a parameter has the very type of its argument, which no other type can better. */
    boolean isExactAt(int index) {
      return fits.get(index) == Fit.YES && given.get(index).equals(parameters.get(index));
    }
  }

  private final Resolver resolver;

  Overloads(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Those that the call may mean: one, unless what is unknown leaves it open. */
  List<BoundSymbol> choose(List<BoundSymbol> functions, Expr call, Source source) {
    if (functions.size() <= 1 || !functions.get(0).symbol().dialect().has(Rule.OVERLOADS)) {
      return functions;
    }
    List<Expr> exprs = Calls.arguments(call);
    Context context = new Context(source);
    if (exprs.size() == 1
        && exprs.get(0) instanceof Expr.Derived only
        && only.step() == Expr.Step.FORWARDED) {
      return forwarded(functions, resolver.value(only.source(), context), call, source);
    }
    List<BoundSymbol> counted =
        functions.stream()
            .filter(
                it -> isOpen(exprs) || takes(it.symbol(), exprs.size() + (it.extending() ? 1 : 0)))
            .toList();
    if (counted.size() <= 1 || isOpen(exprs)) {
      return counted.isEmpty() ? distinct(functions, source) : distinct(counted, source);
    }
    List<BoundSymbol> best = best(counted, resolver.values(exprs, context), source);
    return best.isEmpty() ? distinct(counted, source) : best;
  }

  /** Whether a call may mean one of these. A library's are declared too loosely to rule out. */
  public boolean anyApplies(List<BoundSymbol> functions, Expr.Invoke call, Source source) {
    List<Expr> exprs = call.arguments();
    if (isOpen(exprs)
        || functions.stream()
            .map(BoundSymbol::symbol)
            .anyMatch(it -> !it.kind().isCallable() || it.source().file == null)) {
      return true;
    }
    // A parameter can be left out before one that is given by name or as a last lambda.
    boolean inOrder =
        exprs.stream()
            .noneMatch(
                it ->
                    it instanceof Expr.Lambda
                        || (it instanceof Expr.Derived named && named.step() == Expr.Step.SPREAD));
    List<BoundSymbol> counted = new ArrayList<>(functions);
    counted.removeIf(
        it -> {
          int count = exprs.size() + (it.extending() ? 1 : 0);
          return !takes(it.symbol(), count)
              || (inOrder && count < it.symbol().shape().required())
              || (!exprs.isEmpty()
                  && exprs.get(exprs.size() - 1) instanceof Expr.Lambda
                  && !mayTakeLambda(it));
        });
    return !counted.isEmpty()
        && !best(counted, resolver.values(exprs, new Context(source)), source).isEmpty();
  }

  private boolean mayTakeLambda(BoundSymbol function) {
    return IntStream.range(
            function.extending() ? 1 : 0, function.symbol().shape().parameters().size())
        .mapToObj(index -> resolver.functions.declared(function, index))
        .anyMatch(type -> !Conversions.isPlainData(type));
  }

  /** A method reference passes on the parameters of a function, the first perhaps as receiver. */
  private List<BoundSymbol> forwarded(
      List<BoundSymbol> functions, Value expected, Expr call, Source source) {
    List<Value> given = new ArrayList<>();
    int arity = resolver.functions.arity(expected);
    for (int i = 0; i < arity; i++) {
      Value parameter = resolver.functions.parameter(expected, i);
      boolean open =
          parameter instanceof Value.Variable variable && !variable.owner().source().equals(source);
      given.add(open ? Value.UNKNOWN : parameter);
    }
    boolean onType =
        call instanceof Expr.Invoke invoke
            && invoke.callee() instanceof Expr.Member member
            && resolver.value(member.target(), new Context(source)) instanceof Value.Static;
    List<BoundSymbol> found = new ArrayList<>();
    if (arity != Functions.ANY_ARITY) {
      found.addAll(
          best(
              functions.stream().filter(it -> !onType || it.symbol().is(Modifier.STATIC)).toList(),
              given,
              source));
    }
    if (onType && arity > 0) {
      found.addAll(
          best(
              functions.stream().filter(it -> !it.symbol().is(Modifier.STATIC)).toList(),
              given.subList(1, arity),
              source));
    }
    return found.isEmpty() ? distinct(functions, source) : found;
  }

  /** Whether arguments stand for any number of them. */
  public static boolean isOpen(List<Expr> arguments) {
    return arguments.stream()
        .anyMatch(
            it ->
                it instanceof Expr.Derived any
                    && (any.step() == Expr.Step.FORWARDED
                        || (any.step() == Expr.Step.SPREAD
                            && any.source() instanceof Expr.Unknown)));
  }

  private static boolean takes(Symbol function, int count) {
    Shape shape = function.shape();

    int required = function.dialect().has(Rule.SKIPPABLE_PARAMETERS) ? 0 : shape.required();
    return count >= required
        && (count <= shape.parameters().size() || function.is(Modifier.VARIADIC));
  }

  private List<BoundSymbol> best(List<BoundSymbol> functions, List<Value> given, Source source) {
    List<Candidate> candidates = new ArrayList<>();
    for (BoundSymbol function : functions) {
      int count = given.size() + (function.extending() ? 1 : 0);
      if (takes(function.symbol(), count)) {
        Candidate candidate = null;
        if (count == function.symbol().shape().parameters().size()) {
          candidate = candidate(function, given, false, source);
        }
        if (candidate == null
            && (count != function.symbol().shape().parameters().size()
                || function.symbol().is(Modifier.VARIADIC))) {
          candidate = candidate(function, given, true, source);
        }
        if (candidate != null) {
          candidates.add(candidate);
        }
      }
    }
    List<BoundSymbol> kept = new ArrayList<>();
    for (int i = 0; i < candidates.size(); i++) {
      boolean beaten = false;
      for (int j = 0; j < candidates.size() && !beaten; j++) {
        beaten = i != j && beats(candidates.get(j), candidates.get(i), j < i, source);
      }
      if (!beaten) {
        kept.add(candidates.get(i).member());
      }
    }
    return kept;
  }

  private @Nullable Candidate candidate(
      BoundSymbol function, List<Value> given, boolean spread, Source source) {
    List<Value> parameters = new ArrayList<>();
    List<Fit> fits = new ArrayList<>();
    List<Shape.Slot> slots = function.symbol().shape().parameters();
    int shift = function.extending() ? 1 : 0;
    for (int i = 0; i < given.size(); i++) {
      Value parameter =
          spread
              ? resolver.functions.declared(function, i + shift)
              : resolver.value(slots.get(i + shift).expr(), function.context());
      Fit fit = resolver.conversions.fit(given.get(i), parameter, source);
      if (fit == Fit.NO) {
        return null;
      }
      parameters.add(parameter);
      fits.add(fit);
    }
    int unfilled = function.symbol().shape().required() > given.size() + shift ? 1 : 0;
    return new Candidate(
        function,
        given,
        parameters,
        fits,
        spread ? 2 + unfilled : fits.contains(Fit.BOXED) ? 1 : 0);
  }

  /** Whether one candidate is taken before another wherever that other one applies. */
  private boolean beats(Candidate one, Candidate other, boolean earlier, Source source) {
    boolean narrower = true;
    boolean same = true;
    boolean safe = true;
    boolean rivalIsSafe = true;
    if (one.member().extending() && other.member().extending()) {
      Value mine = resolver.functions.declared(one.member(), 0);
      Value theirs = resolver.functions.declared(other.member(), 0);
      boolean down = resolver.conversions.isSubtype(mine, theirs, source);
      boolean up = resolver.conversions.isSubtype(theirs, mine, source);
      // Of a receiver whose supertypes are unknown, the wider type is the likelier.
      Value receiver =
          resolver.instance(Objects.requireNonNullElse(one.member().bound().self(), mine));
      boolean known = resolver.conversions.fit(receiver, down ? mine : theirs, source) != Fit.MAYBE;
      narrower = known ? down : up;
      same = down && up;
    }
    for (int i = 0; i < one.parameters().size(); i++) {
      Value mine = one.parameters().get(i);
      Value theirs = other.parameters().get(i);
      boolean down = resolver.conversions.isSubtype(mine, theirs, source);
      boolean equal = down && resolver.conversions.isSubtype(theirs, mine, source);
      narrower &= down;
      same &= equal;
      safe &= equal || one.fits().get(i) != Fit.MAYBE;
      rivalIsSafe &= equal || other.fits().get(i) != Fit.MAYBE;
    }
    if (one.phase() != other.phase()) {
      return one.phase() < other.phase() && safe;
    }
    if (same) {
      int mine = one.member().symbol().shape().parameters().size();
      int theirs = other.member().symbol().shape().parameters().size();
      return mine == theirs
          ? earlier
          : mine > theirs == one.member().symbol().is(Modifier.VARIADIC);
    }
    return safe && (narrower || (!rivalIsSafe && !mayBeNarrower(other, one, source)));
  }

  private boolean mayBeNarrower(Candidate narrow, Candidate wide, Source source) {
    for (int i = 0; i < narrow.parameters().size(); i++) {
      Fit fit =
          resolver.conversions.fit(narrow.parameters().get(i), wide.parameters().get(i), source);
      if (fit == Fit.NO || (fit == Fit.MAYBE && wide.isExactAt(i))) {
        return false;
      }
    }
    return true;
  }

  /** The functions without those that an earlier one overrides. */
  private List<BoundSymbol> distinct(List<BoundSymbol> functions, Source source) {
    List<BoundSymbol> kept = new ArrayList<>();
    for (BoundSymbol function : functions) {
      if (kept.stream().noneMatch(earlier -> overrides(earlier, function, source))) {
        kept.add(function);
      }
    }
    return kept;
  }

  /** Whether two functions take the same parameters, so that one would override the other. */
  public boolean overrides(BoundSymbol one, BoundSymbol other, Source source) {
    List<Shape.Slot> mine = one.symbol().shape().parameters();
    List<Shape.Slot> theirs = other.symbol().shape().parameters();
    if (!one.symbol().dialect().has(Rule.OVERLOADS)) {
      return true;
    }
    boolean same = mine.size() == theirs.size();
    for (int i = 0; same && i < mine.size(); i++) {
      Value a = resolver.value(mine.get(i).expr(), one.context());
      Value b = resolver.value(theirs.get(i).expr(), other.context());
      same =
          resolver.conversions.isSubtype(a, b, source)
              && resolver.conversions.isSubtype(b, a, source);
    }
    return same;
  }
}
