package dev.sextant.graph.rename;

import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.TypeLink;
import dev.sextant.graph.query.Uses;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.RenameRules;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether two definitions of one name must keep one name, though neither overrides. */
final class Namesakes {
  private final Inquiry inquiry;
  private final String name;
  private final Dialect dialect;
  private final Map<Symbol, Optional<Symbol>> owners = new HashMap<>();

  Namesakes(Inquiry inquiry, Symbol first) {
    this.inquiry = inquiry;
    this.name = first.name();
    this.dialect = first.dialect();
  }

  boolean goTogether(Symbol one, Symbol other) {
    return isSame(one, other)
        || isSame(other, one)
        || satisfies(one, other)
        || satisfies(other, one);
  }

  boolean isOverload(Symbol one, Symbol other) {
    return one.kind().isCallable() && other.kind().isCallable() && inOneScope(one, other);
  }

  /** Whether two declarations are one definition to all who use it. */
  private boolean isSame(Symbol one, Symbol other) {
    if (one.kind() == SymbolKind.CONSTRUCTOR) {
      Symbol holder = one.holder();
      return holder != null && (other.equals(holder) || other.equals(ownerOf(one)));
    }
    if (isExportedUnderItsName(one, other)
        || isEmbedding(one, other)
        || isAccessorOf(one, other)
        || (dialect instanceof RenameRules rules && rules.replaces(one, other))) {
      return true;
    }
    boolean apart =
        one.kind().isCallable() != other.kind().isCallable()
            && (dialect.has(Rule.OVERLOADS) || dialect.has(Rule.FIELDS_AND_MODULES_NOT_CALLED));
    boolean overloads = one.kind().isCallable() && dialect.has(Rule.OVERLOADS);
    return !apart
        && !NameRules.isMacroBeside(one, other)
        && !overloads
        && one.is(Modifier.STATIC) == other.is(Modifier.STATIC)
        && inOneScope(one, other);
  }

  /** A field that is only a type has that type's name. */
  private boolean isEmbedding(Symbol field, Symbol type) {
    Symbol holder = field.holder();
    return holder != null
        && field.kind() == SymbolKind.FIELD
        && field.shape().value() instanceof Expr.Instance held
        && holder.shape().supertypes().contains(held.type())
        && new Resolver(inquiry.project)
                .denote(held.type(), LookupSpace.TYPE, new Context(field.source()))
            instanceof Named named
        && named.first().symbol().equals(type);
  }

  private boolean isAccessorOf(Symbol method, Symbol component) {
    return dialect.has(Rule.RECORD_MEMBERS)
        && component.kind() == SymbolKind.PROPERTY
        && method.kind().isCallable()
        && method.shape().parameters().isEmpty()
        && Objects.equals(method.holder(), component.holder());
  }

  /** As in <code>module.exports = {f}</code>, where importers see the key. */
  private boolean isExportedUnderItsName(Symbol key, Symbol definition) {
    Source source = key.source();
    return key.is(Modifier.UNLISTED)
        && source.facts.references(name).stream()
            .anyMatch(
                use ->
                    use.at() == key.position()
                        && use.expr() instanceof Expr.Name
                        && Uses.isExport(source, use)
                        && new Resolver(inquiry.project).meaning(source, use) instanceof Named named
                        && named.first().symbol().equals(definition));
  }

  private boolean inOneScope(Symbol one, Symbol other) {
    if (one.is(Modifier.LOCAL) || other.is(Modifier.LOCAL)) {
      return one.source().equals(other.source())
          && one.is(Modifier.LOCAL) == other.is(Modifier.LOCAL)
          && Objects.equals(rangeOf(one), rangeOf(other));
    }
    Symbol mine = one.holder();
    Symbol theirs = other.holder();
    if (mine != null && theirs != null) {
      boolean blocksApart =
          dialect.has(Rule.EXTENSIONS_NAME_TRAITS)
              && !(mine.shape().supertypes().isEmpty() && theirs.shape().supertypes().isEmpty());
      return mine.equals(theirs)
          || (!blocksApart && ownerOf(one) != null && Objects.equals(ownerOf(one), ownerOf(other)));
    }
    if (mine != null || theirs != null || one.source().equals(other.source())) {
      return mine == null && theirs == null;
    }
    boolean shared = !one.is(Modifier.PRIVATE) && !other.is(Modifier.PRIVATE);
    boolean onePackage = one.source().packageName().equals(other.source().packageName());
    return shared
        && ((dialect.has(Rule.PROTOTYPES)
                && (one.is(Modifier.ABSTRACT) || other.is(Modifier.ABSTRACT)))
            || (onePackage
                && dialect.has(Rule.FOLDER_PACKAGES)
                && one.source().folder().equals(other.source().folder()))
            || (onePackage && one.is(Modifier.PARTIAL)));
  }

  /** Where a local definition is visible. */
  private List<Integer> rangeOf(Symbol local) {
    return local.source().facts.bindings(name).stream()
        .filter(it -> it.value().equals(new Expr.Declared(local.position())))
        .map(it -> List.of(it.from(), it.to()))
        .findFirst()
        .orElse(List.of(local.position()));
  }

  /** The first declaration of the type that has a member. */
  private @Nullable Symbol ownerOf(Symbol member) {
    return owners
        .computeIfAbsent(member, it -> Optional.ofNullable(firstPartOfOwner(it)))
        .orElse(null);
  }

  private @Nullable Symbol firstPartOfOwner(Symbol member) {
    Symbol holder = member.holder();
    Resolver resolver = new Resolver(inquiry.project);
    Symbol type =
        holder == null || !holder.hasInstances() ? null : TypeLink.typeOf(holder, resolver);
    return type == null
        ? null
        : Collections.min(
            resolver.hierarchy.parts(type).stream()
                .filter(it -> it.kind() != SymbolKind.EXTENSION)
                .toList(),
            Comparator.comparing((Symbol it) -> it.source().name)
                .thenComparingInt(Symbol::position));
  }

  /** Whether a class has every member of a protocol, and so may be used as it. */
  private boolean satisfies(Symbol member, Symbol declared) {
    Symbol face = declared.holder();
    Symbol type = member.holder();
    if (face == null
        || type == null
        || !type.hasInstances()
        || dialect.has(Rule.TYPES_MATCH_BY_SHAPE)
        || !dialect.matchesByShape(face)) {
      return false;
    }
    Resolver resolver = new Resolver(inquiry.project);
    return Stream.concat(
            Stream.of(type), inquiry.types.below(type).links().stream().map(TypeLink::declaration))
        .map(it -> new Instance(it, Substitution.NONE))
        .anyMatch(
            self ->
                face.source().facts.members(face.definition()).stream()
                    .allMatch(
                        it ->
                            resolver.members.find(self, it.name(), LookupSpace.VALUE, 0)
                                instanceof Named));
  }
}
