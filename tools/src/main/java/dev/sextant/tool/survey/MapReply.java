package dev.sextant.tool.survey;

import dev.sextant.api.Call;
import dev.sextant.api.Grade;
import dev.sextant.api.Listing;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Row;
import dev.sextant.api.Suggestion;
import dev.sextant.graph.rank.Purpose;
import dev.sextant.graph.rank.RankedFile;
import dev.sextant.graph.rank.Ranking;
import dev.sextant.survey.FileSweep;
import dev.sextant.survey.MapEntry;
import dev.sextant.survey.ProjectMap;
import dev.sextant.survey.ProjectMap.LanguageTotal;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Turns a ranking into a reply. */
final class MapReply {
  private static final int LEAST_TOKENS_AN_ENTRY = 6;

  /** What an entry takes with a few symbols. */
  private static final int USUAL_TOKENS_AN_ENTRY = 12;

  private static final int MOST_LANGUAGES = 12;

  /** A map is an agent's first call, and stays in its context to the end. */
  private static final int BRIEF_ENTRIES = 60;

  private static final int BRIEF_TOKENS = 1500;

  /** Where every entry fits, what is left of the budget goes to symbols: this many times more. */
  private static final double[] RICHNESS = {8, 4, 2.5, 1.6};

  private final MapTool.Args args;
  private final FileSet set;
  private final Ranking.Outcome outcome;
  private final MapTree tree;
  private final int budget;
  private final int limit;

  private final ProjectMap map;

  MapReply(MapTool.Args args, FileSet set, String folder, Ranking.Outcome outcome, Call call) {
    this.args = args;
    this.set = set;
    this.outcome = outcome;
    boolean modest = call.brief() && args.limit() == null && call.budget() <= Call.DEFAULT_BUDGET;
    budget = call.budget();
    limit = Objects.requireNonNullElse(args.limit(), modest ? BRIEF_ENTRIES : Integer.MAX_VALUE);
    tree = new MapTree(folder, set.files());
    map =
        new ProjectMap(
            outcome.files(), args.depth(), modest ? Math.min(budget, BRIEF_TOKENS) : budget);
  }

  Result fullest() {
    return (long) map.size() * USUAL_TOKENS_AN_ENTRY < budget
            && (args.limit() != null || map.size() <= limit)
        ? richest(0)
        : result(1);
  }

  private Result richest(int from) {
    return from == RICHNESS.length
        ? result(1)
        : result(RICHNESS[from]).orIfTooBig(() -> richest(from + 1));
  }

  private Result result(double richness) {
    int most = Math.min(budget / LEAST_TOKENS_AN_ENTRY, limit);
    List<MapEntry> entries = map.entries(args.offset(), most, richness);
    Result result =
        Result.window(
            args.offset(),
            Listing.laidOut("entries", "entry", entries, tree::draw).outOf(map.size()));
    return explain(result.aside(languages()).heuristic().withNoise(Grade.LOW));
  }

  private Listing<LanguageTotal> languages() {
    return Listing.laidOut(
        "languages",
        "language",
        ProjectMap.languages(set),
        shown ->
            List.of(
                Row.of(
                    Phrases.some(
                        shown.stream()
                            .map(
                                total ->
                                    total.language()
                                        + " "
                                        + Phrases.count(total.files(), "file")
                                        + " "
                                        + MapTree.size(total.bytes()))
                            .toList(),
                        shown.size(),
                        MOST_LANGUAGES))));
  }

  private Result explain(Result result) {
    if (outcome.parsed() < outcome.sources() || !set.complete()) {
      result.incomplete(
          "Ranked from "
              + outcome.parsed()
              + " of "
              + Phrases.count(outcome.sources(), "source file")
              + ", to answer soon. Map a folder with scope, or call again: what was parsed is kept.");
    }
    FileSweep.warnTooLarge(
        result,
        set.files().stream()
            .filter(file -> file.size() > FactStore.MAX_BYTES && FactStore.supports(file))
            .map(FileEntry::name)
            .toList());
    if (!outcome.unmatched().isEmpty()) {
      result.warn(
          "focus_not_found",
          "No path or definition matches "
              + String.join(", ", outcome.unmatched())
              + ", so it did not affect the ranking.");
    }
    if (args.offset() == 0) {
      List<RankedFile> sources =
          outcome.files().stream().filter(file -> file.purpose() == Purpose.SOURCE).toList();
      Stream.concat(
              sources.stream()
                  .filter(RankedFile::isEntryPoint)
                  .limit(args.focus().isEmpty() ? 1 : 0),
              sources.stream().limit(1))
          .distinct()
          .forEach(
              file ->
                  result.next(
                      Suggestion.call(
                              "read",
                              file.isEntryPoint() ? "An entry point" : "The top-ranked file")
                          .with("path", file.file().name())
                          .withConfidence(Grade.MEDIUM)));
    }
    return result.notes(set.notes());
  }
}
