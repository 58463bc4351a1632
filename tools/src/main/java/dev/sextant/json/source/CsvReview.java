package dev.sextant.json.source;

import dev.sextant.api.Diagnostic;
import dev.sextant.api.Phrases;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds what a spreadsheet writes for people, and what would make a count or a filter wrong. */
final class CsvReview {
  private static final int TAIL_BYTES = 4 << 10;
  private static final Pattern NUMBER = Pattern.compile("[-+]?\\d[\\d.,]*");
  private static final Pattern WITH_COMMA =
      Pattern.compile("[-+]?(\\d+,\\d+|\\d{1,3}((\\.\\d{3})+,\\d+|(,\\d{3})+(\\.\\d+)?))");
  private static final Pattern LAST_IS_TOTAL =
      Pattern.compile(
          "(?i)\\n[,;\\t|\" ]*+((grand )?totals?|sum|summe|gesamt|totale|totaal):?[\" ]*+[,;\\t|]"
              + "[^\\n]*+[\\s,;|]*+\\z");

  private CsvReview() {}

  /**
   * The warnings about a table.
   *
   * @param rows its header and its first rows
   * @param whole all its bytes; empty if it is too long to look at its end
   */
  static List<Diagnostic> of(List<CsvLines.Row> rows, byte[] whole) {
    List<Diagnostic> notes = new ArrayList<>();
    List<String> columns = new ArrayList<>();
    for (int i = 0; rows.size() > 1 && i < rows.get(0).cells().size(); i++) {
      int column = i;
      List<String> cells =
          rows.stream()
              .skip(1)
              .filter(row -> column < row.cells().size())
              .map(row -> row.cells().get(column).strip())
              .filter(cell -> !cell.isEmpty())
              .toList();
      if (cells.stream().allMatch(NUMBER.asMatchPredicate())) {
        String name = rows.get(0).cells().get(i).strip();
        cells.stream()
            .filter(WITH_COMMA.asMatchPredicate())
            .findFirst()
            .ifPresent(cell -> columns.add(decoded(name) + " (" + cell + ")"));
      }
    }
    if (!columns.isEmpty()) {
      notes.add(
          Diagnostic.warning(
              "csv_numbers",
              "Numbers with a comma are read as text, so sums and comparisons pass them over: "
                  + Phrases.some(columns, columns.size(), 3)
                  + "."));
    }
    int from = Math.max(0, whole.length - TAIL_BYTES);
    Matcher total =
        LAST_IS_TOTAL.matcher(
            new String(whole, from, whole.length - from, StandardCharsets.ISO_8859_1));
    if (rows.size() > 2 && total.find()) {
      notes.add(
          Diagnostic.warning(
              "csv_total",
              "The last row, \"%s\", is read as a record. If it is a total, select $[:-1]."
                  .formatted(total.group(1))));
    }
    return notes;
  }

  /** Cells come a byte a character. */
  private static String decoded(String cell) {
    return new String(cell.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }
}
