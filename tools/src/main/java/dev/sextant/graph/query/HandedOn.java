package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Context;
import dev.sextant.graph.resolve.LookupSpace;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Rule;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.syntax.facts.Definition;
import dev.sextant.syntax.facts.Export;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The modules and objects that are handed on whole: passed, spread, or indexed by a computed key.
 * Whoever gets one can use its members without naming them. Thread-safe.
 */
final class HandedOn {
  private final FileTexts texts;
  private final Set<String> files = ConcurrentHashMap.newKeySet();
  private final Set<String> importedWhole = ConcurrentHashMap.newKeySet();
  private final Set<DefinitionId> objects = ConcurrentHashMap.newKeySet();

  HandedOn(FileTexts texts) {
    this.texts = texts;
  }

  /** Notes what one file hands on. */
  void read(Source source, Resolver resolver) {
    if (!source.dialect.has(Rule.VALUES_NAME_TYPES) && !source.dialect.has(Rule.EXPLICIT_EXPORTS)) {
      return;
    }
    Set<String> names = new HashSet<>();
    for (Import next : source.imports()) {
      next.items().forEach(item -> names.add(item.alias()));
      if (next.items().isEmpty()) {
        addFiles(files, source, next, resolver);
      } else if (source.dialect.has(Rule.EXPLICIT_EXPORTS)
          && next.items().stream().anyMatch(HandedOn::takesDefault)) {
        addFiles(importedWhole, source, next, resolver);
      }
    }
    source.facts.definitions().stream()
        .filter(it -> it.container() == null && it.kind().isValue())
        .map(Definition::name)
        .forEach(names::add);
    byte[] text = names.isEmpty() ? new byte[0] : texts.of(source.entry());
    for (String name : names) {
      for (Reference use : source.facts.references(name)) {
        if ((use.role() == Role.VALUE || use.role() == Role.PASSED)
            && !use.written()
            && isWhole(text, use.at() + name.getBytes(StandardCharsets.UTF_8).length)) {
          Value value =
              resolver.settle(resolver.denote(use.expr(), LookupSpace.VALUE, new Context(source)));
          if (value instanceof Value.Module || !Uses.isExport(source, use)) {
            note(value);
          }
        }
      }
    }
  }

  private static boolean takesDefault(Import.Item item) {
    return item.name().equals(Import.WHOLE) || item.name().equals(Export.DEFAULT);
  }

  private static void addFiles(Set<String> names, Source source, Import from, Resolver resolver) {
    resolver
        .project
        .resolve(source.entry(), from.spec())
        .files()
        .forEach(it -> names.add(it.name()));
  }

  /** Whether a definition is its file's default export, and another file takes that. */
  boolean isTakenAsDefault(Symbol symbol) {
    return symbol.container() == null
        && importedWhole.contains(symbol.source().name)
        && symbol.source().exports().stream()
            .filter(it -> it.name().equals(Export.DEFAULT))
            .anyMatch(
                it ->
                    it.value().equals(new Expr.Declared(symbol.position()))
                        || (it.value() instanceof Expr.Name name
                            && name.name().equals(symbol.name())));
  }

  /** Whether no member is selected after a name that ends at a position. */
  private static boolean isWhole(byte[] text, int end) {
    int at = end;
    while (at < text.length && (Character.isWhitespace(text[at]) || text[at] == '?')) {
      at++;
    }
    return at + 1 >= text.length || text[at] != '.' || text[at + 1] == '.';
  }

  private void note(Value value) {
    for (Value option : Value.options(value)) {
      if (option instanceof Value.Module module) {
        module.files().forEach(file -> files.add(file.name()));
      } else if (option instanceof Value.Instance it
          && it.type().kind() == SymbolKind.OBJECT
          && it.type().source().file != null) {
        objects.add(DefinitionId.of(it.type()));
      }
    }
  }

  /**
   * Whether a definition goes along with something that is handed on.
   *
   * @param offers the places that export it, alone or in an object
   */
  boolean carries(Symbol symbol, List<Site> offers, Inquiry inquiry) {
    Symbol holder = symbol.holder();
    boolean alone = holder == null || holder.kind() == SymbolKind.OBJECT;
    return (alone && files.contains(symbol.source().name) && UnnamedUses.isExported(symbol))
        || isInObject(symbol)
        || offers.stream()
            .anyMatch(
                site -> {
                  Symbol key = inquiry.project.source(site.file()).containerAt(site.at());
                  return files.contains(site.file().name()) || (key != null && isInObject(key));
                });
  }

  private boolean isInObject(Symbol member) {
    for (Symbol outer = member.container();
        outer != null && !outer.kind().isCallable();
        outer = outer.container()) {
      if (objects.contains(DefinitionId.of(outer))) {
        return true;
      }
    }
    return false;
  }
}
