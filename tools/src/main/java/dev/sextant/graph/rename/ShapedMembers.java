package dev.sextant.graph.rename;

import dev.sextant.graph.rename.ShapeLinks.Member;
import dev.sextant.graph.rename.ShapeLinks.Place;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Flow;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Finds every declaration and key of one name that a value has, in all of its types. */
final class ShapedMembers {
  private static final int MAX_MAPPINGS = 4;
  private static final Set<String> OF_FUNCTIONS = Set.of("name", "length", "call", "apply", "bind");

  private final Resolver resolver;
  private final Source from;
  private final String name;

  ShapedMembers(Resolver resolver, Source from, String name) {
    this.resolver = resolver;
    this.from = from;
    this.name = name;
  }

  static boolean isLiteral(Symbol type) {
    return type.kind() == SymbolKind.OBJECT;
  }

  List<Member> of(Value value) {
    List<Member> found = new ArrayList<>();
    collect(value, 0, found);
    return found;
  }

  private void collect(Value value, int depth, List<Member> found) {
    for (Value type : resolver.hierarchy.ancestors(value)) {
      if (type instanceof Instance instance) {
        declared(instance, found);
        if (depth < MAX_MAPPINGS) {
          mappedFrom(instance).forEach(it -> collect(it, depth + 1, found));
        }
      } else if (type instanceof Value.Variable && depth < MAX_MAPPINGS) {
        collect(type, depth + 1, found);
      } else if (type instanceof Named function && !OF_FUNCTIONS.contains(name)) {
        // A function has whatever is assigned to it, so it stands for that itself.
        Symbol own = function.first().symbol();
        found.add(new Member(new Place(own.source(), own.definition().end() - 1), null, null));
      } else if ((type instanceof Value.Static || type instanceof Value.Module)
          && resolver.members.select(type, name, LookupSpace.VALUE, from) instanceof Named named) {
        named.members().stream()
            .filter(it -> it.symbol().name().equals(name))
            .forEach(it -> found.add(Member.of(it.symbol())));
      }
    }
  }

  private void declared(Instance instance, List<Member> found) {
    Symbol type = instance.type();
    for (LookupSpace space : List.of(LookupSpace.VALUE, LookupSpace.CALL)) {
      Named own = resolver.members.declared(instance, name, space);
      for (BoundSymbol member : own == null ? List.<BoundSymbol>of() : own.members()) {
        if (!member.symbol().is(Modifier.STATIC)) {
          found.add(Member.of(member.symbol()));
        }
      }
    }
    if (isLiteral(type)) {
      for (Reference use : type.source().facts.uses(name)) {
        if (use.role() == Reference.Role.LABEL
            && type.equals(type.source().containerAt(use.at()))) {
          found.add(new Member(new Place(type.source(), use.at()), type, null));
        }
      }
    }
  }

  /** The types whose keys a type has, as <code>{[K in keyof T]: boolean}</code> has those of T. */
  private List<Value> mappedFrom(Instance type) {
    Named index = resolver.members.declared(type, Expr.INDEX_OPERATOR, LookupSpace.CALL);
    if (index == null || index.first().symbol().shape().parameters().isEmpty()) {
      return List.of();
    }
    Symbol operator = index.first().symbol();
    Value key =
        resolver.value(operator.shape().parameters().get(0).expr(), new Context(operator.source()));
    List<Value> owners = new ArrayList<>(ownersOfKeys(type.bound().apply(key)));
    owners.addAll(ownersOfKeys(type.bound().apply(resolver.hierarchy.upper(key))));
    return owners;
  }

  /** The types whose members a string of some type names. */
  List<Value> ownersOfKeys(Value key) {
    List<Value> owners = new ArrayList<>();
    for (Value option : Value.options(key)) {
      for (Value type : Value.options(resolver.hierarchy.upper(option))) {
        if (type instanceof Foreign keys && keys.name().equals(Flow.KEYS)) {
          owners.addAll(keys.arguments());
        }
      }
    }
    return owners;
  }
}
