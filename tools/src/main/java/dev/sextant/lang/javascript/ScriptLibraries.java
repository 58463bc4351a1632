package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Expr.Step;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.tree.Extractor;
import dev.sextant.syntax.tree.SyntaxNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The calls by which libraries hand a project's own functions back to it: wrappers, lazy components
 * and stores. Those that a plain generic signature can describe are in the prelude instead.
 */
final class ScriptLibraries {
  private static final Set<String> WRAPPERS =
      Set.of(
          ("useCallback useEvent useEffectEvent useMemoizedFn memo forwardRef observer debounce throttle"
                  + " useDebounceFn useThrottleFn createSharedComposable createGlobalState")
              .split(" ", -1));
  private static final Set<String> LOADERS =
      Set.of("lazy", "dynamic", "loadable", "defineAsyncComponent");
  private static final Pattern ENHANCER = Pattern.compile("with[A-Z]\\w*|connect");
  private static final Pattern STORE_MEMBER = Pattern.compile("(?:\\w+/)*(\\w+)");

  final ExtendedClasses classes;
  private final ScriptExpressions script;

  ScriptLibraries(ScriptExpressions script) {
    this.script = script;
    this.classes = new ExtendedClasses(script);
  }

  /** The function that a call such as {@code memo(f)} gives back, for all that its callers see. */
  SyntaxNode wrapped(SyntaxNode call) {
    SyntaxNode first =
        call.get("arguments").is("arguments") ? call.get("arguments").firstPart() : SyntaxNode.NONE;
    String name = script.calleeName(call);
    if (WRAPPERS.contains(name)) {
      return first;
    }
    // A component that is enhanced as it is exported keeps its name where it is imported.
    boolean enhances =
        call.parent().is("export_statement")
            && first.is("identifier")
            && ENHANCER
                .matcher(name.isEmpty() ? script.calleeName(call.get("function")) : name)
                .matches();
    return enhances ? first : SyntaxNode.NONE;
  }

  /** Whether a call makes a component out of a function that imports it. */
  boolean loads(SyntaxNode call) {
    return LOADERS.contains(script.calleeName(call))
        && ScriptExpressions.FUNCTION_VALUES.contains(call.get("arguments").firstPart().type);
  }

  /** What a call gives, if it is one of these; else unknown. */
  Expr result(SyntaxNode call) {
    SyntaxNode arguments = call.get("arguments");
    String name = script.calleeName(call);
    if (classes.nameOf(call).exists()) {
      return new Expr.Declared(classes.nameOf(call).start);
    } else if (loads(call)) {
      Expr module = Extractor.derive(Step.CONTENT, script.result(arguments.firstPart()));
      return new Expr.Member(module, Export.DEFAULT);
    } else if (name.equals("defineStore")) {
      SyntaxNode store =
          arguments.firstPart().is("object")
              ? arguments.firstPart()
              : arguments.firstPart().nextPart();
      return script.vue.isOptions(store)
          ? new Expr.Lambda(List.of(), VueOptions.viewOf(store))
          : script.expr(store);
    }
    // Zustand's create(initializer), or with a type create<State>()(initializer).
    SyntaxNode maker = name.isEmpty() ? call.get("function") : call;
    boolean zustand = script.modules.origin(script.calleeName(maker)).startsWith("zustand");
    return zustand && script.calleeName(maker).startsWith("create")
        ? store(maker, arguments.firstPart())
        : Expr.UNKNOWN;
  }

  private Expr store(SyntaxNode maker, SyntaxNode initializer) {
    SyntaxNode function = initializer;
    while (function.is("call_expression")) {
      function = function.get("arguments").firstPart();
    }
    List<Expr> state = new ArrayList<>(script.exprs(maker.get("type_arguments")));
    if (ScriptExpressions.FUNCTION_VALUES.contains(function.type)) {
      state.add(0, Extractor.derive(Step.TYPE, script.result(function)));
    }
    return initializer.exists()
        ? Extractor.instance(Extractor.builtin("BoundStore", Extractor.either(state)))
        : Expr.UNKNOWN;
  }

  /** Vuex names a store's members in strings, which may mean any function of that name. */
  void namesInStrings(SyntaxNode call) {
    SyntaxNode arguments = call.get("arguments");
    switch (script.calleeName(call)) {
      case "dispatch", "commit" -> storeMember(arguments.firstPart());
      case "mapActions", "mapMutations", "mapGetters" ->
          arguments.lastPart().parts().forEach(part -> storeMember(part.get("value").or(part)));
      default -> {}
    }
  }

  private void storeMember(SyntaxNode string) {
    Matcher path = STORE_MEMBER.matcher(string.is("string") ? script.unquoted(string) : "");
    if (path.matches()) {
      Expr call = new Expr.Invoke(new Expr.Member(Expr.UNKNOWN, path.group(1)), Expr.ANY_ARGUMENTS);
      script.facts.refer(path.group(1), string.start + 1 + path.start(1), Role.CALL, call);
    }
  }
}
