package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code search_code}. */
class SearchCodeIT extends EndToEnd {
  private static final String MAILER =
      """
      import smtplib

      class Mailer:
          def connect(self):
              return smtplib.SMTP(self.host)

          def deliver(self, letter):
              \"""Send a letter, retrying after a failure.\"""
              self.connect().send(letter)
      """;

  private List<String> ask(String query, String... fields) {
    return call("search_code", "query", query).rows("results", fields);
  }

  @Test
  void aQuestionFindsTheDefinitionByOtherFormsOfItsWords() {
    write("mail.py", MAILER);
    write("cart.py", "def add(letter):\n    return [letter]\n");
    String question = "where are failures retried when sending letters";
    assertThat(ask(question, "path", "line", "end_line", "name", "qualified_name", "score"))
        .first()
        .isEqualTo("mail.py 7 9 deliver Mailer.deliver 1.0");
    assertThat(text("search_code", "query", question, "format", "brief"))
        .startsWith(
            """
            mail.py
            7:def deliver(self, letter) [in Mailer, to 9]
            8- \"""Send a letter, retrying after a failure.\"""
            9- self.connect().send(letter)
            """);
  }

  @Test
  void aNameFindsItsDefinitionAmongManyFilesThatUseItMore() {
    write("a/core.ts", "export function clampRange(n: number) { return n; }\n");
    for (int i = 0; i < 60; i++) {
      write("b/user" + i + ".ts", "export const v" + i + " = " + "clampRange(1) + ".repeat(9) + 1);
    }
    assertThat(ask("clampRange", "path")).first().isEqualTo("a/core.ts");
    assertThat(ask("clamp_range", "path")).first().isEqualTo("a/core.ts");
    assertThat(ask("clamping a range", "path")).first().isEqualTo("a/core.ts");
  }

  @Test
  void aRelatedWordFindsWhatTheWordItselfDoesNotButRanksBelowIt() {
    write(
        "a.py",
        "def delete_invoice(invoice):\n    pass\n\ndef print_invoice(invoice):\n    pass\n");
    write("b.py", "def gc():\n    pass\n");
    assertThat(ask("erase an invoice", "name")).first().isEqualTo("delete_invoice");
    assertThat(ask("clean up", "name")).startsWith("gc");
    write(
        "c.py", "def erase_invoice(invoice):\n    pass\n\ndef print_invoice(invoice):\n    pass\n");
    assertThat(ask("erase an invoice", "name")).startsWith("erase_invoice", "delete_invoice");
  }

  @Test
  void aWordIsFoundInsideAFileName() {
    String code = "def check(ticket):\n    return ticket.price\n";
    write("gate.py", code);
    write("refundrules.py", code);
    assertThat(ask("rules for a ticket", "path")).first().isEqualTo("refundrules.py");
  }

  @Test
  void sourceComesBeforeTestsAndBuiltCopiesUnlessTheQueryAsksForTests() {
    String code = "function renewLease(lease) {\n  return lease.expiry + 1;\n}\n";
    write("dist/lease.js", code);
    write("lease.test.js", code);
    write("src/lease.js", code);
    assertThat(ask("renew lease", "path")).hasSize(3).startsWith("src/lease.js");
    assertThat(ask("test for renew lease", "path")).first().isEqualTo("lease.test.js");
  }

  @Test
  void documentsAndUnparsedLanguagesAreDividedByTheirLayout() {
    write(
        "guide.md",
        "# Guide\n\nHello.\n\n## Backups\n\n```\n# nightly\n```\nRestore a snapshot.\n");
    write(
        "geo.zig",
        "pub fn area() u8 {\n  return 1;\n}\n\n// Of a circle.\npub fn radius() u8 {\n}\n");
    write("app.yaml", "port: 1\n\nlimits:\n  uploads: 5\n");
    assertThat(ask("restoring snapshots", "path", "line", "end_line", "name"))
        .containsExactly("guide.md 5 10 Backups");
    assertThat(ask("circle", "path", "line", "name")).containsExactly("geo.zig 6 radius");
    assertThat(ask("upload limit", "line", "text")).containsExactly("3 limits:\n4: uploads: 5");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void howTheFileWasSavedChangesNothing(String charset, boolean mark) {
    String code = (mark ? "\uFEFF" : "") + "def brew():\r\n    return 'Café noir'\r\n";
    write("a.py", code.getBytes(Charset.forName(charset)));
    assertThat(ask("CAFÉ", "line", "text")).containsExactly("1 def brew()\n2: return 'Café noir'");
  }

  @Test
  void wordsOfScriptsWithoutSpacesAreFound() {
    write("a.go", "package a\n\n// 检查用户密码\nfunc Check() {}\n\n// 发送邮件\nfunc Send() {}\n");
    assertThat(ask("密码", "name")).containsExactly("Check");
  }

  @Test
  void anEditShowsAtOnce() {
    write("a.py", "def plant(): pass\n");
    assertThat(ask("plant", "name")).containsExactly("plant");
    write("a.py", "def prune(): pass\n");
    assertThat(ask("plant", "name")).isEmpty();
    assertThat(ask("pruning", "name")).containsExactly("prune");
  }

  @Test
  void whatWasNotFoundOrNotSearchedIsSaid() {
    write("src/mail.py", MAILER);
    write("lib/empty.py", "x = 1\n");
    write("huge.log", "letter\n".repeat(700_000));
    Answer partly = call("search_code", "query", "letter zeppelin");
    assertThat(partly.messages()).contains("No file has: zeppelin.", "huge.log");
    Answer elsewhere = call("search_code", "query", "letter", "scope", "lib");
    assertThat(elsewhere.codes()).containsExactly("no_match");
    assertThat(elsewhere.follow(0).rows("results", "name")).contains("deliver");
    assertThat(call("search_code", "query", "=>").errorCode()).isEqualTo("invalid_query");
  }
}
