package dev.sextant.graph.rename;

import dev.sextant.graph.query.FileTexts;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.rename.ShapeLinks.Group;
import dev.sextant.graph.rename.ShapeLinks.Mark;
import dev.sextant.graph.rename.ShapeLinks.Member;
import dev.sextant.graph.rename.ShapeLinks.Place;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Decides which members of other types go with a member, where types match by their shape. Those
 * that the project's code uses in each other's place do. Those that could be, by way of a value
 * that was not followed, are in doubt.
 */
final class Shapes {
  /** Past this much source, only the files that hold the name are traced. */
  private static final long MAX_TRACED_BYTES = 8 << 20;

  private final Inquiry inquiry;
  private final Project project;
  private final String name;
  private final boolean ofMember;
  private final ShapeLinks links = new ShapeLinks();

  /** Whether types that no flow links are known to be apart. */
  private boolean complete = true;

  /** Traces nothing in other languages, or where no type has a member of the name. */
  Shapes(Inquiry inquiry, Symbol first, List<Symbol> namesakes) {
    this.inquiry = inquiry;
    this.project = inquiry.project;
    this.name = first.name();
    this.ofMember = isMember(first);
    // A function may be assigned to a member, or be one where its module is used as an object.
    boolean mayServe =
        namesakes.stream().anyMatch(it -> isMember(it) && !isInLiteral(Member.of(it)));
    if (!first.dialect().has(Rule.TYPES_MATCH_BY_SHAPE) || !(ofMember || mayServe)) {
      return;
    }
    namesakes.stream()
        .filter(Shapes::isMember)
        .forEach(it -> links.link(List.of(Member.of(it)), null));
    List<FileEntry> holding = inquiry.holding(first.dialect(), name);
    trace(holding);
    long apart = links.groups().stream().filter(it -> !isBareFunction(it)).count();
    if (apart > (ofMember ? 1 : 0) && !first.is(Modifier.PRIVATE)) {
      List<FileEntry> rest = new ArrayList<>(project.files.family(first.dialect()));
      rest.removeAll(Set.copyOf(holding));
      complete = rest.stream().mapToLong(FileEntry::size).sum() <= MAX_TRACED_BYTES;
      trace(complete ? rest : List.of());
    }
  }

  /** A function that might have been given the member, and of which nothing says that it was. */
  private static boolean isBareFunction(Group group) {
    return group.places.size() == 1
        && group.members.stream().anyMatch(it -> it.holder() == null && it.symbol() == null);
  }

  private static boolean isMember(Symbol symbol) {
    Symbol holder = symbol.holder();
    return holder != null
        && holder.hasInstances()
        && holder.kind() != SymbolKind.ENUM
        && !symbol.is(Modifier.LOCAL);
  }

  private void trace(List<FileEntry> files) {
    project.gather(
        files,
        source -> {
          new FlowTracer(project, links, source, name)
              .trace(project.flows(source.entry(), inquiry.texts().of(source.entry())));
          return List.of();
        });
    project.call.checkpoint();
  }

  /** The definitions that must keep the name of one, a library's among them. */
  List<Symbol> linkedTo(Symbol member) {
    Group group = links.groupOf(Place.of(member));
    return group == null
        ? List.of()
        : group.members.stream()
            .map(Member::symbol)
            .filter(Objects::nonNull)
            .sorted(
                Comparator.comparing((Symbol it) -> it.source().name)
                    .thenComparingInt(Symbol::position))
            .toList();
  }

  /** Whether a use, a key or a string is linked to one of some definitions. */
  boolean isLinked(Source source, int at, Set<Symbol> family) {
    Group group = links.groupOf(new Place(source, at));
    return group != null && isOf(group, family);
  }

  /** Whether {@link #isLinked} and {@link #doubts} say all that there is to say of a place. */
  boolean decides(Source source, int at) {
    Group group = links.groupOf(new Place(source, at));
    return group != null && !group.marks.contains(Mark.LOOSE_STRING);
  }

