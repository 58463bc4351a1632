package dev.sextant.tool.survey;

import dev.sextant.api.Call;
import dev.sextant.api.Hidden;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.graph.imports.Dependencies;
import dev.sextant.graph.imports.Dependency;
import dev.sextant.graph.imports.Dependency.Form;
import dev.sextant.graph.imports.ImportGraph;
import dev.sextant.graph.imports.ImportKind;
import dev.sextant.survey.FileSweep;
import dev.sextant.tool.Services;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileSet;
import dev.sextant.workspace.Scope;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The answer of {@code deps} for a scope: its import graph, and the cycles in it. */
final class FolderDeps {

  /** {@code to} is a file's path, or the spec where there is no file. */
  record Edge(
      String from, String to, ImportKind kind, @Hidden boolean found, @Hidden String remark) {
    static Edge of(ImportGraph.Edge edge) {
      Dependency need = edge.need();
      return new Edge(
          edge.from().name(),
          need.destination(),
          need.kind(),
          need.target() != null,
          FileDeps.remark(need));
    }
  }

  private final Services services;

  FolderDeps(Services services) {
    this.services = services;
  }

  Result answer(Scope scope, Page page, Call call) {
    FileSet set = services.workspace().files(scope, call);
    Dependencies dependencies = dependencies(services, set, call);
    FileSweep sweep =
        new FileSweep(services.workspace(), services.facts(), set, Dependencies::reads, call);
    List<ImportGraph.Edge> graph =
        sweep.collect(file -> ImportGraph.edges(file, dependencies.of(file, sweep.facts(file))));
    List<Edge> edges =
        graph.stream().map(Edge::of).sorted(Comparator.comparing(Edge::kind).reversed()).toList();
    List<List<String>> cycles = ImportGraph.cycles(graph);
    Result result = Result.paged(page, Listing.laidOut("edges", "edge", edges, FolderDeps::rows));
    result.aside(
        Listing.of("cycles", "cycle", cycles, FolderDeps::cycleRow)
            .slice(page.offset(), page.end()));
    result
        .meta("files", sweep.size())
        .meta(
            "internal", edges.stream().filter(edge -> edge.kind() == ImportKind.INTERNAL).count());
    result.meta("cycles", cycles.size());
    if (graph.stream().anyMatch(edge -> edge.need().form() == Form.IMPLICIT)) {
      result.heuristic();
    }
    List<String> unread =
        set.files().stream()
            .filter(
                file -> file.type() != null && file.type().isCode() && !Dependencies.reads(file))
            .map(FileEntry::name)
            .toList();
    if (!unread.isEmpty()) {
      result.warn(
          "not_parsed",
          "Not parsed, so their imports are not known: "
              + Phrases.some(unread, unread.size(), 3)
              + ".");
    }
    if (edges.isEmpty()) {
      result.noMatch("No import in " + Phrases.count(sweep.size(), "source file") + ".");
    }
    return sweep.explain(FileDeps.withBrokenManifests(result, dependencies));
  }

  /** Imports reach beyond a scope, so they resolve against all the roots as well as its files. */
  static Dependencies dependencies(Services services, FileSet scope, Call call) {
    Scope checkout =
        services
            .workspace()
            .checkoutOf(scope.files().isEmpty() ? null : scope.files().get(0).name());
    List<FileEntry> files = new ArrayList<>(services.workspace().files(checkout, call).files());
    Set<String> names = files.stream().map(FileEntry::name).collect(Collectors.toSet());
    scope.files().stream().filter(file -> !names.contains(file.name())).forEach(files::add);
    return new Dependencies(services.graph().imports().resolver(files), services.facts(), call);
  }

  /** One row for a file's edges of one kind. A file in the same folder is shown as ./name. */
  private static List<Row> rows(List<Edge> edges) {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < edges.size(); ) {
      Edge first = edges.get(i);
      StringJoiner targets =
          new StringJoiner(
              ", ", first.kind() == ImportKind.INTERNAL ? "-> " : first.kind().label() + ": ", "");
      for (;
          i < edges.size()
              && edges.get(i).from().equals(first.from())
              && edges.get(i).kind() == first.kind();
          i++) {
        Edge edge = edges.get(i);

        targets.add(edge.found() ? beside(first.from(), edge.to()) : edge.to() + edge.remark());
      }
      rows.add(Row.at(first.from(), 0, targets.toString()));
    }
    return rows;
  }

  private static Row cycleRow(List<String> cycle) {
    StringJoiner text = new StringJoiner(" -> ").add(cycle.get(0));
    for (int i = 1; i <= cycle.size(); i++) {
      text.add(beside(cycle.get(0), cycle.get(i % cycle.size())));
    }
    return Row.of(text.toString());
  }

  private static String beside(String from, String to) {
    String folder = from.substring(0, from.lastIndexOf('/') + 1);
    return !folder.isEmpty() && to.startsWith(folder) ? "./" + to.substring(folder.length()) : to;
  }
}
