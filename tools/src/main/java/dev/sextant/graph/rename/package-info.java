/**
 * Renames a definition across files, or changes nothing. {@link dev.sextant.graph.rename.Renamer}
 * runs the steps. {@code Family} gathers the definitions that must keep one name, with {@code
 * Namesakes} for those that are one, and {@code TwinStructs} and {@code ComponentAttributes} for
 * further doubts, and {@code NameRules} refuses a name that cannot be given to them. {@code
 * Occurrences} sorts every place where the old name stands into edits, doubts and what is left,
 * with {@code DocLinks} for comments, {@code Shorthands} for a word that names two things and
 * {@code LibraryReceivers} for a use that a library may answer. Where types match by their shape, a
 * {@code FlowTracer} for each file fills {@code ShapeLinks} with the members that meet, which
 * {@code ShapedMembers} finds on a value, and {@code Shapes} decides from those. {@code EditedFile}
 * splices the edits into the bytes, and {@code MeaningCheck} resolves the result again before
 * anything is written.
 */
@NullMarked
package dev.sextant.graph.rename;

import org.jspecify.annotations.NullMarked;
