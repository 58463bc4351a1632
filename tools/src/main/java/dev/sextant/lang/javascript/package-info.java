/**
 * JavaScript, TypeScript, and the components and pages that hold them, whose code the package
 * {@code markup} picks out.
 *
 * <p>{@code ScriptExtractor} reports the declarations and {@code ScriptExpressions} the
 * expressions, helped by the other classes named Script and, for JSDoc, by those named Doc. {@code
 * ScriptLibraries}, {@code VueOptions}, {@code ExtendedClasses} and {@code AngularClasses} add what
 * frameworks imply, and {@code AutoImports} guesses at the names that nothing imports. For a
 * rename, {@code ScriptFlows} reports where values meet types, with {@code TestMatchers} for the
 * comparisons of tests.
 *
 * <p>{@code NodeImports} resolves imports: plain ones through {@code NodeModules}, with the aliases
 * of {@code TsConfigs} and {@code BundlerAliases}.
 */
@NullMarked
package dev.sextant.lang.javascript;

import org.jspecify.annotations.NullMarked;
