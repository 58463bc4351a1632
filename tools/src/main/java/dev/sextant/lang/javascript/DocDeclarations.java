package dev.sextant.lang.javascript;

import dev.sextant.syntax.facts.DefinitionDraft;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.FactBuilder;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Shape;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.tree.Extractor;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The types that one file's JSDoc declares with {@code @typedef}, {@code @callback} and {@code
 * @import}. They are defined where they are written, and are no symbols to a reader.
 */
final class DocDeclarations {
  /** A type in braces, which may hold two more levels of them. */
  static final String TYPE = "\\s*+\\{((?:[^{}]++|\\{(?:[^{}]++|\\{[^{}]*+})*+}){1,50}+)}";

  static final Pattern RESULT = Pattern.compile("@returns?" + TYPE);
  private static final Pattern MARGIN = Pattern.compile("(?<=\\n)([ \\t]*+)\\*(?!/)");
  private static final Pattern DECLARATION =
      Pattern.compile("@(typedef|callback)(?:" + TYPE + ")?\\s++([\\w$]++)");
  private static final Pattern PART =
      Pattern.compile("@(?:prop|property|param)" + TYPE + "\\s++\\[?([\\w$]++)(?!\\.)");
  private static final Pattern TEMPLATE =
      Pattern.compile("@template(?:" + TYPE + ")?\\s++\\[?([\\w$]++(?:, ?[\\w$]++){0,9})");
  private static final Pattern IMPORT =
      Pattern.compile("@import\\s++([^'\"@*]+?)\\sfrom\\s*+['\"]([^'\"]++)");
  private static final Pattern IMPORTED = Pattern.compile("([\\w$]++)(?:\\s++as\\s++([\\w$]++))?");

  private record Comment(int start, String text) {}

  private final FactBuilder facts;
  private final Set<String> names = new HashSet<>();

  DocDeclarations(FactBuilder facts) {
    this.facts = facts;
  }

  /** A comment with spaces for the stars that start its lines. */
  static String withoutMargin(String comment) {
    return MARGIN.matcher(comment).replaceAll("$1 ");
  }

  /** The type that some text spells at a position. */
  Expr type(String text, int place) {
    return DocTypes.read(text, place, names);
  }

  /** Gives a definition the type parameters that a comment declares. */
  void templates(String comment, DefinitionDraft draft) {
    for (Matcher tag = TEMPLATE.matcher(comment); tag.find(); ) {
      Expr bound = tag.group(1) == null ? Expr.UNKNOWN : type(tag.group(1), draft.start);
      for (String name : tag.group(2).split(", ?", -1)) {
        draft.typeParameters.add(new Shape.Slot(name, bound));
      }
    }
  }

  /** Defines the types of the whole file. */
  void defineAll() {
    String text = new String(facts.source().utf8(), StandardCharsets.ISO_8859_1);
    List<Comment> comments = new ArrayList<>();
    for (int start = text.indexOf("/**"); start >= 0; ) {
      int end = text.indexOf("*/", start + 2);
      String comment = text.substring(start, Math.max(start, end));
      if (comment.contains("@typedef")
          || comment.contains("@callback")
          || comment.contains("@import")) {
        comments.add(new Comment(start, withoutMargin(comment)));
      }
      start = end < 0 ? -1 : text.indexOf("/**", end);
    }
    for (Comment comment : comments) {
      DECLARATION.matcher(comment.text()).results().forEach(tag -> names.add(tag.group(3)));
      IMPORT.matcher(comment.text()).results().forEach(tag -> imported(comment, tag));
    }
    for (Comment comment : comments) {
      List<MatchResult> tags = DECLARATION.matcher(comment.text()).results().toList();
      for (int i = 0; i < tags.size(); i++) {
        declare(
            comment,
            tags.get(i),
            i + 1 < tags.size() ? tags.get(i + 1).start() : comment.text().length());
      }
    }
  }

  private void imported(Comment comment, MatchResult tag) {
    String clause = tag.group(1);
    for (Matcher item = IMPORTED.matcher(clause); item.find(); ) {
      String name = Objects.requireNonNullElse(item.group(2), item.group(1));
      boolean braced = clause.lastIndexOf('{', item.start()) >= 0;
      int at = comment.start() + tag.start(1) + item.start();
      names.add(name);
      define(SymbolKind.TYPE, DocNames.declared(name), at, at + 1).value =
          new Expr.Name(
              DocNames.imported(tag.group(2), braced ? item.group(1) : Export.DEFAULT), at);
    }
  }

  /** Takes a tag, and the end of the tags after it that describe its parts. */
  private void declare(Comment comment, MatchResult tag, int end) {
    int at = comment.start() + tag.start();
    String written = Objects.requireNonNullElse(tag.group(2), "Object");
    boolean callback = tag.group(1).equals("callback");
    boolean shape = !callback && written.equalsIgnoreCase("object");
    DefinitionDraft draft =
        define(
            shape ? SymbolKind.INTERFACE : SymbolKind.TYPE,
            DocNames.declared(tag.group(3)),
            at,
            comment.start() + end);
    templates(comment.text(), draft);
    List<MatchResult> parts =
        PART.matcher(comment.text()).region(tag.end(), end).results().toList();
    if (shape) {
      for (MatchResult part : parts) {
        int name = comment.start() + part.start(2);
        define(SymbolKind.PROPERTY, part.group(2), name, name + part.group(2).length()).value =
            value(part, at);
      }
    } else if (callback) {
      Matcher result = RESULT.matcher(comment.text()).region(tag.end(), end);
      draft.value =
          new Expr.Lambda(
              parts.stream().map(it -> value(it, at)).toList(),
              result.find() ? value(result, at) : Expr.UNKNOWN);
    } else {
      draft.value = type(written, at);
    }
  }

  private Expr value(MatchResult tag, int place) {
    return Extractor.instance(type(tag.group(1), place));
  }

  private DefinitionDraft define(SymbolKind kind, String name, int start, int end) {
    return facts.define(kind, name, start, start, end).with(Modifier.UNLISTED);
  }
}
