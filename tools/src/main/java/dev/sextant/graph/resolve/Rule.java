package dev.sextant.graph.resolve;

/**
 * One way in which languages differ. A rule is named for the behaviour, and a language lists those
 * that it follows. Where a yes or a no is not enough, {@link Dialect} has a hook.
 */
public enum Rule {
  // Where a name is visible

  /** Files declare their package, and imports name packages rather than files. */
  PACKAGES,
  /** A package sees the names of the packages around it. */
  NESTED_PACKAGES,
  /** The files of a folder are one package, and see the names of each other. */
  FOLDER_PACKAGES,
  /** A name at the top level of any file may be visible without an import. */
  GLOBALS,
  /** A name in another package that is found without an import is only a guess. */
  PACKAGED_GLOBALS_ARE_GUESSES,
  /** Any file can add to a namespace, so {@link Dialect#outerName} searches those around a name. */
  OPEN_NAMESPACES,
  /** A function may be declared in one place and defined in another. */
  PROTOTYPES,
  /** A bare name can mean a member of the type that the code is in. */
  IMPLICIT_THIS,
  /** A bare name means a member only directly in the class body, not in its methods. */
  CLASS_BODY_SCOPE,
  /** A lambda or an extension may have a receiver, whose members need no prefix. */
  RECEIVER_LAMBDAS,
  /** A local function may be returned in an object, and called by its name from there. */
  LOCALS_ESCAPE,
  /** The private member of a supertype does not hide a name further out. */
  PRIVATE_NOT_INHERITED,
  // Imports and modules

  /** No import or definition gives a name an alias. */
  IMPORTS_KEEP_NAMES,
  /** Whatever a file imports, other files can import from it. */
  IMPORTS_ARE_EXPORTED,
  /** A module offers only what it declares, never what it imports. */
  IMPORTS_STAY_PRIVATE,
  /** An import inside a function or an inline module holds only there. */
  LOCAL_IMPORTS,
  /** A module offers only what it exports. */
  EXPLICIT_EXPORTS,
  /** Calling a module calls its default export. */
  DEFAULT_EXPORTS,
  /** Importing {@code a.b} binds {@code a}, and a module may have no file of its own. */
  DOTTED_MODULES,
  /** A module is declared once, and what it imports can be selected from it. */
  MODULE_TREE,
  /** A module has a {@code this}: the object that it is mixed into. */
  MODULES_ARE_MIXINS,
  /** Whatever is selected from a library's module may be in the prelude, not only a type. */
  PRELUDE_HOLDS_FUNCTIONS,
  // What a name can stand for

  /** A call never means a variable, and a value never means a method. */
  METHODS_APART,
  /** A value does not hide an imported type of the same name. */
  TYPES_APART,
  /** A variable may hold a type, and stand where a type is wanted. */
  VALUES_NAME_TYPES,
  /** What is constructed is looked up as a value, not as a type. */
  CONSTRUCTS_VALUES,
  /** A type and its instance are not told apart, so calling either may make an instance. */
  TYPES_READ_AS_INSTANCES,
  /** A constructor has the name of its type, and that name means the type. */
  CONSTRUCTORS_NAMED_AS_TYPE,
  /** A call never means a field or a module, though they may share its name. */
  FIELDS_AND_MODULES_NOT_CALLED,
  /** What is selected from a type, rather than from a value, is never a field. */
  PATHS_SKIP_FIELDS,
  /** In a dotted name, packages start in lower case and types with a capital. */
  CAPITALS_MARK_TYPES,
  /** Types of one name are told apart by their number of type arguments. */
  ARITY_NAMES_TYPES,
  /** Types of one name are alternatives, of which the build picks one. */
  ALTERNATIVE_DEFINITIONS,
  /** A name may have dots and colons in it. */
  PUNCTUATED_NAMES,
  // Types and their members

