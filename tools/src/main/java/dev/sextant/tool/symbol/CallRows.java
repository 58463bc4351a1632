package dev.sextant.tool.symbol;

import dev.sextant.api.Hidden;
import dev.sextant.api.Listing;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.graph.query.Confidence;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.Site;
import dev.sextant.syntax.facts.Reference.Role;
import dev.sextant.syntax.facts.SymbolKind;
import dev.sextant.workspace.FileEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Lists of lines that call a definition, or may. */
public final class CallRows {
  static final String TOP_LEVEL = "(top level)";

  /** Up to this many unsettled lines are shown without being asked for. */
  private static final int FEW = 5;

  /**
   * A call.
   *
   * @param target which definition it calls, where several were asked about
   */
  record Caller(
      String path,
      int line,
      String caller,
      String text,
      Confidence confidence,
      @Nullable String target,
      @Hidden String word) {}

  private final Inquiry inquiry;
  private final List<FoundDefinition> targets;

  /** Rows for the calls of some definitions. */
  public CallRows(Inquiry inquiry, List<FoundDefinition> targets) {
    this.inquiry = inquiry;
    this.targets = targets;
  }

  Listing<Caller> list(String name, String type, List<Site> sites) {
    Map<Site, String> lines = inquiry.texts().lines(sites);
    List<Caller> callers = new ArrayList<>();
    for (Site site : sites) {
      FoundDefinition around = inquiry.enclosing(site);
      FoundDefinition target = site.target();
      callers.add(
          new Caller(
              site.file().name(),
              site.line(),
              around == null ? TOP_LEVEL : around.qualifiedName(),
              lines.getOrDefault(site, ""),
              site.confidence(),
              target == null || targets.size() == 1 ? null : Snippets.label(target, targets),
              site.word()));
    }
    return Listing.laidOut(name, type, callers, this::rows);
  }

  /** Whether some definitions are one to a reader: overloads, or a class and its constructors. */
  static boolean areAlike(List<FoundDefinition> definitions) {
    return definitions.stream()
            .map(
                it ->
                    it.file().name()
                        + " "
                        + (it.kind() == SymbolKind.CONSTRUCTOR ? it.owner() : it.qualifiedName()))
            .distinct()
            .count()
        == 1;
  }

  private List<Row> rows(List<Caller> calls) {
    boolean brief = inquiry.call().brief();
    boolean oneTarget = calls.stream().map(Caller::target).distinct().count() == 1;
    List<Row> rows = new ArrayList<>();
    Caller previous = null;
    for (Caller call : calls) {
      StringJoiner notes = Snippets.notes();
      boolean repeated =
          previous != null
              && previous.path().equals(call.path())
              && previous.caller().equals(call.caller());
      if (!brief) {
        notes.add(Snippets.in(call.path(), call.caller(), repeated));
      } else if (!call.caller().equals(TOP_LEVEL)) {
        notes.add(Snippets.inBrief(call.caller()));
      }
      if (call.target() != null
          && (!brief || !areAlike(targets))
          && (previous == null || !oneTarget)) {
        notes.add((oneTarget && calls.size() > 1 ? "all call " : "calls ") + call.target());
      }
      Snippets.graded(notes, call.confidence());
      rows.add(Row.at(call.path(), call.line(), Snippets.of(call.text(), call.word()) + notes));
      previous = call;
    }
    return rows;
  }

  /**
   * Says what an answer could not settle, in the one way that all tools do: it counts the lines,
   * lowers the stability, and shows them if they are few or are all that there is. Beside an
   * answer, a brief reply only counts those that do not call the name.
   *
   * @param answered whether the reply has anything else to show
   * @return whether some of them are not shown
   */
  public boolean disclose(Result result, List<Site> unsettled, boolean answered) {
    result.meta("unresolved", unsettled.size());
    if (unsettled.isEmpty()) {
      return false;
    }
    result.heuristic();
    boolean brief = inquiry.call().brief();
    if (unsettled.size() <= FEW || !answered) {
      List<Site> first =
          unsettled.stream().filter(it -> !brief || !answered || !isRead(it)).limit(FEW).toList();
      result.aside(
          list("unresolved", "unresolved", first).outOf(brief ? first.size() : unsettled.size()));
    }
    List<String> unparsed =
        unsettled.stream()
            .map(Site::file)
            .filter(file -> !inquiry.isParsed(file))
            .map(FileEntry::name)
            .distinct()
            .toList();
    if (!unparsed.isEmpty() && (unsettled.size() > FEW || !brief)) {
      result.warn(
          "not_parsed",
          "Not parsed, but holding the name: " + Phrases.some(unparsed, unparsed.size(), 3) + ".");
    }
    return unsettled.size() > FEW;
  }

  private static boolean isRead(Site site) {
    return site.role() == Role.VALUE || site.role() == Role.PASSED;
  }
}
