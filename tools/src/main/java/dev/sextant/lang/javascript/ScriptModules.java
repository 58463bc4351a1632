package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** The imports and exports of one TypeScript or JavaScript file, ES and CommonJS alike. */
final class ScriptModules {
  /** What CommonJS code means by {@code exports}. */
  static final Expr OWN = new Expr.Derived(Expr.Step.MODULE, Expr.UNKNOWN, Import.OWN_FILE);

  /** The calls that import every file which fits a pattern. */
  private static final Set<String> GLOBS =
      Set.of("import.meta.glob", "import.meta.globEager", "require.context");

  /** The calls of test runners and of Node that take a module's name. */
  private static final Pattern TAKES_MODULE =
      Pattern.compile(
          "(jest|vi)\\.((do|un)?[mM]ock|(require|import)(Actual|Mock))|require\\.resolve");

  private final Map<String, String> origins = new HashMap<>();
  private final ScriptExpressions script;
  private final FactBuilder facts;

  ScriptModules(ScriptExpressions script) {
    this.script = script;
    this.facts = script.facts;
  }

  void importStatement(SyntaxNode node) {
    script.mark(node, Role.IMPORT);
    SyntaxNode required = node.child("import_require_clause");
    List<Import.Item> items = new ArrayList<>();
    if (required.exists()) {
      items.add(item(Import.WHOLE, required.firstPart()));
    }
    for (SyntaxNode part : node.child("import_clause").parts()) {
      switch (part.type) {
        case "identifier" -> items.add(item(Export.DEFAULT, part));
        case "namespace_import" -> items.add(item(Import.WHOLE, part.firstPart()));
        default -> part.parts().forEach(specifier -> items.add(item(specifier)));
      }
    }
    String spec = script.unquoted(required.or(node).get("source"));
    items.forEach(item -> origins.put(item.alias(), spec));
    facts.imports(spec, node.start, items, false);
  }

  /** The module from which the statements so far import a name; empty if none does. */
  String origin(String name) {
    return origins.getOrDefault(name, "");
  }

  void exportStatement(SyntaxNode node) {
    SyntaxNode clause = node.child("export_clause");
    script.mark(clause, Role.IMPORT);
    SyntaxNode declaration = node.get("declaration");
    if (node.get("source").exists()) {
      List<Import.Item> items = new ArrayList<>();
      clause.parts().forEach(specifier -> items.add(item(specifier)));
      if (node.has("namespace_export")) {
        items.add(item(Import.WHOLE, node.child("namespace_export").firstPart()));
      } else if (node.has("*")) {
        items.add(Import.Item.EVERYTHING);
      }
      facts.imports(script.unquoted(node.get("source")), node.start, items, true);
    } else if (clause.exists()) {
      for (SyntaxNode specifier : clause.parts()) {
        facts.exports(item(specifier).alias(), script.expr(specifier.get("name")));
      }
    } else if (node.has("default") || node.has("=")) {
      SyntaxNode value = declaration.get("name").or(node.lastPart());
      facts.exports(Export.DEFAULT, script.expr(value));
    }
  }

  /** Records that a declaration at the top level exports its name. */
  void declared(SyntaxNode statement, SyntaxNode name) {
    SyntaxNode outer = statement.parent();
    outer = outer.is("ambient_declaration") ? outer.parent() : outer;
    if (outer.is("export_statement")
        && !outer.parent().is("statement_block")
        && !outer.has("default")) {
      String word = script.text(name);
      facts.exports(word, new Expr.Name(word, outer.start));
    }
  }

  /** Whether a declarator only names what {@code require} gives. */
  boolean isImport(SyntaxNode declarator) {
    SyntaxNode value = declarator.get("value");
    value = value.is("member_expression") ? value.get("object") : value;
    return value.get("function").is("identifier") && script.isImportCall(value);
  }

  void importCall(SyntaxNode call) {
    SyntaxNode outer = call.parent();
    SyntaxNode property = outer.is("member_expression") ? outer.get("property") : SyntaxNode.NONE;
    SyntaxNode declarator = property.exists() ? outer.parent() : outer;
    List<Import.Item> items = new ArrayList<>();
    if (declarator.is("variable_declarator") && isImport(declarator)) {
      SyntaxNode pattern = declarator.get("name");

      if (pattern.is("identifier")) {
        items.add(item(script.text(property), pattern));
      }
      for (SyntaxNode part : pattern.parts()) {
        items.add(item(script.text(part.get("key").or(part)), part.get("value").or(part)));
      }
    }
    if (outer.is("arrow_function") || outer.is("return_statement")) {
      lazily(call, items);
    } else if (script.text(call.get("function")).equals("require")) {
      usedWhole(call);
    }
    facts.imports(script.unquoted(call.get("arguments").firstPart()), call.start, items, false);
  }

