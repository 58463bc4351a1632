package dev.sextant.json.source;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import dev.sextant.api.Diagnostic;
import dev.sextant.api.ErrorCode;
import dev.sextant.api.ToolException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A table as NDJSON, each row on the line where it starts, so that all that reads records reads
 * tables. A row with more cells than the header becomes a bad line.
 */
final class CsvLines extends PiecewiseStream {
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
  private static final int SAMPLE_BYTES = 16 << 10;
  private static final int REVIEWED_BYTES = 1 << 20;
  private static final int SAMPLE_ROWS = 30;

  /** What starts the line of a row that cannot be a record; the reason follows. */
  static final char BAD_ROW = '\u0015';

  /** A row, and which of its cells were quoted. */
  record Row(long line, List<String> cells, List<Boolean> quoted) {
    /** How many cells there are up to the last one that has text. A line of spaces has none. */
    int width() {
      int width = cells.size() == 1 && cells.get(0).isBlank() && !quoted.get(0) ? 0 : cells.size();
      while (width > 0 && cells.get(width - 1).isEmpty() && !quoted.get(width - 1)) {
        width--;
      }
      return width;
    }
  }

  /**
   * How a table is written.
   *
   * @param headerLine the line of its header; what comes before is a title or Excel's "sep=" line
   */
  private record Dialect(char separator, long headerLine, boolean titled, int score) {}

  private final String name;
  private final Iterator<Row> rows;
  private final Dialect dialect;
  private @Nullable CsvColumns columns;
  private long line = 1;

  private CsvLines(String name, InputStream in, Dialect dialect) {
    super(in);
    this.name = name;
    this.dialect = dialect;
    rows = rows(in, dialect.separator());
  }

  /** With the character between the cells given, nothing is guessed. */
  static JsonText of(JsonText table, @Nullable Separators given) {
    byte[] start;
    try (InputStream in = table.open()) {
      start = in.readNBytes(REVIEWED_BYTES);
    } catch (IOException e) {
      throw ToolException.io("read " + table.name(), e);
    }
    byte[] sample = Arrays.copyOf(start, Math.min(start.length, SAMPLE_BYTES));
    Dialect dialect =
        given != null && given.isOneCharacter()
            ? new Dialect(given.middle().charAt(0), 1, false, 0)
            : dialectOf(table, sample);
    List<Row> first = firstRows(sample, dialect.separator());
    first.removeIf(row -> row.line() < dialect.headerLine());
    List<Diagnostic> notes =
        new ArrayList<>(CsvReview.of(first, start.length < REVIEWED_BYTES ? start : new byte[0]));
    String guess =
        "Took line "
            + dialect.headerLine()
            + " for the header, and what is above for a title."
            + " If it is none, give the character between the cells as `separators`.";
    if (dialect.titled()) {
      notes.add(0, Diagnostic.warning("csv_header", guess));
    }
    return table.translated(in -> new CsvLines(table.name(), in, dialect), notes);
  }

  /**
   * Cells are cut a byte a character and put back the same way, so that a byte that is not UTF-8
   * reaches the JSON scanner, which reads and reports it as in any file.
   */
  private static Charset carrier(char separator) {
    return separator < 0x80 ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8;
  }

  private static Iterator<Row> rows(InputStream in, char separator) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
        .allowUnclosedQuote(false)
        .maxBufferSize(Limits.HELD_BYTES / 2)
        .build(new Cells(), new InputStreamReader(in, carrier(separator)))
        .iterator();
  }

  /** The separator under which the first rows are widest and most alike. */
  private static Dialect dialectOf(JsonText table, byte[] sample) {
    String head = new String(sample, StandardCharsets.UTF_8);
    if (head.matches("(?s)sep=[^\"\r\n][\r\n].*")) {
      return new Dialect(head.charAt(4), 2, false, 0);
    }
    Dialect best =
        new Dialect(JsonText.hasExtension(table.name(), ".tsv") ? '\t' : ',', 1, false, 0);
    for (char separator : SEPARATORS) {
      Dialect dialect = judge(sample, separator);
      best = dialect.score() > best.score() ? dialect : best;
    }
    return best;
  }

  private static List<Row> firstRows(byte[] sample, char separator) {
    List<Row> rows = new ArrayList<>();
    try {
      Iterator<Row> all = rows(new ByteArrayInputStream(sample), separator);
      while (rows.size() < SAMPLE_ROWS && all.hasNext()) {
        rows.add(all.next());
      }
    } catch (CsvParseException cutInsideQuotes) {
      // The rows before the cut are sample enough.
    }
    rows.removeIf(row -> row.width() == 0);
    return rows;
  }

  private static Dialect judge(byte[] sample, char separator) {
    List<Row> rows = firstRows(sample, separator);
    int header = 0;
    while (header < rows.size() && rows.get(header).width() == 1) {
      header++;
    }
    if (header == rows.size()) {
      return new Dialect(separator, 1, false, 0);
    }
    // A row that starts with a number is data, so what is above it is the header.
    header = rows.get(header).cells().get(0).matches("\\d+") ? 0 : header;
    int width = rows.get(header).cells().size();
    long alike = rows.stream().skip(header).filter(row -> row.cells().size() == width).count();
    // Rows of one cell are a title only where they are few, and the table after them is regular.
    boolean regular = header == 0 || (alike > header && alike * 2 >= rows.size() - header);
    int score =
        regular && width > 1 ? (int) alike * 1000 + Math.min(width, 999) - header * 1000 : 0;
    return new Dialect(separator, rows.get(header).line(), header > 0, score);
  }

  @Override
  byte @Nullable [] nextPiece() throws IOException {
    Row row;
    try {
      if (!rows.hasNext()) {
        return null;
      }
      row = rows.next();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new ToolException(
          ErrorCode.PARSE_ERROR, name + " is not valid CSV: " + cause.getMessage() + ".");
    }
    StringBuilder json = new StringBuilder();
    for (; line < row.line(); line++) {
      json.append('\n');
    }
    // A table that was pasted from a chat may still be inside its code fence.
    boolean fence =
        row.cells().size() == 1
            && !row.quoted().get(0)
            && row.cells().get(0).matches("```(csv|tsv)?");
    if (row.line() >= dialect.headerLine() && row.width() > 0 && !fence) {
      if (columns == null) {
        columns = new CsvColumns(row);
      } else if (row.width() > columns.count()) {
        json.append(BAD_ROW)
            .append(
                "The row has %d cells and the header %d".formatted(row.width(), columns.count()));
      } else {
        columns.appendRecord(row, json);
      }
    }
    return json.toString().getBytes(carrier(dialect.separator()));
  }

  private static final class Cells extends CsvCallbackHandler<Row> {
    private Row row = new Row(0, List.of(), List.of());

    @Override
    protected void beginRecord(long line) {
      row = new Row(line, new ArrayList<>(), new ArrayList<>());
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
      row.cells().add(new String(buffer, offset, length));
      row.quoted().add(quoted);
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return row.cells().size();
    }

    @Override
    protected Row buildRecord() {
      return row;
    }
  }
}
