package dev.sextant.tool.symbol;

import dev.sextant.api.Grade;
import dev.sextant.api.Phrases;
import dev.sextant.api.Result;
import dev.sextant.api.Suggestion;
import dev.sextant.graph.imports.FileRoles;
import dev.sextant.graph.query.Callers;
import dev.sextant.graph.query.Confidence;
import dev.sextant.graph.query.FoundDefinition;
import dev.sextant.graph.query.Inquiry;
import dev.sextant.graph.query.NamingStrings;
import dev.sextant.graph.query.Site;
import dev.sextant.graph.query.Subject;
import dev.sextant.graph.query.UnnamedUses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The reply to one call of {@code symbol_callers}. */
final class CallersReply {
  /** With more namesakes than this, what they call says little about any of them. */
  private static final int MAX_WITH_CALLEES = 3;

  private static final int DEFAULT_DEPTH = 2;

  private final SymbolCallersTool.Args args;
  private final Inquiry inquiry;
  private final Subject subject;
  private final List<FoundDefinition> targets;

  CallersReply(SymbolCallersTool.Args args, Inquiry inquiry, Subject subject) {
    this.args = args;
    this.inquiry = inquiry;
    this.subject = subject;
    this.targets = subject.definitions();
  }

  Result result() {
    Callers found = inquiry.callers(subject);
    List<Site> listed = new ArrayList<>(found.calls());
    if (args.includeUnresolved()) {
      listed.addAll(found.unsettled());
    }
    List<Site> page = args.page().of(listed);
    boolean firstPage = args.page().offset() == 0;
    CallRows rows = new CallRows(inquiry, targets);
    Result result =
        Result.window(
            args.page().offset(), rows.list("callers", "caller", page).outOf(listed.size()));
    if (CallRows.areAlike(targets)) {
      result.evident("definitions", targets.size());
    } else {
      result.meta("definitions", targets.size());
    }
    boolean answered = !listed.isEmpty() || !found.passed().isEmpty();
    if (targets.isEmpty()) {
      undefined(result, found);
    } else if (!answered) {
      uncalled(result, found);
    }
    if (args.includeUnresolved() || !firstPage) {
      result.meta("unresolved", found.unsettled().size());
    } else if (rows.disclose(result, found.unsettled(), answered)) {
      result.next(
          Suggestion.again(
                  Phrases.count(found.unsettled().size(), "call") + " with only the name in common")
              .with("include_unresolved", true)
              .withConfidence(Grade.MEDIUM));
    }
    if (firstPage) {
      addPassed(result, rows, found);
    }
    addSurroundings(result, page.stream().filter(site -> !site.unsettled()).toList());
    if (targets.size() == 1 && subject.address().path() == null) {
      result.evident("defined_at", Replies.place(targets.get(0)));
    }
    long doubtful = listed.stream().filter(site -> site.confidence() != Confidence.EXACT).count();
    if (doubtful + found.unsettled().size() > 0) {
      result.heuristic();
    }
    suggestMostCalled(result, found.calls());
    return Replies.finish(result.withNoise(Grade.ofShare(doubtful, listed.size())), inquiry);
  }

  /** Beside calls, a brief reply only points to the tests that hold it, which mostly mock it. */
  private void addPassed(Result result, CallRows rows, Callers found) {
    boolean folds = inquiry.call().brief() && !found.calls().isEmpty();
    Map<Boolean, List<Site>> folded =
        found.passed().stream()
            .collect(Collectors.partitioningBy(it -> folds && FileRoles.isTest(it.file())));
    List<Site> shown = folded.getOrDefault(false, List.of());
    List<String> inTests =
        folded.getOrDefault(true, List.of()).stream()
            .map(it -> it.file().name() + ":" + it.line())
            .toList();
    if (!shown.isEmpty()) {
      result.aside(
          rows.list("passed_as_value", "passed", args.page().of(shown)).outOf(shown.size()));
    }
    if (!inTests.isEmpty()) {
      result.meta("passed_in_tests", Phrases.some(inTests, inTests.size(), 1));
    }
    if (shown.size() > args.page().limit()) {
      result.next(Replies.usages(args.query(), "every line that uses it"));
    }
  }

  /** A brief reply has them only where a depth asks for them. */
  private void addSurroundings(Result result, List<Site> calls) {
    Integer depth = args.depth();
    if (depth == null && inquiry.call().brief()) {
      return;
    }
    int levels = Objects.requireNonNullElse(depth, DEFAULT_DEPTH) - 1;
    ImpactRows.addImpact(
        result, inquiry, inquiry.impact(targets, calls, levels), calls, args.page().offset());
    boolean wanted =
        targets.size() <= MAX_WITH_CALLEES
            && args.page().offset() == 0
            && (levels > 0 || !inquiry.call().brief());
    List<FoundDefinition> callees =
        targets.stream()
            .filter(it -> wanted && !it.kind().isType())
            .flatMap(it -> inquiry.callees(it).stream())
            .distinct()
            .toList();
    result.aside(
        ImpactRows.callees(callees, callees.isEmpty() ? "" : targets.get(0).file().name()));
  }

  private void undefined(Result result, Callers found) {
    Replies.undefined(result, inquiry, subject, "query");
    boolean used =
        (!found.unsettled().isEmpty() && subject.query().owners().isEmpty())
            || (subject.address().path() == null
                && !inquiry.usagesAsWritten(subject.query(), inquiry.sourceFiles()).isEmpty());
    if (used) {
      result.next(Replies.usages(args.query(), "where the name is used"));
    }
  }

  private void uncalled(Result result, Callers found) {
    result.noMatch(
        "No call is tied to " + subject.query() + (inquiry.isWhole() ? "." : " in this scope."));
    UnnamedUses unnamed = new UnnamedUses(inquiry);
    for (FoundDefinition target : targets) {
      String reason = unnamed.reason(target);
      if (reason != null) {
        result
            .heuristic()
            .warn(
                "called_unnamed",
                "%s at %s %s, so it may run without a call that names it."
                    .formatted(target.name(), Replies.place(target), reason));
        break;
      }
    }
    NamingStrings strings = new NamingStrings(inquiry, targets);
    targets.stream()
        .map(strings::placeOf)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(
            place ->
                result
                    .heuristic()
                    .warn(
                        "named_in_string",
                        "A"
                            + place.substring(1)
                            + " may name it, for a call that does not spell the name."));
    if (found.outside()) {
      result.next(
          Suggestion.again("the calls outside the scope")
              .with("scope", null)
              .with("glob", null)
              .with("language", null)
              .with("tests", null));
      return;
    }
    long uses = inquiry.usesThroughKeys(targets).stream().filter(site -> !site.unsettled()).count();
    if (uses > 0) {
      result.meta("other_uses", uses);
      result.next(Replies.usages(args.query(), "where it is used without a call"));
    }
  }

  private void suggestMostCalled(Result result, List<Site> calls) {
    Map<FoundDefinition, Long> counts =
        calls.stream()
            .collect(
                Collectors.groupingBy(
                    it -> Objects.requireNonNull(it.target()), Collectors.counting()));
    if (counts.size() > 1 && calls.size() > args.page().limit()) {
      FoundDefinition most =
          Collections.max(targets, Comparator.comparing(it -> counts.getOrDefault(it, 0L)));
      String message = "only the most called of the " + targets.size() + " definitions";
      result.next(Replies.only(most, "query", message).withConfidence(Grade.MEDIUM));
    }
  }
}
