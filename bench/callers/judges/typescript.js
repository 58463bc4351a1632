// TypeScript's checker, on the TypeScript files of a folder.

import { join, relative } from "node:path";
import ts from "typescript";
import { sourcesIn } from "../verdicts.js";

export const sources = /\.[cm]?tsx?$/;

/** @type {(root: string, files: RegExp) => ts.Program} */
function programIn(root, files) {
  const config = ts.findConfigFile(root, ts.sys.fileExists);
  const own = config ? ts.getParsedCommandLineOfConfigFile(config, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }) : undefined;
  return ts.createProgram(
    sourcesIn(root, files).map((path) => join(root, path)),
    {
      ...own?.options,
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      jsx: ts.JsxEmit.Preserve,
      strict: true,
      allowJs: true,
      types: [],
    },
  );
}

/** @param {ts.Node} node */
function calleeOf(node) {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return node.expression;
  if (ts.isJsxOpeningLikeElement(node)) return node.tagName;
  return ts.isTaggedTemplateExpression(node) ? node.tag : undefined;
}

/** @type {import("../verdicts.js").Judge["judge"]} */
export function judge(root, _needs, { allErrors = false } = {}) {
  return verdictsOn(root, sources, allErrors);
}

/**
 * Whether a name is evaluated or taken apart, rather than imported, exported or used as a type.
 * @param {ts.Node} whole
 */
function isEvaluated(whole) {
  const declares = [ts.isImportSpecifier, ts.isImportClause, ts.isExportSpecifier, ts.isExportAssignment, ts.isTypeNode, ts.isQualifiedName];
  return !declares.some((is) => is(whole.parent));
}

/**
 * Whether a node is a property of an object that CommonJS exports.
 * @param {ts.Node} property
 */
function isExported(property) {
  const assignment = property.parent.parent;
  return ts.isObjectLiteralExpression(property.parent) && ts.isBinaryExpression(assignment) && /^(module\.)?exports\b/.test(assignment.left.getText());
}

