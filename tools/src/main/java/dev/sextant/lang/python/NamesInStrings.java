package dev.sextant.lang.python;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.regex.Pattern;

/**
 * The strings that Python reads as names: quoted types, and the entries of {@code __all__} and
 * {@code __slots__}.
 */
final class NamesInStrings {
  private static final Pattern DOTTED =
      Pattern.compile("(?<![\\w.'\"])[A-Za-z_]\\w*(?:\\.[A-Za-z_]\\w*)*");

  private static final Pattern GENERIC =
      Pattern.compile(
          "(\\w+\\.)*(Union|Optional|Callable|Type|List|Dict|Tuple|Set|FrozenSet|(Mutable)?(Sequence|Mapping)|Itera(ble|tor)|Generator|Awaitable)|list|dict|tuple|set|type");
  private static final Pattern MAKES_TYPE =
      Pattern.compile("TypeVar(Tuple)?|ParamSpec|NewType|NamedTuple|namedtuple|TypedDict");

  private final Extractor python;

  NamesInStrings(Extractor python) {
    this.python = python;
  }

  /** Takes any string. */
  void string(SyntaxNode string) {
    SyntaxNode content = string.child("string_content");
    String text = python.text(content);
    if (!content.exists() || text.length() != content.end - content.start) {
      return;
    }
    SyntaxNode statement = string.parent().parent();
    if (statement.type.endsWith("assignment")
        && python.text(statement.get("left")).equals("__all__")) {
      python.facts.refer(text, content.start, Role.IMPORT, new Expr.Name(text, content.start));
    } else if (statement.type.endsWith("assignment")
        && python.text(statement.get("left")).matches("__slots__|__match_args__")) {
      Expr field = new Expr.Member(new Expr.Self(string.start, false), text);
      python.facts.refer(text, content.start, Role.VALUE, field);
    } else if (isAnnotation(string) || isTypeInCode(string)) {
      DOTTED
          .matcher(text)
          .results()
          .forEach(path -> refer(path.group(), content.start + path.start()));
    }
  }

  /** A type that is quoted outside an annotation: in an alias, a base class or a type variable. */
  private boolean isTypeInCode(SyntaxNode string) {
    SyntaxNode outer = string.parent().is("list") ? string.parent().parent() : string.parent();
    if (outer.is("subscript") && !string.field.equals("value")) {
      String generic = python.text(outer.get("value"));
      boolean base = outer.parent().field.equals("superclasses");
      return base || GENERIC.matcher(generic).matches();
    }
    boolean bound =
        outer.is("keyword_argument") && python.text(outer.get("name")).matches("bound|default");
    SyntaxNode call = (bound ? outer.parent() : outer).parent();
    String maker = python.text(call.get("function")).replaceFirst(".*\\.", "");
    // Each of these must be given the name of the variable that it is assigned to.
    boolean own =
        string.partIndex() == 0
            && MAKES_TYPE.matcher(maker).matches()
            && python
                .text(call.parent().get("left"))
                .equals(python.text(string.child("string_content")));
    return own
        || (maker.equals("TypeVar")
            && (bound || (outer.is("argument_list") && string.partIndex() > 0)))
        || (string.field.equals("right") && python.text(outer.get("type")).endsWith("TypeAlias"));
  }

  /** The values of {@code Literal} and the notes of {@code Annotated} are no types. */
  private boolean isAnnotation(SyntaxNode string) {

    for (SyntaxNode outer = string.parent();
        outer.exists() && !outer.is("block");
        outer = outer.parent()) {
      boolean generic = outer.is("generic_type") || outer.is("subscript");
      if (outer.is("call")
          || (generic && python.text(outer.firstPart()).matches(".*(Literal|Annotated)"))) {
        return string.partIndex() == 0
            && string.parent().parent().equals(outer)
            && python.text(outer.get("function")).matches("(\\w+\\.)?cast");
      }
      if (outer.is("type") && !outer.parent().is("type_parameter")) {
        return true;
      }
    }
    return false;
  }

  private void refer(String path, int start) {
    Expr expr = null;
    int at = start;
    for (String name : path.split("\\.", -1)) {
      expr = expr == null ? new Expr.Name(name, at) : new Expr.Member(expr, name);
      python.facts.refer(name, at, Role.TYPE, expr);
      at += name.length() + 1;
    }
  }
}
