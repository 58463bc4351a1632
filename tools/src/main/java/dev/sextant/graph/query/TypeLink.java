package dev.sextant.graph.query;

import dev.sextant.graph.query.Relative.Relation;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * That one type stands directly below another.
 *
 * @param declaration what says so: the lower type, or a block that extends it
 * @param lower null where a block extends a type that the project does not declare
 * @param upper null for a type that the project does not declare
 * @param upperName the qualified name of the upper type, or its last name if it is not declared
 */
public record TypeLink(
    Symbol declaration,
    @Nullable Symbol lower,
    @Nullable Symbol upper,
    String upperName,
    Confidence confidence) {

  /** The links that a type or a block declares. */
  static List<TypeLink> declaredBy(Symbol part, Resolver resolver) {
    List<TypeLink> links = new ArrayList<>();
    boolean redefines =
        part.kind() == SymbolKind.TYPE && part.dialect().has(Rule.STRUCTURAL_INTERFACES);
    for (Expr supertype : part.shape().supertypes()) {
      List<String> names = namesIn(supertype, part.source());
      if (names.isEmpty() || !isInHeader(supertype, part)) {
        continue;
      }
      Symbol lower = typeOf(part, resolver);
      for (Value option : Value.options(resolver.type(supertype, new Context(part.source())))) {
        Symbol upper = declared(Hierarchy.typeOf(option));
        if (upper != null && (!redefines || isAbstract(upper))) {
          String name = upper.definition().qualifiedName();
          links.add(new TypeLink(part, lower, upper, name, Confidence.EXACT));
        } else if (upper == null && !redefines) {
          boolean known =
              option instanceof Instance
                  || (option instanceof Foreign && !isUnknownLocal(supertype, part, resolver));
          links.add(
              new TypeLink(
                  part, lower, null, names.get(0), known ? Confidence.EXACT : Confidence.POSSIBLE));
        }
      }
    }
    return links;
  }

  /** A mixin extends its parameter, which can be any class. */
  private static boolean isUnknownLocal(Expr supertype, Symbol part, Resolver resolver) {
    return supertype instanceof Expr.Name name
        && part.source().facts.binding(name.name(), name.at()) != null
        && resolver.value(name, new Context(part.source())) instanceof Value.Unknown;
  }

  /** The project's type that a declaration gives members. */
  public static @Nullable Symbol typeOf(Symbol part, Resolver resolver) {
    if (part.kind() != SymbolKind.EXTENSION) {
      return part;
    }
    Value extended = resolver.type(part.shape().value(), new Context(part.source()));
    return declared(Hierarchy.typeOf(Value.options(extended).get(0)));
  }

  private static @Nullable Symbol declared(@Nullable Symbol type) {
    return type == null || type.source().file == null ? null : type;
  }

  /**
   * A block also lends its type the members of what it names in its body, which is no supertype.
   */
  private static boolean isInHeader(Expr supertype, Symbol part) {
    if (part.kind() != SymbolKind.EXTENSION) {
      return true;
    }
    Expr head = Targets.calleeOf(supertype);
    while (head instanceof Expr.Member member) {
      head = member.target();
    }
    List<Definition> members = part.source().facts.members(part.definition());
    return members.isEmpty()
        || !(head instanceof Expr.Name name)
        || name.at() < members.get(0).start();
  }

  /** The names that a supertype is spelt with, its own first and without its type arguments. */
  static List<String> namesIn(Expr type, Source source) {
    List<Expr> inner = new ArrayList<>();
    if (type instanceof Expr.Name || type instanceof Expr.Member) {
      return List.of(Aliases.lastName(type));
    } else if (type instanceof Expr.Declared declared) {
      Symbol named = source.declaredAt(declared.at());
      return named == null ? List.of() : List.of(named.name());
    } else if (type instanceof Expr.Applied applied) {
      inner.add(applied.generic());
    } else if (type instanceof Expr.Derived derived && derived.step() == Expr.Step.TYPE) {
      inner.add(derived.source());
    } else if (type instanceof Expr.Instance instance) {
      inner.add(instance.type());
    } else if (type instanceof Expr.Construct creation) {
      inner.add(creation.type());
    } else if (type instanceof Expr.Either either) {
      inner.addAll(either.options());
    } else if (type instanceof Expr.Invoke mixin) {
      inner.add(mixin.callee());
      inner.addAll(mixin.arguments());
    }
    return inner.stream().flatMap(next -> namesIn(next, source).stream()).toList();
  }

  static boolean isAbstract(Symbol type) {
    return type.kind() == SymbolKind.INTERFACE || type.kind() == SymbolKind.TRAIT;
  }

  Relation relation() {
    boolean promises =
        upper == null
            ? declaration.kind() == SymbolKind.EXTENSION || followsImplements()
            : isAbstract(upper) || upper.kind() == SymbolKind.TYPE || followsImplements();
    return promises && (lower == null || !isAbstract(lower))
        ? Relation.IMPLEMENTS
        : Relation.EXTENDS;
  }

  private boolean followsImplements() {
    String header = declaration.definition().signature();
    int keyword = header.indexOf(" implements ");
    String name = upperName.substring(upperName.lastIndexOf('.') + 1);
    return keyword >= 0
        && Arrays.asList(header.substring(keyword).split("[^\\p{L}\\p{N}_$]+", -1)).contains(name);
  }
}
