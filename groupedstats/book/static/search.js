// Searches the book by sections, in place of Sphinx's search by pages. The build writes the sections.
/** @typedef {{link: string, page: string, title: string, text: string}} Section */
/** @typedef {{gsSections?: Section[], Stemmer: new () => {stemWord(word: string): string}}} SearchGlobals */
(() => {
  const globals = /** @type {SearchGlobals} */ (/** @type {unknown} */ (window));
  const results = document.getElementById("search-results");
  const query = new URLSearchParams(location.search).get("q");
  if (!globals.gsSections || !results || !query) return;
  const MOST_SHOWN = 40, SNIPPET = 240;

  const stemmer = new globals.Stemmer();
  /** @type {Map<string, string>} */
  const known = new Map();
  /** Returns the stem of each word, and where the word lies. @param {string} text */
  const wordsOf = text => [...text.matchAll(/([\p{L}\p{N}]+)(?:['’]s\b)?/gu)].map(match => {
    const word = match[1].toLowerCase();
    if (!known.has(word)) known.set(word, stemmer.stemWord(word));
    return {stem: known.get(word), start: match.index, end: match.index + match[0].length};
  });
  const wanted = wordsOf(query).map(word => word.stem);
  /** Returns where the query's words stand together. @param {ReturnType<typeof wordsOf>} words */
  const phrasesIn = words => words.flatMap((word, i) => wanted.every((stem, j) => words[i + j]?.stem === stem)
    ? [{start: word.start, end: words[i + wanted.length - 1].end}] : []);

  /** @param {Section} section */
  function judge(section) {
    const title = wordsOf(section.title), text = wordsOf(section.text), phrases = phrasesIn(text);
    const stems = new Set([...title, ...text, ...wordsOf(section.page)].map(word => word.stem));
    const first = phrases[0] ?? text.find(word => wanted.includes(word.stem));
    // A heading counts for more than any text, and the more of it the query fills, the better.
    const inTitle = phrasesIn(title).length && 10 + 10 * wanted.length / title.length;
    const score = inTitle + Math.min(phrases.length, 8) + (phrases.length && 1 / text.length);
    return {section, score, first, hasAll: Boolean(first) && wanted.every(stem => stems.has(stem))};
  }

  /** @param {ReturnType<typeof judge>} hit */
  function item({section: {link, page, title, text}, first = {start: 0, end: 0}}) {
    const anchor = Object.assign(document.createElement("a"), {href: link});
    anchor.textContent = title === page ? page : `${page} › ${title}`;
    const from = first.start > SNIPPET / 3 ? text.lastIndexOf(" ", first.start - SNIPPET / 3) + 1 : 0;
    const to = text.indexOf(" ", Math.max(first.end, from + SNIPPET));
    const mark = Object.assign(document.createElement("mark"), {textContent: text.slice(first.start, first.end)});
    const snippet = document.createElement("p"), entry = document.createElement("li");
    snippet.append(from ? "… " : "", text.slice(from, first.start), mark);
    snippet.append(to < 0 ? text.slice(first.end) : `${text.slice(first.end, to)} …`);
    entry.append(anchor, snippet);
    return entry;
  }

  const judged = wanted.length ? globals.gsSections.map(judge) : [];
  const together = judged.filter(hit => hit.score).sort((a, b) => b.score - a.score);
  const hits = together.length ? together : judged.filter(hit => hit.hasAll);
  const count = hits.length === 1 ? "1 section has" : `${hits.length || "No"} sections have`;
  const summary = document.createElement("p"), list = document.createElement("ul");
  summary.textContent = `${count} ${together.length ? "" : "all the words of "}“${query}”.`
    + (hits.length > MOST_SHOWN ? ` Here are the first ${MOST_SHOWN}.` : "");
  list.className = "gs-hits";
  list.append(...hits.slice(0, MOST_SHOWN).map(item));
  results.replaceChildren(summary, list);
  document.querySelectorAll("input[name=q]").forEach(input => input.setAttribute("value", query));
})();
