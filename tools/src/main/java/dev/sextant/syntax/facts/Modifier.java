package dev.sextant.syntax.facts;

/** A fact about a definition that bears on which names can reach it. */
@SuppressWarnings("EnumOrdinal") // Facts are read only by the build that wrote them.
public enum Modifier {
  /** A member that takes no instance. */
  STATIC,
  /** Visible only in its own file or type. */
  PRIVATE,
  /** Visible only in its own package. */
  PACKAGE,
  /** Declared without a body. */
  ABSTRACT,
  /** Its last parameter takes any number of arguments. */
  VARIADIC,
  /** A method that says that it can be overridden, where others cannot. */
  VIRTUAL,
  /** A method that promises not to change its receiver. */
  READ_ONLY,
  /** Its first parameter is the receiver when it is called on one. */
  RECEIVES,
  /** Visible only through a {@link Binding}, in the block that declares it. */
  LOCAL,
  /** A type with further parts in other files. */
  PARTIAL,
  /** Its members are also members of what contains it, as a companion object's are. */
  TRANSPARENT,
  /** Needed to resolve names, but not a symbol that a reader would look for. */
  UNLISTED,
  /**
   * Made by a framework out of another definition, whose lines it has. It is found by its name but
   * is in no outline, and its position is past the end of the file.
   */
  GENERATED,
  /** A function that a method stores on its own object, of which it is then a member. */
  STORED,
  /** Written where a value stands, as a named callback is, so it is used there without its name. */
  IN_PLACE;

  int bit() {
    return 1 << ordinal();
  }
}
