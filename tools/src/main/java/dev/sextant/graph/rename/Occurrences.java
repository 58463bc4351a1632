package dev.sextant.graph.rename;

import dev.sextant.graph.query.FileTexts;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Targets;
import dev.sextant.graph.query.Uses;
import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.rename.TextMentions.Reading;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.RenameRules;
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
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Sorts every place where one parsed file has the old name: to edit, in doubt, or to leave. */
final class Occurrences {
  /** What one use or declaration has to do with the family. */
  private enum Verdict {
    OTHER,
    UNSETTLED,
    OURS,
    INJECTED
  }

  final List<Edit> edits = new ArrayList<>();
  final List<Mention> mentions = new ArrayList<>();

  /** The definitions that one use selects together with the family's, from a union of types. */
  final List<Symbol> joined = new ArrayList<>();

  /**
   * The lines on which an edit parts a pair that was spelt out, as <code>{size: size}</code> is.
   */
  final Set<Integer> speltPairs = new HashSet<>();

  private final Project project;
  private final Family family;
  private final Source source;
  private final byte[] utf8;
  private final String name;
  private final String newName;
  private final Set<Integer> suspects;
  private final List<Integer> positions;
  private final Shorthands shorthands;
  private final Resolver resolver;
  private final TextMentions texts;
  private final InjectedParameters injected;
  private final Set<Integer> keptApart;

  /**
   * Sorts them.
   *
   * @param suspects the positions that the search for uses did not show to mean something else
   * @param keptApart the lines on which a key and its value are not joined into a shorthand
   */
  Occurrences(
      Project project,
      Family family,
      Source source,
      byte[] utf8,
      String newName,
      Set<Integer> suspects,
      Set<Integer> keptApart) {
    this.keptApart = keptApart;
    this.project = project;
    this.family = family;
    this.source = source;
    this.utf8 = utf8;
    this.name = family.members().iterator().next().name();
    this.newName = newName;
    this.suspects = suspects;
    this.shorthands = new Shorthands(utf8, name, newName);
    this.resolver = new Resolver(project);
    this.texts = new TextMentions(project, family, source, utf8, name);
    this.injected = new InjectedParameters(source, name);
    Map<Integer, List<Reference>> uses =
        source.facts.references(name).stream().collect(Collectors.groupingBy(Reference::at));
    Map<Integer, List<Symbol>> declared =
        source.declarations(name).stream()
            .filter(it -> it.kind() != SymbolKind.EXTENSION)
            .collect(Collectors.groupingBy(Symbol::position));
    this.positions = FileTexts.positions(utf8, name);
    int[] lines = FileTexts.lineNumbers(utf8, positions);
    for (int i = 0; i < lines.length; i++) {
      int at = positions.get(i);
      Site site = Site.unread(source.entry(), lines[i], name, at);
      if (uses.containsKey(at) || declared.containsKey(at)) {
        inCode(site, uses.getOrDefault(at, List.of()), declared.getOrDefault(at, List.of()));
      } else {
        inText(site);
      }
    }
    doubtRivalImports();
  }

  /**
   * Where an import is an assignment, a file may get a name from one place or else another, and its
   * uses must fit both.
   */
  private void doubtRivalImports() {
    if (!source.dialect.has(Rule.DOTTED_MODULES)) {
      return;
    }
    List<Reference> imported =
        source.facts.references(name).stream()
            .filter(it -> it.role() == Role.IMPORT && source.containerAt(it.at()) == null)
            .filter(it -> Uses.isImportedAsItself(source, name, it))
            .toList();
    boolean ours =
        imported.stream().anyMatch(it -> of(it) == Verdict.OURS)
            || source.declarations(name).stream()
                .anyMatch(it -> it.holder() == null && family.has(it));
    for (Reference use : imported) {
      if (ours && of(use) == Verdict.OTHER) {
        mentions.add(
            new Mention(
                Site.unread(source.entry(), use.line(), name, use.at()), Reason.UNRESOLVED));
      }
    }
  }

