/**
 * Python. {@code PythonExtractor} reports the declarations and {@code PythonExpressions} the
 * expressions. {@code PythonUses}, {@code TypeVariables}, {@code FilledCollections} and {@code
 * Pytest} add to those facts. {@code PythonModules} resolves imports.
 */
@NullMarked
package dev.sextant.lang.python;

import org.jspecify.annotations.NullMarked;
