/**
 * Scala. {@code ScalaAdapter} respells what the grammar cannot read, and {@code ScalaExtractor}
 * reports the facts. Where the grammar still fails, {@code IndentedDefinitions} finds what it lost.
 */
@NullMarked
package dev.sextant.lang.scala;

import org.jspecify.annotations.NullMarked;
