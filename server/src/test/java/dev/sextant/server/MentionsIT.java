package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** No mention of a name is dropped in silence; and what the tools say of each. */
class MentionsIT extends EndToEnd {
  private Answer callers(String query, Object... more) {
    var arguments = Server.arguments(more);
    arguments.put("query", query);
    arguments.put("format", "json");
    return server.call("symbol_callers", arguments);
  }

  private List<String> unresolved(String query) {
    Answer answer = callers(query);
    assertThat(answer.meta().get("stability").asString()).as(answer.text()).isEqualTo("medium");
    return answer.rows("unresolved", "path", "line");
  }

  @Test
  void aNameThatWasNotFoundIsUnsettled() {
    write("kiln.rs", "pub fn fire() {}\n");
    write("shop.rs", "fn open() {\n    fire();\n    let fire = || 1;\n    fire();\n}\n");
    assertThat(unresolved("fire")).containsExactly("shop.rs 2");

    write("lib/glaze.js", "export function dip() {}\n");
    write("a.js", "import { dip } from 'pottery/glaze';\ndip();\n");
    write("b.js", "import { dip } from 'lodash';\ndip();\n");
    assertThat(unresolved("dip")).containsExactly("a.js 2");
  }

  @Test
  void anUndeclaredPackageThatIsNamedLikeAFolderMayBeAnAlias() {
    write("libs/pottery/src/wheel.ts", "export class Wheel { spin() {} }\n");
    String use = "import { Wheel } from '@works/pottery';\nnew Wheel().spin();\n";
    write("app/a.ts", use);
    write("shop/package.json", "{\"dependencies\": {\"@works/pottery\": \"1\"}}");
    write("shop/b.ts", use);
    assertThat(unresolved("spin")).containsExactly("app/a.ts 2");
  }

  @Test
  void aClassThatAVariableNamesMayBeAny() {
    write("a.php", "<?php\nclass Urn { function seal() {} }\n$made = new $kind;\n$made->seal();\n");
    assertThat(unresolved("seal")).containsExactly("a.php 4");
  }

  @Test
  void aFieldOfATypeThatIsWrittenInPlaceIsFound() {
    write("a.ts", "export function stamp(o: {\n  mark: string;\n}) { return o.mark; }\n");
    assertThat(call("symbol_find", "query", "mark").rows("matches", "line"))
        .containsExactly("2", "3");
  }

  @Test
  void aHierarchyOwnsUpToWhatItCouldNotRead() {
    write("Kiln.java", "class Kiln { void fire() {} }\n");
    write("Gas.groovy", "class Gas extends Kiln {\n  void fire() {}\n}\n");
    write("mould.py", "class Mould:\n    def cast(self): pass\n");
    write("mix.py", "def mix(base):\n    class Mixed(base):\n        def cast(self): pass\n");
    assertThat(call("symbol_hierarchy", "query", "Kiln.fire").rows("unresolved", "path", "line"))
        .containsExactly("Gas.groovy 2");
    assertThat(call("symbol_hierarchy", "query", "Mould.cast").rows("unresolved", "path", "line"))
        .containsExactly("mix.py 3");
    write(
        "torn.py",
        "from mould import Mould\ndef torn(:\n   x( ]\nclass Slip(Mould\n  def f(self): pass\n");
    assertThat(call("symbol_hierarchy", "query", "Mould").rows("unresolved", "path", "line"))
        .containsExactly("torn.py 4");
  }

  @Test
  void depsOwnsUpToWhatItCouldNotRead() {
    write("Kiln.java", "class Kiln {}\n");
    write("Gas.groovy", "class Gas extends Kiln {}\n");
    write("torn.py", "def torn(:\nimport os\n");
    assertThat(call("deps", "path", "Kiln.java").rows("possible_importers", "path"))
        .containsExactly("Gas.groovy");
    assertThat(call("deps", "path", "torn.py").codes()).contains("syntax_error");
    assertThat(call("deps").messages()).contains("Gas.groovy");
  }

  @Test
  void aWordThatNoFactExplainsIsUnsettled() {
    write("pump.sh", "prime() { :; }\nretry 3 prime\n# prime\necho 'a prime'\n");
    assertThat(unresolved("prime")).containsExactly("pump.sh 2");
    assertThat(call("symbol_find", "query", "prime", "kind", "usage").rows("matches", "line"))
        .containsExactly("2");
  }

