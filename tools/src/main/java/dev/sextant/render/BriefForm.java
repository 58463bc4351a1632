package dev.sextant.render;

import dev.sextant.api.Diagnostic;
import dev.sextant.api.Listing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes the text form's rows without its frame. All that is not a row is a line that starts with
 * {@code #}, which content cannot do, so a reply with no such line is whole and exact.
 */
final class BriefForm {
  private BriefForm() {}

  static String write(Envelope envelope, Set<String> evident, boolean shell) {
    List<String> lines = TextForm.evidence(envelope, needsListNames(envelope));
    boolean answered = !lines.isEmpty();
    List<String> remarks = new ArrayList<>();
    if (envelope.ok() || answered) {
      remarks.add(counts(envelope, evident));
    }
    envelope.diagnostics().forEach(diagnostic -> remarks.add(diagnostic(diagnostic)));
    // After a whole answer with nothing to remark on, a suggestion is only a convenience.
    if (!answered || envelope.truncated() || !envelope.diagnostics().isEmpty()) {
      envelope.next().forEach(call -> remarks.add(TextForm.spelled(call, shell)));
    }
    remarks.removeIf(String::isEmpty);
    remarks.forEach(remark -> lines.add("# " + remark));
    return lines.isEmpty() ? "# none" : String.join("\n", lines);
  }

  /** Rows need no name while they are all of the list that the tool is for. */
  private static boolean needsListNames(Envelope envelope) {
    List<Boolean> filled = new ArrayList<>();
    envelope.evidence().keySet().forEach(name -> filled.add(true));
    for (Listing<?> list : envelope.lists()) {
      filled.add(!list.items().isEmpty());
    }
    return filled.lastIndexOf(true) > 0;
  }

  private static String counts(Envelope envelope, Set<String> evident) {
    Map<String, @Nullable Object> values = TextForm.metaValues(envelope);
    values.remove("noise");
    values.remove("truncated");
    if (values.containsKey("unresolved")) {
      // The count says why the answer is not sure.
      values.remove("stability");
    }
    if (values.remove("returned") == null) {
      values.remove("total");
      if (!envelope.truncated()) {
        values.keySet().removeAll(evident);
      }
    }
    return TextForm.pairs(values);
  }

  private static String diagnostic(Diagnostic diagnostic) {
    String said =
        diagnostic.level() == Diagnostic.Level.HINT
            ? String.join("\n  ", TextForm.split(diagnostic.message()))
            : TextForm.diagnostic(diagnostic);
    return said.replace("\n", "\n#");
  }
}
