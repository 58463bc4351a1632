package dev.sextant.graph.rename;

import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Comment;
import dev.sextant.workspace.Bytes;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the places in a parsed file where the old name is neither a use nor a definition. */
final class TextMentions {
  /** What such a place is. */
  enum Reading {
    /** It names the definition: a link, a closing tag or a key in quotes. */
    OURS(null),
    /** It is a link to something else. */
    OTHER(null),
    /** It declares a local variable. */
    LOCAL(null),
    UNRESOLVED(Reason.UNRESOLVED),
    STRING(Reason.STRING),
    COMMENT(Reason.COMMENT);

    /** Why it is listed, if it is. */
    final @Nullable Reason reason;

    Reading(@Nullable Reason reason) {
      this.reason = reason;
    }
  }

  /** A string that a type checker reads as the name of a member. */
  private static final Pattern KEY_BEFORE =
      Pattern.compile("(?:[\\w\\])]\\??\\.?\\[|(?:Pick|Omit)<[^;{}]*)\\s*['\"`]\\z");

  private static final Pattern KEY_AFTER = Pattern.compile("['\"`](?:\\??:| in )");

  private final Family family;
  private final Source source;
  private final byte[] utf8;
  private final String name;
  private final DocLinks links;

  TextMentions(Project project, Family family, Source source, byte[] utf8, String name) {
    this.family = family;
    this.source = source;
    this.utf8 = utf8;
    this.name = name;
    this.links = new DocLinks(project, source, utf8);
  }

  /** Reads a place, given the edits that come before it. */
  Reading read(int at, List<Edit> edits) {
    if (family.shapes.isLinked(source, at, family.members())) {
      return Reading.OURS;
    } else if (family.shapes.decides(source, at)) {
      return Reading.STRING;
    }
    int end = at + name.getBytes(StandardCharsets.UTF_8).length;
    Comment comment =
        source.facts.comments().stream()
            .filter(it -> it.start() <= at && at < it.end())
            .findFirst()
            .orElse(null);
    List<Symbol> linked = links.targets(name, at, end);
    if (comment == null && declaresLocal(at) && (linked.isEmpty() || !isInRole(at))) {
      return Reading.LOCAL;
    } else if ((!linked.isEmpty() && family.has(linked.get(0)))
        || (comment == null ? isClosingTag(at, edits) : opensOwnDoc(comment, at))) {
      return Reading.OURS;
    } else if (comment == null && isCheckedKey(at, end)) {
      return Reading.UNRESOLVED;
    } else if (!linked.isEmpty()) {
      return Reading.OTHER;
    }
    return comment == null ? Reading.STRING : Reading.COMMENT;
  }

  /** A link in a docstring, as against brackets in code. */
  private boolean isInRole(int at) {
    return lineBefore(at).matches("(?s).*:`~?[\\w.]*");
  }

  private boolean declaresLocal(int at) {
    String before = lineBefore(at);
    return !source.facts.bindings(name).isEmpty()
        && Stream.of('"', '\'', '`')
            .noneMatch(quote -> before.chars().filter(it -> it == quote).count() % 2 == 1);
  }

  private String lineBefore(int at) {
    int start = Bytes.lineStart(utf8, 0, at);
    return new String(utf8, start, at - start, StandardCharsets.UTF_8);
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
  private boolean isClosingTag(int at, List<Edit> edits) {
    Matcher closing = Pattern.compile("</\\s*((?:[\\w$]+\\.)*)\\z").matcher(lineBefore(at));
    if (!closing.find()) {
      return false;
    }
    String opening = "<" + closing.group(1);
    return edits.stream().anyMatch(edit -> lineBefore(edit.start()).endsWith(opening));
  }

  private boolean isCheckedKey(int at, int end) {
    String after =
        new String(utf8, end, Math.min(utf8.length - end, 6), StandardCharsets.ISO_8859_1);
    String before = lineBefore(at);
    if (!before.matches("(?s).*['\"`]") || !after.matches("(?s)['\"`].*")) {
      return false;
    } else if (family.members().stream().anyMatch(source.dialect::isNamedByStrings)) {
      return !before.endsWith("`");
    }
    return family.hasMembers()
        && source.dialect.has(Rule.MEMBERS_ARE_KEYS)
        && (KEY_BEFORE.matcher(before).find()
            || (KEY_AFTER.matcher(after).lookingAt() && !before.matches(".*(case|\\?) .")));
  }
}