  @Test
  void anEmptyAnswerNamesAFileWithASyntaxError() {
    write("Valve.java", "class Valve {\n  static void shut() {}\n}\n");
    write("Plant.java", "class Plant {\n  void stop( {\n  }}\n  Valve shut() ->\n");
    Answer answer = callers("Valve.shut");
    assertThat(answer.text()).contains("Plant.java");
    assertThat(answer.meta().get("stability").asString()).isEqualTo("medium");
  }

  @Test
  void templatesAndUnparsedCodeGivePossibleCalls() {
    write("models.py", "class Jar:\n    def label(self): pass\n");
    write("jar.html", "<p class=\"label\">A label</p>\n{# jar.label #}\n<b>{{ jar.label }}</b>\n");
    write("mail.ftl", "${jar.label()}\n");
    write("notes.md", "label\n");
    assertThat(unresolved("Jar.label")).containsExactly("jar.html 3", "mail.ftl 1");
    assertThat(
            call("symbol_find", "query", "Jar.label", "kind", "usage")
                .rows("matches", "path", "confidence"))
        .containsExactly("jar.html possible", "mail.ftl possible");

    write("many.ftl", "${jar.label()}\n".repeat(9));
    write("use.py", "from models import Jar\nJar().label()\n");
    Answer many = callers("Jar.label");
    assertThat(many.meta().get("unresolved").asInt()).isEqualTo(11);
    assertThat(many.data().has("unresolved")).isFalse();
    assertThat(many.messages()).contains("many.ftl");
    assertThat(many.follow(0).rows("callers", "confidence")).hasSize(12);
  }

  @Test
  void plainStringsOfUnparsedCodeAreNoMentions() {
    write("gate.go", "package gate\n\nfunc Open() {}\n");
    write("View.elm", "label = text \"Open it\"\nrun = eval \"Open()\"\n");
    assertThat(unresolved("Open")).containsExactly("View.elm 2");
    assertThat(call("read", "symbol", "Open").messages()).contains("View.elm");
  }

  @Test
  void anEmptyAnswerNamesAStringThatMayBuildTheName() {
    write(
        "a.py",
        "class Desk:\n    def on_open(self): pass\n    def idle(self): pass\n    # 'idle'\n    def go(self, e): getattr(self, f'on_{e}')()\nDesk().go(1)\n");
    assertThat(callers("on_open").messages()).contains("A string at a.py:5");
    assertThat(callers("idle").meta().get("stability").asString()).isEqualTo("high");
    assertThat(call("symbols", "unused", true).rows("symbols", "name", "reason"))
        .containsExactly("on_open a string at a.py:5 may name it", "idle exported");
  }

  @Test
  void aFunctionThatIsStoredIsListed() {
    write("a.js", "function ring() {}\nconst bells = { noon: ring };\nexport default ring;\n");
    assertThat(callers("ring").rows("passed_as_value", "line")).containsExactly("2");
  }

  @Test
  void aRowIsNeitherAMarkerNorMistakenForTheTopLevel() {
    write(
        "a.js",
        "function tick() {}\nfunction clock(on) {\n  tick();\n  return on\n    ? tick()\n    : 0;\n}\ntick();\n");
    assertThat(text("symbol_callers", "query", "a.js:1", "format", "brief"))
        .isEqualTo("a.js\n3:tick(); [clock]\n5:… ? tick() [clock]\n8:tick();");
    write("b.js", "let n = 0;".repeat(200) + "function chime() {} chime();\n");
    assertThat(callers("chime").rows("callers", "text"))
        .singleElement()
        .asString()
        .endsWith("chime();");
  }

