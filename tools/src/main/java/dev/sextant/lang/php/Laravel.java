package dev.sextant.lang.php;

import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.SuppliedMethods;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The names under which Laravel calls a class's methods, and the classes that its helpers give. A
 * query is read as its model's class, which has the same scopes and finders.
 */
final class Laravel {
  private static final String RECORD = "<record>";
  private static final String QUERY = "<query>";

  /** The methods that give a record of the class or the query that they are called on. */
  private static final Set<String> FINDERS =
      Set.of(
          (RECORD
                  + " find findOrFail findOrNew first firstOrFail firstOrNew firstOrCreate firstWhere"
                  + " sole create make forceCreate updateOrCreate")
              .split(" ", -1));

  /** The methods that give what they are called on, or more of the same. */
  private static final Set<String> QUERIES =
      Set.of(
          (QUERY
                  + " query newQuery where orWhere whereIn whereNotIn whereNull whereNotNull whereHas"
                  + " with withCount withTrashed orderBy orderByDesc latest oldest limit take select"
                  + " get all")
              .split(" ", -1));

  static final SuppliedMethods SUPPLIED =
      new SuppliedMethods(FINDERS, QUERIES, Set.of("fresh", "refresh", "load", "replicate"));

  private static final Pattern WORD_START = Pattern.compile("(?:^|[-_])(\\p{L})");
  private static final Pattern SCOPE = Pattern.compile("scope(\\p{Lu})(.*)");
  private static final Pattern ACCESSOR = Pattern.compile("[gs]et(\\p{Lu}.*)Attribute");
  private static final Pattern RELATION =
      Pattern.compile(
          "(hasOne|belongsTo|morphOne)(Through)?|(has|belongsTo|morph|morphTo)Many(Through)?");
  private static final List<String> DISPATCHERS =
      List.of("dispatch", "dispatchSync", "dispatchIf", "dispatchUnless", "dispatchAfterResponse");

  private final PhpExtractor php;

  Laravel(PhpExtractor php) {
    this.php = php;
  }

  /** The methods from which a member of this name may be generated. */
  static List<String> methodsBehind(String name) {
    if (DISPATCHERS.contains(name)) {
      return List.of("Dispatchable", "Queueable");
    }
    String title = titleCase(name);
    String camel = title.isEmpty() ? name : name.charAt(0) + title.substring(1);
    return List.of(
        "scope" + title, "get" + title + "Attribute", "set" + title + "Attribute", camel);
  }

  /** {@code DueDate} for {@code due_date} or {@code due-date}. */
  static String titleCase(String name) {
    return WORD_START.matcher(name).replaceAll(it -> it.group(1).toUpperCase(Locale.ROOT));
  }

  /** {@code due_date} or {@code due-date} for {@code DueDate}. */
  static String lowerCase(String name, String separator) {
    return name.replaceAll("(?<=.)(?=\\p{Lu})", separator).toLowerCase(Locale.ROOT);
  }

  /** What a class that lacks a member has in its place: a facade's service, or a magic method. */
  static @Nullable Value forwarded(
      Resolver resolver, Value receiver, String name, LookupSpace space) {
    if (resolver.members.find(receiver, "getFacadeAccessor", LookupSpace.CALL, 0)
        instanceof Value.Named accessor) {
      Value service = resolver.functions.result(accessor);
      return resolver.members.find(service, name, space, 0) instanceof Value.Named member
          ? member
          : Value.UNKNOWN;
    }
    boolean magic =
        Stream.of("__call", "__callStatic")
            .anyMatch(
                it ->
                    resolver.members.find(receiver, it, LookupSpace.CALL, 0)
                        instanceof Value.Named);
    return magic ? Value.UNKNOWN : null;
  }

  void method(SyntaxNode node, DefinitionDraft method, DefinitionDraft type) {
    Matcher scope = SCOPE.matcher(method.name);
    Matcher accessor = ACCESSOR.matcher(method.name);
    if (scope.matches() && node.get("parameters").firstPart().exists()) {
      String name = scope.group(1).toLowerCase(Locale.ROOT) + scope.group(2);
      generate(SymbolKind.METHOD, name, method, type).value = send(type.declared(), QUERY);
    } else if (accessor.matches()) {
      generate(SymbolKind.PROPERTY, lowerCase(accessor.group(1), "_"), method, type).value =
          method.value;
    } else if (php.text(node.get("return_type")).endsWith("Attribute")
        && !lowerCase(method.name, "_").equals(method.name)) {
      generate(SymbolKind.PROPERTY, lowerCase(method.name, "_"), method, type);
    } else if (method.name.equals("handle") && isJob(node.parent())) {
      DISPATCHERS.forEach(
          name -> generate(SymbolKind.METHOD, name, method, type).with(Modifier.STATIC));
    }
    SyntaxNode returned = node.get("body").child("return_statement").firstPart();
    if (method.name.equals("getFacadeAccessor")) {
      method.value = Extractor.instance(php.classNamedBy(returned));
    }
    while (returned.get("object").is("member_call_expression")) {
      returned = returned.get("object");
    }
    if (RELATION.matcher(php.text(returned.get("name"))).matches()) {
      method.value = send(classGivenTo(returned), QUERY);
    }
  }

  private boolean isJob(SyntaxNode body) {
    return body.children("use_declaration").stream()
        .anyMatch(use -> php.text(use).matches("(?s).*\\b(Dispatchable|Queueable)\\b.*"));
  }

  /**
   * What {@code app(Mailer::class)} or {@code $container->get(Mailer::class)} gives; else unknown.
   */
  Expr service(SyntaxNode call, String name) {
    boolean resolves =
        name.equals("app") || name.equals("resolve") || name.equals("make") || name.equals("get");
    return resolves && call.get("arguments").parts().size() == 1
        ? Extractor.instance(classGivenTo(call))
        : Expr.UNKNOWN;
  }

  private Expr classGivenTo(SyntaxNode call) {
    return php.classNamedBy(call.get("arguments").firstPart().firstPart());
  }

  private DefinitionDraft generate(
      SymbolKind kind, String name, DefinitionDraft origin, DefinitionDraft type) {
    return php.facts.generate(kind, name, origin, type).with(Modifier.VARIADIC);
  }

  private static Expr send(Expr receiver, String method) {
    return new Expr.Invoke(new Expr.Member(receiver, method), Expr.ANY_ARGUMENTS);
  }
}
