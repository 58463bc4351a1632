package dev.sextant.graph.rename;

import dev.sextant.graph.query.Targets;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import org.jspecify.annotations.Nullable;

/**
 * A type's own member comes before one that a trait or an extension adds to it. The members of a
 * library's type are not all known, so a use on such a receiver may mean one of those.
 */
final class LibraryReceivers {
  /** Only a type whose members are unknown may declare this. */
  private static final String NO_MEMBER = "<none>";

  private LibraryReceivers() {}

  /** Whether a use that reaches a definition may mean a member of a library's type instead. */
  static boolean mayHide(BoundSymbol reached, Reference use, Source source, Resolver resolver) {
    Symbol member = reached.symbol();
    Value self = reached.bound().self();
    if (self == null
        || !member.dialect().has(Rule.EXTENSION_FUNCTIONS)
        || use.role() == Reference.Role.IMPORT
        || namesOwnType(use, source, resolver)) {
      return false;
    }
    Value receiver = resolver.hierarchy.upper(resolver.instance(self));
    if (receiver instanceof Value.Foreign known
        && !source.dialect.mayDeclare(known.name(), member.name())) {
      return false;
    } else if (Value.options(receiver).stream().allMatch(LibraryReceivers::isUnread)
        || extendsLibrary(member.holder(), resolver)) {
      return true;
    }
    boolean own =
        (resolver.members.find(self, member.name(), LookupSpace.CALL, 0) instanceof Named called
                && has(called, member))
            || (resolver.members.find(self, member.name(), LookupSpace.VALUE, 0)
                    instanceof Named read
                && has(read, member));
    // What every type inherits from the root is known.
    String root = member.dialect().rootType();
    return !own
        && resolver.hierarchy.ancestors(receiver).stream()
            .anyMatch(it -> isUnread(it) && !nameOf(it).equals(root));
  }

  /**
   * Whether a use selects from a standard type that is known not to have the member. Working code
   * does not, so the receiver is of some other type than was worked out.
   */
  static boolean lacks(String name, Reference use, Source source, Resolver resolver) {
    if (use.role() == Reference.Role.LABEL
        || !(Targets.calleeOf(use.expr()) instanceof Expr.Member selected)) {
      return false;
    }
    return Value.options(resolver.value(selected.target(), new Context(source))).stream()
        .allMatch(
            it ->
                isUnread(it)
                    && !(resolver.members.find(it, Expr.INDEX_OPERATOR, LookupSpace.CALL, 0)
                        instanceof Named)
                    && !source.dialect.mayDeclare(nameOf(it), name));
  }

  /** Whether a member that a project's type lacks is known to come from a standard supertype. */
  static boolean inherits(String name, Value meaning, Source source, Resolver resolver) {
    return meaning instanceof Value.Missing missing
        && resolver.hierarchy.ancestors(missing.receiver()).stream()
            .filter(LibraryReceivers::isUnread)
            .map(LibraryReceivers::nameOf)
            .anyMatch(
                it ->
                    source.dialect.mayDeclare(it, name)
                        && !source.dialect.mayDeclare(it, NO_MEMBER));
  }

  /** As in <code>Trait::method(x)</code>, which leaves no choice to the receiver. */
  private static boolean namesOwnType(Reference use, Source source, Resolver resolver) {
    return Targets.calleeOf(use.expr()) instanceof Expr.Member selected
        && resolver.settle(
                resolver.denote(selected.target(), LookupSpace.VALUE, new Context(source)))
            instanceof Value.Static named
        && named.type().source().file != null;
  }

  private static boolean has(Named found, Symbol member) {
    return found.members().stream().anyMatch(it -> it.symbol().equals(member));
  }

  /** A type of the project may dereference to the library's type that a block extends. */
  private static boolean extendsLibrary(@Nullable Symbol holder, Resolver resolver) {
    return holder != null
        && holder.kind() == SymbolKind.EXTENSION
        && resolver.hierarchy.upper(new Value.Variable(holder, Value.Variable.SELF))
            instanceof Instance extended
        && Targets.inPrelude(extended.type())
        && !extended.type().name().equals(holder.dialect().rootType());
  }

  private static boolean isUnread(Value type) {
    return type instanceof Instance known
        ? Targets.inPrelude(known.type())
        : type instanceof Value.Foreign || type instanceof Value.Unknown;
  }

  private static String nameOf(Value type) {
    if (type instanceof Instance known) {
      return known.type().name();
    }
    return type instanceof Value.Foreign foreign ? foreign.name() : "";
  }
}