  @Test
  void impactKeepsToTheScopeAndTellsNamesakesApart() {
    write("core.py", "def seed(): pass\n");
    for (String side : List.of("east", "west")) {
      write(
          side + "/field.py",
          "from core import seed\ndef sow(): seed()\ndef work():\n    sow()\n    sow()\n");
    }
    write("west/farm.py", "from east.field import sow\ndef plan(): later(sow)\n");
    assertThat(callers("seed").rows("impact", "path", "caller", "via_at", "confidence"))
        .containsExactly(
            "east/field.py work east/field.py:2 exact",
            "west/farm.py plan east/field.py:2 likely",
            "west/field.py work west/field.py:2 exact");
    assertThat(callers("seed", "scope", "east").rows("impact", "path"))
        .containsExactly("east/field.py");

    StringBuilder crowd = new StringBuilder("from east.field import sow\n");
    for (int i = 0; i < 120; i++) {
      crowd.append("def f").append(i).append("(): sow()\n");
    }
    write("crowd.py", crowd.toString());
    assertThat(callers("seed", "budget", 5000, "limit", 1).rows("impact")).isNotEmpty();
    Answer cut = callers("seed");
    assertThat(cut.meta().get("impact_total").asInt()).isEqualTo(123);
    assertThat(cut.next()).anyMatch(call -> call.at("/arguments/budget").asInt() >= 123 * 40);
  }

  private List<String> accesses(String query, String access) {
    return call("symbol_find", "query", query, "access", access).rows("matches", "line");
  }

  @Test
  void tellsWritesFromReads() {
    write("go.mod", "module tank\n");
    write(
        "tank.go",
        """
        package tank
        type Tank struct{ Level int }
        type Game struct{ Level int }
        func f(t *Tank, g Game) int {
            t.Level = 1
            t.Level += 2
            g.Level, t.Level = 0, 0
            t.Level++
            _ = Tank{Level: 3}
            g.Level = t.Level
            return t.Level
        }
        """);
    assertThat(accesses("Tank.Level", "write")).containsExactly("5", "6", "7", "8", "9");
    assertThat(accesses("Tank.Level", "read")).containsExactly("10", "11");

    write(
        "cask.py",
        "class Cask:\n    def __init__(self):\n        self.age = 0\n    def wait(self):\n        self.age += 1\n        return self.age\n");
    assertThat(accesses("Cask.age", "write")).containsExactly("3", "5");
  }

  @Test
  void anAddressMayBeWrittenThroughAndATemplateSeldomWrites() {
    write("go.mod", "module vat\n");
    write(
        "vat.go",
        """
        package vat
        type Vat struct{ Depth int }
        func load(v *Vat) int {
            scan(&v.Depth)
            return 1 & v.Depth
        }
        """);
    write("vat.html", "<b>{{ .Depth }}</b>\n<input v-model=\"vat.Depth\">\n");
    Answer writes = call("symbol_find", "query", "Vat.Depth", "access", "write");
    assertThat(writes.rows("matches", "path", "line", "confidence"))
        .containsExactly("vat.go 4 likely", "vat.html 2 possible");
    assertThat(writes.meta().get("unresolved").asInt()).isEqualTo(2);
    assertThat(accesses("Vat.Depth", "read")).containsExactly("4", "5", "1", "2");

    write(
        "tun.rs",
        "struct Tun { age: u8 }\nfn f(t: &mut Tun) {\n  see(&t.age);\n  swap(&mut t.age);\n}\n");
    assertThat(accesses("Tun.age", "write")).containsExactly("4");
  }

  @Test
  void noSubtypeIsNoSureAnswerWhereALambdaCanBeOne() {
    write(
        "Sieve.java",
        "interface Sieve { boolean lets(int n); }\nclass Use { Sieve odd = n -> n % 2 == 1; }\n");
    write("Pair.java", "interface Pair { int left(); int right(); }\n");
    Answer answer = call("symbol_hierarchy", "query", "Sieve");
    assertThat(answer.meta().get("stability").asString()).isEqualTo("medium");
    assertThat(answer.messages()).contains("Lambdas that implement it are not listed");
    assertThat(call("symbol_hierarchy", "query", "Pair").meta().get("stability").asString())
        .isEqualTo("high");
  }

  @Test
  void aGeneratedAccessorIsReadAsItsField() {
    write(
        "Jug.java",
        "@lombok.Data\npublic class Jug {\n  private int size;\n  public void setLid(int lid) {}\n}\n");
    assertThat(call("read", "symbol", "Jug.getSize").rows("blocks", "text"))
        .containsExactly("  private int size;");
    assertThat(call("symbols", "unused", true, "query", "setLid").rows("symbols", "reason"))
        .containsExactly("an accessor, which a framework may call");
  }

