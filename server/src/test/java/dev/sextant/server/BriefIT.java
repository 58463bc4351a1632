package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sextant.render.Tokens;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class BriefIT extends EndToEnd {
  @Override
  List<String> flags() {
    return List.of("--brief");
  }

  private String brief(String tool, Object... arguments) {
    return server.call(tool, Server.arguments(arguments)).text();
  }

  @Test
  void aWholeAnswerIsOnlyItsRows() {
    write("a.txt", "# one\ntwo\n");
    assertThat(brief("read", "path", "a.txt")).isEqualTo("a.txt\n1:# one\n2:two");
    assertThat(brief("read", "path", "a.txt", "format", "text")).startsWith("# read\n## Meta");
  }

  @Test
  void aCutAMissAndAnErrorAreRemarks() {
    write("a.txt", "pear\npear\npear\n");
    assertThat(brief("search_text", "query", "pear", "limit", 1).lines())
        .startsWith("a.txt", "1:pear")
        .anyMatch(line -> line.startsWith("# total: 3"))
        .contains("# 2 more matches: search_text {\"query\":\"pear\",\"limit\":1,\"offset\":1}");
    assertThat(brief("search_text", "query", "Pear").lines())
        .hasSize(2)
        .allMatch(line -> line.startsWith("# "));
    assertThat(brief("read", "path", "absent")).startsWith("# error not_found: ");
  }

  @Test
  void theNamesDescriptionsAndSchemasAreSmall() {
    JsonNode tools = server.request("tools/list", Map.of()).join().at("/result/tools");
    tools.forEach(tool -> ((ObjectNode) tool).retain("name", "description", "inputSchema"));
    assertThat(Tokens.count(tools.toString())).isBetween(1000, 3200);
  }

  @Test
  void theListNamesFewArgumentsAndTheOthersStillWork() {
    String list = server.request("tools/list", Map.of()).join().toString();
    assertThat(list).contains("\"heading\"").doesNotContain("to_exclusive", "no_stats");
    write("a.txt", "one\ntwo\n");
    assertThat(brief("read", "path", "a.txt", "to", "two", "to_exclusive", true))
        .isEqualTo("a.txt\n1:one");
  }

  @Test
  void linesThatAreNoCallsAreCountedBesideCalls() {
    write(
        "bell.js",
        "export class Bell { ring() {} }\nexport function toll() { new Bell().ring(); }\n");
    write(
        "tower.js",
        "import { toll } from './bell.js';\nexport const has = (it) => check(it.ring);\ntoll();\n");
    write(
        "bell.test.js",
        "import { toll } from './bell.js';\ntoll.mockClear();\ntoll.mockReset();\n");
    assertThat(brief("symbol_callers", "query", "Bell.ring"))
        .isEqualTo(
            "bell.js\n2:export function toll() { new Bell().ring(); } [toll]\n# unresolved: 1");
    assertThat(brief("symbol_callers", "query", "Bell.ring", "include_unresolved", true))
        .contains("check(it.ring)");
    assertThat(brief("symbol_callers", "query", "toll"))
        .isEqualTo("tower.js\n3:toll();\n# passed_in_tests: bell.test.js:2 and 1 more");
  }

  @Test
  void aLongOutlineCountsWhatShortFunctionsDefine() {
    StringBuilder code = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      code.append("def outer").append(i).append("():\n    def inner(): pass\n");
    }
    write("nest.py", code.toString());
    assertThat(brief("read", "path", "nest.py", "outline", true))
        .contains("outer11")
        .doesNotContain("inner(")
        .endsWith("with full: 12.");
    assertThat(brief("read", "path", "nest.py", "outline", true, "full", true)).contains("inner(");
  }

  @Test
  void weakResultsOfOneNameShareARow() {
    write("retry.py", "def retry_delivery():\n    \"\"\"Retry a failed delivery.\"\"\"\n");
    for (String way : List.of("mail", "chat", "pager", "radio")) {
      write(
          way + ".py",
          "class Sender:\n    def deliver(self):\n        # A failed delivery gets a retry.\n        pass\n");
    }
    assertThat(brief("search_code", "query", "retry failed delivery", "offset", 1))
        .contains("Sender.deliver [and 3 namesakes]")
        .containsOnlyOnce("Sender");
  }

  @Test
  void aMapIsShortUnlessABudgetAsksForMore() {
    for (int i = 0; i < 150; i++) {
      write("part" + i + ".py", "def work" + i + "(): pass\n");
    }
    assertThat(brief("map").lines().filter(line -> line.contains(".py "))).hasSizeBetween(50, 60);
    assertThat(brief("map", "budget", 8000).lines().filter(line -> line.contains(".py ")))
        .hasSize(150);
  }
}
