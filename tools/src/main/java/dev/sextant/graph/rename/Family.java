package dev.sextant.graph.rename;

import dev.sextant.api.ToolException;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Overrides;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Targets;
import dev.sextant.graph.query.TypeLink;
import dev.sextant.graph.query.Uses;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.RenameRules;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The definitions that must keep one name: overloads, overrides, constructors and merged parts. */
final class Family {
  private final Inquiry inquiry;
  private final String name;
  private final Dialect dialect;
  private final Set<Symbol> members = new LinkedHashSet<>();
  private final Map<Symbol, Optional<Symbol>> owners = new HashMap<>();
  private final List<Mention> doubts = new ArrayList<>();

  /** Every definition of the name, listed or not, in the languages that can use it. */
  private final List<Symbol> namesakes;

  final Shapes shapes;

  /** With {@code overloads}, the other functions of the name in the same owner go with it. */
  Family(Inquiry inquiry, Symbol first, boolean overloads) {
    this.inquiry = inquiry;
    this.name = first.name();
    this.dialect = first.dialect();
    this.namesakes = new ArrayList<>(inquiry.project.declarations(dialect, name));
    namesakes.removeIf(it -> it.kind() == SymbolKind.EXTENSION);
    refuseIfFixed(first);
    this.shapes = new Shapes(inquiry, first, namesakes);
    List<Symbol> start = new ArrayList<>(List.of(first));
    namesakes.stream().filter(it -> overloads && isOverload(it, first)).forEach(start::add);
    admit(start);
  }

  /** Adds some definitions, with all that must keep their name. */
  void admit(Collection<Symbol> definitions) {
    for (Deque<Symbol> pending = new ArrayDeque<>(definitions); !pending.isEmpty(); ) {
      Symbol next = pending.remove();
      if (members.add(next)) {
        pending.addAll(relatives(next));
      }
    }
  }

  Set<Symbol> members() {
    return members;
  }

  /** Whether some are selected from a type or an object. */
  boolean hasMembers() {
    return members.stream().anyMatch(it -> it.holder() != null && !it.is(Modifier.LOCAL));
  }

  /** Whether any definition of the name is a member, be it one of these or not. */
  boolean namesMembers() {
    return namesakes.stream().anyMatch(it -> it.holder() != null && !it.is(Modifier.LOCAL));
  }

  boolean has(Symbol symbol) {
    return members.contains(symbol);
  }

  /** The definitions that may belong to it, and those of its own that may belong to a library's. */
  List<Mention> doubts() {
    doubts.clear();
    members.forEach(this::noteDoubts);
    doubts.addAll(shapes.doubts(members));
    return doubts.stream().distinct().toList();
  }

  /** The definitions outside it that are among its doubts. */
  List<Symbol> doubtful() {
    Set<Site> places = doubts().stream().map(Mention::site).collect(Collectors.toSet());
    return namesakes.stream().filter(it -> !has(it) && places.contains(Site.of(it))).toList();
  }

  private List<Symbol> relatives(Symbol member) {
    // A key of a literal means what the type that it is given to says.
    if (!isInLiteral(member)) {
      refuseIfFixed(member);
    }
    List<Symbol> found = new ArrayList<>();
    for (Symbol linked : shapes.linkedTo(member)) {
      if (linked.source().file == null) {
        throw overridesLibrary(member, Overrides.libraryName(linked));
      }
      found.add(linked);
    }
    for (Overrides.Related above : inquiry.overrides.above(member)) {
      if (above.member().source().file == null) {
        throw overridesLibrary(member, Overrides.libraryName(above.member()));
      }
      found.add(above.member());
    }
    inquiry.overrides.below(member).forEach(below -> found.add(below.member()));
    for (Symbol other : namesakes) {
      if (!members.contains(other)
          && (isSame(other, member)
              || isSame(member, other)
              || satisfies(other, member)
              || satisfies(member, other))) {
        found.add(other);
      }
    }
    return found;
  }

