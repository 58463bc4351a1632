package dev.sextant.graph.query;

import dev.sextant.graph.resolve.Project;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows callers outward, level by level. Its limits count bytes of source rather than time, so
 * the answer is the same whatever is cached.
 */
final class ImpactSearch {
  /** A project up to this size is followed to the end. */
  private static final long SMALL_PROJECT_BYTES = 12 << 20;

  /** In a larger one, how much source is parsed. */
  private static final long PARSE_BYTES = 1 << 20;

  /** How much is searched for names: each public one is a pass over the project. */
  private static final long SCAN_BYTES = 400 << 20;

  private static final int MAX_SITES = 2000;

  private final Inquiry inquiry;
  private final Project project;

  /** The definitions that were reached, each with how firmly. */
  private final Map<DefinitionId, Confidence> seen = new HashMap<>();

  private final Set<List<Object>> listed = new HashSet<>();
  private final Set<List<Object>> unsettled = new HashSet<>();
  private final Set<String> parsed = new HashSet<>();
  private final List<Site> sites = new ArrayList<>();
  private final List<FoundDefinition> unfollowed = new ArrayList<>();
  private final long projectBytes;
  private long parseRoom;
  private long scanRoom = SCAN_BYTES;

  ImpactSearch(Inquiry inquiry) {
    this.inquiry = inquiry;
    this.project = inquiry.project;
    projectBytes = project.files.parsed().stream().mapToLong(FileEntry::size).sum();
    parseRoom = projectBytes <= SMALL_PROJECT_BYTES ? projectBytes : PARSE_BYTES;
  }

  Impact run(List<FoundDefinition> origins, List<Site> callers, int levels) {
    origins.forEach(origin -> seen.put(origin.id(), Confidence.EXACT));
    callers.forEach(site -> parsed.add(site.file().name()));
    List<Site> frontier = callers;
    for (int level = 0; level < levels && !frontier.isEmpty(); level++) {
      int before = sites.size();
      byName(frontier).values().forEach(this::follow);
      frontier = List.copyOf(sites.subList(before, sites.size()));
    }
    return new Impact(
        sites.stream().filter(site -> inquiry.inScope(site.file())).toList(),
        unsettled.size(),
        unfollowed);
  }

  /** The definitions that hold the sites and are yet to be followed. Namesakes share a search. */
  private Map<String, List<FoundDefinition>> byName(List<Site> frontier) {
    Map<String, List<FoundDefinition>> groups = new LinkedHashMap<>();
    for (Site site : frontier.stream().sorted(Comparator.comparing(Site::confidence)).toList()) {
      FoundDefinition caller = inquiry.enclosing(site);
      boolean runs =
          caller != null
              && (caller.kind().isCallable()
                  || caller.kind() == SymbolKind.PROPERTY
                  || caller.kind() == SymbolKind.CONSTANT);
      if (caller != null && runs && seen.putIfAbsent(caller.id(), site.confidence()) == null) {
        groups.computeIfAbsent(caller.name(), name -> new ArrayList<>()).add(caller);
      }
    }
    return groups;
  }

  private void follow(List<FoundDefinition> namesakes) {
    SiteSearch search = affordable(namesakes);
    if (search == null) {
      unfollowed.addAll(namesakes);
      return;
    }
    for (Site site : SiteSearch.onePerLine(search.everyUse(file -> true))) {
      FoundDefinition caller = inquiry.enclosing(site);
      FoundDefinition via = site.target();
      if (via == null) {
        if (inquiry.inScope(site.file())) {
          unsettled.add(List.of(site.file().name(), site.line()));
        }
      } else if (!via.equals(caller)
          && listed.add(
              List.of(
                  caller == null ? site.file().name() : caller.id(),
                  via.file().name(),
                  via.qualifiedName()))) {
        Confidence before = seen.getOrDefault(via.id(), Confidence.LIKELY);
        sites.add(site.with(Collections.max(List.of(before, site.confidence()))));
      }
    }
  }

  private @Nullable SiteSearch affordable(List<FoundDefinition> namesakes) {
    if (sites.size() >= MAX_SITES || project.call.expired()) {
      return null;
    }
    Targets targets = new Targets(inquiry, namesakes, Targets.Wanted.CALLS);
    if (targets.all().stream()
        .anyMatch(it -> it.reach().extent() == Visibility.Extent.EVERYWHERE)) {
      if (scanRoom <= 0) {
        return null;
      }
      scanRoom -= projectBytes;
    }
    SiteSearch search = new SiteSearch(project, targets, this::holdingUntilTooMany);
    long cost = cost(search.candidates());
    if (cost > parseRoom) {
      return null;
    }
    parseRoom -= cost;
    search.candidates().forEach(file -> parsed.add(file.name()));
    return search;
  }

  /** Looks through ever larger parts of the files, so that a common name is given up early. */
  private List<FileEntry> holdingUntilTooMany(List<FileEntry> among, String word) {
    List<FileEntry> found = new ArrayList<>();
    for (int from = 0, step = 256;
        from < among.size() && cost(found) <= parseRoom;
        from += step, step *= 2) {
      found.addAll(project.holding(among.subList(from, Math.min(among.size(), from + step)), word));
    }
    return found;
  }

  private long cost(List<FileEntry> files) {
    return files.stream()
        .filter(file -> !parsed.contains(file.name()))
        .mapToLong(FileEntry::size)
        .sum();
  }
}
