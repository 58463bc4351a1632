package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** What a spreadsheet writes for people makes no figure wrong in silence. */
class CsvReviewIT extends EndToEnd {
  private Answer sum(String table) {
    write("stock.csv", table);
    return call("json_aggregate", "file_path", "stock.csv", "metrics", "sum(n)");
  }

  @Test
  void namesALastRowThatIsATotal() {
    assertThat(sum("part,n\nbolt,2\nnut,3\nTotal,5\n").codes()).containsExactly("csv_total");
    assertThat(sum("id;part;n\r\n1;bolt;2\r\n2;nut;3\r\n;\"Grand total:\";5\r\n;;\r\n").codes())
        .containsExactly("csv_total");
    assertThat(sum("part,n\ntotal,2\nnut,3\nTotal recall,5\n").codes()).isEmpty();
    assertThat(
            call("json_aggregate", "file_path", "stock.csv", "json_path", "$[:-1]")
                .rows("groups", "count"))
        .containsExactly("2");
  }

  @Test
  void namesAColumnOfNumbersWithCommas() {
    write("prices.csv", "part;Größe;note\nbolt;1,50;a,b\nnut;3;1,2\n");
    Answer dear = call("json_query", "file_path", "prices.csv", "json_path", "$[?@.Größe>1]");
    assertThat(dear.messages()).contains("pass them over: Größe (1,50).");
    assertThat(sum("part,n\nbolt,\"1,200.5\"\nnut,3\n").codes()).contains("csv_numbers");
    assertThat(sum("part,n\nbolt,1.5\nnut,3\n").codes()).isEmpty();
  }
}