/** @type {(root: string, files: RegExp, allErrors: boolean) => import("../verdicts.js").Verdicts} */
export function verdictsOn(root, files, allErrors) {
  const program = programIn(root, files);
  const checker = program.getTypeChecker();
  /** @type {Required<import("../verdicts.js").Verdicts>} */
  const verdicts = { members: {}, definitions: [], bindings: [], unbound: [], skipped: [], supertypes: {}, errors: [] };
  /** @type {Set<ts.Node>} */
  const callees = new Set();

  /** @param {ts.Node} node */
  function placeOf(node, position = node.getStart()) {
    const source = node.getSourceFile();
    return { path: relative(root, source.fileName).replaceAll("\\", "/"), line: source.getLineAndCharacterOfPosition(position).line + 1 };
  }

  const idOf = (/** @type {ts.Node} */ node) => `${placeOf(node).path}@${node.getStart()}:${node.kind}`;

  /** The declarations that a name means, through imports and exports. @param {ts.Node} name */
  function declarationsOf(name) {
    const symbol = ts.isShorthandPropertyAssignment(name.parent) ? checker.getShorthandAssignmentValueSymbol(name.parent) : checker.getSymbolAtLocation(name);
    const taken = ts.isBindingElement(name.parent) && ts.isObjectBindingPattern(name.parent.parent) && (name.parent.propertyName ?? name.parent.name) === name;
    if (taken) return checker.getTypeAtLocation(name.parent.parent).getProperty(name.getText())?.declarations ?? [];
    const meant = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
    const held = (/** @type {ts.Node} */ it) => (ts.isShorthandPropertyAssignment(it) && checker.getShorthandAssignmentValueSymbol(it)?.declarations) || [];
    return (meant?.declarations ?? []).flatMap((it) => [it, ...held(it)]);
  }

  /** @type {(type: ts.Node) => ts.Node[]} */
  function basesOf(type) {
    const clauses = ts.isClassLike(type) || ts.isInterfaceDeclaration(type) ? (type.heritageClauses ?? []) : [];
    return clauses.flatMap((clause) => [...clause.types]).flatMap((base) => checker.getTypeAtLocation(base).getSymbol()?.declarations ?? []);
  }

  /** @type {(type: ts.Node, name: string) => string[]} */
  function overridden(type, name) {
    const lineage = new Set(basesOf(type));
    lineage.forEach((base) => basesOf(base).forEach((further) => lineage.add(further)));
    return [...lineage].flatMap((base) => checker.getTypeAtLocation(base).getProperty(name)?.declarations ?? []).map(idOf);
  }

  /** @param {ts.Node} node */
  function noteDefinition(node) {
    const held = (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) && node.initializer && ts.isFunctionLike(node.initializer);
    if (held || ts.isClassElement(node) || ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) {
      const { path, line } = placeOf(node);
      verdicts.members[path].push([line, placeOf(node, node.getEnd()).line]);
    }
    if (ts.isClassLike(node) || ts.isInterfaceDeclaration(node)) verdicts.supertypes[idOf(node)] = basesOf(node).map(idOf);
    if (ts.isConstructorDeclaration(node) && node.body) {
      verdicts.definitions.push({ ...placeOf(node), id: idOf(node), name: "constructor", constructs: true });
    }
    const abstract = ts.isMethodDeclaration(node) && ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract;
    const declared = ts.isMethodSignature(node) && ts.isInterfaceDeclaration(node.parent);
    const isMethod = ts.isMethodDeclaration(node) && ts.isClassLike(node.parent);
    if ((held || abstract || declared || ((isMethod || ts.isFunctionDeclaration(node)) && node.body)) && node.name && ts.isMemberName(node.name)) {
      const name = node.name.text;
      verdicts.definitions.push({ ...placeOf(node.name), id: idOf(node), name, owner: idOf(node.parent), overrides: overridden(node.parent, name) });
    }
  }

  /** @type {(name: ts.Node, meant: ts.Node[], use: "call" | "value" | "implicit" | "mention") => void} */
  function bind(name, meant, use) {
    const place = { ...placeOf(name), name: name.getText() };
    const target = ts.isPropertyAccessExpression(name.parent) && name.parent.name === name ? name.parent.expression : undefined;
    const type = target && checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(target))).getSymbol()?.declarations?.[0];
    const dispatch = target?.kind === ts.SyntaxKind.SuperKeyword ? "none" : undefined;
    const receiver = type && (ts.isClassLike(type) || ts.isInterfaceDeclaration(type)) ? idOf(type) : undefined;
    // A declaration file stands in front of the JavaScript that it describes, and hides which function runs.
    const described = /\.[cm]?jsx?$/.test(place.path) && meant.every((it) => it.getSourceFile().isDeclarationFile && !program.isSourceFileDefaultLibrary(it.getSourceFile()));
    if (meant.length === 0 || described) verdicts.unbound.push(place);
    else verdicts.bindings.push({ ...place, to: meant.map(idOf), use, dispatch, receiver });
  }

  /** @type {(call: ts.Node, callee: ts.Node) => void} */
  function noteCall(call, callee) {
    const bare = ts.isNonNullExpression(callee) ? callee.expression : callee;
    const name = ts.isPropertyAccessExpression(bare) ? bare.name : bare;
    const signature = checker.getResolvedSignature(/** @type {ts.CallLikeExpression} */ (call))?.declaration;
    const direct = declarationsOf(name);
    // A function that is reached under another name is still the one that is called.
    const renamed = signature?.parent && signature.pos >= 0 && !direct.some((it) => ts.isParameter(it)) ? [signature, signature.parent] : [];
    const overloads = signature && ts.isConstructorDeclaration(signature) ? signature.parent.members.filter(ts.isConstructorDeclaration) : [];
    // What require("..") gives has no name under which its doubt could be noted.
    if (ts.isCallExpression(bare) && bare.expression.getText() === "require" && (signature?.getSourceFile()?.isDeclarationFile ?? true)) {
      verdicts.skipped.push({ ...placeOf(bare), end_line: placeOf(bare).line });
    }
    callees.add(name);
    bind(name, [...direct, ...renamed, ...overloads], "call");
  }

  /** @param {ts.MemberName} name */
  function noteName(name) {
    const { parent } = name;
    const whole = ts.isPropertyAccessExpression(parent) && parent.name === name ? parent : name;
    const around = whole.parent;
    const stored = (ts.isPropertyAssignment(around) || ts.isVariableDeclaration(around)) && around.initializer === whole;
    const handed = [ts.isCallExpression, ts.isNewExpression, ts.isArrayLiteralExpression, ts.isJsxExpression, ts.isShorthandPropertyAssignment];
    const meant = declarationsOf(name);
    // A function that is only tested, returned or taken out of an object may be listed, and need not be.
    const otherwise = isEvaluated(whole) ? "implicit" : "mention";
    const isValue = (stored || handed.some((is) => is(around))) && !isExported(around);
    const declares = meant.some((it) => it === parent) && !ts.isPropertyAccessExpression(parent);
    if (declares) return;
    bind(name, meant, isValue ? "value" : otherwise);
    // A variable that holds a function, as one does that was taken out of an object, may be listed as that function.
    const held = isEvaluated(whole) && meant.length > 0 ? checker.getTypeAtLocation(name).getCallSignatures().flatMap((it) => it.declaration ?? []) : [];
    const functions = held.filter((it) => it.parent && it.pos >= 0).flatMap((it) => [it, it.parent]);
    if (meant.some((it) => functions.includes(it)) || functions.length === 0) return;
    verdicts.bindings.push({ ...placeOf(name), name: "", to: functions.map(idOf), use: "implicit" });
  }

  /** @param {ts.Node} node */
  function visit(node) {
    noteDefinition(node);
    const callee = calleeOf(node);
    if (callee) noteCall(node, callee);
    if (ts.isMemberName(node) && !callees.has(node)) noteName(node);
    ts.forEachChild(node, visit);
  }

  for (const source of program.getRootFileNames().flatMap((name) => program.getSourceFile(name) ?? [])) {
    verdicts.members[placeOf(source).path] = [];
    visit(source);
    const syntax = program.getSyntacticDiagnostics(source);
    for (const [index, error] of [...syntax, ...(allErrors ? program.getSemanticDiagnostics(source) : [])].entries()) {
      const message = ts.flattenDiagnosticMessageText(error.messageText, " ");
      verdicts.errors.push({ ...placeOf(source, error.start), message, tolerated: index >= syntax.length });
    }
  }
  return verdicts;
}
