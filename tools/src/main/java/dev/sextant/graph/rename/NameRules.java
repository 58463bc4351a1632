package dev.sextant.graph.rename;

import dev.sextant.api.Phrases;
import dev.sextant.api.ToolException;
import dev.sextant.graph.query.Doubts;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.TypeLink;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a new name that is no identifier, is reserved, or is taken where it would be declared.
 */
final class NameRules {
  private static final Pattern IDENTIFIER = Pattern.compile("[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_]*");

  private NameRules() {}

  /** A mark that the old name has, such as a leading {@code #}, is allowed in the same place. */
  static void checkSpelling(Symbol definition, String name) {
    String old = definition.name();
    String core = name;
    if (old.startsWith("#") != name.startsWith("#")) {
      throw refusal("A private name must start with #, and no other may");
    } else if (name.startsWith("#")) {
      core = name.substring(1);
    } else if (old.matches(".*[?!=]") || definition.dialect().has(Rule.MODULES_ARE_MIXINS)) {
      core = name.replaceFirst("[?!]$", "");
    }
    boolean dollars = old.contains("$") || definition.dialect().has(Rule.FUNCTIONS_ARE_OBJECTS);
    if (!IDENTIFIER.matcher(dollars ? core.replace('$', '_') : core).matches()
        || name.equals("_")) {
      throw refusal('"' + Phrases.clip(name, 60) + "\" is not an identifier");
    } else if (definition.dialect().reservedWords().contains(name) && !isKey(definition)) {
      throw refusal(name + " is a keyword");
    } else if (name.equals(old)) {
      throw refusal("It is named " + name + " already");
    }
  }

  /** Where members are keys, a word such as {@code delete} is no keyword in their place. */
  private static boolean isKey(Symbol member) {
    Symbol holder = member.holder();
    return member.dialect().has(Rule.TYPES_MATCH_BY_SHAPE)
        && holder != null
        && holder.hasInstances()
        && holder.equals(member.container());
  }

  /** It may become an overload, since the calls are checked afterwards. */
  static void checkFree(Inquiry inquiry, Family family, String name) {
    List<Site> keys = family.shapes.literalsWith(name, family.members());
    if (!keys.isEmpty()) {
      Site key = keys.get(0);
      throw refusal(
          "%s would collide with a key beside %s:%d"
              .formatted(name, key.file().name(), key.line()));
    }
    for (Symbol member : family.members()) {
      Symbol taken = member.kind() == SymbolKind.CONSTRUCTOR ? null : rival(inquiry, member, name);
      if (taken != null) {
        throw refusal(
            "%s would collide with, override or hide %s%s"
                .formatted(
                    name,
                    taken.definition().qualifiedName(),
                    taken.source().file == null
                        ? " of the library"
                        : " at " + taken.source().name + ":" + taken.definition().line()));
      }
      Import imported = member.holder() == null ? Doubts.importOf(member.source(), name) : null;
      if (imported != null) {
        throw refusal(name + " is imported at " + member.source().name + ":" + imported.line());
      }
    }
  }

  private static @Nullable Symbol rival(Inquiry inquiry, Symbol member, String name) {
    Symbol holder = member.holder();
    Source source = inquiry.project.source(member.source().entry());
    Resolver resolver = new Resolver(inquiry.project);
    for (Symbol other : source.declarations(name)) {
      boolean beside =
          Objects.equals(other.holder(), holder)
              && canClash(new BoundSymbol(other, Substitution.NONE), member, resolver);
      if (beside
          || (member.kind().isType()
              && other.kind().isType()
              && (other.equals(holder) || member.equals(other.holder())))) {
        return other;
      }
    }
    List<Value> meanings = new ArrayList<>();
    if (holder != null && holder.hasInstances()) {
      List<Value> types = new ArrayList<>(List.of(new Variable(holder, Variable.SELF)));
      Symbol owner = inquiry.overrides.ownerOf(member);
      for (TypeLink link :
          owner == null ? List.<TypeLink>of() : inquiry.types.below(owner).links()) {
        types.add(new Variable(link.declaration(), Variable.SELF));
      }
      for (Value type : types) {
        meanings.add(new Resolver(inquiry.project).members.find(type, name, LookupSpace.CALL, 0));
        meanings.add(new Resolver(inquiry.project).members.find(type, name, LookupSpace.VALUE, 0));
      }
    } else if (holder == null) {
      Expr use = new Expr.Name(name, member.definition().start());
      for (LookupSpace space : LookupSpace.values()) {
        if (resolver.denote(use, space, new Context(source)) instanceof Named named
            && named.first().symbol().source().file != null) {
          meanings.add(named);
        }
      }
    }
    return meanings.stream()
        .flatMap(it -> it instanceof Named named ? named.members().stream() : Stream.empty())
        .filter(it -> canClash(it, member, new Resolver(inquiry.project)))
        .map(BoundSymbol::symbol)
        .findFirst()
        .orElse(null);
  }

  private static boolean canClash(BoundSymbol rival, Symbol member, Resolver resolver) {
    Symbol other = rival.symbol();
    Dialect dialect = member.dialect();
    if (dialect.has(Rule.OVERLOADS) && other.kind().isCallable() && member.kind().isCallable()) {
      return haveOneErasure(rival, member, resolver);
    }
    boolean apart =
        other.kind().isCallable() != member.kind().isCallable()
            && (dialect.has(Rule.METHODS_APART)
                || (dialect.has(Rule.FIELDS_AND_MODULES_NOT_CALLED)
                    && (other.kind() == SymbolKind.FIELD || member.kind() == SymbolKind.FIELD)));
    return !apart && !isMacroBeside(member, other) && other.kind() != SymbolKind.EXTENSION;
  }

  /** Where modules form a tree, macros have their names to themselves. */
  static boolean isMacroBeside(Symbol one, Symbol other) {
    return one.dialect().has(Rule.MODULE_TREE)
        && (one.kind() == SymbolKind.MACRO) != (other.kind() == SymbolKind.MACRO);
  }

  /** Parameters count as the same unless they are of different known types. */
  private static boolean haveOneErasure(BoundSymbol rival, Symbol member, Resolver resolver) {
    int count = member.shape().parameters().size();
    BoundSymbol own = new BoundSymbol(member, Substitution.NONE);
    return count == rival.symbol().shape().parameters().size()
        && (resolver.overloads.overrides(own, rival, member.source())
            || IntStream.range(0, count)
                .allMatch(
                    i -> mayBeSame(parameter(own, i, resolver), parameter(rival, i, resolver))));
  }

  private static Value parameter(BoundSymbol function, int index, Resolver resolver) {
    Value declared =
        resolver.value(
            function.symbol().shape().parameters().get(index).expr(),
            new Context(function.symbol().source(), function.bound()));
    return resolver.hierarchy.upper(declared);
  }

  private static boolean mayBeSame(Value one, Value other) {
    if (one instanceof Foreign a && other instanceof Foreign b) {
      boolean arrays =
          a.name().equals(Expr.ARRAY) && a.arguments().size() == 1 && b.arguments().size() == 1;
      return a.name().equals(b.name())
          && (!arrays || mayBeSame(a.arguments().get(0), b.arguments().get(0)));
    }
    boolean known =
        (one instanceof Foreign || one instanceof Instance)
            && (other instanceof Foreign || other instanceof Instance);
    return !known || Objects.equals(Hierarchy.typeOf(one), Hierarchy.typeOf(other));
  }

  static ToolException refusal(String reason) {
    return ToolException.invalidArgument("Nothing was written. " + reason + ".");
  }
}
