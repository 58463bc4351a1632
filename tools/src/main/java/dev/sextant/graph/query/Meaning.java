package dev.sextant.graph.query;

import dev.sextant.graph.resolve.BoundSymbol;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.graph.resolve.Value;
import dev.sextant.graph.resolve.Value.Named;
import dev.sextant.syntax.facts.Binding;
import dev.sextant.syntax.facts.Expr;
import dev.sextant.syntax.facts.Import;
import dev.sextant.syntax.facts.Modifier;
import dev.sextant.syntax.facts.Reference;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolQuery;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a name means on one line.
 *
 * @param definitions those that it means, or if it is unsettled those that have its name
 * @param local where a local of the name is declared
 * @param origin for a library's name, its import or its type, if that is known
 */
public record Meaning(
    Kind kind, List<FoundDefinition> definitions, @Nullable Site local, @Nullable String origin) {
  /** What was found out. */
  public enum Kind {
    DEFINED,
    /** It means one of several definitions, or one that was found without an import. */
    LIKELY,
    LOCAL,
    LIBRARY,
    UNSETTLED,
    /** The line has the name in no code. */
    ABSENT
  }

  private static Meaning of(Kind kind, List<FoundDefinition> definitions) {
    return new Meaning(kind, definitions, null, null);
  }

  /** Resolves every use of a name on a line. Definitions count before any other meaning. */
  public static Meaning at(Inquiry inquiry, String name, FileEntry file, int line) {
    Source source = inquiry.project.source(file);
    List<Meaning> all = new ArrayList<>();
    for (Reference use : source.facts.references(name)) {
      if (use.line() == line) {
        all.add(of(inquiry, source, name, use));
      }
    }
    for (Symbol own : source.declarations(name)) {
      if (own.definition().line() == line && !own.is(Modifier.UNLISTED)) {
        all.add(of(Kind.DEFINED, List.of(FoundDefinition.of(own))));
      }
    }
    if (all.isEmpty()) {
      return unreferenced(inquiry, source, name, line);
    }
    all.sort(Comparator.comparing(Meaning::kind));
    Kind kind = all.get(0).kind();
    return all.get(0).definitions().isEmpty()
        ? all.get(0)
        : of(
            kind,
            all.stream()
                .filter(it -> it.kind() == kind)
                .flatMap(it -> it.definitions().stream())
                .distinct()
                .toList());
  }

  private static Meaning of(Inquiry inquiry, Source source, String name, Reference use) {
    Resolver resolver = new Resolver(inquiry.project);
    Value meaning = Uses.meaning(resolver, source, name, use);
    boolean isLocal = Doubts.spelt(source, name, use) == null;
    if (meaning instanceof Named named
        && (!isLocal || named.first().symbol().name().equals(name))) {
      List<Symbol> symbols = named.members().stream().map(BoundSymbol::symbol).toList();
      List<FoundDefinition> own =
          symbols.stream().filter(it -> it.source().file != null).map(FoundDefinition::of).toList();
      boolean several = symbols.stream().filter(it -> it.kind().isCallable()).count() > 1;
      return own.isEmpty()
          ? new Meaning(Kind.LIBRARY, own, null, symbols.get(0).definition().qualifiedName())
          : of(named.guessed() || several ? Kind.LIKELY : Kind.DEFINED, own);
    }
    if (isLocal || use.role() == Role.LABEL) {
      return local(inquiry, source, name, use.at());
    }
    List<FoundDefinition> namesakes = namesakes(inquiry, name);
    if (new Targets(inquiry, namesakes, Targets.Wanted.NAMES).tie(resolver, source, name, use)
            != null
        || meaning instanceof Value.Unknown) {
      return of(Kind.UNSETTLED, namesakes);
    }
    Expr callee = Targets.calleeOf(use.expr());
    Import from =
        Doubts.importOf(
            source, callee instanceof Expr.Member it ? Aliases.lastName(it.target()) : name);
    return new Meaning(Kind.LIBRARY, List.of(), null, from == null ? null : from.spec());
  }

  private static List<FoundDefinition> namesakes(Inquiry inquiry, String name) {
    return inquiry.definitions(new SymbolQuery(List.of(), name), inquiry.sourceFiles());
  }

  /** The line may declare a local, or be in a file that is not parsed. */
  private static Meaning unreferenced(Inquiry inquiry, Source source, String name, int line) {
    if (inquiry.unparsed(null).of(name, List.of(source.entry())).stream()
        .anyMatch(site -> site.line() == line && !source.facts.parsed())) {
      return of(Kind.UNSETTLED, namesakes(inquiry, name));
    }
    return declarations(inquiry, source, name).stream()
        .filter(
            site ->
                site.line() == line
                    && (!source.facts.bindings(name).isEmpty()
                        || source.packageName().equals(name)))
        .findFirst()
        .map(site -> new Meaning(Kind.LOCAL, List.of(), site, null))
        .orElse(of(Kind.ABSENT, List.of()));
  }

  /** Facts say where a local is visible, not where it is declared: that is the nearest spelling. */
  private static Meaning local(Inquiry inquiry, Source source, String name, int at) {
    Binding binding = source.facts.binding(name, at);
    List<Site> before =
        declarations(inquiry, source, name).stream().filter(it -> it.at() <= at).toList();
    Site nearest =
        binding == null
            ? null
            : before.stream()
                .min(Comparator.comparingInt(it -> Math.abs(it.at() - binding.from())))
                .orElse(null);
    return new Meaning(Kind.LOCAL, List.of(), nearest, null);
  }

  /** The places that spell a name and are neither a use, a definition nor a comment. */
  private static List<Site> declarations(Inquiry inquiry, Source source, String name) {
    byte[] utf8 = inquiry.texts().of(source.entry());
    List<Integer> positions = FileTexts.positions(utf8, name);
    source.facts.uses(name).forEach(use -> positions.remove(Integer.valueOf(use.at())));
    source.declarations(name).forEach(own -> positions.remove(Integer.valueOf(own.position())));
    source
        .facts
        .comments()
        .forEach(it -> positions.removeIf(at -> it.start() <= at && at < it.end()));
    int[] lines = FileTexts.lineNumbers(utf8, positions);
    return IntStream.range(0, lines.length)
        .mapToObj(i -> Site.unread(source.entry(), lines[i], name, positions.get(i)))
        .toList();
  }
}
