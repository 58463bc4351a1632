package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Doubts a receiver that only seems to be a library's. In a dynamic language, {@code request.user}
 * may well be the project's own object. To doubt every such call would bury the answer for a method
 * named {@code get}, so it takes a sign in the names as well.
 */
record LibraryValues(Resolver resolver, Source source) {
  private static final Pattern SEVERAL_WORDS = Pattern.compile("[a-z](_[a-z]|[A-Z])");

  private static final Set<String> OF_EVERY_FUNCTION =
      Set.of("apply", "bind", "call", "length", "name", "toString");

  /** How many variables a value is followed back through. */
  private static final int MAX_STEPS = 4;

  /** Whether a selection that seems to be of a library's member may be of the target. */
  boolean mayReach(Expr.Member selection, Target target) {
    String owner = target.owner();
    if (owner == null
        || !target.found().kind().isCallable()
        || !source.dialect.has(Rule.LIBRARIES_HOLD_ANYTHING)) {
      return false;
    } else if (isAddedToOwnFunction(selection)) {
      return true;
    }
    String receiver = Aliases.lastName(selection.target()).replace("_", "");
    boolean namedAlike =
        !owner.isEmpty()
            && receiver.toLowerCase(Locale.ROOT).endsWith(owner.toLowerCase(Locale.ROOT));
    boolean suggested = namedAlike || SEVERAL_WORDS.matcher(selection.name()).find();
    return suggested && isUntyped(selection.target(), 0);
  }

  /** A function of the project has no members but those that every function has, or is given. */
  private boolean isAddedToOwnFunction(Expr.Member selection) {
    return !OF_EVERY_FUNCTION.contains(selection.name())
        && resolver.value(selection.target(), new Context(source)) instanceof Value.Named function
        && function.first().symbol().source().file != null;
  }

  /** Whether nothing declares the type of a value: it is a library's variable, or may be. */
  private boolean isUntyped(Expr value, int steps) {
    Context context = new Context(source);
    if (steps > MAX_STEPS) {
      return false;
    } else if (value instanceof Expr.Name name) {
      Binding local = source.facts.binding(name.name(), name.at());
      return local != null
          ? isUntyped(local.value(), steps + 1)
          : Doubts.importOf(source, name.name()) != null && isVariableName(name.name());
    } else if (value instanceof Expr.Member member) {
      return isVariableName(member.name())
          && resolver.denote(member, LookupSpace.VALUE, context) instanceof Foreign;
    } else if (value instanceof Expr.Either either) {
      return either.options().stream()
          .anyMatch(
              it ->
                  resolver.value(it, context) instanceof Value.Unknown || isUntyped(it, steps + 1));
    }
    return value instanceof Expr.Construct creation && isUntypedClass(creation.type());
  }

  /** The class in {@code new kind()} is whichever the variable holds. */
  private boolean isUntypedClass(Expr type) {
    return type instanceof Expr.Name name
        && source.facts.binding(name.name(), name.at()) != null
        && resolver.value(name, new Context(source)) instanceof Value.Unknown;
  }

  /** By custom a class's name starts with a capital and goes on in lower case. */
  private static boolean isVariableName(String name) {
    return !name.matches("[A-Z].*[a-z].*");
  }
}