  /** A module that is called, handed on or stored where it is required means its default export. */
  private void usedWhole(SyntaxNode call) {
    SyntaxNode whole = call.parent().is("parenthesized_expression") ? call.parent() : call;
    SyntaxNode outer = whole.parent();
    Expr exported = new Expr.Member(script.expr(call), Export.DEFAULT);
    if (whole.field.equals("function") || whole.field.equals("constructor")) {
      List<Expr> arguments = script.arguments(outer.get("arguments"));
      facts.refer(
          Export.DEFAULT,
          call.start,
          Role.CALL,
          outer.is("new_expression")
              ? new Expr.Construct(exported, arguments)
              : new Expr.Invoke(exported, arguments));
    } else if (outer.is("arguments") || outer.is("array")) {
      facts.refer(Export.DEFAULT, call.start, Role.PASSED, exported);
    } else if (outer.is("pair") || outer.is("assignment_expression")) {
      SyntaxNode target = outer.get("left").or(outer.parent().parent().get("left"));
      boolean forwards = isExports(target) || isExports(target.get("object"));
      facts.refer(Export.DEFAULT, call.start, forwards ? Role.IMPORT : Role.VALUE, exported);
    }
  }

  /** A function that only imports a module hands its default export to a router or a loader. */
  private void lazily(SyntaxNode call, List<Import.Item> items) {
    Expr component = new Expr.Member(script.expr(call), Export.DEFAULT);
    facts.refer(Export.DEFAULT, call.start, Role.PASSED, component);
    SyntaxNode loader = Extractor.around(call, ScriptExpressions.FUNCTIONS).parent().parent();
    if (script.libraries.loads(loader) && loader.parent().get("name").is("identifier")) {
      items.add(item(Export.DEFAULT, loader.parent().get("name")));
    }
  }

  /** Takes a call or a construction that is no import of a literal, but may name modules. */
  void otherCall(SyntaxNode call) {
    SyntaxNode callee = call.get("function").or(call.get("constructor"));
    SyntaxNode first = call.get("arguments").firstPart();
    String name =
        callee.end - callee.start < "import.meta.globEager ".length() ? script.text(callee) : "";
    if (GLOBS.contains(name)) {
      for (SyntaxNode pattern : first.is("array") ? first.parts() : List.of(first)) {
        String ending = first.nextPart().is("false") ? "/*" : "/**";
        module(pattern, name.startsWith("require") ? ending : "", call);
      }
    } else if (first.is("template_string") && (name.equals("import") || name.equals("require"))) {
      String pattern = script.unquoted(first).replaceAll("\\$\\{[^}]*}", "*");
      if (pattern.matches("[.@~][^*]*/.*")) {
        facts.imports(pattern, call.start, List.of(), false);
      }
    } else if (first.is("string") && TAKES_MODULE.matcher(name).matches()) {
      module(first, "", call);
    } else if (name.equals("URL")
        && script.text(first.nextPart()).equals("import.meta.url")
        && script.text(first).matches(".\\..*\\.\\w+.")) {
      module(first, "", call);
    }
  }

  private void module(SyntaxNode string, String ending, SyntaxNode call) {
    if (string.is("string") && !script.unquoted(string).startsWith("!")) {
      facts.imports(
          script.unquoted(string).replaceFirst("/$", "") + ending, call.start, List.of(), false);
    }
  }

  /** Records an assignment to {@code module.exports} or to a property of it, if this is one. */
  boolean assigned(SyntaxNode left, SyntaxNode right) {
    if (left.end - left.start <= "module.exports".length() && isExports(left)) {
      facts.exports(Export.DEFAULT, script.expr(right));
      return true;
    }
    if (isExports(left.get("object"))) {
      SyntaxNode name = left.get("property");
      Expr value = script.expr(right);
      if (right.is("call_expression") && !script.isImportCall(right) && name.exists()) {
        // Such as a handler that another function wraps.
        DefinitionDraft made =
            script.define(SymbolKind.CONSTANT, left.parent(), name, SyntaxNode.NONE);
        // In exports.f = wrap(f), the file's own f is still the function.
        boolean wraps =
            right.get("arguments").parts().stream()
                .anyMatch(it -> script.text(it).equals(script.text(name)));
        made.with(Modifier.LOCAL, wraps).value = value;
        value = made.declared();
      }
      facts.exports(script.text(name), value);
      return true;
    }
    return false;
  }

  boolean isExports(SyntaxNode node) {
    String text = node.end - node.start <= "module.exports".length() ? script.text(node) : "";
    return text.equals("module.exports") || text.equals("exports");
  }

  private Import.Item item(SyntaxNode specifier) {
    SyntaxNode name = specifier.get("name");
    return item(script.text(name), specifier.get("alias").or(name));
  }

  private Import.Item item(String name, SyntaxNode alias) {
    return new Import.Item(name, script.text(alias));
  }
}