  @Test
  void aParameterMayBeGivenOtherThanItsDefault() {
    write(
        "pen.py",
        "class Ink:\n    def mark(self): pass\nclass Lead:\n    def mark(self): pass\ndef sign(tool=Ink()):\n    tool.mark()\n");
    write(
        "pen.js",
        "class Wax { seal() {} }\nclass Gum { seal() {} }\nfunction close(glue = new Wax()) { glue.seal(); }\n");
    assertThat(callers("Ink.mark").rows("callers", "line")).containsExactly("6");
    assertThat(unresolved("Lead.mark")).containsExactly("pen.py 6");
    assertThat(callers("Wax.seal").rows("callers", "line")).containsExactly("3");
    assertThat(unresolved("Gum.seal")).containsExactly("pen.js 3");
  }

  @Test
  void aMethodOfAnotherBuildHasTheSameCallers() {
    write(
        "Mill.cs",
        """
        class Mill {
        #if WIND
          static void Turn(int times) {}
        #else
          static void Turn(int times) {}
        #endif
          static void Turn(string way) {}
          static void Main() { Turn(2); }
        }
        """);
    assertThat(callers("Mill.cs:3").rows("callers", "line")).containsExactly("8");
    assertThat(callers("Mill.cs:5").rows("callers", "line")).containsExactly("8");
    assertThat(call("symbols", "unused", true).rows("symbols", "line")).containsExactly("7");
  }

  @Test
  void saysWhatANameMeansOnALine() {
    write("a.ts", "export function fold() {}\n");
    write("b.ts", "export function fold() {}\n");
    write(
        "c.ts",
        """
        import { fold } from './b';
        import * as lib from 'paper';
        fold();
        lib.fold();
        function f(x: any) {
          x.fold();
        }
        function g(
          fold: () => void) {
          fold();
        }
        """);
    assertThat(meant("c.ts:3").rows("matches", "path", "line")).containsExactly("b.ts 1");
    assertThat(meant("c.ts:4").messages()).contains("outside the project (paper)");
    assertThat(meant("c.ts:6").rows("matches", "path", "confidence"))
        .containsExactly("a.ts possible", "b.ts possible");
    assertThat(meant("c.ts:10").rows("matches", "path", "line")).containsExactly("c.ts 9");
    assertThat(meant("c.ts:2").follow(0).rows("matches")).isNotEmpty();
    assertThat(meant("c.ts").errorCode()).isEqualTo("invalid_argument");
    assertThat(
            call("symbol_find", "query", "fold", "at", "c.ts:3", "kind", "usage")
                .rows("matches", "line"))
        .containsExactly("1", "3", "6");
    assertThat(callers("fold", "path", "b.ts:1").rows("callers", "line")).containsExactly("3");
    assertThat(callers("c.ts:2").errorCode()).isEqualTo("not_found");
  }

  private Answer meant(String at) {
    return call("symbol_find", "query", "fold", "at", at);
  }

  @Test
  void listsOnlyWhatNothingUses() {
    write(
        "App.java",
        """
        public class App implements Runnable {
          private static final long serialVersionUID = 1;
          private int spare;
          public static void main(String[] args) { new App().used(); }
          public void run() {}
          void used() {}
          private void loop() { loop(); }
          public void offered() {}
          @Bean Object wired() { return null; }
          void shown() {}
        }
        """);
    write("page.ftl", "${app.shown()}\n");
    write("AppTest.java", "class AppTest { void checks() {} }\n");
    write(
        "m.js",
        "function inner() {}\nexport function outer() {}\nexport default function main2() {}\n");
    write("n.js", "import go from './m.js';\ngo();\n");
    write(
        "p.py",
        "class Box:\n    def __len__(self): return 0\n    def _hidden(self): pass\nBox()\n");
    Answer unused = call("symbols", "unused", true);
    assertThat(unused.rows("symbols", "name", "confidence"))
        .containsExactly(
            "spare exact",
            "loop exact",
            "inner exact",
            "_hidden exact",
            "offered likely",
            "outer likely");
    assertThat(unused.meta().get("unresolved").asInt()).isEqualTo(1);
  }

  @Test
  void aNamePatternIgnoresCaseAndScript() {
    write("a.py", "class Crate:\n    def füllen(self): pass\n");
    assertThat(call("symbols", "query", "crate.*").rows("symbols", "name")).contains("füllen");
    assertThat(call("symbols", "query", "^f\\w+$").rows("symbols", "name"))
        .containsExactly("füllen");
  }
}
