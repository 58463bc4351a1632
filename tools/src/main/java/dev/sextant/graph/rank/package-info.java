/**
 * Which files and definitions matter most: in a project as a whole, and to a question.
 *
 * <p>For a map, a {@link dev.sextant.graph.rank.Ranking} reads as many files as its time allows,
 * each into a small {@code FileDigest}; {@code UseGraph} joins the digests by the imports and names
 * between them, and lets importance flow along those uses. {@link dev.sextant.graph.rank.Purpose}
 * puts tests and generated files last, whatever refers to them.
 *
 * <p>For a question, {@link dev.sextant.graph.rank.CodeSearch} turns it into {@code SearchTerms},
 * which {@code TermWeights} weighs by their rarity. A {@code Tally} scores a text by them, and
 * {@code NameMatcher} a name. Word counts and paths choose a {@code Shortlist} of files. In each of
 * those, {@code TermHits} finds the terms, {@code Passages} the definitions and sections, and
 * {@code PassageScores} ranks these. {@code FileScores} weighs what is then known of each {@code
 * ReadFile}, and {@code TellingLines} picks what a reply shows.
 */
@NullMarked
package dev.sextant.graph.rank;

import org.jspecify.annotations.NullMarked;
