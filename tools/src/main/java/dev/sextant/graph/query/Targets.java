package dev.sextant.graph.query;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The definitions that are asked about, and whether a use of a name means one. Thread-safe. */
public final class Targets {
  /** A use that may mean more other definitions than this is not even likely to mean the target. */
  private static final int MAX_RIVALS = 2;

  /** A use that is tied to a target. */
  record Tie(Confidence confidence, @Nullable FoundDefinition target, boolean passed) {
    static final Tie UNSETTLED = new Tie(Confidence.POSSIBLE, null);

    Tie(Confidence confidence, @Nullable FoundDefinition target) {
      this(confidence, target, false);
    }
  }

  private final List<Target> all;
  private final boolean callsOnly;
  private final boolean throughKeys;
  private final Map<DefinitionId, Target> direct = new HashMap<>();
  private final Dispatch dispatch;

  /** Which uses are looked for. */
  enum Wanted {
    /** Those that may run a target. */
    CALLS,
    /** Those that name it. */
    NAMES,
    /** Those too that name a key which holds it, as an object of exports has. */
    USES
  }

  Targets(Inquiry inquiry, List<FoundDefinition> definitions, Wanted wanted) {
    callsOnly = wanted == Wanted.CALLS;
    throughKeys = wanted == Wanted.USES;
    Project project = inquiry.project;
    Map<String, List<FoundDefinition>> byFile =
        definitions.stream().collect(Collectors.groupingBy(it -> it.file().name()));
    all =
        project.gather(
            definitions.stream().map(FoundDefinition::file).distinct().toList(),
            source -> Target.allIn(source, byFile.getOrDefault(source.name, List.of()), project));
    all.forEach(target -> direct.put(target.found().id(), target));
    if (wanted != Wanted.NAMES) {
      all.forEach(target -> addTwins(inquiry.symbol(target.found()), target));
    }
    dispatch = new Dispatch(inquiry, all);
  }

  /** Two bodies with one header are for different builds, and a call runs whichever is built. */
  private void addTwins(@Nullable Symbol symbol, Target target) {
    if (symbol == null || !symbol.kind().isCallable() || !symbol.dialect().has(Rule.OVERLOADS)) {
      return;
    }
    symbol.source().declarations(symbol.name()).stream()
        .filter(it -> Objects.equals(it.container(), symbol.container()))
        .filter(it -> !it.is(Modifier.LOCAL) && !it.is(Modifier.ABSTRACT))
        .filter(it -> it.definition().signature().equals(symbol.definition().signature()))
        .forEach(twin -> direct.putIfAbsent(DefinitionId.of(twin), target));
  }

  List<Target> all() {
    return all;
  }

  boolean everyUse() {
    return throughKeys;
  }

  boolean callsOnly() {
    return callsOnly;
  }

