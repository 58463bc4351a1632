package dev.sextant.syntax.facts;

import java.util.ArrayList;
import java.util.List;

/**
 * A place where a value meets the type that is expected of it. Where types match by their shape,
 * this is what ties the members of one type to those of another. Only a rename needs them, so they
 * are among a file's facts only on request.
 */
public record Flow(Kind kind, int at, Expr given, Expr expected) {
  /** The type of the names of another type's members, {@link Expr.Applied} to that type. */
  public static final String KEYS = "keyof";

  /** Those among some facts, which were made with them. */
  public static List<Flow> allIn(FileFacts facts) {
    List<Flow> flows = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      for (Binding kept : facts.bindings(kind.key())) {
        List<Expr> both = ((Expr.Either) kept.value()).options();
        flows.add(new Flow(kind, kept.from(), both.get(0), both.get(1)));
      }
    }
    return flows;
  }

  /** How the two meet. */
  public enum Kind {
    /** The value is passed, assigned, returned or cast, or a test compares it. */
    PASSED,
    /** A type must fit a bound or a supertype's member, and no value moves. */
    CONSTRAINED,
    /** The expected type is a pattern, against which any type may be tested. */
    TESTED,
    /**
     * A string, which may name a member, or the member that a function is assigned to. What is
     * given is a {@link Expr.Name} of its text.
     */
    STRING,
    /** The same for a string that is a type, other than a member's. */
    LITERAL_TYPE,
    /** What is expected is a key that is computed, by which a member of the value is selected. */
    INDEXED;

    /** The name under which they are kept, as bindings. */
    String key() {
      return "<" + name() + ">";
    }
  }
}
