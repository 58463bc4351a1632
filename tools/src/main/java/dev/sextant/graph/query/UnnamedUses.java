package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The ways in which a definition is used without its name being written: by the language, through a
 * supertype, or by whatever an annotation or the code around it hands it to.
 */
public final class UnnamedUses {
  /** The start of a decorator, an annotation or an attribute. */
  private static final Pattern ANNOTATION =
      Pattern.compile("(?:(?<![\\w\"'])@|#\\[|^\\s*\\[)([\\w.:]+)", Pattern.MULTILINE);

  /** Annotations that speak only to a compiler or a reader. */
  private static final Set<String> INERT =
      Set.of(
          ("Deprecated SuppressWarnings Suppress Nullable NonNull NotNull SafeVarargs FunctionalInterface"
                  + " JvmStatic Obsolete staticmethod classmethod property cached_property dataclass"
                  + " allow inline must_use cfg deprecated derive doc")
              .split(" ", -1));

  private static final Pattern OVERRIDE = Pattern.compile("(^|\\s)(override|operator)\\s");

  /** The bases by which no framework finds a class. */
  private static final Pattern PLAIN_BASE =
      Pattern.compile(
          ".*(Error|Exception|Warning|Component|Enum|Tuple|Dict|Generic|Protocol|ABC)|[Oo]bject");

  private final Inquiry inquiry;

  public UnnamedUses(Inquiry inquiry) {
    this.inquiry = inquiry;
  }

  /**
   * Why a definition may have such a use, as the end of a sentence about it; null if it has none.
   */
  public @Nullable String reason(FoundDefinition found) {
    Symbol symbol = inquiry.symbol(found);
    return symbol == null ? null : reason(symbol);
  }

  @Nullable String reason(Symbol symbol) {
    if (symbol.is(Modifier.GENERATED)) {
      return "is generated";
    } else if (isInPlace(symbol)) {
      return "is handed on where it is written";
    } else if (symbol.dialect().isUsedByConvention(symbol)) {
      return "has a name that the language or a framework calls";
    } else if (hasLibrarySupertype(symbol)) {
      return "is in a type that extends a library's";
    } else if (mayBeDiscovered(symbol)) {
      return "extends a library's class";
    }
    byte[] text = inquiry.texts().of(symbol.source().entry());
    for (Symbol scope = symbol; scope != null; scope = scope.container()) {
      // A framework that is handed a type reads its fields; and all inside a test is test code.
      boolean inherits =
          scope.equals(symbol) || symbol.kind().isValue() || scope.kind() == SymbolKind.MODULE;
      if (inherits && isAnnotated(scope, text, !scope.equals(symbol))) {
        return "is annotated";
      }
    }
    // Last, as it searches for subtypes.
    if (OVERRIDE.matcher(symbol.definition().signature()).find()
        || !inquiry.overrides.above(symbol).isEmpty()) {
      return "may be called through a supertype";
    }
    return symbol.kind().isType() && hasEntry(symbol, text) ? "has an entry point" : null;
  }

  /** A named callback, or a member of an object literal that no variable or export holds. */
  private static boolean isInPlace(Symbol symbol) {
    if (symbol.is(Modifier.IN_PLACE)) {
      return !isExportedInPlace(symbol);
    }
    Symbol object = symbol.container();
    if (object == null
        || object.kind() != SymbolKind.OBJECT
        || !symbol.dialect().has(Rule.FUNCTIONS_ARE_OBJECTS)) {
      return false;
    }
    Expr whole = new Expr.Instance(new Expr.Declared(object.position()));
    Symbol holder = object.container();
    if (holder == null) {
      return symbol.source().exports().stream().noneMatch(it -> it.value().equals(whole));
    }
    return !holder.kind().isValue() || !holder.shape().value().equals(whole) || isInPlace(holder);
  }

  private static boolean isExportedInPlace(Symbol symbol) {
    Expr own = new Expr.Declared(symbol.position());
    return symbol.source().exports().stream().anyMatch(it -> it.value().equals(own));
  }

  /** A type is needed for a member that is run from outside. */
  private static boolean hasEntry(Symbol type, byte[] text) {
    return type.source().facts.members(type.definition()).stream()
        .map(type.source()::symbol)
        .anyMatch(
            it ->
                it.name().equalsIgnoreCase("main")
                    || (it.kind().isCallable() && isHandedOver(it, text)));
  }

  private static boolean isHandedOver(Symbol method, byte[] text) {
    return annotations(method, text).stream()
        .anyMatch(it -> !INERT.contains(it) && !it.equalsIgnoreCase("override"));
  }

  /** A framework finds its controllers, commands and migrations by their place or their base. */
  private boolean mayBeDiscovered(Symbol type) {
    return type.kind() == SymbolKind.CLASS
        && isExported(type)
        && Overrides.supertypesFor(type, new Resolver(inquiry.project)).stream()
            .anyMatch(it -> !(it instanceof Instance) && !PLAIN_BASE.matcher(nameOf(it)).matches());
  }

  private static String nameOf(Value type) {
    return type instanceof Value.Foreign foreign ? foreign.name() : "";
  }

  /** What a library's class calls or reads in its subclasses is not known. */
  private boolean hasLibrarySupertype(Symbol member) {
    Symbol holder = member.holder();
    if (holder == null || !holder.hasInstances() || member.is(Modifier.PRIVATE)) {
      return false;
    }
    // An inner class may be nothing but settings for the outer one's base.
    boolean setting = member.kind().isValue() && member.dialect().has(Rule.SELF_GAINS_MEMBERS);
    return Overrides.supertypesFor(holder, new Resolver(inquiry.project)).stream()
            .anyMatch(it -> !(it instanceof Instance type) || Targets.inPrelude(type.type()))
        || (setting && hasLibrarySupertype(holder));
  }

  /** With {@code any}, also by an inert annotation, since deriving a trait reads every field. */
  private static boolean isAnnotated(Symbol symbol, byte[] text, boolean any) {
    return annotations(symbol, text).stream().anyMatch(it -> any || !INERT.contains(it));
  }

  private static List<String> annotations(Symbol symbol, byte[] text) {
    int start = symbol.definition().start();
    int end = Math.min(symbol.position(), text.length);
    String head = start < end ? new String(text, start, end - start, StandardCharsets.UTF_8) : "";
    return ANNOTATION
        .matcher(head)
        .results()
        .map(it -> it.group(1).substring(it.group(1).lastIndexOf('.') + 1))
        .toList();
  }

  /** Whether code outside the project could name a definition. */
  static boolean isExported(Symbol symbol) {
    for (Symbol scope = symbol; scope != null; scope = scope.holder()) {
      if (isExportedInPlace(scope)) {
        return true;
      } else if (scope.is(Modifier.LOCAL) || !scope.dialect().isExported(scope)) {
        return false;
      }
    }
    return true;
  }
}
