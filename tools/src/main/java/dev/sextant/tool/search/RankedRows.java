package dev.sextant.tool.search;

import dev.sextant.api.Hidden;
import dev.sextant.api.Listing;
import dev.sextant.api.Page;
import dev.sextant.api.Phrases;
import dev.sextant.api.Row;
import dev.sextant.graph.rank.CodeSearch.Found;
import dev.sextant.graph.rank.CodeSearch.Line;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The results of {@code search_code} as a reply's list: the better a result, the more it shows. */
final class RankedRows {
  /** How many lines the first results show beside their headers; later ones show none. */
  private static final List<Integer> LINES_BY_RANK = List.of(6, 3, 2, 1, 1);

  private static final List<Integer> BRIEF_LINES_BY_RANK = List.of(2, 1, 1);
  private static final int CHARACTERS = 160;
  private static final int BRIEF_CHARACTERS = 100;

  /** In a brief reply, the share of the best score that earns a result its lines, and its place. */
  private static final double CLOSE = 0.85;

  private static final double WORTH_NAMING = 0.65;

  private static final int MOST_UNFOLDED = 2;

  /** The name of a definition longer than this does not say where in it to look. */
  private static final int LONG_LINES = 60;

  /**
   * One result.
   *
   * @param text its header, then the lines that matched, each after its number
   * @param score its share of the best result's
   */
  record Item(
      String path,
      int line,
      int endLine,
      String name,
      String qualifiedName,
      String text,
      double score,
      @Hidden List<Row> rows) {}

  private RankedRows() {}

  /** A page of the results. A brief reply does not count the weaker ones after it as cut. */
  static Listing<Item> of(List<Found> all, Page page, boolean brief) {
    List<Item> items = new ArrayList<>();
    for (Found found : page.of(all)) {
      double share = found.score() / all.get(0).score();
      if (!brief || share >= WORTH_NAMING || page.offset() > 0) {
        items.add(item(found, page.offset() + items.size(), share, brief));
      }
    }
    Listing<Item> list = Listing.laidOut("results", "result", items, shown -> rows(shown, brief));
    return list.outOf(brief ? Math.min(all.size(), page.offset() + items.size()) : all.size());
  }

  /** A brief reply gives one row to weak results of one name, such as an interface's methods. */
  private static List<Row> rows(List<Item> items, boolean brief) {
    Map<Object, List<Item>> alike = new LinkedHashMap<>();
    for (Item item : items) {
      boolean folds = brief && item.score < CLOSE && item.qualifiedName.contains(".");
      alike.computeIfAbsent(folds ? item.qualifiedName : item, key -> new ArrayList<>()).add(item);
    }
    List<Row> rows = new ArrayList<>();
    for (List<Item> group : alike.values()) {
      Item first = group.get(0);
      if (group.size() <= MOST_UNFOLDED) {
        group.forEach(item -> rows.addAll(item.rows));
      } else {
        String others = Phrases.count(group.size() - 1, "namesake");
        rows.add(Row.at(first.path, first.line, first.qualifiedName + " [and " + others + "]"));
      }
    }
    return rows;
  }

  private static Item item(Found found, int rank, double share, boolean brief) {
    String qualified = found.owner() == null ? found.name() : found.owner() + "." + found.name();
    List<Integer> linesByRank = brief ? BRIEF_LINES_BY_RANK : LINES_BY_RANK;
    int width = brief ? BRIEF_CHARACTERS : CHARACTERS;
    String header = Phrases.clip(found.header(), width);
    StringBuilder text = new StringBuilder(header);
    List<Row> rows = new ArrayList<>();
    if (brief && (share < CLOSE || rank >= linesByRank.size())) {
      String label = found.isNamed() ? qualified : Phrases.clip(header, width / 2);
      rows.add(Row.at(found.path(), found.line(), label));
      if (found.endLine() - found.line() > LONG_LINES) {
        found
            .lines(1, width)
            .forEach(line -> rows.add(Row.context(found.path(), line.number(), " " + line.text())));
      }
    } else {
      // Half a signature says no more than the name.
      boolean named = brief && found.isNamed() && (rank > 0 || !header.equals(found.header()));
      String label = named ? qualified : header;
      rows.add(Row.at(found.path(), found.line(), label + extent(found, label)));
      for (Line line : found.lines(rank < linesByRank.size() ? linesByRank.get(rank) : 0, width)) {
        rows.add(Row.context(found.path(), line.number(), " " + line.text()));
        text.append('\n').append(line.number()).append(": ").append(line.text());
      }
    }
    return new Item(
        found.path(),
        found.line(),
        found.endLine(),
        found.name(),
        qualified,
        text.toString(),
        Math.round(share * 100) / 100.0,
        rows);
  }

  /** What the header does not say: whose member it is, and where it ends. */
  private static String extent(Found found, String header) {
    List<String> parts = new ArrayList<>();
    String owner = found.owner();
    if (owner != null && !List.of(header.split("\\W+")).contains(owner)) {
      parts.add("in " + owner);
    }
    if (found.endLine() > found.line()) {
      parts.add("to " + found.endLine());
    }
    return parts.isEmpty() ? "" : " [" + String.join(", ", parts) + "]";
  }
}
