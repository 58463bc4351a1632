package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import java.util.ArrayList;
import java.util.List;

/** The definitions that a key stands for, as <code>{save}</code> stands for the function. */
final class HeldValues {
  private static final int MAX_STEPS = 4;

  private HeldValues() {}

  /** What a meaning holds, then what that holds, for as long as each only passes a name on. */
  static List<Named> behind(Resolver resolver, Value meaning) {
    List<Named> held = new ArrayList<>();
    Value next = meaning;
    while (held.size() < MAX_STEPS && next instanceof Named named && named.members().size() == 1) {
      Symbol key = named.first().symbol();
      Expr value = key.shape().value();
      if (!key.kind().isValue() || !(key.is(Modifier.UNLISTED) || takesNamesake(key, value))) {
        break;
      }
      next = resolver.denote(value, LookupSpace.VALUE, new Context(key.source()));
      if (next instanceof Value.Module) {
        next = resolver.members.select(next, Export.DEFAULT, LookupSpace.VALUE, key.source());
      }
      if (next instanceof Named found) {
        held.add(new Named(found.members(), found.guessed() || named.guessed()));
      }
    }
    return held;
  }

  private static boolean takesNamesake(Symbol key, Expr value) {
    return value instanceof Expr.Member member && member.name().equals(key.name());
  }
}
