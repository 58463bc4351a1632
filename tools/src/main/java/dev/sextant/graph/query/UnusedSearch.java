package dev.sextant.graph.query;

import dev.sextant.api.Parallel;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.resolve.Project;
import dev.sextant.graph.resolve.Resolver;
import dev.sextant.graph.resolve.Source;
import dev.sextant.graph.resolve.Symbol;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the definitions that nothing uses. Each of the {@link UnusedCandidates} gets the full
 * search for its mentions.
 */
public final class UnusedSearch {
  /**
   * A definition with no use.
   *
   * @param doubt why something that is not read may use it all the same; null if nothing can
   */
  public record Unused(FoundDefinition definition, @Nullable String doubt) {}

  /** More namesakes than this are searched for together, or the work would grow by their square. */
  private static final int MOST_SEARCHED_APART = 4;

  private static final Pattern ACCESSOR = Pattern.compile("(get|set|is)[A-Z]");

  private final Inquiry inquiry;
  private final Project project;
  private final List<FoundDefinition> definitions;
  private final UnusedCandidates candidates;
  private final HandedOn handedOn;
  private final Set<DefinitionId> unsettled = ConcurrentHashMap.newKeySet();

  public UnusedSearch(Inquiry inquiry, List<FoundDefinition> definitions) {
    this.definitions = definitions;
    this.candidates = new UnusedCandidates(definitions);
    this.inquiry = inquiry;
    this.project = inquiry.project;
    this.handedOn = new HandedOn(inquiry.texts());
  }

  /** Those of the definitions that are unused, in their order. None if time runs out. */
  public List<Unused> run() {
    project.search(inquiry.sourceFiles(), null, this::read);
    List<List<FoundDefinition>> groups = candidates.groups();
    Set<String> names = groups.stream().map(it -> it.get(0).name()).collect(Collectors.toSet());
    List<FileEntry> templates = inquiry.texts().holdingAny(inquiry.unparsed(null).files(), names);
    List<FileEntry> settings =
        inquiry
            .texts()
            .holdingAny(
                inquiry.settingsFiles().stream().filter(it -> !FileRoles.isTest(it)).toList(),
                names);
    Map<DefinitionId, Unused> found = new ConcurrentHashMap<>();
    Parallel.forEach(
        groups.size(),
        project.call,
        i ->
            withoutUse(groups.get(i)).stream()
                .map(it -> judge(it, templates, settings))
                .filter(Objects::nonNull)
                .forEach(it -> found.put(it.definition().id(), it)));
    List<Unused> unused =
        definitions.stream().map(it -> found.get(it.id())).filter(Objects::nonNull).toList();
    NamingStrings strings =
        new NamingStrings(inquiry, unused.stream().map(Unused::definition).toList());
    return project.call.expired()
        ? List.of()
        : unused.stream().map(it -> withString(it, strings)).toList();
  }

  private List<Site> read(Source source) {
    Resolver resolver = new Resolver(project);
    handedOn.read(source, resolver);
    candidates.read(source, resolver);
    return List.of();
  }

  private static Unused withString(Unused unused, NamingStrings strings) {
    String place = strings.placeOf(unused.definition());
    return place == null ? unused : new Unused(unused.definition(), place + " may name it");
  }

  /** How many definitions have no sure use, but a mention that may be one. */
  public int unsettled() {
    return unsettled.size();
  }

  /** The definitions of one name that nothing uses, each with no doubt yet. */
  private List<Symbol> withoutUse(List<FoundDefinition> namesakes) {
    List<Symbol> open = new ArrayList<>();
    for (FoundDefinition found : namesakes) {
      Symbol symbol = project.call.expired() ? null : inquiry.symbol(found);
      if (symbol == null
          || handedOn.isTakenAsDefault(symbol)
          || new UnnamedUses(inquiry).reason(symbol) != null) {
        continue;
      }
      if (handedOn.carries(symbol, List.of(), inquiry)) {
        unsettled.add(found.id());
      } else {
        open.add(symbol);
      }
    }
    return open.size() > MOST_SEARCHED_APART
        ? search(open)
        : open.stream().flatMap(it -> search(List.of(it)).stream()).toList();
  }

  /** Searches for some namesakes at once. A mention that is unsettled may mean any of them. */
  private List<Symbol> search(List<Symbol> symbols) {
    List<FoundDefinition> found = symbols.stream().map(FoundDefinition::of).toList();
    Set<String> homes = symbols.stream().map(it -> it.source().name).collect(Collectors.toSet());
    List<Site> sites =
        new SiteSearch(
                project,
                new Targets(inquiry, found, Targets.Wanted.USES),
                (among, word) -> candidates.using(among, word, homes))
            .everyUse(file -> true);
    List<Site> offers = sites.stream().filter(this::isExport).toList();
    List<Site> uses =
        sites.stream()
            .filter(it -> it.role() != Role.IMPORT && !offers.contains(it))
            .filter(it -> symbols.size() > 1 || !isWithin(symbols.get(0), it))
            .toList();
    Set<DefinitionId> used =
        uses.stream()
            .map(Site::target)
            .filter(Objects::nonNull)
            .map(FoundDefinition::id)
            .collect(Collectors.toSet());
    List<Symbol> rest = symbols.stream().filter(it -> !used.contains(DefinitionId.of(it))).toList();
    if (symbols.size() == 1 && !used.isEmpty()) {
      return List.of();
    }
    // A use names only one of the namesakes that it may mean.
    Map<Boolean, List<Symbol>> inDoubt =
        rest.stream()
            .collect(
                Collectors.partitioningBy(
                    it -> !uses.isEmpty() || handedOn.carries(it, offers, inquiry)));
    inDoubt.getOrDefault(true, List.of()).forEach(it -> unsettled.add(DefinitionId.of(it)));
    return inDoubt.getOrDefault(false, List.of());
  }

  /** Adds what the files that are not parsed say of a definition with no use. */
  private @Nullable Unused judge(
      Symbol symbol, List<FileEntry> templates, List<FileEntry> settings) {
    FoundDefinition found = FoundDefinition.of(symbol);
    if (!inquiry.unparsed(null).of(found.name(), templates).isEmpty()) {
      unsettled.add(found.id());
      return null;
    }
    List<FileEntry> naming = inquiry.texts().holding(settings, found.name());
    if (!naming.isEmpty()) {
      return new Unused(found, "named in " + naming.get(0).name());
    }
    if (!UnnamedUses.isExported(symbol)) {
      return new Unused(found, null);
    }
    boolean accessor = symbol.holder() != null && ACCESSOR.matcher(found.name()).lookingAt();
    return new Unused(found, accessor ? "an accessor, which a framework may call" : "exported");
  }

  private boolean isWithin(Symbol symbol, Site site) {
    return UnusedCandidates.isWithin(symbol, project.source(site.file()), site.at());
  }

  private boolean isExport(Site site) {
    Source source = project.source(site.file());
    return source.facts.references(site.word()).stream()
        .anyMatch(use -> use.at() == site.at() && Uses.isExport(source, use));
  }
}
