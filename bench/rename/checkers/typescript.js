// TypeScript's checker. Only the files that changed are parsed again, and all are checked again.

import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { sourcesIn } from "../../callers/verdicts.js";

/** @type {ts.CompilerOptions} */
const OPTIONS = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  jsx: ts.JsxEmit.Preserve,
  strict: true,
  skipLibCheck: true,
  types: [],
};

/** @type {import("../checker.js").Opener} */
export async function open(root) {
  const paths = sourcesIn(root, /\.[cm]?tsx?$/);
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(readFileSync(join(root, "tsconfig.json"), "utf8")).compilerOptions, root);
  const textOf = (/** @type {string} */ file) => ts.sys.readFile(file) ?? "";
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => true,
    getCurrentDirectory: () => root,
    getCompilationSettings: () => ({ ...options, ...OPTIONS, pathsBasePath: root }),
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => paths.map((path) => join(root, path)),
    getScriptVersion: (file) => (file.startsWith(root) ? textOf(file) : ""),
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(textOf(file)),
  });
  const lineOf = (/** @type {ts.SourceFile} */ source, /** @type {number} */ at) => source.getLineAndCharacterOfPosition(at).line + 1;
  const placeOf = (/** @type {ts.Node} */ node) => `${relative(root, node.getSourceFile().fileName)}:${lineOf(node.getSourceFile(), node.getStart())}`;
  /** @type {Set<string>} */
  const overriding = new Set();

  /** @type {(checker: ts.TypeChecker, node: ts.Node, bindings: string[]) => void} */
  function visit(checker, node, bindings) {
    if (ts.isCallLikeExpression(node) && !ts.isBinaryExpression(node)) {
      const meant = checker.getResolvedSignature(node)?.declaration;
      if (meant?.parent && meant.pos >= 0) bindings.push(`${placeOf(node)} calls ${placeOf(meant)}`);
    }
    if ((ts.isClassElement(node) || ts.isTypeElement(node)) && node.name && (ts.isClassLike(node.parent) || ts.isInterfaceDeclaration(node.parent))) {
      const { name } = node;
      const bases = (node.parent.heritageClauses ?? []).flatMap((clause) => [...clause.types]);
      for (const above of bases.flatMap((base) => checker.getTypeAtLocation(base).getProperty(name.getText())?.declarations ?? [])) {
        bindings.push(`${placeOf(name)} overrides ${placeOf(above)}`);
        if (!above.getSourceFile().fileName.startsWith(root)) overriding.add(placeOf(name));
      }
    }
    ts.forEachChild(node, (child) => visit(checker, child, bindings));
  }

  return {
    async findings() {
      const program = /** @type {ts.Program} */ (service.getProgram());
      /** @type {import("../checker.js").Findings} */
      const found = { errors: [], bindings: [] };
      for (const path of paths) {
        const source = /** @type {ts.SourceFile} */ (program.getSourceFile(join(root, path)));
        for (const error of [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]) {
          found.errors.push({ path, line: lineOf(source, error.start ?? 0), message: ts.flattenDiagnosticMessageText(error.messageText, " ") });
        }
        visit(program.getTypeChecker(), source, found.bindings);
      }
      return found;
    },
    overridesLibrary: async ({ path, line }) => overriding.has(`${path}:${line}`),
    close: () => service.dispose(),
  };
}
