package dev.sextant.graph.resolve;

import dev.sextant.syntax.facts.Reference;

/**
 * What a rename must know of a language besides what its names mean. A {@link Dialect} may also
 * implement this. The bytes are the text of the use's file.
 */
public interface RenameRules {
  /** Whether the form of a use, whose receiver is unknown, allows it to mean a definition. */
  default boolean couldMean(Symbol definition, Reference use, Source from, byte[] utf8) {
    return true;
  }

  /** Whether a macro may paste a bare name where it selects a member. */
  default boolean mayBePasted(Project project, Reference use, Source from, byte[] utf8) {
    return false;
  }

  /** Whether the label of an argument names a parameter, though the callee has such a member. */
  default boolean namesParameter(Resolver resolver, Reference label, Source from) {
    return false;
  }

  /** Whether a framework uses one definition in the place of another, because of its name. */
  default boolean replaces(Symbol one, Symbol other) {
    return false;
  }
}
