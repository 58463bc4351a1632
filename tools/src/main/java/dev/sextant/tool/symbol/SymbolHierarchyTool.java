package dev.sextant.tool.symbol;

import dev.sextant.api.Arg;
import dev.sextant.api.Call;
import dev.sextant.api.Group;
import dev.sextant.api.Hidden;
import dev.sextant.api.Listed;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.api.Suggestion;
import dev.sextant.api.Tool;
import dev.sextant.api.ToolInfo;
import dev.sextant.graph.query.CodeGraph;
import dev.sextant.graph.query.Confidence;
import dev.sextant.graph.query.DefinitionAddress;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.HierarchySearch;
import dev.sextant.graph.query.HierarchySearch.Undeclared;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Relative;
import dev.sextant.graph.query.Relative.Relation;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Subject;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.Scope;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** {@code symbol_hierarchy}. */
final class SymbolHierarchyTool implements Tool<SymbolHierarchyTool.Args> {
  enum Direction {
    DOWN,
    UP,
    BOTH
  }

  @Listed({"direction", "path"})
  record Args(
      @Arg(
              value = "Type, Type.method or path:line",
              more = "Going down, also a library's type that the project's types name.",
              required = true,
              position = 1)
          String query,
      @Arg(value = "The defining file", more = "Picks among namesakes.") @Nullable String path,
      @Arg(value = "", more = "A line of the definition. Picks among overloads.", min = 1)
          @Nullable Integer line,
      @Arg(
              value = "",
              more = "down gives subtypes and overrides, up what it extends or overrides.",
              fallback = "down")
          Direction direction,
      Scope scope,
      Page page) {}

  /**
   * A type or a member.
   *
   * @param via what stands between it and the definition asked about
   * @param asked the name of that definition
   */
  record Item(
      String path,
      int line,
      String name,
      String qualifiedName,
      Relation relation,
      @Nullable String via,
      Direction direction,
      Confidence confidence,
      @Hidden String asked) {}

  private final CodeGraph graph;

  SymbolHierarchyTool(CodeGraph graph) {
    this.graph = graph;
  }

  @Override
  public ToolInfo info() {
    return new ToolInfo(
        "symbol_hierarchy",
        "Find implementations",
        Group.CODE,
        ToolInfo.Effect.READS,
        "What implements, extends or overrides a type or method, at any depth; or its supertypes.");
  }

  @Override
  public Class<Args> arguments() {
    return Args.class;
  }

  @Override
  public Result run(Args args, Call call) {
    DefinitionAddress address = graph.address(args.query(), args.path(), args.line());
    Inquiry inquiry = graph.inquire(args.scope(), call, address);
    Subject subject = inquiry.lookUp(address);
    List<FoundDefinition> asked =
        subject.definitions().stream().filter(it -> it.kind() != SymbolKind.CONSTRUCTOR).toList();
    HierarchySearch search = new HierarchySearch(inquiry);
    Map<List<Object>, Item> found = new LinkedHashMap<>();
    for (Direction direction : List.of(Direction.UP, Direction.DOWN)) {
      if (args.direction() == direction || args.direction() == Direction.BOTH) {
        for (FoundDefinition one : asked) {
          List<Relative> relatives =
              direction == Direction.UP ? search.above(one) : search.below(one);
          add(found, inquiry, relatives, direction, one.qualifiedName());
        }
      }
    }
    String name = subject.query().name();
    if (subject.namesakes().isEmpty()
        && address.path() == null
        && args.direction() != Direction.UP) {
      add(found, inquiry, search.belowLibraryType(subject.query()), Direction.DOWN, name);
    }
    List<Item> items = List.copyOf(found.values());
    boolean plain = asked.size() == 1 && args.direction() != Direction.BOTH;
    Result result =
        Result.paged(
            args.page(),
            Listing.of(
                "symbols",
                "symbol",
                items,
                item -> plain && call.brief() ? briefRow(item) : row(item, plain)));
    if (asked.size() == 1) {
      result.evident("definitions", 1).evident("defined_at", Replies.place(asked.get(0)));
    } else {
      result.meta("definitions", asked.size());
    }
    if (!search.libraryTypes().isEmpty()) {
      result.meta("from_libraries", String.join(" ", search.libraryTypes()));
    }
    List<String> unread = search.unreadTypes();
    if (!unread.isEmpty()) {
      String names = Phrases.some(unread, unread.size(), 3);
      result
          .heuristic()
          .warn(
              "library_not_read",
              "The methods of " + names + " are not known, so this may be wrong or short.");
    }
    if (items.isEmpty() && subject.definitions().isEmpty()) {
      Replies.undefined(
          result,
          inquiry,
          subject,
          "query",
          near -> hasRelatives(inquiry, near, address, args.direction()));
    } else if (items.isEmpty()) {
      miss(result, args, subject, inquiry);
    } else if (subject.definitions().isEmpty()) {
      result
          .heuristic()
          .hint("library_type", name + " is not defined here, so it was matched by name.");
    }
    if (args.direction() != Direction.UP && asked.size() == 1) {
      remarkOnUndeclared(result, search.undeclaredBelow(asked.get(0)), items.isEmpty());
    }
    if (items.stream().anyMatch(it -> it.confidence() != Confidence.EXACT)) {
      result.heuristic();
    }
    List<Site> unsettled =
        search.unsettled().stream().filter(it -> inquiry.inScope(it.file())).toList();
    if (new CallRows(inquiry, asked).disclose(result, unsettled, !items.isEmpty())) {
      result.next(Replies.usages(name, "every line that has the name"));
    }
    return Replies.finish(result, inquiry);
  }