  /** A class may have several base classes, and a method of one may stand in for another's. */
  MULTIPLE_INHERITANCE,
  /** Other files can add members and supertypes to a type. */
  OPEN_TYPES,
  /** All the members of a type stand in its one declaration. */
  SINGLE_DECLARATION,
  /** Types of one name and package are parts of one type, never copies. */
  PARTIAL_TYPES,
  /** Types of one name in one scope share their members. */
  NAMESAKE_TYPES_MERGE,
  /** A function that is declared anywhere can be called as if it were a member. */
  EXTENSION_FUNCTIONS,
  /** An extension is no part of the type that it extends, and may be a member of another. */
  EXTENSIONS_STAY_OUTSIDE,
  /** Methods are added to whatever has the name: a class, a function or a plain object. */
  EXTENDS_BY_NAME,
  /** A method of an extension overrides only in the supertypes that the extension names. */
  EXTENSIONS_NAME_TRAITS,
  /** A type implements an interface by having its methods. */
  STRUCTURAL_INTERFACES,
  /** A static member and an instance member of one name are two members. */
  SEPARATE_STATICS,
  /** A function that a constructor stores on {@code this} is a member. */
  CONSTRUCTORS_ADD_METHODS,
  /** A function has members: those assigned to it, and {@code bind}. */
  FUNCTIONS_ARE_OBJECTS,
  /** Selecting a member that a dictionary lacks indexes it. */
  MEMBERS_ARE_KEYS,
  /** A library's wrapper may stand in for the value that it holds. */
  AUTO_DEREFERENCE,
  /** Awaiting what is no promise gives that very value. */
  AWAITS_PLAIN_VALUES,
  /** A record has an accessor for each component, and may spell out its own constructor. */
  RECORD_MEMBERS,
  /** The header of a class may say how it is constructed. */
  PRIMARY_CONSTRUCTORS,
  // Calls

  /** The arguments of a call pick one of several functions of the same name. */
  OVERLOADS,
  /** Functions of one name are overloads, but the facts do not tell which is meant. */
  UNRESOLVED_OVERLOADS,
  /** Signatures without a body hide the type of the one function behind them. */
  OVERLOAD_SIGNATURES,
  /** A call with too few or too many arguments cannot mean a function. */
  STRICT_ARITY,
  /** A call may pass over a parameter that has a default, and give a later one. */
  SKIPPABLE_PARAMETERS,
  /** A last lambda goes to the last parameter. */
  TRAILING_LAMBDAS,
  /** An enum's variant or a tuple struct is called like a function. */
  VARIANTS_ARE_CALLED,
  /** An interface with one abstract method is a function type. */
  FUNCTIONAL_INTERFACES,
  /** The arguments of any function settle its type's type parameters, as a constructor's do. */
  INFERS_OWNER_ARGUMENTS,
  /** A primitive stands for a class of the standard library where an object is wanted. */
  BOXES_PRIMITIVES,
  /** A value converts only as its declared type says, so an unknown one proves nothing. */
  CLOSED_CONVERSIONS,
  /** Two standard types of one name are one type, as the prelude's and the platform's. */
  LIBRARY_TYPES_MATCH_BY_NAME,
  /** A library's function gives the project's type only if it is given one, or by an assertion. */
  RESULTS_NEED_ASSERTING,

  // How firmly a use is tied to a definition

  /** A function's bare name is a reference to it, so any use as a value hands it on. */
  NAMES_ARE_REFERENCES,
  /** A function that is handed to another is listed apart from its calls. */
  PASSING_IS_NO_CALL,
  /** The standard library's types are known exactly, not sketched in a prelude. */
  EXACT_LIBRARY,
  /** Code never selects a member that the declared type lacks. */
  CHECKED_MEMBERS,
  /** Nothing can be written through a plain {@code &}. */
  READ_ONLY_REFERENCES,
  /** A library's variable or field can hold an object of any class, the project's too. */
  LIBRARIES_HOLD_ANYTHING,
  /** {@code this} may have members that its type does not declare. */
  SELF_GAINS_MEMBERS,
  /** A bare call may mean a member of something that is mixed in unseen. */
  BARE_CALLS_MIXED_IN,
  /** An object literal is often only what a variable starts as, and gains members later. */
  OPEN_LITERALS,

  // Renaming

  /** In a literal or a pattern, one word may be both a key and the variable that goes with it. */
  SHORTHAND_KEYS,
  /** A value may stand for any type whose members it has, and the extractor reports its flows. */
  TYPES_MATCH_BY_SHAPE,
  /** The rename benchmark checks renames in this language against its compiler. */
  RENAMING_IS_PROVED,
}
