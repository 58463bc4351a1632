package dev.sextant.tool.read;

import dev.sextant.api.Spelling;
import dev.sextant.document.Document;
import dev.sextant.document.Span;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.FileFacts;
import dev.sextant.syntax.store.FactStore;
import java.util.ArrayList;
import java.util.List;

/** Selects every definition of a name, with its doc comment and decorators. */
final class SymbolSelector implements Selector {
  private final FactStore store;
  private final String query;

  private final Span within;

  /** Only the definitions that have a line {@code within} count. */
  SymbolSelector(FactStore store, String query, Span within) {
    this.within = within;
    this.store = store;
    this.query = query.strip();
  }

  @Override
  public List<Span> select(Document document, Remarks remarks) {
    document.requireSmall();
    FileFacts facts = store.of(document.file());
    if (!facts.parsed()) {
      return remarks.miss(
          "Sextant does not parse the language of "
              + document.name()
              + ". Use from and to, or lines.");
    }
    List<Span> spans = new ArrayList<>();
    for (Definition definition : facts.definitions()) {
      // A constructor has its class's name, and lies within the class's span.
      if (definition.matches(query)
          && definition.firstLine() <= within.last()
          && definition.endLine() >= within.first()
          && (spans.isEmpty() || spans.get(spans.size() - 1).last() < definition.endLine())) {
        spans.add(new Span(definition.firstLine(), definition.endLine()));
      }
    }
    if (spans.isEmpty()) {
      // What a framework generates has the lines that it is made from.
      facts.generated().stream()
          .filter(it -> it.matches(query))
          .map(it -> new Span(it.firstLine(), it.endLine()))
          .filter(it -> it.first() <= within.last() && it.last() >= within.first())
          .distinct()
          .forEach(spans::add);
    }
    if (!spans.isEmpty()) {
      return spans;
    }
    String name = query.replaceFirst(".*[.:#]", "");
    String near =
        Spelling.nearest(name, facts.definitions().stream().map(Definition::name).toList());
    facts.definitions().stream()
        .filter(definition -> definition.name().equals(name) || definition.name().equals(near))
        .map(Definition::qualifiedName)
        .distinct()
        .limit(2)
        .forEach(other -> remarks.suggest(document, "a similar name", "symbol", other));
    if (!facts.definitions().isEmpty()) {
      remarks.suggest(document, "its definitions", "outline", true);
    }
    return remarks.miss(
        document.name()
            + " defines no "
            + query
            + (within.equals(Span.WHOLE) ? "." : " on those lines."));
  }
}
