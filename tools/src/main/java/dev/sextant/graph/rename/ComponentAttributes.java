package dev.sextant.graph.rename;

import dev.sextant.graph.query.FileTexts;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.UnparsedKind;
import dev.sextant.graph.rename.Mention.Reason;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A member may be a component's property, which templates set by an attribute of the component's
 * tag. Attributes are not resolved, so each of the name is in doubt.
 */
final class ComponentAttributes {
  /** A component's name has a capital or a hyphen. The group is its attributes. */
  private static final Pattern TAG =
      Pattern.compile(
          "<(?:[A-Z]|[a-z]\\w*+-)[\\w.-]*+((?:[^<>\"'{]++|\"[^\"]*+\"|'[^']*+'|\\{[^}]*+})*+)");

  private static final Pattern VALUE = Pattern.compile("=\\s*+(?:\"[^\"]*+\"|'[^']*+'|\\{[^}]*+})");

  private ComponentAttributes() {}

  static List<Mention> doubts(Inquiry inquiry, Set<Symbol> family) {
    Symbol property =
        family.stream().filter(it -> mayBeProperty(inquiry, it)).findFirst().orElse(null);
    if (property == null) {
      return List.of();
    }
    String name = property.name();
    String hyphenated = name.replaceAll("(?<=[a-z\\d])(?=[A-Z])", "-").toLowerCase(Locale.ROOT);
    List<FileEntry> templates =
        inquiry.project.files.family(property.dialect()).stream()
            .filter(ComponentAttributes::isTemplate)
            .toList();
    List<Mention> doubts = new ArrayList<>();
    for (FileEntry file : templates) {
      byte[] utf8 = inquiry.texts().of(file);
      for (String word : name.equals(hyphenated) ? List.of(name) : List.of(name, hyphenated)) {
        List<Integer> positions = attributes(utf8, word);
        int[] lines = FileTexts.lineNumbers(utf8, positions);
        for (int i = 0; i < lines.length; i++) {
          Site site = Site.unread(file, lines[i], word, positions.get(i));
          doubts.add(new Mention(site, word.equals(name) ? Reason.UNRESOLVED : Reason.INDIRECT));
        }
      }
    }
    return doubts;
  }

  private static boolean isTemplate(FileEntry file) {
    return UnparsedKind.of(file) == UnparsedKind.TEMPLATE;
  }

  /** A field of a class that has a decorator, or a member of what a component declares or names. */
  private static boolean mayBeProperty(Inquiry inquiry, Symbol member) {
    Symbol holder = member.holder();
    if (holder == null
        || !member.dialect().has(Rule.TYPES_MATCH_BY_SHAPE)
        || member.is(Modifier.PRIVATE)
        || !holder.hasInstances()) {
      return false;
    } else if (holder.kind() == SymbolKind.CLASS) {
      byte[] utf8 = inquiry.texts().of(holder.source().entry());
      int start = holder.definition().start();
      return member.kind().isValue() && start < utf8.length && utf8[start] == '@';
    }
    return isTemplate(member.source().entry())
        || (!holder.name().isEmpty()
            && inquiry.holding(member.dialect(), holder.name()).stream()
                .anyMatch(ComponentAttributes::isTemplate));
  }

  private static List<Integer> attributes(byte[] utf8, String word) {
    String text = new String(utf8, StandardCharsets.ISO_8859_1);
    Pattern attribute = Pattern.compile("(?<=[\\s:@\\[(])" + Pattern.quote(word) + "(?![\\w:-])");
    List<Integer> positions = new ArrayList<>();
    for (Matcher tag = TAG.matcher(text.contains(word) ? text : ""); tag.find(); ) {
      String names = VALUE.matcher(tag.group(1)).replaceAll(it -> " ".repeat(it.group().length()));
      int start = tag.start(1);
      attribute.matcher(names).results().forEach(it -> positions.add(start + it.start()));
    }
    return positions;
  }
}
