package dev.sextant.lang.rust;

import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** The definitions that Rust's syntax and privacy rule out for a use, whatever its receiver is. */
final class RustUses {
  private static final Pattern TAKES_SELF =
      Pattern.compile("\\(\\s*(?:&\\s*(?:'\\w+\\s+)?)?(?:mut\\s+)?self\\b");
  private static final Pattern IS_MACRO_CALL = Pattern.compile("!\\s*[(\\[{]");
  private static final int LOOK_AHEAD = 4;

  private RustUses() {}

  static boolean couldMean(Symbol definition, Reference use, Source from, byte[] utf8) {
    int end = use.at() + definition.name().getBytes(StandardCharsets.UTF_8).length;
    String after =
        new String(utf8, end, Math.min(LOOK_AHEAD, utf8.length - end), StandardCharsets.ISO_8859_1);
    if (IS_MACRO_CALL.matcher(after).lookingAt()) {
      return definition.kind() == SymbolKind.MACRO;
    }
    boolean dotted = use.at() > 1 && utf8[use.at() - 1] == '.' && utf8[use.at() - 2] != '.';
    if (!dotted) {
      return true;
    } else if (!isVisible(definition, from, use.at())) {
      return false;
    } else if (use.expr() instanceof Expr.Invoke call && after.startsWith("(")) {
      return isMethod(definition) && takes(definition, call.arguments());
    } else if (after.startsWith("::<")) {
      return isMethod(definition)
          && definition.definition().signature().contains(definition.name() + "<");
    }
    // In a macro, the arguments may come from a variable.
    return definition.kind() == SymbolKind.FIELD
        || (isInMacro(from, use.at()) && isMethod(definition));
  }

  private static boolean isMethod(Symbol definition) {
    return definition.kind().isCallable()
        && TAKES_SELF.matcher(definition.definition().signature()).find();
  }

  /** Among a macro's tokens, the arguments may be counted too high, or be one repetition. */
  private static boolean takes(Symbol method, List<Expr> arguments) {
    int count = method.shape().parameters().size();
    return arguments.contains(Expr.UNKNOWN)
        ? count > 0 || arguments.size() == 1
        : count == arguments.size() || (count > 0 && count < arguments.size());
  }

  private static boolean isInMacro(Source source, int at) {
    Symbol around = source.containerAt(at);
    return around != null && around.kind() == SymbolKind.MACRO;
  }

  /** A private member is seen only in its own module and those below it. */
  private static boolean isVisible(Symbol member, Source from, int at) {
    Symbol holder = member.holder();
    boolean own =
        holder != null
            && (holder.kind() == SymbolKind.STRUCT
                || (holder.kind() == SymbolKind.EXTENSION
                    && holder.shape().supertypes().isEmpty()));
    String home = member.source().name;
    // The root of a test or an example has its modules beside it, as a mod.rs has.
    boolean leads =
        home.matches("(.*/)?(mod|lib|main)\\.rs")
            || !("/" + home).contains("/src/")
            || home.contains("/bin/");
    String below = leads ? Project.folderOf(home) : home.replaceFirst("\\.rs$", "/");
    return !own
        || member.definition().signature().matches("(?s)(.*\\s)?pub\\b.*")
        || from.equals(member.source())
        || from.name.startsWith(below)
        || isInMacro(from, at);
  }
}