  private void inCode(Site site, List<Reference> uses, List<Symbol> declared) {
    int at = site.at();
    Verdict key = null;
    Verdict value = null;
    for (Reference use : uses) {
      if (use.role() == Role.LABEL
          || (use.expr() instanceof Expr.Member && use.role() != Role.IMPORT)) {
        key = firmer(key, ofKey(use));
      } else {
        value = firmer(value, of(use));
      }
    }
    for (Symbol symbol : declared) {
      Verdict verdict = family.has(symbol) ? Verdict.OURS : Verdict.OTHER;
      Symbol holder = symbol.holder();
      if (holder != null && holder.hasInstances()) {
        key = firmer(key, verdict);
      } else {
        value = firmer(value, verdict);
      }
    }
    boolean joins = source.dialect.has(Rule.SHORTHAND_KEYS);
    // The variable that a pattern declares is in no list, so only the text shows it.
    boolean shorthand =
        joins && key != null && (value != null || !uses.isEmpty()) && shorthands.standsAlone(at);
    if (value == Verdict.INJECTED) {
      mentions.add(new Mention(site, Reason.INDIRECT));
    } else if (key == Verdict.UNSETTLED || value == Verdict.UNSETTLED) {
      mentions.add(new Mention(site, Reason.UNRESOLVED));
    } else if (shorthand && key == Verdict.OURS && value != Verdict.OURS) {
      edits.add(shorthands.splitKey(at));
    } else if (shorthand && key != Verdict.OURS && value == Verdict.OURS) {
      edits.add(shorthands.splitValue(at));
    } else if (key == Verdict.OURS || value == Verdict.OURS) {
      if (joins && shorthands.isInSpeltPair(at)) {
        speltPairs.add(site.line());
      }
      if (!joins || keptApart.contains(site.line())) {
        edits.add(shorthands.plain(at));
      } else if (key == Verdict.OURS) {
        edits.add(isKey(name, at) ? shorthands.key(at) : shorthands.plain(at));
      } else {
        edits.add(shorthands.value(at, start -> isKey(newName, start)));
      }
    }
  }

  /** A quoted key is defined at its quote, where the name does not start. */
  boolean spells(int at) {
    return positions.contains(at);
  }

  /** The edit for a place in doubt, when the caller wants it renamed. */
  Edit forced(int at) {
    boolean shorthand =
        source.dialect.has(Rule.SHORTHAND_KEYS)
            && shorthands.standsAlone(at)
            && (isKey(name, at)
                || source.declarations(name).stream()
                    .anyMatch(it -> it.position() == at && it.is(Modifier.UNLISTED)));
    return shorthand ? shorthands.splitKey(at) : shorthands.plain(at);
  }

  /** A key of a literal or of a pattern, as against a member that is selected or declared. */
  private boolean isKey(String word, int at) {
    int before = at - 1;
    while (before > 0 && utf8[before] <= ' ' && utf8[before] >= 0) {
      before--;
    }
    return before >= 0
        && (utf8[before] != '.' && utf8[before] != '?' && utf8[before] != ':')
        && source.facts.references(word).stream()
            .anyMatch(
                use ->
                    use.at() == at
                        && (use.role() == Role.LABEL || use.expr() instanceof Expr.Member));
  }

  private static Verdict firmer(@Nullable Verdict one, Verdict other) {
    return one == null || other.compareTo(one) > 0 ? other : one;
  }

  private Verdict ofKey(Reference use) {
    Verdict alone = of(use);
    if (alone == Verdict.OURS || family.shapes.isLinked(source, use.at(), family.members())) {
      return Verdict.OURS;
    }
    return family.shapes.decides(source, use.at()) ? Verdict.OTHER : alone;
  }

