package dev.sextant.graph.rename;

import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The places that hold one member's name, in groups that must keep one name because the values of
 * one type are used as another. A {@link FlowTracer} for each file fills it. Thread-safe.
 */
final class ShapeLinks {
  /** Where the name stands. */
  record Place(Source source, int at) {
    static Place of(Symbol symbol) {
      return new Place(symbol.source(), symbol.position());
    }
  }

  /**
   * A declaration of the member, or a key of a literal.
   *
   * @param holder null for a module's member, and for a function that stands for its own
   * @param symbol null for a key whose value is plain, which defines nothing
   */
  record Member(Place place, @Nullable Symbol holder, @Nullable Symbol symbol) {
    static Member of(Symbol symbol) {
      return new Member(Place.of(symbol), symbol.holder(), symbol);
    }
  }

  /** What is known of some place in a group, besides its links. */
  enum Mark {
    /** A value that has it goes where nothing is known of what is expected. */
    ESCAPES,
    /** A value of which nothing is known is taken to have it. */
    FED,
    /** A literal that has it stands where a declared type is expected. */
    TYPED,
    /** Its type is a pattern that other types are tested against. */
    PATTERN,
    /** Its type stands for one of a library's, or the reverse. */
    LIBRARY,
    /** A member of its type is selected by a computed string. */
    INDEXED,
    /** Its type stands for a dictionary, whose keys may be limited to some strings. */
    KEYED,
    /** It is a string among those that a type lists. */
    LITERAL_TYPE,
    /** It is a string that names a member of a value whose type is not known. */
    UNKNOWN_KEY,
    /** It is a string of which no type is expected. */
    LOOSE_STRING
  }

  /** Places that are linked. */
  static final class Group {
    final List<Place> places = new ArrayList<>();
    final List<Member> members = new ArrayList<>();
    final Set<Mark> marks = EnumSet.noneOf(Mark.class);
  }

  private final Map<Place, Group> groups = new HashMap<>();

  /** Makes one group of some members and of a use of them. */
  synchronized void link(Collection<Member> members, @Nullable Place use) {
    Group all = use == null ? null : open(use);
    for (Member member : members) {
      Group own = open(member.place());
      if (own.members.stream().noneMatch(it -> it.place().equals(member.place()))) {
        own.members.add(member);
      }
      all = all == null || all == own ? own : merge(all, own);
    }
  }

  synchronized void mark(Collection<Member> members, Mark mark) {
    for (Member member : members) {
      link(List.of(member), null);
      mark(member.place(), mark);
    }
  }

  synchronized void mark(Place place, Mark mark) {
    open(place).marks.add(mark);
  }

  synchronized @Nullable Group groupOf(Place place) {
    return groups.get(place);
  }

  synchronized List<Group> groups() {
    return groups.values().stream().distinct().toList();
  }

  private Group open(Place place) {
    return groups.computeIfAbsent(
        place,
        key -> {
          Group fresh = new Group();
          fresh.places.add(key);
          return fresh;
        });
  }

  private Group merge(Group one, Group other) {
    if (one.places.size() < other.places.size()) {
      return merge(other, one);
    }
    one.places.addAll(other.places);
    one.members.addAll(other.members);
    one.marks.addAll(other.marks);
    other.places.forEach(place -> groups.put(place, one));
    return one;
  }
}
