// What counts as right. Callers are compared as sets of members (functions, fields and the like),
// since a compiler and Sextant may give different lines for a call that spans several.
//
// A definition's callers are the calls bound to it, and those bound to a method of the project that
// it overrides, where the receiver can be of its type. Where the judge has no opinion, a caller
// that Sextant gives is set aside and counted: an unbound name, code that was not compiled, an
// implicit call, or a call through a library's method that the definition overrides.

/**
 * @typedef {import("./verdicts.js").Verdicts} Verdicts
 * @typedef {import("./verdicts.js").Definition} Definition
 * @typedef {import("./verdicts.js").Binding} Binding
 * @typedef {import("./verdicts.js").Place} Place
 * @typedef {{ callers: Place[], unresolved: Place[] }} Answer
 * @typedef {{ group: string, right: number, extra: Place[], missed: Place[], silent: Place[], setAside: number }} Outcome
 *   A missed caller is also silent if it is not even among the unresolved.
 */

/**
 * @template T
 * @param {T[]} items
 * @param {(item: T) => string[]} keysOf
 */
function indexBy(items, keysOf) {
  /** @type {Map<string, T[]>} */
  const index = new Map();
  for (const item of items) {
    for (const key of keysOf(item)) (index.get(key) ?? index.set(key, []).get(key))?.push(item);
  }
  return index;
}

/** The callers that a judge's verdicts lead one to expect. */
export class Expectations {
  /** @param {Verdicts} verdicts */
  constructor(verdicts) {
    this.verdicts = verdicts;
    this.ids = new Set(verdicts.definitions.map((it) => it.id));
    this.overridden = new Set(verdicts.definitions.flatMap((it) => it.overrides ?? []));
    this.bound = indexBy(verdicts.bindings, (it) => it.to);
    this.unbound = indexBy(verdicts.unbound, (it) => [it.name]);
    this.subtypes = indexBy(Object.keys(verdicts.supertypes ?? {}), (type) => verdicts.supertypes?.[type] ?? []);
    this.blind = indexBy(
      [...(verdicts.skipped ?? []), ...verdicts.errors.filter((it) => !it.tolerated).map((it) => ({ ...it, end_line: it.line }))],
      (it) => [it.path],
    );
  }

  /** The definitions worth asking about. One whose name nothing uses, as a test's, is right for free. */
  candidates() {
    const used = new Set(this.verdicts.bindings.map((it) => it.name));
    return this.verdicts.definitions.filter((it) => used.has(it.name) || this.bound.has(it.id));
  }

  /** Of the uses of the names that the project defines, the share that the judge could not bind. */
  unjudgedShare() {
    const names = new Set(this.verdicts.definitions.map((it) => it.name));
    const unbound = this.verdicts.unbound.filter((it) => names.has(it.name)).length;
    const bound = this.verdicts.bindings.filter((it) => it.use !== "mention" && names.has(it.name)).length;
    return unbound / (unbound + bound);
  }

  /**
   * @param {Definition} definition
   * @param {Answer} answer
   * @returns {Outcome}
   */
  compare(definition, { callers, unresolved }) {
    const { due, allowed } = this.usesOf(definition);
    const theirs = this.membersAround(due);
    const excused = this.membersAround([...allowed, ...callers.filter((it) => this.isBlindAt(it))]);
    const ours = this.membersAround(callers);
    const others = [...ours].filter(([member]) => !theirs.has(member));
    const extra = others.filter(([member]) => !excused.has(member)).map(([, place]) => place);
    const lost = [...theirs].filter(([member]) => !ours.has(member));
    const counted = this.membersAround(unresolved);
    const missed = lost.map(([, place]) => place);
    const silent = lost.filter(([member]) => !counted.has(member)).map(([, place]) => place);
    return { group: this.groupOf(definition), right: ours.size - others.length, extra, missed, silent, setAside: others.length - extra.length };
  }

  /** @param {Definition} definition */
  groupOf({ id, constructs, overrides }) {
    if (constructs) return "constructors";
    return overrides?.length || this.overridden.has(id) ? "overrides" : "plain";
  }

