package dev.sextant.graph.query;

import dev.sextant.graph.query.Targets.Tie;
import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Whether a use of another type's member can run one of some targets. Thread-safe. */
final class Dispatch {
  /**
   * The subtypes of a type that more files name are not searched for each question about callers.
   */
  private static final int MAX_FILES_NAMING_OWNER = 100;

  private final Inquiry inquiry;
  private final List<Target> targets;
  private final Map<DefinitionId, List<Target>> byOverridden = new HashMap<>();
  private final Map<List<Object>, Boolean> implementations = new ConcurrentHashMap<>();
  private final Map<Target, List<Overrides.Related>> lent = new ConcurrentHashMap<>();

  Dispatch(Inquiry inquiry, List<Target> targets) {
    this.inquiry = inquiry;
    this.targets = targets;
    for (Target target : targets) {
      target
          .overridden()
          .forEach(it -> byOverridden.computeIfAbsent(it, key -> new ArrayList<>()).add(target));
    }
  }

  /** A use of a supertype's member reaches a target if the receiver can be of the target's type. */
  @Nullable Tie tie(Resolver resolver, Named named) {
    for (BoundSymbol member : named.members()) {
      Symbol declared = member.symbol();
      Target reached = overriding(resolver, member);
      Symbol holder = declared.holder();
      if (reached == null && holder != null && isMixable(holder)) {
        reached = implementing(resolver, member, holder);
      }
      if (reached != null) {
        return Targets.inPrelude(declared)
            ? Tie.UNSETTLED
            : new Tie(Confidence.LIKELY, reached.found());
      }
    }
    Symbol meant = named.first().symbol();
    return targets.stream().anyMatch(it -> mayOverride(it, meant) || mayShadow(it, meant))
        ? Tie.UNSETTLED
        : null;
  }

  /** A prelude lists a library's extensions as members, and the project's own come before those. */
  private boolean mayShadow(Target target, Symbol method) {
    if (!Targets.inPrelude(method)
        || !method.dialect().has(Rule.EXTENSION_FUNCTIONS)
        || method.dialect().has(Rule.EXTENSIONS_NAME_TRAITS)
        || !target.found().name().equals(method.name())) {
      return false;
    }
    Symbol own = inquiry.symbol(target.found());
    Symbol holder = own == null ? null : own.holder();
    return own != null
        && (own.is(Modifier.RECEIVES) || (holder != null && holder.kind() == SymbolKind.EXTENSION));
  }

  /** A superclass that is not known may be the class of any method of the name. */
  private static boolean mayOverride(Target target, Symbol method) {
    Symbol holder = method.holder();
    return target.mayOverrideAny()
        && target.found().name().equals(method.name())
        && method.kind().isCallable()
        && method.source().file != null
        && holder != null
        && holder.kind() == SymbolKind.CLASS;
  }

  /** Whether a type can be a supertype beside another class, which may then supply its members. */
  private static boolean isMixable(Symbol type) {
    return TypeLink.isAbstract(type)
        || (type.dialect().has(Rule.MULTIPLE_INHERITANCE)
            && type.kind() == SymbolKind.CLASS
            && type.source().file != null);
  }

  private @Nullable Target overriding(Resolver resolver, BoundSymbol member) {
    Value receiver = member.bound().self();
    for (Target target : byOverridden.getOrDefault(DefinitionId.of(member.symbol()), List.of())) {
      if (receiver == null || target.admits(resolver, receiver)) {
        return target;
      }
    }
    return null;
  }

  /** The target that serves an interface which its own type does not name. */
  private @Nullable Target implementing(Resolver resolver, BoundSymbol member, Symbol holder) {
    Value self = member.bound().self();
    Symbol type = self == null ? null : Hierarchy.typeOf(resolver.hierarchy.upper(self));
    Symbol face = type != null && isMixable(type) ? type : holder;
    for (Target target : targets) {
      if (target.owner() != null && target.found().name().equals(member.symbol().name())) {
        List<Object> key =
            List.of(target.found(), DefinitionId.of(face), DefinitionId.of(member.symbol()));
        Boolean known = implementations.get(key);
        if (known == null) {
          known = serves(target, member.symbol(), face);
          implementations.put(key, known);
        }
        if (known) {
          return target;
        }
      }
    }
    return null;
  }

  private boolean serves(Target target, Symbol wanted, Symbol face) {
    Symbol method = inquiry.symbol(target.found());
    Symbol owner = method == null ? null : inquiry.overrides.ownerOf(method);
    if (method == null || owner == null || !method.kind().isCallable()) {
      return false;
    }
    Resolver resolver = new Resolver(inquiry.project);
    if (TypeHierarchy.isStructural(face)) {
      MethodSets sets = new MethodSets(resolver);
      return sets.matches(method, wanted)
          && (sets.implementation(owner, face) != null
              || inquiry.types.below(owner).links().stream()
                  .map(TypeLink::declaration)
                  .anyMatch(
                      type ->
                          method.equals(sets.method(type, method.name()))
                              && sets.implementation(type, face) != null));
    }
    if (method.is(Modifier.ABSTRACT)
        || owner.kind() != SymbolKind.CLASS
        || target.lineage().contains(DefinitionId.of(face))) {
      return false;
    }
    for (Overrides.Related above : lentBy(target, method, owner)) {
      Symbol heir = above.through();
      if (heir != null
          && above.member().equals(wanted)
          && resolver.hierarchy.as(new Instance(heir, Substitution.NONE), face) != null) {
        return true;
      }
    }
    return false;
  }

  /** What a method overrides, also in the subclasses that inherit it. */
  private List<Overrides.Related> lentBy(Target target, Symbol method, Symbol owner) {
    List<Overrides.Related> known = lent.get(target);
    if (known == null) {
      boolean affordable =
          !owner.name().isEmpty()
              && inquiry.holding(owner.dialect(), owner.name()).size() <= MAX_FILES_NAMING_OWNER;
      known = affordable ? inquiry.overrides.above(method) : List.of();
      lent.put(target, known);
    }
    return known;
  }
}
