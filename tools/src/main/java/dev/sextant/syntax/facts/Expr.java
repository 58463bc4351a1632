package dev.sextant.syntax.facts;

import java.util.List;

/**
 * As much of an expression or a type as decides what its members are. A type stands for the type
 * itself; {@link Instance} makes a value of it.
 */
public sealed interface Expr {
  /** What an adapter gives for anything it cannot describe. */
  Expr UNKNOWN = new Unknown();

  /** The arguments of a call that fits every overload. */
  List<Expr> ANY_ARGUMENTS = List.of(new Derived(Step.SPREAD, UNKNOWN, 0));

  /** The type of arrays, slices and list literals, {@link Applied} to the element type. */
  String ARRAY = "[]";

  /** The type of tuples, {@link Applied} to the types of the parts. */
  String TUPLE = "()";

  /** The type of a language's built-in maps, {@link Applied} to the key and value types. */
  String MAP = "{}";

  /** The name of the member that makes a value callable, where the syntax gives it none. */
  String CALL_OPERATOR = "<call>";

  /** The name of the member that makes a value constructible. */
  String NEW_OPERATOR = "<new>";

  /** The name of the member that makes a value indexable. */
  String INDEX_OPERATOR = "<index>";

  /** The name of the {@link Binding} of a lambda's receiver. */
  String RECEIVER = "<this>";

  /** The name of a {@link Binding} over a member's header, which sees the body of its class. */
  String HEADER = "<header>";

  /** See {@link #UNKNOWN}. */
  record Unknown() implements Expr {}

  /** An identifier, to be looked up from the position {@code at}. */
  record Name(String name, int at) implements Expr {}

  /** A type that the language provides, such as a literal's. */
  record Builtin(String name) implements Expr {}

  /** {@code target.name}, however the language spells it. */
  record Member(Expr target, String name) implements Expr {}

  /** A call. */
  record Invoke(Expr callee, List<Expr> arguments) implements Expr {}

  /** A call of a type's constructor, where the syntax says that it is one. */
  record Construct(Expr type, List<Expr> arguments) implements Expr {}

  /** Some value of a type. */
  record Instance(Expr type) implements Expr {}

  /** {@code this} at a position or, if {@code inherited}, {@code super}. */
  record Self(int at, boolean inherited) implements Expr {}

  /** A function without a name, or the type of one. The parameters and the result are values. */
  record Lambda(List<Expr> parameters, Expr result, Expr receiver) implements Expr {
    public Lambda(List<Expr> parameters, Expr result) {
      this(parameters, result, UNKNOWN);
    }
  }

  /** A generic type or function with its type arguments. */
  record Applied(Expr generic, List<Expr> arguments) implements Expr {}

  /** Any of several: a union or intersection type, or the branches of a condition. */
  record Either(List<Expr> options) implements Expr {}

  /** The definition whose {@link Definition#position} is {@code at}. */
  record Declared(int at) implements Expr {}

  /** Something that follows from {@code source} in one {@link Step}. */
  record Derived(Step step, Expr source, int index) implements Expr {}

  /** How a {@link Derived} follows from its source. */
  enum Step {
    /** What a loop over it yields. */
    ELEMENT,
    /** What an index into it yields. */
    INDEX,
    /** The key of a map. */
    KEY,
    /** What {@code this} is inside a function. */
    RECEIVER,
    /** The part of a tuple at the index. */
    PART,
    /** What a promise, an option or a result holds. */
    CONTENT,
    /** The result of arithmetic on the options of an {@link Either}. */
    WIDEST,
    /** What a {@code with} statement makes of a context manager. */
    ENTERED,
    /** The first option of an {@link Either} that has a meaning at all. */
    FIRST,
    /** The type of a value. */
    TYPE,
    /** What a call expects for its argument at the index. */
    ARGUMENT,
    /** What a function is given for its parameter at the index. */
    PARAMETER,
    /** A method reference: the function itself, whichever overload. */
    REFERENCE,
    /** An argument that stands for any number of them, or is passed by name. */
    SPREAD,
    /** As the only argument: the parameters of a function, which a method reference passes on. */
    FORWARDED,
    /** The module that the import at the position {@code index} names. It has no source. */
    MODULE
  }
}
