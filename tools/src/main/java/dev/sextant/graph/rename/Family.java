package dev.sextant.graph.rename;

import dev.sextant.api.ToolException;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Overrides;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Targets;
import dev.sextant.graph.resolve.Dialect;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Foreign;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The definitions that must keep one name: overloads, overrides, constructors and merged parts. */
final class Family {
  private final Inquiry inquiry;
  private final String name;
  private final Dialect dialect;
  private final Set<Symbol> members = new LinkedHashSet<>();
  private final Namesakes pairs;
  private final List<Mention> doubts = new ArrayList<>();

  /** Every definition of the name, listed or not, in the languages that can use it. */
  private final List<Symbol> namesakes;

  final Shapes shapes;

  /** With {@code overloads}, the other functions of the name in the same owner go with it. */
  Family(Inquiry inquiry, Symbol first, boolean overloads) {
    this.inquiry = inquiry;
    this.name = first.name();
    this.dialect = first.dialect();
    this.pairs = new Namesakes(inquiry, first);
    this.namesakes = new ArrayList<>(inquiry.project.declarations(dialect, name));
    namesakes.removeIf(it -> it.kind() == SymbolKind.EXTENSION);
    refuseIfFixed(first);
    this.shapes = new Shapes(inquiry, first, namesakes);
    List<Symbol> start = new ArrayList<>(List.of(first));
    namesakes.stream().filter(it -> overloads && pairs.isOverload(it, first)).forEach(start::add);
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

  /** Whether a value that lacks the member may be of a subtype which has one of these. */
  boolean isBelow(Value meaning) {
    Resolver resolver = new Resolver(inquiry.project);
    Symbol type =
        meaning instanceof Value.Missing missing
            ? Hierarchy.typeOf(resolver.hierarchy.upper(missing.receiver()))
            : null;
    return type == null
        || members.stream()
            .map(Symbol::holder)
            .filter(Objects::nonNull)
            .anyMatch(
                it -> resolver.hierarchy.as(new Instance(it, Substitution.NONE), type) != null);
  }

  /** Whether a position is inside the enum of one of these, where its members need no owner. */
  boolean isInOwnEnum(Source source, int at) {
    return dialect.has(Rule.TYPES_MATCH_BY_SHAPE)
        && members.stream()
            .map(Symbol::holder)
            .anyMatch(it -> it != null && it.kind() == SymbolKind.ENUM && it.encloses(source, at));
  }

  /** Whether a label is given to a function that has no such parameter, and so passes it on. */
  boolean mayBeForwardedBy(Value label) {
    return label instanceof Value.Missing missing
        && missing.receiver() instanceof Instance callee
        && callee.type().kind().isCallable()
        && dialect.has(Rule.CLASS_BODY_SCOPE)
        && callee.type().shape().parameters().stream().noneMatch(it -> it.name().equals(name))
        && members.stream().anyMatch(dialect::isSetByKey);
  }

  boolean has(Symbol symbol) {
    return members.contains(symbol);
  }

  /** The definitions that may belong to it, and those of its own that may belong to a library's. */
  List<Mention> doubts() {
    doubts.clear();
    members.forEach(this::noteDoubts);
    doubts.addAll(shapes.doubts(members));
    doubts.addAll(ComponentAttributes.doubts(inquiry, members));
    namesakes.stream()
        .filter(it -> !has(it))
        .filter(it -> members.stream().anyMatch(own -> TwinStructs.mayConvert(inquiry, own, it)))
        .forEach(it -> doubts.add(new Mention(Site.of(it), Mention.Reason.UNRESOLVED)));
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
      if (!members.contains(other) && pairs.goTogether(other, member)) {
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
    // Where blocks implement traits, a trait's own members are new whatever it extends.
    boolean explained =
        !inquiry.overrides.above(member).isEmpty()
            || (holder.kind() == SymbolKind.TRAIT && dialect.has(Rule.EXTENSIONS_NAME_TRAITS));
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
}
