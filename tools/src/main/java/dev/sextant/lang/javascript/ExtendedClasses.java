package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;

/**
 * The classes that Backbone, Bookshelf and Ember make with a call: <code>
 * Name = Base.extend({members},
 * {statics})</code>. What the objects hold are the members of the class.
 */
final class ExtendedClasses {
  private final ScriptExpressions script;

  ExtendedClasses(ScriptExpressions script) {
    this.script = script;
  }

  /** The name of the class that a call makes; none if it makes no class. */
  SyntaxNode nameOf(SyntaxNode call) {
    if (!call.is("call_expression") || !script.calleeName(call).equals("extend")) {
      return SyntaxNode.NONE;
    }
    SyntaxNode place = call.parent();
    SyntaxNode name = place.get(place.is("variable_declarator") ? "name" : "left");
    SyntaxNode base = call.get("function").get("object");
    boolean named =
        (place.is("variable_declarator") || place.is("assignment_expression"))
            && name.is("identifier")
            && isCapitalized(name)
            && base.exists()
            && isCapitalized(base.get("property").or(base));
    return named && call.get("arguments").children("object").stream().anyMatch(this::holdsMethods)
        ? name
        : SyntaxNode.NONE;
  }

  /** Whether an object holds the members of such a class. */
  boolean isBody(SyntaxNode object) {
    return object.parent().is("arguments") && nameOf(object.parent().parent()).exists();
  }

  /** Defines the class that a call makes, if it makes one. */
  void define(ScriptExtractor extractor, SyntaxNode call) {
    SyntaxNode name = nameOf(call);
    if (name.exists()) {
      SyntaxNode body = call.get("arguments").child("object");
      DefinitionDraft draft =
          call.parent().is("variable_declarator")
              ? extractor.declarator(SymbolKind.CLASS, call.parent(), name, body)
              : script.define(SymbolKind.CLASS, call.parent(), name, body);
      draft.supertypes.add(
          ScriptExtractor.superclass(script.expr(call.get("function").get("object"))));
      // Any other argument is a mixin.
      call.get("arguments").parts().stream()
          .filter(it -> !it.is("object"))
          .forEach(it -> draft.supertypes.add(Extractor.derive(Expr.Step.TYPE, script.expr(it))));
    }
  }

  private boolean holdsMethods(SyntaxNode object) {
    return !script.vue.isOptions(object)
        && object.parts().stream()
            .anyMatch(
                it -> it.is("method_definition") || it.get("value").is("function_expression"));
  }

  private boolean isCapitalized(SyntaxNode name) {
    return name.start < name.end && Character.isUpperCase(script.facts.source().utf8()[name.start]);
  }
}
