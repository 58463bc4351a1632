package dev.sextant.graph.query;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one use of a name means, also where the name is not looked up from the place it stands. */
public final class Uses {
  private Uses() {}

  /** As {@link Resolver#meaning}, and also for imported names, keys and unread words. */
  public static Value meaning(Resolver resolver, Source source, String word, Reference use) {
    if (use.role() == Role.UNREAD) {
      return Value.UNKNOWN;
    } else if (use.role() == Role.LABEL && use.expr() instanceof Expr.Member) {
      Value field =
          resolver.meaning(
              source, new Reference(use.line(), use.at(), Role.VALUE, use.expr(), true));
      // The elements of an annotation are declared as methods.
      return !(field instanceof Named)
              && source.dialect.has(Rule.METHODS_APART)
              && resolver.denote(use.expr(), LookupSpace.CALL, new Context(source))
                  instanceof Named element
              && source.dialect.isSetByKey(element.first().symbol())
          ? element
          : field;
    }
    if (use.expr() instanceof Expr.Derived derived
        && derived.step() == Expr.Step.FIRST
        && derived.source() instanceof Expr.Either readings) {
      return firstOf(readings.options(), resolver, source, use);
    }
    Value meaning = resolver.meaning(source, use);
    Import statement = use.role() == Role.IMPORT ? importAround(source, word, use) : null;
    return statement == null ? meaning : imported(resolver, source, statement, word);
  }

  /** Of the ways in which a name can be read, the first that has a definition. */
  private static Value firstOf(
      List<Expr> readings, Resolver resolver, Source source, Reference use) {
    List<Value> meanings =
        readings.stream()
            .map(
                it ->
                    resolver.meaning(
                        source, new Reference(use.line(), use.at(), use.role(), it, false)))
            .toList();
    return meanings.stream().filter(Named.class::isInstance).findFirst().orElse(meanings.get(0));
  }

  /** The import that takes a word from its module, or has it in its path, near a use of it. */
  static @Nullable Import importAround(Source source, String word, Reference use) {
    int before = -1;
    for (Import next : source.imports()) {
      before = next.at() <= use.at() ? next.at() : before;
    }
    boolean exported = isExport(source, use);
    for (Import next : source.imports()) {
      // A pattern stands before the call that it takes its names from.
      boolean near = next.at() == before || (next.at() > use.at() && next.line() >= use.line());
      if (near && !exported && (takes(next, word) || pathTo(next, word) != null)) {
        return next;
      }
    }
    return null;
  }

  /** Whether a use is in an import that gives the file that very name. */
  public static boolean isImportedAsItself(Source source, String word, Reference use) {
    Import statement = importAround(source, word, use);
    return statement != null && statement.items().contains(new Import.Item(word, word));
  }

  private static boolean takes(Import statement, String word) {
    return statement.items().stream().anyMatch(item -> item.name().equals(word));
  }

  /** The start of a dotted path up to a word. A path of files holds no names. */
  private static @Nullable String pathTo(Import statement, String word) {
    String spec = statement.spec();
    if (spec.contains("/") || !spec.contains(word)) {
      return null;
    }
    Matcher segment =
        Pattern.compile("(?<=[.:\\\\])" + Pattern.quote(word) + "(?=$|[.:\\\\])").matcher(spec);
    int end = -1;
    while (segment.find()) {
      end = segment.end();
    }
    return end < 0 ? null : spec.substring(0, end);
  }

  /** One import brings every definition of the name, be it a type, a function or a value. */
  private static Value imported(Resolver resolver, Source source, Import statement, String word) {
    String path = takes(statement, word) ? null : pathTo(statement, word);
    Map<Symbol, BoundSymbol> found = new LinkedHashMap<>();
    Value otherwise = Value.UNKNOWN;
    for (LookupSpace space : LookupSpace.values()) {
      Value value =
          path != null
              ? source.dialect.imported(resolver, path, space, statement.at(), source)
              : resolver.members.select(
                  source.dialect.imported(
                      resolver, statement.spec(), LookupSpace.TYPE, statement.at(), source),
                  word,
                  space,
                  source);
      if (value instanceof Named named) {
        named.members().forEach(it -> found.putIfAbsent(it.symbol(), it));
      } else if (!(value instanceof Value.Unknown)) {
        otherwise = value;
      }
    }
    return found.isEmpty() ? otherwise : new Named(List.copyOf(found.values()));
  }

  /** Whether a use only offers the name to other files, alone or in an exported object. */
  public static boolean isExport(Source source, Reference use) {
    if (source.exports().isEmpty() || use.role() == Role.CALL) {
      return false;
    }
    Symbol scope = source.containerAt(use.at());
    Symbol object =
        scope != null && scope.shape().value().equals(use.expr()) ? scope.container() : null;
    Expr whole = object == null ? null : new Expr.Instance(new Expr.Declared(object.position()));
    return source.exports().stream()
        .anyMatch(export -> export.value().equals(use.expr()) || export.value().equals(whole));
  }

  /** Whether a use selects from a class by its name, as {@code Base.save(self)} does. */
  static boolean isOnClass(Resolver resolver, Source source, Reference use) {
    return source.dialect.has(Rule.TYPES_READ_AS_INSTANCES)
        && Targets.calleeOf(use.expr()) instanceof Expr.Member selected
        && resolver.denote(selected.target(), LookupSpace.VALUE, new Context(source))
            instanceof Named type
        && type.first().symbol().kind() == SymbolKind.CLASS;
  }

  /** Whether a use selects from {@code super}, which no override can answer for. */
  static boolean isOnSuper(Reference use) {
    return Targets.calleeOf(use.expr()) instanceof Expr.Member selected
        && selected.target() instanceof Expr.Self self
        && self.inherited();
  }
}