  /** How a use of a word is tied to a target; null if it is shown to mean something else. */
  @Nullable Tie tie(Resolver resolver, Source source, String word, Reference use) {
    if (use.role() == Role.UNREAD) {
      return word.equals(Export.DEFAULT) ? null : Tie.UNSETTLED;
    }
    boolean uncalled = callsOnly && use.role() != Role.CALL;
    if (uncalled && all.stream().noneMatch(it -> it.isRunBy(use, source.dialect))) {
      return null;
    }
    Value meaning = Uses.meaning(resolver, source, word, use);
    if (use.role() == Role.PASSED
        && resolver.modules.whole(meaning, LookupSpace.VALUE) instanceof Named whole) {
      meaning = whole;
    }
    if (uncalled
        && meaning instanceof Named named
        && named.first().symbol().kind() == SymbolKind.CLASS
        && use.role() == Role.PASSED) {
      // Whoever is handed a class runs its constructor.
      meaning =
          resolver.meaning(
              source,
              new Reference(
                  use.line(),
                  use.at(),
                  Role.CALL,
                  new Expr.Invoke(use.expr(), Expr.ANY_ARGUMENTS),
                  false));
    }
    Tie tie = tie(resolver, source, word, use, uncalled ? held(resolver, meaning) : meaning);
    if (tie == null && throughKeys && !use.written()) {
      tie =
          HeldValues.behind(resolver, meaning).stream()
              .map(this::direct)
              .filter(Objects::nonNull)
              .findFirst()
              .orElse(null);
    }
    if (tie == null
        && callsOnly
        && takenBy(source, word, use, meaning) instanceof Expr.Member taken) {
      // The variable's value does not say which member it came from.
      Value member = resolver.denote(taken, LookupSpace.CALL, new Context(source));
      tie = member instanceof Named ? tie(resolver, source, word, use, member) : null;
    }
    FoundDefinition found = tie == null ? null : tie.target();
    if (!uncalled || found == null || found.kind() == SymbolKind.PROPERTY) {
      return tie;
    }
    // Reading a property runs its getter, and a function that is handed on is run by its taker.
    if (!Objects.requireNonNull(direct.get(found.id())).isRunBy(use, source.dialect)
        || Uses.isExport(source, use)) {
      return null;
    }
    boolean isCall =
        !source.dialect.has(Rule.PASSING_IS_NO_CALL)
            && !found.kind().isValue()
            && (use.role() == Role.PASSED
                || (found.kind().isCallable() && source.dialect.has(Rule.NAMES_ARE_REFERENCES)));
    return new Tie(Confidence.LIKELY, found, !isCall);
  }

  private @Nullable Tie tie(
      Resolver resolver, Source source, String word, Reference use, Value meaning) {
    if (!(meaning instanceof Named named)) {
      List<Target> namesakes = namesakes(source, word, use);
      return namesakes.isEmpty()
          ? null
          : Doubts.tie(resolver, source, word, use, meaning, namesakes);
    }
    Tie tie = direct(named);
    tie =
        tie != null || Uses.isOnSuper(use) || Uses.isOnClass(resolver, source, use)
            ? tie
            : dispatch.tie(resolver, named);
    boolean inDoubt =
        named.guessed()
            || (tie == null && use.role() == Role.CALL && holdsUnknown(resolver, named))
            || (tie == null && Doubts.mayFitSignature(named, use, all));
    if (tie != null
        || !(inDoubt || OpenReceivers.occurIn(source.dialect))
        || namesakes(source, word, use).isEmpty()) {
      return tie;
    }
    return inDoubt || OpenReceivers.isOpen(resolver, source, use) ? Tie.UNSETTLED : null;
  }

  /** The targets that a use may mean by its word, or by an import of one under another name. */
  private List<Target> namesakes(Source source, String word, Reference use) {
    boolean renamed =
        calleeOf(use.expr()) instanceof Expr.Name && Doubts.importOf(source, word) != null;
    return all.stream()
        .filter(
            it ->
                it.word().equals(word)
                    || it.found().name().equals(word)
                    || (renamed && it.owner() == null))
        .filter(it -> it.accepts(use, source.dialect))
        .toList();
  }

  /** Whether what is called is a variable or a field that may hold any function. */
  private static boolean holdsUnknown(Resolver resolver, Named named) {
    return named.first().symbol().kind().isValue()
        && named.members().stream()
            .allMatch(it -> it.symbol().kind().isValue() && it.symbol().source().file != null)
        && (isTakenFromUnknown(resolver, named)
            || (named.first().symbol().dialect().has(Rule.VALUES_NAME_TYPES)
                && resolver.modules.whole(resolver.settle(named), LookupSpace.CALL)
                    instanceof Value.Unknown));
  }

  /** As <code>save</code> is after <code>const {save} = useStore()</code> outside a function. */
  private static boolean isTakenFromUnknown(Resolver resolver, Named named) {
    Symbol held = named.first().symbol();
    return named.members().size() == 1
        && held.kind().isValue()
        && held.shape().value() instanceof Expr.Member member
        && member.name().equals(held.name())
        && resolver.settle(named) instanceof Value.Unknown;
  }