  private static boolean isOf(Group group, Set<Symbol> family) {
    return group.members.stream().anyMatch(it -> family.contains(it.symbol()));
  }

  /** The places that are not linked to some definitions, and yet may have to keep their name. */
  List<Mention> doubts(Set<Symbol> family) {
    List<Member> ours = new ArrayList<>();
    Set<Mark> marks = EnumSet.noneOf(Mark.class);
    List<Group> others = new ArrayList<>();
    List<Mention> doubts = new ArrayList<>();
    for (Group group : links.groups()) {
      if (isOf(group, family)) {
        ours.addAll(group.members);
        marks.addAll(group.marks);
      } else {
        others.add(group);
      }
    }
    // The literals among them are only values of the declared types.
    List<Symbol> types = holders(ours.stream().filter(it -> !isInLiteral(it)).toList());
    if (ours.isEmpty() || (!ofMember && types.stream().noneMatch(Symbol::hasInstances))) {
      return doubts;
    }
    List<Symbol> shapes = types.isEmpty() ? holders(ours) : types;
    if (marks.contains(Mark.LIBRARY)) {
      family.stream()
          .filter(it -> it.source().file != null && shapes.contains(it.holder()))
          .forEach(it -> doubts.add(new Mention(Site.of(it), Reason.LIBRARY_SUPERTYPE)));
    }
    boolean hidden = family.stream().allMatch(it -> it.is(Modifier.PRIVATE));
    for (Group other : others) {
      boolean doubtful =
          other.marks.contains(Mark.UNKNOWN_KEY)
              || (other.marks.contains(Mark.LOOSE_STRING) && marks.contains(Mark.INDEXED))
              || (other.marks.contains(Mark.LITERAL_TYPE) && marks.contains(Mark.KEYED))
              || (!hidden && mayMeet(shapes, marks, other));
      if (doubtful) {
        placesToShow(other).forEach(it -> doubts.add(new Mention(siteOf(it), Reason.UNRESOLVED)));
      }
    }
    doubts.sort(
        Comparator.comparing((Mention it) -> it.site().file().name())
            .thenComparingInt(it -> it.site().at()));
    return doubts;
  }

  /** The uses of a definition follow it, and those of a plain key must be named themselves. */
  private static Stream<Place> placesToShow(Group group) {
    List<Member> defined = group.members.stream().filter(it -> it.symbol() != null).toList();
    List<Member> declared = defined.stream().filter(it -> !isInLiteral(it)).toList();
    return defined.isEmpty()
        ? group.places.stream()
        : (declared.isEmpty() ? defined : declared).stream().map(Member::place);
  }

  private Site siteOf(Place place) {
    FileEntry file = place.source().entry();
    int line = FileTexts.lineNumbers(inquiry.texts().of(file), List.of(place.at()))[0];
    return Site.unread(file, line, name, place.at());
  }

  private static List<Symbol> holders(Collection<Member> members) {
    return members.stream().map(Member::holder).filter(Objects::nonNull).distinct().toList();
  }

  private static boolean isInLiteral(Member member) {
    Symbol holder = member.holder();
    return holder != null && ShapedMembers.isLiteral(holder);
  }

  private boolean mayMeet(List<Symbol> ours, Set<Mark> marks, Group other) {
    if (other.members.stream().anyMatch(it -> it.place().source().file == null)) {
      return false;
    }
    boolean escapes = !complete || other.marks.contains(Mark.ESCAPES);
    boolean arrives = !complete || marks.contains(Mark.FED);
    List<Symbol> declared =
        holders(other.members.stream().filter(Shapes::isOpenDeclaration).toList());
    if (other.members.stream().allMatch(Shapes::isInLiteral)) {
      // A test may compare a part of a value with a literal, where we did not see it.
      boolean typed = other.marks.contains(Mark.TYPED) || other.marks.contains(Mark.LIBRARY);
      List<Symbol> literals = holders(other.members);
      return (escapes && !typed && anyPair(literals, ours, this::isPartOf))
          || ((escapes || arrives) && !typed && anyPair(literals, ours, this::fits));
    }
    boolean leaves = !complete || (marks.contains(Mark.ESCAPES) && other.marks.contains(Mark.FED));
    return (escapes && arrives && anyPair(declared, ours, this::fits))
        || ((leaves || other.marks.contains(Mark.PATTERN)) && anyPair(ours, declared, this::fits));
  }

