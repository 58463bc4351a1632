package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import java.util.List;

/**
 * Finds the receivers whose type is known on only some paths, as after {@code x = given or
 * Default()}. The resolver goes by the known ones, which in a language without declared types does
 * not show that a call misses every other type's method.
 */
final class OpenReceivers {
  private static final int MAX_STEPS = 24;

  private final Resolver resolver;
  private int steps;

  private OpenReceivers(Resolver resolver) {
    this.resolver = resolver;
  }

  /** Whether a language has such receivers. */
  static boolean occurIn(Dialect dialect) {
    return dialect.has(Rule.SELF_GAINS_MEMBERS) || dialect.has(Rule.OPEN_LITERALS);
  }

  /** Whether a use selects from something that may also be anything at all. */
  static boolean isOpen(Resolver resolver, Source source, Reference use) {
    return Targets.calleeOf(use.expr()) instanceof Expr.Member selected
        && new OpenReceivers(resolver).hasUnknownPath(selected.target(), source);
  }

  private boolean hasUnknownPath(Expr expr, Source source) {
    if (++steps > MAX_STEPS) {
      return false;
    } else if (expr instanceof Expr.Either any) {
      return any.options().stream().anyMatch(it -> hasUnknownPath(it, source));
    } else if (expr instanceof Expr.Name name) {
      Binding local = source.facts.binding(name.name(), name.at());
      if (local != null) {
        return hasUnknownPath(local.value(), source);
      } else if (!source.facts.bindings(name.name()).isEmpty()) {
        // A local before its first assignment holds nothing.
        return false;
      }
    }
    Context context = new Context(source);
    if (resolver.denote(expr, LookupSpace.VALUE, context) instanceof Value.Named named
        && named.first().symbol().kind().isValue()) {
      List<Symbol> stores = named.members().stream().map(it -> it.symbol()).toList();
      return stores.stream().noneMatch(OpenReceivers::hasDeclaredType)
          && stores.stream().anyMatch(it -> hasUnknownPath(it.shape().value(), it.source()));
    }
    return resolver.value(expr, context) instanceof Value.Unknown;
  }

  private static boolean hasDeclaredType(Symbol store) {
    return store.shape().value() instanceof Expr.Instance value
        && !(value.type() instanceof Expr.Builtin);
  }
}