  /**
   * What a variable stands for: the function of its own name that it holds, as one does that takes
   * it from a hook. If what it takes is unknown, so is its meaning.
   */
  private Value held(Resolver resolver, Value meaning) {
    if (!(meaning instanceof Named named)
        || !named.first().symbol().kind().isValue()
        || direct(named) != null) {
      return meaning;
    }
    Value content = resolver.settle(named);
    // A key that holds a whole module is the only name that its function has for other files.
    if (resolver.modules.whole(content, LookupSpace.VALUE) instanceof Named function
        && (content instanceof Value.Module
            || function.first().symbol().name().equals(named.first().symbol().name()))) {
      return new Named(function.members(), named.guessed());
    }
    return isTakenFromUnknown(resolver, named) ? Value.UNKNOWN : meaning;
  }

  /** The member of the same name that a use's variable was given; else unknown. */
  private static Expr takenBy(Source source, String word, Reference use, Value meaning) {
    if (!(calleeOf(use.expr()) instanceof Expr.Name)) {
      return Expr.UNKNOWN;
    }
    Binding local = source.facts.binding(word, use.at());
    Expr given = local == null ? Expr.UNKNOWN : local.value();
    if (local == null
        && meaning instanceof Named named
        && named.first().symbol().source().equals(source)
        && named.first().symbol().kind().isValue()) {
      given = named.first().symbol().shape().value();
    }
    return source.dialect.has(Rule.FUNCTIONS_ARE_OBJECTS)
            && given instanceof Expr.Member member
            && member.name().equals(word)
        ? member
        : Expr.UNKNOWN;
  }

  private @Nullable Tie direct(Named named) {
    Target hit = null;
    Symbol meant = null;
    for (BoundSymbol member : named.members()) {
      Target target = direct.get(DefinitionId.of(member.symbol()));

      if (target != null && (meant == null || target.found().kind() == SymbolKind.CONSTRUCTOR)) {
        hit = target;
        meant = member.symbol();
      }
    }
    if (hit == null || meant == null) {
      return null;
    }
    int rivals = 0;
    for (BoundSymbol member : named.members()) {
      rivals +=
          isRival(member.symbol(), meant) && !direct.containsKey(DefinitionId.of(member.symbol()))
              ? 1
              : 0;
    }
    if (rivals > MAX_RIVALS && (named.guessed() || meant.dialect().has(Rule.OVERLOADS))) {
      return Tie.UNSETTLED;
    }
    Symbol first = named.first().symbol();
    boolean held =
        first.kind().isValue() && !meant.kind().isValue() && !first.name().equals(meant.name());
    return new Tie(
        rivals == 0 && !named.guessed() && !held ? Confidence.EXACT : Confidence.LIKELY,
        hit.found());
  }

  private static boolean isRival(Symbol other, Symbol meant) {
    if (other.equals(meant) || other.kind().isCallable() != meant.kind().isCallable()) {
      return false;
    }
    if (meant.dialect().has(Rule.PROTOTYPES)
        && other.is(Modifier.ABSTRACT) != meant.is(Modifier.ABSTRACT)) {
      return false;
    }
    if (meant.dialect().has(Rule.OVERLOADS)) {
      return meant.kind().isCallable();
    }
    boolean together =
        other.source().equals(meant.source()) && Objects.equals(other.holder(), meant.holder());
    boolean overloads = meant.dialect().has(Rule.UNRESOLVED_OVERLOADS);
    return other.name().equals(meant.name())
        && (overloads || !together)
        && !(other.is(Modifier.ABSTRACT) && meant.dialect().has(Rule.GLOBALS));
  }

  /** A prelude's type stands for many, and its values are nearly always the library's own. */
  public static boolean inPrelude(@Nullable Symbol symbol) {
    return symbol != null
        && symbol.source().file == null
        && !symbol.dialect().has(Rule.EXACT_LIBRARY);
  }

  /** The name or the selection that an expression calls, or else the expression. */
  public static Expr calleeOf(Expr expr) {
    if (expr instanceof Expr.Invoke call) {
      return calleeOf(call.callee());
    } else if (expr instanceof Expr.Construct creation) {
      return calleeOf(creation.type());
    }
    return expr instanceof Expr.Applied applied ? calleeOf(applied.generic()) : expr;
  }
}
