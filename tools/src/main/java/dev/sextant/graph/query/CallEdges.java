package dev.sextant.graph.query;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Hierarchy;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Substitution;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Instance;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What can run next when a definition runs: the steps from which call chains are made. */
final class CallEdges {
  /** A call that shares only its name with more definitions than this leads to none of them. */
  private static final int MAX_NAMESAKES = 5;

  /**
   * A step from one definition to another.
   *
   * @param site where the callee is called or handed on, in the caller unless it was stored there
   */
  record Edge(Symbol caller, Symbol callee, Site site) {}

  /**
   * The steps out of one definition.
   *
   * @param unsettled the calls of which only the name is known
   */
  record Exits(List<Edge> edges, List<Site> unsettled) {}

  private final Inquiry inquiry;
  private final Project project;
  private final Map<String, List<Symbol>> namesakes = new ConcurrentHashMap<>();

  CallEdges(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.project = inquiry.project;
  }

  /** One edge for each callee: the firmest, and of those the first. */
  Exits from(Symbol reached) {
    // The definition may have been found in an outline, which has no bodies.
    Source source = project.source(reached.source().entry());
    Symbol caller = Objects.requireNonNullElse(source.declaredAt(reached.position()), reached);
    Definition whole = caller.definition();
    Resolver resolver = new Resolver(project);
    Exits all = new Exits(new ArrayList<>(), new ArrayList<>());
    source.facts.forEachReference(
        whole.start(),
        whole.end(),
        (word, use) -> {
          if (mayRun(source, word, use) && belongsTo(caller, use.at()) && !project.call.expired()) {
            follow(caller, word, use, resolver, all);
          }
        });
    if (!caller.hasInstances()) {
      addNested(caller, caller, all.edges());
    }
    if (caller.kind().isValue()) {
      addStored(caller, all.edges());
    }
    Set<Symbol> seen = new HashSet<>();
    return new Exits(
        all.edges().stream()
            .sorted(
                Comparator.comparing((Edge it) -> it.site().confidence())
                    .thenComparing(it -> it.site().at() == it.callee().position())
                    .thenComparingInt(it -> it.site().at()))
            .filter(it -> seen.add(it.callee()))
            .toList(),
        all.unsettled());
  }

  private static boolean mayRun(Source source, String word, Reference use) {
    return switch (use.role()) {
      case CALL, UNREAD, PASSED -> true;
      case VALUE -> {
        Binding local =
            use.expr() instanceof Expr.Name ? source.facts.binding(word, use.at()) : null;
        yield !use.written() && (local == null || local.value() instanceof Expr.Declared);
      }
      case TYPE, IMPORT, LABEL -> false;
    };
  }

