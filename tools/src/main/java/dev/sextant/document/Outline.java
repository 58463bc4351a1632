package dev.sextant.document;

import dev.sextant.api.Phrases;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.syntax.store.FactStore;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A file's definitions, headings or keys, in the file's order; none if it has no known structure.
 */
public record Outline(List<Entry> entries) {
  private static final int LABEL_CHARS = 160;

  /** A function of fewer lines is read whole, so what it defines need not be listed. */
  private static final int SHORT_FUNCTION_LINES = 60;

  /** How likely a reader is to look for an entry, the likeliest first. */
  enum Weight {
    MAIN,
    HIDDEN,
    VALUE,
    /** A private field, a named callback, or what a short function defines. */
    INNER
  }

  /**
   * One part of the file.
   *
   * @param depth how many entries lie around it
   * @param name what selects it: a qualified name or a heading; empty for a key
   */
  public record Entry(int depth, Span span, String label, String name, Weight weight) {
    static Entry key(int depth, long first, long last, String label) {
      return new Entry(depth, new Span(first, last), label, "", Weight.MAIN);
    }

    /** Whether it is a type, a function or a section, rather than a value or a private part. */
    public boolean main() {
      return weight == Weight.MAIN;
    }

    private String line() {
      // A heading shows its depth by its #s.
      String indent = label.startsWith("#") && label.equals(name) ? "" : " ".repeat(depth);
      String range = span.first() + (span.last() > span.first() ? "-" + span.last() : "");
      return indent + range + " " + Phrases.clip(label, LABEL_CHARS);
    }
  }

  /** The outline of a document; empty if it is too large to parse. */
  public static Outline of(Document document, FactStore facts) {
    if (!document.small()) {
      return new Outline(List.of());
    }
    return new Outline(
        switch (Objects.toString(document.file().language())) {
          case "markdown" -> Headings.of(document).stream().map(Outline::entry).toList();
          case "yaml" -> YamlKeys.of(document.lines());
          case "toml" -> TomlTables.of(document.lines());
          default -> facts.of(document.file()).definitions().stream().map(Outline::entry).toList();
        });
  }

  private static Entry entry(Headings.Heading heading) {
    return new Entry(
        heading.level() - 1, heading.span(), heading.spelled(), heading.spelled(), Weight.MAIN);
  }

  private static Entry entry(Definition definition) {
    int depth = 0;
    for (Definition outer = definition.parent(); outer != null; outer = outer.parent()) {
      depth++;
    }
    Weight weight = Weight.MAIN;
    if (isInner(definition) || (definition.kind().isValue() && isPrivateMember(definition))) {
      weight = Weight.INNER;
    } else if (definition.kind().isValue()) {
      weight = Weight.VALUE;
    } else if (definition.is(Modifier.PRIVATE)
        || definition.is(Modifier.LOCAL)
        || definition.name().startsWith("_")) {
      weight = Weight.HIDDEN;
    }
    Span span = new Span(definition.line(), definition.endLine());
    return new Entry(depth, span, definition.signature(), definition.qualifiedName(), weight);
  }

  private static boolean isPrivateMember(Definition definition) {
    return definition.is(Modifier.PRIVATE) && definition.parent() != null;
  }

  private static boolean isInner(Definition definition) {
    Definition outer = definition.parent();
    if (outer == null || definition.kind() == SymbolKind.FIELD) {
      return false;
    }
    boolean small =
        outer.endLine() - outer.line() < SHORT_FUNCTION_LINES
            || (definition.is(Modifier.IN_PLACE)
                && definition.endLine() - definition.line() < SHORT_FUNCTION_LINES);
    return (outer.kind().isCallable() && small) || isInner(outer);
  }

  /**
   * The outline without private fields, named callbacks and what short functions define. Where one
   * type holds all the rest, its members are not indented.
   */
  public Outline outer() {
    List<Entry> kept = entries.stream().filter(it -> it.weight != Weight.INNER).toList();
    int lift = kept.stream().filter(it -> it.depth == 0).count() == 1 ? 1 : 0;
    return new Outline(
        kept.stream()
            .map(
                it ->
                    new Entry(Math.max(0, it.depth - lift), it.span, it.label, it.name, it.weight))
            .toList());
  }

  /** One line an entry: its lines, then its label. */
  public List<String> lines() {
    return entries.stream().map(Entry::line).toList();
  }

  /**
   * The entries that matter most, still in the file's order: public types and functions before
   * private ones and values, then the outer before the inner, then the long before the short.
   */
  public Outline main(int count) {
    // An entry is no weightier than the one around it, so it never comes without that one.
    List<Weight> weights = new ArrayList<>();
    List<Weight> around = new ArrayList<>();
    for (Entry entry : entries) {
      around.subList(Math.min(entry.depth, around.size()), around.size()).clear();
      Weight outer = around.isEmpty() ? Weight.MAIN : around.get(around.size() - 1);
      Weight weight = outer.compareTo(entry.weight) > 0 ? outer : entry.weight;
      around.add(weight);
      weights.add(weight);
    }
    Comparator<Integer> order =
        Comparator.<Integer, Weight>comparing(weights::get)
            .thenComparingInt(i -> entries.get(i).depth)
            .thenComparingLong(i -> entries.get(i).span.first() - entries.get(i).span.last());
    return new Outline(
        IntStream.range(0, entries.size())
            .boxed()
            .sorted(order)
            .limit(count)
            .sorted()
            .map(entries::get)
            .toList());
  }
}
