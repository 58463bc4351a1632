/**
 * Rust. {@code RustExtractor} reports the declarations, {@code RustExpressions} the expressions and
 * {@code RustTokens} the code inside macros, with {@code TokenPatterns}. {@code RustInference}
 * gives the types that an expression takes from its place, and {@code RustAttributes} the functions
 * that attributes name. {@code MacroVariables} gives a macro's variables their values. {@code
 * RustCallee} picks among namesakes, and {@code RustUses} rules some out by the form of a use.
 * {@code RustModules} resolves paths, with the crates that each {@code CargoManifest} places.
 */
@NullMarked
package dev.sextant.lang.rust;

import org.jspecify.annotations.NullMarked;
