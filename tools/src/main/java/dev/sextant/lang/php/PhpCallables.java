package dev.sextant.lang.php;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions and methods that PHP code names in a string, to have them called. */
final class PhpCallables {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_]\\w*");
  private static final Pattern QUALIFIED =
      Pattern.compile("(?:[\\w\\\\]*\\\\)?([A-Z]\\w*)(?:@|::)(\\w+)");

  /** The standard functions, and WordPress's, that take a function by its name. */
  private static final Pattern TAKES_FUNCTION =
      Pattern.compile(
          "call_user_func(_array)?|array_(map|filter|walk|walk_recursive|reduce)|u[ak]?sort"
              + "|preg_replace_callback|register_shutdown_function|set_(error|exception)_handler"
              + "|spl_autoload_register|ob_start|add_(action|filter|shortcode)");

  private static final Pattern TAKES_METHODS =
      Pattern.compile(
          "with(Count|Exists)?|load(Missing|Count)?|(or)?[wW]here(Has|DoesntHave)|doesntHave|authorize|can|cannot|allows|denies");

  private final PhpExtractor php;

  PhpCallables(PhpExtractor php) {
    this.php = php;
  }

  /** {@code [Shop::class, 'show']} and {@code [$this, 'show']}. */
  void array(SyntaxNode array) {
    List<SyntaxNode> parts = array.parts();
    if (parts.size() != 2 || parts.get(0).has("=>") || parts.get(1).has("=>")) {
      return;
    }
    SyntaxNode owner = parts.get(0).firstPart();
    SyntaxNode name = content(parts.get(1).firstPart());
    Expr type = php.classNamedBy(owner);
    boolean object =
        owner.is("variable_name") || owner.type.matches("member_access.*|object_creation.*");
    if (NAME.matcher(php.text(name)).matches() && (object || !(type instanceof Expr.Unknown))) {
      method(object ? php.expr(owner) : type, php.text(name), name.start);
    }
  }

  /** {@code 'Shop@show'}, {@code 'Shop::show'}, and a function's name where one is expected. */
  void string(SyntaxNode string) {
    String text = php.unquoted(string);
    Matcher qualified = QUALIFIED.matcher(text);
    int start = string.start + 1;
    if (qualified.matches() && !qualified.group(2).equals("class")) {
      method(
          new Expr.Name(qualified.group(1), start), qualified.group(2), start + qualified.start(2));
    } else if (namesMethods(string)) {
      NAME.matcher(text.split(":", -1)[0])
          .results()
          .forEach(it -> method(Expr.UNKNOWN, it.group(), start + it.start()));
    } else if (string.parent().is("argument")
        && TAKES_FUNCTION
            .matcher(php.text(string.parent().parent().parent().get("function")))
            .matches()
        && NAME.matcher(text).matches()) {
      php.facts.refer(text, start, Role.PASSED, new Expr.Name(text, start));
    }
  }

  /**
   * Whether a string is given to one of the methods by which Laravel names relations or abilities.
   */
  private boolean namesMethods(SyntaxNode string) {
    SyntaxNode argument =
        string.parent().is("array_element_initializer")
            ? string.parent().parent().parent()
            : string.parent();
    return argument.is("argument")
        && string.end - string.start == php.text(string).length()
        && TAKES_METHODS.matcher(php.text(argument.parent().parent().get("name"))).matches();
  }

  private void method(Expr owner, String name, int at) {
    Expr method = new Expr.Member(owner, name);
    php.facts.refer(name, at, Role.CALL, Extractor.derive(Expr.Step.REFERENCE, method));
  }

  private static SyntaxNode content(SyntaxNode string) {
    return string.parts().size() == 1 ? string.child("string_content") : SyntaxNode.NONE;
  }
}
