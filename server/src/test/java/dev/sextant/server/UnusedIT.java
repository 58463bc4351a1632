package dev.sextant.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** Live code is never called unused, however little its name is written. */
class UnusedIT extends EndToEnd {
  private List<String> unused() {
    return call("symbols", "unused", true).rows("symbols", "name");
  }

  @Test
  void aFunctionThatIsWrittenAsAValueIsUsedThere() {
    write(
        "oven.js",
        """
        heat().then(function whenHot() {});
        (function atOnce() {})();
        function timer() { return function ring() {}; }
        listen({ onDone() {}, events: { onError: function () {} } }, timer, class Probe {});
        function idle() {}
        """);
    write("door.ts", "export function rules() { return { opened() {} }; }\nrules();\n");
    assertThat(unused()).containsExactly("idle");
    Answer callers = call("symbol_callers", "query", "whenHot");
    assertThat(callers.meta().get("stability").asString()).isEqualTo("medium");
    assertThat(callers.messages()).contains("oven.js:1 is handed on where it is written");
  }

  @Test
  void aDefaultExportIsUsedByWhoeverTakesIt() {
    write("tray.js", "module.exports = class Tray {};\n");
    write("rack.js", "const rack = make();\nmodule.exports = rack;\n");
    write("fan.js", "class Fan {}\nmodule.exports = new Fan();\n");
    write("lamp.js", "module.exports = function lamp() {};\n");
    write("spare.js", "module.exports = function spare() {};\n");
    write(
        "main.js",
        """
        const T = require('./tray');
        const r = require('./rack');
        new T(r.size, require('./lamp')(), require('./fan'));
        """);
    assertThat(call("symbols", "unused", true).rows("symbols", "name", "confidence"))
        .containsExactly("spare likely");
  }

  @Test
  void aUseOfAnExportedKeyIsAUseOfWhatItHolds() {
    write(
        "dough.js",
        """
        const knead = () => 1;
        const flour = 500;
        function rest() {}
        module.exports = { knead, weight: flour, rest };
        """);
    write("bake.js", "const dough = require('./dough');\nrun(dough.knead);\nrun(dough.weight);\n");
    assertThat(unused()).containsExactly("rest");
    assertThat(
            call("symbol_find", "query", "dough.js:2", "kind", "usage")
                .rows("matches", "path", "line"))
        .containsExactly("bake.js 3", "dough.js 4");
  }

  @Test
  void theMembersOfWhatIsHandedOnWholeAreUnsettled() {
    write("steps.js", "export function mix() {}\n");
    write(
        "tools.js", "function whisk() {}\nexport function sieve() {}\nexport default { whisk };\n");
    write("pans.js", "export function tin() {}\nexport function mould() {}\n");
    write(
        "main.js",
        """
        import * as steps from './steps.js';
        import * as pans from './pans.js';
        import tools from './tools.js';
        const ways = { fry() {} };
        bind(steps, { ...tools }, ways[input()], pans.tin());
        """);
    write("menu.py", "def soup(): pass\n");
    write("serve.py", "import menu\ngetattr(menu, input())()\n");
    Answer answer = call("symbols", "unused", true);
    assertThat(answer.rows("symbols", "name")).containsExactly("mould", "sieve");
    assertThat(answer.meta().get("unresolved").asInt()).isEqualTo(4);
  }

  @Test
  void aMacroMayTakeOrBuildAName() {
    write(
        "dial.cc",
        """
        #define READER(kind) int read_##kind##_now(void) { return read_##kind(); }
        #define SETTING(type, parser) Dial(type* to) { parser(); }
        static int read_heat() { return 1; }
        class Dial {
          SETTING(int, parse_int);
          static void parse_int() {}
        };
        """);
    assertThat(call("symbols", "unused", true, "kind", "function,method").rows("symbols", "reason"))
        .containsExactly("a macro at dial.cc:1 may name it");
    assertThat(call("symbol_callers", "query", "parse_int").text()).contains("SETTING(int");
  }

  @Test
  void typeVariablesAndOtherBuildsAreUsed() {
    write(
        "tin.py",
        """
        from typing import Generic, TypeVar
        T = TypeVar("T")
        if NEW:
            _trim = str.strip
        else:
            def _trim(text): return text
        class Tin(Generic[T]):
            pass
        def _first(items: list[T]) -> T: return _trim(items[0])
        _first(Tin())
        """);
    write("vendor/lib.min.js", "function a(){}");
    assertThat(unused()).isEmpty();
  }

  @Test
  void whatAFrameworkFindsOrAnotherLanguageCallsIsNotSurelyDead() {
    for (int i = 0; i < 6; i++) {
      write("steps/s" + i + ".py", "from orm import Change\nclass Step(Change): pass\n");
      write("old/o" + i + ".py", "def _stale(): pass\n");
    }
    write("fault.py", "class _Burnt(Exception): pass\n");
    write("page.js", "function redraw() {}\nfunction unfold() {}\n");
    write("list.js.erb", "redraw('<%= rows %>');\n");
    write("links.rb", "link onclick: 'unfold(this); return false'\n");
    write("shim.d.ts", "interface Window { OVEN: string }\n");
    assertThat(call("symbols", "unused", true).rows("symbols", "name", "confidence"))
        .containsOnly("_Burnt exact", "_stale exact", "unfold likely")
        .hasSize(8);
    assertThat(call("symbol_callers", "query", "unfold").messages()).contains("links.rb:1");
    assertThat(call("symbol_callers", "query", "redraw").rows("unresolved", "path"))
        .containsExactly("list.js.erb");
  }

  @Test
  void aFunctionThatAMethodStoresOnItsObjectIsUsedThere() {
    write(
        "Pane.js",
        """
        import Base from 'frame';
        export default class Pane extends Base {
          show() { this.onKey = (key) => key; listen(this.onKey); }
          hide() { forget(this.onKey); }
        }
        """);
    assertThat(unused()).doesNotContain("onKey");
    assertThat(call("symbol_callers", "query", "onKey").rows("passed_as_value", "line"))
        .containsExactly("3", "4");
  }

  @Test
  void withoutTypesAnySelectionOfItsNameKeepsAMember() {
    write(
        "forms.py",
        """
        from orm import Record
        class Plain:
            def draw(self): pass
            def spin(self): self.spin()
        class Fancy:
            def draw(self): pass
        class Row(Record):
            class Options:
                order = 1
        def show(name):
            form = lookup(name)
            if not form: form = Plain()
            form.draw()
        show(Fancy)
        """);
    assertThat(unused()).containsExactly("spin");
  }

  @Test
  void noCallersOfAHandlerIsNoSureAnswer() {
    write("web.py", "@app.route('/')\ndef home(): pass\ndef away(): pass\n");
    Answer handler = call("symbol_callers", "query", "home");
    assertThat(handler.meta().get("stability").asString()).isEqualTo("medium");
    assertThat(handler.messages()).contains("home at web.py:2 is annotated");
    assertThat(call("symbol_callers", "query", "away").meta().get("stability").asString())
        .isEqualTo("high");
  }
}
