package dev.sextant.graph.resolve;

import dev.sextant.syntax.facts.Expr;

/** For a {@link Dialect} in which a call or a read can mean more than its name says. */
public interface ValueRules {
  /** What a call runs, given what its name means. */
  default Value callee(Resolver resolver, Value named, Expr.Invoke call, Source from) {
    return named;
  }

  /** Whether calling a library's name with none of the project's values makes a value of it. */
  default boolean constructsByCall(String libraryName) {
    return false;
  }

  /** Whether the project declares a conversion that makes a value of a type that it is not. */
  default boolean converts(Resolver resolver, Value given, Value wanted) {
    return false;
  }

  /** What reading a variable, a field or a constant gives, given what it holds. */
  default Value read(Resolver resolver, BoundSymbol variable, Value held) {
    return held;
  }
}