  /** An empty answer is not sure where a value can implement the type without naming it. */
  private static void remarkOnUndeclared(Result result, Undeclared kind, boolean empty) {
    String message =
        (kind == Undeclared.LAMBDAS
                ? "Lambdas that implement it"
                : "Values that only fit its shape")
            + " are not listed.";
    if (kind != Undeclared.NOTHING && empty) {
      result.heuristic().warn("undeclared", message);
    } else if (kind == Undeclared.LAMBDAS) {
      result.hint("undeclared", message);
    }
  }

  private static boolean hasRelatives(
      Inquiry inquiry, String name, DefinitionAddress near, Direction direction) {
    HierarchySearch search = new HierarchySearch(inquiry);
    return inquiry.lookUp(new DefinitionAddress(name, near.path(), null)).definitions().stream()
        .anyMatch(
            it ->
                (direction != Direction.UP && !search.below(it).isEmpty())
                    || (direction != Direction.DOWN && !search.above(it).isEmpty()));
  }

  private static void add(
      Map<List<Object>, Item> items,
      Inquiry inquiry,
      List<Relative> relatives,
      Direction direction,
      String asked) {
    for (Relative next : relatives) {
      FoundDefinition found = next.definition();
      String unnamed = found.name().isEmpty() ? "(anonymous)" : "";
      if (inquiry.inScope(found.file())) {
        items.putIfAbsent(
            List.of(found, direction),
            new Item(
                found.file().name(),
                found.line(),
                found.name() + unnamed,
                found.qualifiedName() + unnamed,
                next.relation(),
                next.via(),
                direction,
                next.confidence(),
                asked));
      }
    }
  }

  /** With one definition and one direction, a row need not say what its member overrides. */
  private static Row row(Item item, boolean plain) {
    String other = Objects.requireNonNullElse(item.via(), item.asked());
    StringJoiner notes = Snippets.notes();
    String text = item.qualifiedName();
    if (item.relation() == Relation.OVERRIDES) {
      if (!plain) {
        notes.add(
            (item.direction() == Direction.UP ? "overridden by " : "overrides ") + item.asked());
      }
      if (item.via() != null) {
        notes.add("inherited by " + item.via());
      }
    } else if (item.direction() == Direction.UP) {
      notes.add((item.relation() == Relation.EXTENDS ? "extended by " : "implemented by ") + other);
    } else {
      text += (item.relation() == Relation.EXTENDS ? " extends " : " implements ") + other;
    }
    return Row.at(item.path(), item.line(), text + Snippets.graded(notes, item.confidence()));
  }

  /**
   * The question says how a direct relative stands to the one asked about, and a file that is named
   * for a type says which it is.
   */
  private static Row briefRow(Item item) {
    String name = item.qualifiedName();
    boolean member = item.relation() == Relation.OVERRIDES && name.contains(".");
    String type = member ? name.substring(0, name.lastIndexOf('.')) : name;
    StringJoiner notes = Snippets.notes();
    if (item.via() != null) {
      notes.add("via " + item.via());
    }
    String noted = Snippets.graded(notes, item.confidence()).toString();
    return Snippets.within(item.path(), type + ".").isEmpty()
        ? Row.at(item.path() + ":" + item.line(), 0, noted.strip())
        : Row.at(item.path(), item.line(), Snippets.within(item.path(), type) + noted);
  }

  private static void miss(Result result, Args args, Subject subject, Inquiry inquiry) {
    String where =
        switch (args.direction()) {
          case DOWN -> "below ";
          case UP -> "above ";
          case BOTH -> "above or below ";
        };
    result.noMatch(
        "Nothing in "
            + (inquiry.isWhole() ? "the project" : "this scope")
            + " stands "
            + where
            + subject.query()
            + ".");
    boolean hasAbove =
        args.direction() == Direction.DOWN
            && subject.definitions().stream()
                .flatMap(it -> new HierarchySearch(inquiry).above(it).stream())
                .anyMatch(it -> inquiry.inScope(it.definition().file()));
    if (hasAbove) {
      result.next(Suggestion.again("what stands above it").with("direction", "up"));
    }
  }
}