  /** @param {Definition} definition */
  usesOf(definition) {
    /** @type {Place[]} */
    const due = [];
    /** @type {Place[]} */
    const allowed = [...(this.unbound.get(definition.name) ?? [])];
    for (const id of [definition.id, ...(definition.overrides ?? [])]) {
      const direct = id === definition.id;
      for (const binding of this.bound.get(id) ?? []) {
        if (binding.use === "mention" || !(direct || this.canReach(binding, definition))) continue;
        const certain = binding.use !== "implicit" && (direct || (this.ids.has(id) && binding.dispatch !== "unknown"));
        (certain ? due : allowed).push(binding);
      }
    }
    return { due, allowed };
  }

  /** @type {(binding: Binding, override: Definition) => boolean} */
  canReach({ dispatch, receiver }, { owner }) {
    if (dispatch === "none") return false;
    if (!receiver || !owner) return true;
    const receivers = this.typeAndSubtypes(receiver);
    return [...this.typeAndSubtypes(owner)].some((type) => receivers.has(type));
  }

  /** @param {string} type */
  typeAndSubtypes(type) {
    const found = new Set([type]);
    found.forEach((one) => this.subtypes.get(one)?.forEach((subtype) => found.add(subtype)));
    return found;
  }

  /** @param {Place} place */
  isBlindAt({ path, line }) {
    return !(path in this.verdicts.members) || (this.blind.get(path) ?? []).some((it) => it.line <= line && line <= it.end_line);
  }

  /**
   * The innermost members around some places, each with one of its places.
   * @param {Place[]} places
   */
  membersAround(places) {
    return new Map(
      places.map((place) => {
        const spans = (this.verdicts.members[place.path] ?? []).filter(([from, to]) => from <= place.line && place.line <= to);
        const innermost = spans.sort((a, b) => a[1] - a[0] - (b[1] - b[0]))[0];
        return [`${place.path}:${innermost?.[0] ?? 0}`, place];
      }),
    );
  }
}

/** The outcomes of a sample, added up. */
export class Tally {
  /** @type {Outcome[]} */
  outcomes = [];

  /** @param {Outcome} outcome */
  add(outcome) {
    this.outcomes.push(outcome);
  }

  /** @param {string} [group] */
  figures(group) {
    const some = this.outcomes.filter((it) => !group || it.group === group);
    const sum = (/** @type {(outcome: Outcome) => number} */ part) => some.reduce((total, it) => total + part(it), 0);
    const right = sum((it) => it.right);
    const given = right + sum((it) => it.extra.length);
    const expected = right + sum((it) => it.missed.length);
    const setAside = sum((it) => it.setAside);
    return {
      definitions: some.length,
      expected,
      missed: expected - right,
      silent: sum((it) => it.silent.length),
      precision: right / given,
      recall: right / expected,
      setAside: setAside / (given + setAside),
      flawless: some.filter((it) => it.extra.length + it.missed.length === 0).length / some.length,
    };
  }

  /** @type {(unjudged: number, errors: number) => string} */
  report(unjudged, errors) {
    const all = this.figures();
    const percent = (/** @type {number} */ share) => `${(share * 100).toFixed(1)}%`;
    const groups = ["plain", "overrides", "constructors"]
      .map((group) => ({ group, ...this.figures(group) }))
      .filter((it) => it.expected > 0)
      .map((it) => `${it.group} ${it.precision.toFixed(3)}/${it.recall.toFixed(3)} (${it.definitions})`);
    return [
      `precision ${all.precision.toFixed(3)}, recall ${all.recall.toFixed(3)} (${all.definitions} definitions, ${all.expected} callers); ${all.missed} missed, ${all.silent} of them silently`,
      `${groups.join(", ")}; wholly right for ${percent(all.flawless)} of definitions`,
      `not judged: ${percent(unjudged)} of uses, ${percent(all.setAside)} of Sextant's callers; ${errors} compiler errors`,
    ].join("\n    ");
  }
}
