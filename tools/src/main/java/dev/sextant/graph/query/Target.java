package dev.sextant.graph.query;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Calls;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Overloads;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Protocol;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.graph.resolve.Value.Variable;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a search needs to know of one definition that is asked about.
 *
 * @param word the name by which code uses it, which for a constructor or a factory is its type's
 * @param owner the name of the type or module that it is selected from; null if it stands alone
 * @param lineage the type that it is a member of, and that type's supertypes
 * @param overridden the members of those supertypes that it stands in for
 * @param mayOverrideAny whether its class has a superclass that could not be worked out
 * @param fewest the fewest arguments that a call of it can have
 * @param takesKeys whether a key of a literal, or the name of an argument, can give it its value
 * @param made whether it holds what a call gave, as a function that another wraps does
 */
record Target(
    FoundDefinition found,
    String word,
    @Nullable String owner,
    Visibility reach,
    Set<DefinitionId> lineage,
    Set<DefinitionId> overridden,
    boolean mayOverrideAny,
    int fewest,
    int most,
    boolean inTrait,
    boolean takesKeys,
    boolean made) {

  /**
   * The targets of one file, with what frameworks generate from them, and without any that an edit
   * has just moved.
   */
  static List<Target> allIn(Source source, List<FoundDefinition> definitions, Project project) {
    Resolver resolver = new Resolver(project);
    List<Target> targets = new ArrayList<>();
    for (FoundDefinition found : definitions) {
      Symbol symbol = source.declaredAt(found.position());
      if (symbol != null) {
        targets.add(of(found, symbol, resolver));
        for (Definition made :
            symbol.kind().isType() ? List.<Definition>of() : source.facts.generated()) {
          if (symbol.definition().equals(made.origin())) {
            targets.add(
                of(FoundDefinition.of(source.entry(), made), source.symbol(made), resolver));
          }
        }
      }
    }
    return targets;
  }

  private static Target of(FoundDefinition found, Symbol symbol, Resolver resolver) {
    Symbol holder = symbol.holder();
    boolean constructor = symbol.kind() == SymbolKind.CONSTRUCTOR;
    boolean applies = symbol.dialect().methodsFor(Protocol.CREATE).contains(symbol.name());
    Set<DefinitionId> lineage = new HashSet<>();
    Set<DefinitionId> overridden = new HashSet<>();
    boolean mayOverrideAny = false;
    boolean virtual =
        !constructor
            && !symbol.kind().isType()
            && !symbol.is(Modifier.STATIC)
            && !symbol.is(Modifier.PRIVATE)
            && !symbol.is(Modifier.RECEIVES);
    if (holder != null && holder.hasInstances() && virtual) {
      for (Value ancestor : ancestors(holder, resolver)) {
        mayOverrideAny |= ancestor instanceof Value.Unknown && holder.kind() == SymbolKind.CLASS;
        if (ancestor instanceof Instance type) {
          lineage.add(DefinitionId.of(type.type()));
          overridden(symbol, type, resolver)
              .forEach(it -> overridden.add(DefinitionId.of(it.symbol())));
        }
      }
    }
    Shape shape = symbol.shape();
    boolean counted = symbol.kind().isCallable() && symbol.dialect().has(Rule.STRICT_ARITY);
    String word =
        (constructor || applies) && holder != null && !holder.name().isEmpty()
            ? holder.name()
            : symbol.name();
    Symbol outer = word.equals(symbol.name()) && !constructor ? holder : null;
    boolean selected =
        outer != null
            && (outer.hasInstances() || outer.kind() == SymbolKind.MODULE)
            && !symbol.is(Modifier.LOCAL);
    return new Target(
        found,
        word,
        outer != null && selected ? outer.name() : null,
        Visibility.of(symbol, !overridden.isEmpty(), resolver.project),
        lineage,
        overridden,
        mayOverrideAny,
        counted ? shape.required() - (symbol.is(Modifier.RECEIVES) ? 1 : 0) : 0,
        counted && !symbol.is(Modifier.VARIADIC) ? shape.parameters().size() : Integer.MAX_VALUE,
        holder != null && holder.kind() == SymbolKind.TRAIT && !symbol.is(Modifier.ABSTRACT),
        selected && symbol.dialect().isSetByKey(symbol),
        symbol.kind().isValue() && holder == null && shape.value() instanceof Expr.Invoke);
  }

  /**
   * A member of {@code impl Trait for T} overrides only in that trait, and one of {@code impl T}
   * none.
   */
  private static List<Value> ancestors(Symbol holder, Resolver resolver) {
    List<Value> all = resolver.hierarchy.ancestors(new Variable(holder, Variable.SELF));
    if (holder.kind() != SymbolKind.EXTENSION
        || !holder.dialect().has(Rule.EXTENSIONS_NAME_TRAITS)) {
      return all;
    }
    List<Value> own = new ArrayList<>(all.subList(0, Math.min(1, all.size())));
    for (Expr trait : holder.shape().supertypes()) {
      own.addAll(resolver.hierarchy.ancestors(resolver.type(trait, new Context(holder.source()))));
    }
    return own;
  }

  private static List<BoundSymbol> overridden(Symbol symbol, Instance type, Resolver resolver) {
    LookupSpace space = symbol.kind().isCallable() ? LookupSpace.CALL : LookupSpace.VALUE;
    Named namesakes = resolver.members.declared(type, symbol.name(), space);
    if (namesakes == null
        || symbol.kind() == SymbolKind.FIELD
        || namesakes.members().stream().anyMatch(it -> it.symbol().equals(symbol))) {
      return List.of();
    }
    BoundSymbol own = new BoundSymbol(symbol, Substitution.NONE);
    return namesakes.members().stream()
        .filter(
            it ->
                !it.symbol().is(Modifier.PRIVATE)
                    && symbol.dialect().overrides(resolver, own, it, symbol.source()))
        .toList();
  }

  /** Whether a value can be of the type that this is a member of. */
  boolean admits(Resolver resolver, Value receiver) {
    return Value.options(resolver.hierarchy.upper(receiver)).stream()
        .anyMatch(
            it -> it instanceof Instance type && lineage.contains(DefinitionId.of(type.type())));
  }

  /** Whether a use that is no call may lead to one: it reads a property, or hands this on. */
  boolean isRunBy(Reference use, Dialect dialect) {
    SymbolKind kind = found.kind();
    if (use.role() != Role.VALUE && use.role() != Role.PASSED) {
      return false;
    } else if (kind == SymbolKind.PROPERTY) {
      return true;
    } else if (use.written()) {
      return false;
    } else if (kind == SymbolKind.CONSTRUCTOR) {
      return use.role() == Role.PASSED
          && dialect.has(Rule.VALUES_NAME_TYPES)
          && !dialect.has(Rule.PASSING_IS_NO_CALL);
    }
    return kind.isCallable()
        ? !dialect.has(Rule.METHODS_APART)
        : dialect.has(Rule.VALUES_NAME_TYPES) && (kind == SymbolKind.CLASS || made);
  }

  /** Whether a use is of a sort, and has a number of arguments, that this can take. */
  boolean accepts(Reference reference, Dialect dialect) {
    Expr use = reference.expr();
    if (dialect.has(Rule.METHODS_APART)
        && reference.role() != Role.IMPORT
        && found.kind() != SymbolKind.PROPERTY) {
      boolean called = reference.role() == Role.CALL;
      if (called ? found.kind().isValue() : found.kind().isCallable()) {
        return false;
      }
    }
    if (!(use instanceof Expr.Invoke || use instanceof Expr.Construct)
        || Overloads.isOpen(Calls.arguments(use))) {
      return true;
    }
    int count = Calls.arguments(use).size();
    return fewest <= count && count <= most;
  }
}
