/**
 * The words of source text, for ranked search. A {@link dev.sextant.search.words.WordScanner}
 * splits identifiers into words and reduces each to one of the {@link
 * dev.sextant.search.words.Stems}, and the {@link dev.sextant.search.words.Thesaurus} knows which
 * words are the same or related. {@link dev.sextant.search.words.WordCounts} hold how often a file
 * has each, and whether {@link dev.sextant.search.words.Declarations} saw it in a declared name.
 * The {@link dev.sextant.search.words.WordIndex} keeps them by the file's version, and the {@code
 * WordFile} between processes. Nothing here parses, so every language is covered.
 */
@NullMarked
package dev.sextant.search.words;

import org.jspecify.annotations.NullMarked;