  /** Whether no other named function lies between a definition and a position inside it. */
  private static boolean belongsTo(Symbol outer, int position) {
    for (Symbol scope = outer.source().containerAt(position);
        scope != null && !scope.equals(outer);
        scope = scope.container()) {
      if (isNamedFunction(scope)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isNamedFunction(Symbol symbol) {
    return !symbol.is(Modifier.UNLISTED)
        && (symbol.kind().isCallable() || symbol.kind() == SymbolKind.PROPERTY);
  }

  private void follow(Symbol caller, String word, Reference use, Resolver resolver, Exits exits) {
    Source source = caller.source();
    Site site = Site.of(source.entry(), word, use, Confidence.POSSIBLE);
    Value meaning = Uses.meaning(resolver, source, word, use);
    if (!(meaning instanceof Named named)) {
      if (use.role() != Role.VALUE && Doubts.isOpen(resolver, source, word, use, meaning)) {
        exits.unsettled().add(site);
      }
      return;
    }
    boolean called = use.role() == Role.CALL;
    long rivals = named.members().stream().filter(it -> it.symbol().kind().isCallable()).count();
    for (BoundSymbol member : named.members()) {
      Symbol callee = member.symbol();
      if (callee.source().file == null) {
        if (called && callee.is(Modifier.ABSTRACT)) {
          // The project may implement a library's interface.
          exits.unsettled().add(site);
        }
      } else if (called || isRunByReading(callee)) {
        boolean sure =
            !named.guessed()
                && (called || callee.kind() == SymbolKind.PROPERTY)
                && (rivals <= 1 || !callee.dialect().has(Rule.OVERLOADS));
        exits.edges().add(edge(caller, callee, site, sure ? Confidence.EXACT : Confidence.LIKELY));
        if (!Uses.isOnSuper(use)) {
          dispatch(member, resolver)
              .forEach(it -> exits.edges().add(edge(caller, it, site, Confidence.LIKELY)));
        }
      }
    }
  }

  private static Edge edge(Symbol caller, Symbol callee, Site site, Confidence confidence) {
    return new Edge(caller, callee, site.with(confidence));
  }

  /** A function that is handed on, a getter, or a table of functions at the top level. */
  private static boolean isRunByReading(Symbol symbol) {
    if (symbol.kind().isCallable()) {
      return true;
    }
    boolean table = symbol.kind().isValue() && symbol.container() == null;
    return (table || symbol.kind() == SymbolKind.PROPERTY) && !symbol.is(Modifier.UNLISTED);
  }

  /** The overrides that a call of a member can run, given its receiver's type. */
  private List<Symbol> dispatch(BoundSymbol member, Resolver resolver) {
    Symbol declared = member.symbol();
    if (!declared.kind().isCallable() && declared.kind() != SymbolKind.PROPERTY) {
      return List.of();
    }
    Value self = member.bound().self();
    Symbol receiver = self == null ? null : Hierarchy.typeOf(resolver.hierarchy.upper(self));
    List<Symbol> found = new ArrayList<>();
    for (Overrides.Related next : inquiry.overrides.below(declared)) {
      Symbol type =
          next.through() != null ? next.through() : inquiry.overrides.ownerOf(next.member());
      if (type == null
          || receiver == null
          || TypeLink.isAbstract(receiver)
          || resolver.hierarchy.as(new Instance(type, Substitution.NONE), receiver) != null) {
        found.add(next.member());
      }
    }
    return found;
  }

  /** A function that is defined inside another is a callback, whoever comes to run it. */
  private static void addNested(Symbol caller, Symbol outer, List<Edge> edges) {
    for (Definition member : outer.source().facts.members(outer.definition())) {
      Symbol inner = outer.source().symbol(member);
      if (isNamedFunction(inner)) {
        Site site = Site.of(inner);
        edges.add(edge(caller, inner, site, Confidence.LIKELY));
      } else {
        addNested(caller, inner, edges);
      }
    }
  }

  /** Calling a field runs the functions that are stored in it. */
  private void addStored(Symbol field, List<Edge> edges) {
    if (field.kind() == SymbolKind.CONSTANT || field.is(Modifier.UNLISTED)) {
      return;
    }
    Targets targets =
        new Targets(inquiry, List.of(FoundDefinition.of(field)), Targets.Wanted.NAMES);
    for (Site write : new SiteSearch(project, targets).everyUse(file -> true)) {
      if (write.written() && write.target() != null) {
        handedOnAfter(field, write, edges);
      }
    }
  }

  /** What the callers of a function hand to it, which it may run. */
  List<Edge> callbacksOf(Symbol function) {
    boolean callsParameter =
        function.kind().isCallable()
            && project.source(function.source().entry()).facts.calls(function.definition()).stream()
                .anyMatch(call -> isOnParameter(function, call));
    List<Edge> edges = new ArrayList<>();
    if (callsParameter) {
      inquiry.callers(List.of(FoundDefinition.of(function))).stream()
          .filter(site -> site.target() != null)
          .forEach(site -> handedOnAfter(function, site, edges));
    }
    return edges;
  }

  /** As in {@code done()} and {@code task.run()}. */
  private boolean isOnParameter(Symbol function, Reference call) {
    Expr callee = Targets.calleeOf(call.expr());
    Expr head = callee instanceof Expr.Member member ? member.target() : callee;
    FileFacts facts = project.source(function.source().entry()).facts;
    Binding local = head instanceof Expr.Name name ? facts.binding(name.name(), name.at()) : null;
    return local != null
        && !(local.value() instanceof Expr.Declared)
        && (!(callee instanceof Expr.Member) || function.dialect().has(Rule.OVERLOADS));
  }

  /** The functions that are named, without being called, on the rest of a site's line. */
  private void handedOnAfter(Symbol taker, Site site, List<Edge> edges) {
    Source source = project.source(site.file());
    Resolver resolver = new Resolver(project);
    source.facts.forEachReference(
        site.at() + 1,
        Integer.MAX_VALUE,
        (word, use) -> {
          if (use.line() == site.line()
              && isHandedOn(use)
              && resolver.meaning(source, use) instanceof Named named
              && named.first().symbol().kind().isCallable()
              && named.first().symbol().source().file != null) {
            Site place = Site.of(site.file(), word, use, Confidence.LIKELY);
            edges.add(new Edge(taker, named.first().symbol(), place));
          }
        });
  }

  /** A method reference is a call whose arguments are forwarded. */
  private static boolean isHandedOn(Reference use) {
    return use.role() == Role.PASSED
        || use.role() == Role.VALUE
        || use.expr() instanceof Expr.Derived
        || (use.expr() instanceof Expr.Invoke call
            && call.arguments().size() == 1
            && call.arguments().get(0) instanceof Expr.Derived only
            && only.step() == Expr.Step.FORWARDED);
  }

  /** The project's functions that an unsettled call shares its name with. */
  List<Symbol> namesakes(Symbol caller, Site call) {
    String key = caller.dialect().family() + " " + call.word();
    List<Symbol> known = namesakes.get(key);
    if (known == null) {
      known =
          project.declarations(caller.dialect(), call.word()).stream()
              .filter(it -> !it.is(Modifier.UNLISTED) && !it.is(Modifier.ABSTRACT))
              .filter(it -> it.kind().isCallable() || it.kind().isType())
              .toList();
      namesakes.put(key, known);
    }
    return known;
  }

  /** The steps that an unsettled call may be. One to a goal is always among them. */
  List<Edge> guesses(Symbol caller, Site call, Set<Symbol> goals) {
    List<Symbol> all = namesakes(caller, call);
    return all.stream()
        .filter(
            it -> goals.contains(it) || (all.size() <= MAX_NAMESAKES && call.role() == Role.CALL))
        .map(it -> new Edge(caller, it, call))
        .toList();
  }
}
