package dev.sextant.tool.read;

import dev.sextant.api.Call;
import dev.sextant.api.Diagnostic;
import dev.sextant.api.Phrases;
import dev.sextant.api.Suggestion;
import dev.sextant.api.ToolException;
import dev.sextant.document.Document;
import dev.sextant.document.Headings;
import dev.sextant.document.Outline;
import dev.sextant.document.Span;
import dev.sextant.render.Tokens;
import dev.sextant.syntax.store.FactStore;
import dev.sextant.workspace.FileEntry;
import dev.sextant.workspace.FileSet;
import dev.sextant.workspace.Scope;
import dev.sextant.workspace.Workspace;
import java.util.ArrayList;
import java.util.List;

/** Adds outlines to a reading, each cut to its main entries where all would not fit. */
record Outlines(Workspace workspace, FactStore facts, Reading reading, Call call) {
  /** What a reply costs besides its outline, with the warning and the calls that follow a cut. */
  private static final int FRAME_TOKENS = 260;

  /** What a line of an outline costs, about. */
  private static final int TOKENS_AN_ENTRY = 18;

  private static final int LEAST_ENTRIES = 4;

  /** An outline this short is given whole, even in a brief reply. */
  private static final int FEW_ENTRIES = 20;

  /**
   * Adds a file's outline, and gives all of it, which may be empty.
   *
   * @param whole whether to page through every entry rather than choose among them
   */
  Outline add(Document document, boolean whole) {
    Outline outline = Outline.of(document, facts);
    int all = outline.entries().size();
    if (all == 0) {
      return outline;
    }
    Outline wanted = call.brief() && !whole && all > FEW_ENTRIES ? outline.outer() : outline;
    Outline shown = whole ? outline : fitting(wanted);
    if (shown.entries().size() == wanted.entries().size() && wanted.entries().size() < all) {
      String message = "Private fields and inner functions, listed with full: %d.";
      reading
          .remarks()
          .notes()
          .add(Diagnostic.hint("outline_cut", message.formatted(all - wanted.entries().size())));
    } else if (shown.entries().size() < all) {
      reading.abridge();
      reading
          .remarks()
          .warn(
              "outline_cut",
              "The main %d of the %d entries of %s."
                  .formatted(shown.entries().size(), all, document.name()));
      reading
          .remarks()
          .next()
          .add(
              Suggestion.call("read", "all entries, paged")
                  .with("path", document.name())
                  .with("outline", true)
                  .with("full", true));
    }
    reading.addView(document.name(), new Span(1, document.lineCount()), "outline", shown.lines());
    return outline;
  }

  private Outline fitting(Outline outline) {
    int room = call.budget() - (call.brief() ? FRAME_TOKENS / 2 : FRAME_TOKENS);
    int low = Math.min(LEAST_ENTRIES, outline.entries().size());
    for (int high = outline.entries().size(), tried = high;
        low < high;
        tried = (low + high + 1) / 2) {
      // Each line is indented or, in JSON, has its line feed escaped.
      if (room > tried
          && Tokens.fit(String.join("\n", outline.main(tried).lines()), room - tried)) {
        low = tried;
      } else {
        high = tried - 1;
      }
    }
    return outline.main(low);
  }

  /** Suggests reading one part of a file that came as its outline. */
  void suggestPart(Document document, Outline outline) {
    // The first entry is often the title or the class, which is as long as the file.
    List<Outline.Entry> main = outline.entries().stream().filter(Outline.Entry::main).toList();
    Outline.Entry part = main.size() > 1 ? main.get(1) : outline.entries().get(0);
    if (Headings.isMarkdown(document)) {
      reading.remarks().suggest(document, "one section", "heading", part.name());
    } else if (part.name().isEmpty()) {
      reading.remarks().suggest(document, "one key", "lines", part.span().spelled());
    } else {
      reading.remarks().suggest(document, "one definition", "symbol", part.name());
    }
  }

  /** Adds a block for each file below a folder, with an equal share of the budget. */
  void addFolder(String folder, int limit) {
    FileSet set = workspace.files(Scope.ALL.at(folder), call);
    call.checkpoint();
    reading.remarks().notes().addAll(set.notes());
    if (set.files().isEmpty()) {
      reading.remarks().misses().add(folder + " holds no files that are not ignored.");
      return;
    }
    int files = Math.min(limit, set.files().size());
    int share =
        Math.max(LEAST_ENTRIES, (call.budget() - FRAME_TOKENS) / TOKENS_AN_ENTRY / files - 1);
    for (FileEntry file : set.files()) {
      if (reading.wantsNext()) {
        addInFolder(file, share);
      } else {
        reading.pass();
      }
    }
  }

  private void addInFolder(FileEntry file, int share) {
    try {
      Document document = new Document(workspace, file, call);
      Outline outline = Outline.of(document, facts);
      List<String> lines = new ArrayList<>(outline.main(share).lines());
      long length = document.lineCount();
      if (lines.isEmpty()) {
        lines.add("(" + Phrases.count(length, "line") + ")");
      } else if (lines.size() < outline.entries().size()) {
        lines.add("… and " + (outline.entries().size() - lines.size()) + " more");
        reading
            .remarks()
            .warn(
                "outline_cut",
                "Only the main entries of each file. Read one file's outline for all.");
      }
      reading.addView(file.name(), new Span(1, length), "outline", lines);
    } catch (ToolException binaryOrUnreadable) {
      call.checkpoint();
      reading.addView(file.name(), new Span(1, 0), "outline", List.of("(binary or unreadable)"));
    }
  }
}