  private Verdict of(Reference use) {
    if (injected.isRequest(use) && suspects.contains(use.at())) {
      boolean sure =
          resolver.meaning(source, use) instanceof Named asked
              && !asked.guessed()
              && family.has(asked.first().symbol());
      return sure && injected.add(use, newName) ? Verdict.OURS : Verdict.INJECTED;
    } else if (use.expr() instanceof Expr.Name
        && family.namesMembers()
        && source.dialect instanceof RenameRules rules
        && rules.mayBePasted(project, use, source, utf8)) {
      return Verdict.UNSETTLED;
    }
    Verdict otherwise =
        suspects.contains(use.at()) && couldBeOurs(use) ? Verdict.UNSETTLED : Verdict.OTHER;
    boolean bare = Targets.calleeOf(use.expr()) instanceof Expr.Name && use.role() != Role.LABEL;
    Binding local = bare ? source.facts.binding(name, use.at()) : null;
    Value meaning = Uses.meaning(resolver, source, name, use);
    if (local != null && use.role() != Role.UNREAD && isHiddenBy(local, use)) {
      return isParameterOfOurs(local) || injected.covers(use.at()) ? Verdict.OURS : Verdict.OTHER;
    } else if (bare && isAlias(use)) {
      return Verdict.OTHER;
    } else if (bare && !(meaning instanceof Named) && family.isInOwnEnum(source, use.at())) {
      return Verdict.OURS;
    } else if (use.role() == Role.LABEL && family.mayBeForwardedBy(meaning)) {
      return Verdict.UNSETTLED;
    }
    if (LibraryReceivers.inherits(name, meaning, source, resolver) && !family.isBelow(meaning)) {
      return Verdict.OTHER;
    }
    if (!(meaning instanceof Named named)) {
      return LibraryReceivers.lacks(name, use, source, resolver) && family.hasMembers()
          ? Verdict.UNSETTLED
          : otherwise;
    }
    List<Symbol> meant = MeaningCheck.named(named, name, use);
    long ours = meant.stream().filter(family::has).count();
    if (ours == 0) {
      return named.guessed() ? otherwise : Verdict.OTHER;
    } else if (use.role() == Role.LABEL
        && !MeaningCheck.sets(use, meant.get(0), source, resolver)) {
      return Verdict.OTHER;
    }
    if (!named.guessed()
        && (!bare || source.dialect.has(Rule.ALTERNATIVE_DEFINITIONS))
        && !source.dialect.has(Rule.OVERLOADS)
        && use.role() != Role.IMPORT) {
      meant.stream()
          .filter(it -> !family.has(it) && it.source().file != null && it.name().equals(name))
          .forEach(joined::add);
    }
    boolean sure =
        ours == meant.size()
            && !named.guessed()
            && !LibraryReceivers.mayHide(named.first(), use, source, resolver);
    return sure ? Verdict.OURS : Verdict.UNSETTLED;
  }

  private boolean couldBeOurs(Reference use) {
    return !(source.dialect instanceof RenameRules rules)
        || family.members().stream().anyMatch(it -> rules.couldMean(it, use, source, utf8));
  }

  /** A variable hides no type, and in some languages no method. */
  private boolean isHiddenBy(Binding local, Reference use) {
    boolean apart =
        use.role() == Role.TYPE
            || use.role() == Role.IMPORT
            || (use.expr() instanceof Expr.Construct && !source.dialect.has(Rule.CONSTRUCTS_VALUES))
            || (use.role() == Role.CALL && source.dialect.has(Rule.METHODS_APART));
    return !apart && !(local.value() instanceof Expr.Declared);
  }

  /** A constructor's parameter that also declares the field, or that a record's header gives it. */
  private boolean isParameterOfOurs(Binding local) {
    Symbol function = source.containerAt(local.from());
    if (function == null || function.definition().start() != local.from()) {
      return false;
    }
    boolean compact =
        function.kind() == SymbolKind.CONSTRUCTOR
            && !function.definition().signature().contains("(");
    return family.members().stream()
        .filter(it -> it.kind().isValue() && it.source().equals(source))
        .anyMatch(
            it ->
                compact
                    ? Objects.equals(it.holder(), function.holder())
                    : function.equals(it.container())
                        && function.dialect().has(Rule.SHORTHAND_KEYS));
  }

  /** An import that gives the same name to something that it takes under another keeps its name. */
  private boolean isAlias(Reference use) {
    return source.imports().stream()
        .filter(it -> !it.forwards() || it.line() == use.line())
        .flatMap(it -> it.items().stream())
        .anyMatch(item -> item.alias().equals(name) && item.name().equals(Export.DEFAULT));
  }

  private void inText(Site site) {
    Reading reading = texts.read(site.at(), edits);
    if (reading == Reading.OURS || (reading == Reading.LOCAL && injected.covers(site.at()))) {
      edits.add(shorthands.plain(site.at()));
    } else if (reading.reason != null) {
      mentions.add(new Mention(site, reading.reason));
    }
  }
}
