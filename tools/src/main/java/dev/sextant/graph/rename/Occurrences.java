package dev.sextant.graph.rename;

import dev.sextant.graph.query.FileTexts;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Targets;
import dev.sextant.graph.query.Uses;
import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Comment;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  /** A string that a type checker reads as the name of a member. */
  private static final Pattern KEY_BEFORE =
      Pattern.compile("(?:[\\w\\])]\\??\\.?\\[|(?:Pick|Omit)<[^;{}]*)\\s*['\"`]\\z");

  private static final Pattern KEY_AFTER = Pattern.compile("['\"`](?:\\??:| in )");

  final List<Edit> edits = new ArrayList<>();
  final List<Mention> mentions = new ArrayList<>();

  /** The definitions that one use selects together with the family's, from a union of types. */
  final List<Symbol> joined = new ArrayList<>();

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

  /**
   * Sorts them.
   *
   * @param suspects the positions that the search for uses did not show to mean something else
   */
  Occurrences(
      Project project,
      Family family,
      Source source,
      byte[] utf8,
      String newName,
      Set<Integer> suspects) {
    this.project = project;
    this.family = family;
    this.source = source;
    this.utf8 = utf8;
    this.name = family.members().iterator().next().name();
    this.newName = newName;
    this.suspects = suspects;
    this.shorthands = new Shorthands(utf8, name, newName);
    this.resolver = new Resolver(project);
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
    } else if (key == Verdict.OURS) {
      edits.add(joins && isKey(name, at) ? shorthands.key(at) : shorthands.plain(at));
    } else if (value == Verdict.OURS) {
      edits.add(
          joins ? shorthands.value(at, start -> isKey(newName, start)) : shorthands.plain(at));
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
    if (Targets.calleeOf(use.expr()) instanceof Expr.Name other
        && !other.name().equals(name)
        && suspects.contains(use.at())) {
      // A framework gives the definition to a parameter of its name, which the body goes on to use.
      return Verdict.INJECTED;
    }
    Verdict otherwise = suspects.contains(use.at()) ? Verdict.UNSETTLED : Verdict.OTHER;
    boolean bare = Targets.calleeOf(use.expr()) instanceof Expr.Name && use.role() != Role.LABEL;
    Binding local = bare ? source.facts.binding(name, use.at()) : null;
    Value meaning = Uses.meaning(resolver, source, name, use);
    if (local != null && use.role() != Role.UNREAD && isHiddenBy(local, use)) {
      return isParameterOfOurs(local) ? Verdict.OURS : Verdict.OTHER;
    } else if (bare && isAlias(use)) {
      return Verdict.OTHER;
    }
    if (!(meaning instanceof Named named)) {
      return LibraryReceivers.lacks(name, use, source, resolver) && isOfMember()
          ? Verdict.UNSETTLED
          : otherwise;
    }
    List<Symbol> meant = MeaningCheck.named(named, name, use);
    long ours = meant.stream().filter(family::has).count();
    if (ours == 0) {
      return named.guessed() ? otherwise : Verdict.OTHER;
    } else if (use.role() == Role.LABEL && !meant.get(0).dialect().isSetByKey(meant.get(0))) {
      return Verdict.OTHER;
    }
    if (!named.guessed()
        && !bare
        && !source.dialect.has(Rule.OVERLOADS)
        && use.role() != Role.IMPORT) {
      meant.stream().filter(it -> !family.has(it) && it.source().file != null).forEach(joined::add);
    }
    boolean sure =
        ours == meant.size()
            && !named.guessed()
            && !LibraryReceivers.mayHide(named.first(), use, source, resolver);
    return sure ? Verdict.OURS : Verdict.UNSETTLED;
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
    int at = site.at();
    if (family.shapes.isLinked(source, at, family.members())) {
      edits.add(shorthands.plain(at));
      return;
    } else if (family.shapes.decides(source, at)) {
      mentions.add(new Mention(site, Reason.STRING));
      return;
    }
    int end = at + name.getBytes(StandardCharsets.UTF_8).length;
    Comment comment =
        source.facts.comments().stream()
            .filter(it -> it.start() <= at && at < it.end())
            .findFirst()
            .orElse(null);
    if (comment == null && !source.facts.bindings(name).isEmpty() && !isQuoted(at)) {
      // It declares a local.
      return;
    }
    List<Symbol> linked = new DocLinks(project, source, utf8).targets(name, at, end);
    if ((!linked.isEmpty() && family.has(linked.get(0)))
        || (comment != null && opensOwnDoc(comment, at))) {
      edits.add(shorthands.plain(at));
    } else if (comment == null && isClosingTag(at)) {
      edits.add(shorthands.plain(at));
    } else if (comment == null && isCheckedKey(at, end)) {
      mentions.add(new Mention(site, Reason.UNRESOLVED));
    } else if (linked.isEmpty()) {
      mentions.add(new Mention(site, comment == null ? Reason.STRING : Reason.COMMENT));
    }
  }

  private String lineBefore(int at) {
    int start = Bytes.lineStart(utf8, 0, at);
    return new String(utf8, start, at - start, StandardCharsets.UTF_8);
  }

  private boolean isQuoted(int at) {
    String before = lineBefore(at);
    return Stream.of('"', '\'', '`')
        .anyMatch(quote -> before.chars().filter(it -> it == quote).count() % 2 == 1);
  }

  /** A doc comment that begins with the name of its definition. */
  private boolean opensOwnDoc(Comment comment, int at) {
    return new String(utf8, comment.start(), at - comment.start(), StandardCharsets.UTF_8)
            .matches("//+ (An? |The )?")
        && family.members().stream()
            .anyMatch(
                it ->
                    it.source().equals(source)
                        && it.definition().firstLine() == comment.line()
                        && it.definition().line() > comment.line());
  }

  /** The end of an element, whose name is no use but must follow that of its start. */
  private boolean isClosingTag(int at) {
    Matcher closing = Pattern.compile("</\\s*((?:[\\w$]+\\.)*)\\z").matcher(lineBefore(at));
    if (!closing.find()) {
      return false;
    }
    String opening = "<" + closing.group(1);
    return edits.stream().anyMatch(edit -> lineBefore(edit.start()).endsWith(opening));
  }

  private boolean isOfMember() {
    return family.members().stream().anyMatch(it -> it.holder() != null && !it.is(Modifier.LOCAL));
  }

  private boolean isCheckedKey(int at, int end) {
    String after =
        new String(utf8, end, Math.min(utf8.length - end, 6), StandardCharsets.ISO_8859_1);
    String before = lineBefore(at);
    if (!before.matches("(?s).*['\"`]") || !after.matches("(?s)['\"`].*")) {
      return false;
    } else if (family.members().stream().anyMatch(source.dialect::isNamedByStrings)) {
      return true;
    }
    return isOfMember()
        && source.dialect.has(Rule.MEMBERS_ARE_KEYS)
        && (KEY_BEFORE.matcher(before).find()
            || (KEY_AFTER.matcher(after).lookingAt() && !before.matches(".*(case|\\?) .")));
  }
}