  private static void refuseIfFixed(Symbol member) {
    String what = member.definition().qualifiedName();
    if (member.is(Modifier.GENERATED)) {
      throw ToolException.invalidArgument(
          "Nothing was written: " + what + " is generated. Rename what it is made from.");
    } else if (member.kind() == SymbolKind.MODULE) {
      throw ToolException.invalidArgument(
          "Nothing was written: " + what + " is a module, and modules are not renamed.");
    } else if ((member.dialect().isUsedByConvention(member) && !isOfShape(member))
        || (member.kind() == SymbolKind.CONSTRUCTOR
            && !member.dialect().has(Rule.CONSTRUCTORS_NAMED_AS_TYPE))) {
      throw ToolException.invalidArgument(
          "Nothing was written: the language or its library finds " + what + " by its name.");
    }
  }

  /** A framework's conventions are for objects and classes, not for what an interface declares. */
  private static boolean isOfShape(Symbol member) {
    Symbol holder = member.holder();
    return holder != null && member.kind().isValue() && holder.dialect().matchesByShape(holder);
  }

  private static ToolException overridesLibrary(Symbol member, String theirs) {
    return ToolException.invalidArgument(
        "Nothing was written: %s overrides %s, which is a library's."
            .formatted(member.definition().qualifiedName(), theirs));
  }

  private boolean isOverload(Symbol one, Symbol other) {
    return one.kind().isCallable() && other.kind().isCallable() && inOneScope(one, other);
  }

  /** Whether two declarations are one definition to all who use it. */
  private boolean isSame(Symbol one, Symbol other) {
    if (one.kind() == SymbolKind.CONSTRUCTOR) {
      Symbol holder = one.holder();
      return holder != null && (other.equals(holder) || other.equals(ownerOf(one)));
    }
    if (isExportedUnderItsName(one, other)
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

  private static boolean isInLiteral(Symbol member) {
    Symbol holder = member.holder();
    return holder != null && holder.name().isEmpty() && holder.hasInstances();
  }

  private void noteDoubts(Symbol member) {
    Symbol holder = member.holder();
    if (holder == null || !Overrides.isVirtual(member)) {
      return;
    }
    Resolver resolver = new Resolver(inquiry.project);
    Value unread =
        Overrides.supertypesFor(holder, resolver).stream()
            .filter(this::isUnread)
            .findFirst()
            .orElse(null);
    boolean explained = !inquiry.overrides.above(member).isEmpty();
    if (unread != null && !explained && !holder.dialect().has(Rule.STRUCTURAL_INTERFACES)) {
      if (holder.kind() == SymbolKind.EXTENSION
          ? dialect.has(Rule.EXTENSIONS_NAME_TRAITS)
          : saysItOverrides(member)) {
        throw overridesLibrary(
            member, unread instanceof Foreign type ? "a member of " + type.name() : "a member");
      } else if (!isInLiteral(member)
          && (member.kind().isCallable() || !dialect.has(Rule.OVERLOADS))) {
        doubts.add(new Mention(Site.of(member), Mention.Reason.LIBRARY_SUPERTYPE));
      }
    }
    Symbol owner = inquiry.overrides.ownerOf(member);
    if (owner != null) {
      inquiry.types.below(owner).unsettled().stream()
          .flatMap(type -> namesakes.stream().filter(it -> !members.contains(it) && isIn(it, type)))
          .forEach(it -> doubts.add(new Mention(Site.of(it), Mention.Reason.UNRESOLVED)));
    }
  }

  /** Whether a supertype may have members that are not known. */
  private boolean isUnread(Value type) {
    if (type instanceof Instance known) {
      return Targets.inPrelude(known.type()) && dialect.mayDeclare(known.type().name(), name);
    }
    return type instanceof Foreign named
        ? dialect.mayDeclare(named.name(), name)
        : type instanceof Value.Unknown;
  }

  private static boolean isIn(Symbol member, Site type) {
    Symbol holder = member.holder();
    return holder != null
        && holder.position() == type.at()
        && member.source().name.equals(type.file().name());
  }

  private boolean saysItOverrides(Symbol member) {
    byte[] text = inquiry.texts().of(member.source().entry());
    int start = member.definition().start();
    String head =
        new String(
            text,
            start,
            Math.max(0, Math.min(text.length, member.position()) - start),
            StandardCharsets.UTF_8);
    return head.matches("(?si).*\\boverride\\b.*");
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
