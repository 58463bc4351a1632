package dev.sextant.lang.csharp;

import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.regex.Pattern;

/** The classes and methods that an application hands to ASP.NET, or to a test runner, to be run. */
final class AspNet {
  private static final Pattern REGISTERS =
      Pattern.compile("(Try)?Add(Keyed)?(Transient|Scoped|Singleton)");
  private static final Pattern HOSTS =
      Pattern.compile(
          "Add(HostedService|DbContext(Pool|Factory)?|HttpClient|Check)|Use(Startup|Middleware)|Map(Hub|GrpcService)");
  private static final Pattern TAKES_METHOD =
      Pattern.compile("\\w*Action(Link|Permanent)?|(Member|Dynamic)Data|(TestCase|Value)Source");

  private AspNet() {}

  /**
   * {@code AddScoped<IMail, Mail>()} has its last type constructed, unless it is given a factory.
   */
  static void call(Extractor csharp, SyntaxNode call) {
    SyntaxNode generic = call.get("function").get("name");
    if (!generic.is("generic_name")) {
      return;
    }
    String method = csharp.text(generic.firstPart());
    SyntaxNode types = generic.lastPart();
    boolean supplied = types.parts().size() == 1 && call.get("arguments").firstPart().exists();
    if (HOSTS.matcher(method).matches() || (REGISTERS.matcher(method).matches() && !supplied)) {
      csharp.construct(types.lastPart(), Expr.ANY_ARGUMENTS);
    }
  }

  /** Whether a {@code nameof} names an action to go to, or the source of a test's cases. */
  static boolean runsNamed(Extractor csharp, SyntaxNode nameof) {
    SyntaxNode taker = nameof.parent().parent().parent();
    SyntaxNode name =
        taker.get("function").get("name").or(taker.get("function")).or(taker.get("name"));
    return TAKES_METHOD.matcher(csharp.text(name)).matches();
  }
}
