/**
 * Questions about definitions across files. {@link dev.sextant.graph.query.CodeGraph} opens an
 * {@link dev.sextant.graph.query.Inquiry} for each call, which reads only the files that hold a
 * word in question. Nothing here outlives a call, so no answer is stale.
 *
 * <p>Every answer about uses comes the same way, so that none drops a mention in silence. {@code
 * SiteSearch} visits each use of a name and of its {@code Aliases}. {@code Targets} ties the use to
 * a definition, directly or through {@code Dispatch}; failing that, {@code Doubts} keeps it as
 * unsettled unless it is shown to mean something else. Words that the parser did not understand are
 * always unsettled, as are those that {@code UnparsedMentions} finds in files with no parser.
 *
 * <p>On that stand {@code NameSearch} and {@code Meaning} (what a name is), {@code ImpactSearch}
 * (callers of callers), {@code OrphanedCalls}, and {@code UnusedSearch}, which asks {@code
 * UnnamedUses} and {@code HandedOn} about uses that spell no name. {@code HierarchySearch} joins
 * {@code TypeHierarchy}, which takes declared {@code Subtypes} and matching {@code MethodSets},
 * with {@code Overrides}. {@code ChainSearch} walks {@code CallEdges}.
 */
@NullMarked
package dev.sextant.graph.query;

import org.jspecify.annotations.NullMarked;