  private static boolean isOpenDeclaration(Member member) {
    Symbol symbol = member.symbol();
    return symbol != null && !symbol.is(Modifier.PRIVATE) && !isInLiteral(member);
  }

  private static boolean anyPair(
      List<Symbol> some, List<Symbol> others, BiPredicate<Symbol, Symbol> test) {
    return some.stream().anyMatch(one -> others.stream().anyMatch(it -> test.test(one, it)));
  }

  /**
   * Whether a type has all that an interface requires. Nearly anything has where that is nothing
   * but the name itself, so then the members of one must all be among those of the other.
   */
  private boolean fits(Symbol type, Symbol face) {
    List<Definition> wanted = declarationsOf(face).toList();
    List<Definition> required =
        wanted.stream().filter(it -> !it.signature().contains(it.name() + "?")).toList();
    return face.dialect().matchesByShape(face)
        && required.stream().allMatch(it -> has(type, it.name()))
        && (required.stream().anyMatch(it -> !it.name().equals(name))
            || wanted.stream().allMatch(it -> has(type, it.name()))
            || declarationsOf(type).allMatch(it -> has(face, it.name())));
  }

  /** Whether every key of a literal is a member of a type, or of one of its subtypes. */
  private boolean isPartOf(Symbol literal, Symbol type) {
    Set<String> keys =
        literal.source().facts.members(literal.definition()).stream()
            .map(Definition::name)
            .collect(Collectors.toCollection(HashSet::new));
    literal
        .source()
        .facts
        .forEachReference(
            literal.definition().start(),
            literal.definition().end(),
            (key, use) -> {
              if (isKeyOf(literal, use)) {
                keys.add(key);
              }
            });
    keys.remove("");
    return keys.stream().allMatch(key -> has(type, key))
        || inquiry.types.below(type).links().stream()
            .anyMatch(link -> keys.stream().allMatch(key -> has(link.declaration(), key)));
  }

  private Stream<Definition> declarationsOf(Symbol type) {
    return new Resolver(project)
        .hierarchy.lineage(type).stream()
            .flatMap(it -> it instanceof Instance known ? Stream.of(known.type()) : Stream.empty())
            .flatMap(it -> it.source().facts.members(it.definition()).stream())
            .filter(it -> !it.name().isEmpty() && !it.name().startsWith("<"));
  }

  /** Whether a type has a member of a name, or a literal a key. */
  private boolean has(Symbol type, String key) {
    Instance self = new Instance(type, Substitution.NONE);
    return new Resolver(project).members.find(self, key, LookupSpace.VALUE, 0)
            instanceof Value.Named
        || hasKey(type, key);
  }

  private static boolean hasKey(Symbol literal, String key) {
    return literal.source().facts.uses(key).stream().anyMatch(use -> isKeyOf(literal, use));
  }

  private static boolean isKeyOf(Symbol literal, Reference use) {
    return use.role() == Reference.Role.LABEL
        && literal.equals(literal.source().containerAt(use.at()));
  }

  /** The linked literals that have a plain key of another name, which defines nothing. */
  List<Site> literalsWith(String key, Set<Symbol> family) {
    return links.groups().stream()
        .filter(it -> isOf(it, family))
        .flatMap(it -> it.members.stream())
        .filter(it -> isInLiteral(it) && hasKey(Objects.requireNonNull(it.holder()), key))
        .map(it -> siteOf(it.place()))
        .toList();
  }
}
