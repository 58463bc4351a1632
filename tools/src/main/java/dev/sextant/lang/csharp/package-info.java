/**
 * C#. {@code CSharpAdapter} blanks what the grammar cannot read, {@code CSharpExtractor} reports
 * the declarations and {@code CSharpExpressions} the expressions. {@code CSharpNamespaces} resolves
 * usings. {@code CSharpCalls} has its rules for overloads, and {@code AspNet} adds what that
 * framework runs.
 */
@NullMarked
package dev.sextant.lang.csharp;

import org.jspecify.annotations.NullMarked;
