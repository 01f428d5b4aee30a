// @ts-check
// The interactive file's one script, which unpacks and starts the rest: see standalone.py. It runs
// as a classic script, since a browser may refuse an import map once a module has been loaded.
addEventListener("DOMContentLoaded", async () => {
  // A browser's "save page as" keeps whatever the page had drawn.
  for (const drawn of document.querySelectorAll('style, body > :not([id^="it2studio-"])'))
    drawn.remove();
  const blank = document.documentElement.cloneNode(true);

  const letters = atob(document.getElementById("it2studio-packed")?.textContent ?? "");
  const bytes = new Uint8Array(letters.length);
  for (let at = 0; at < bytes.length; at += 1) bytes[at] = letters.charCodeAt(at);
  const unzipped = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const { styles, libraries, importMap, entry, theme } = await new Response(unzipped).json();

  /** @type {(tag: string, fields: object) => HTMLElement} */
  const add = (tag, fields) =>
    document.head.appendChild(Object.assign(document.createElement(tag), fields));
  /** @param {string} source */
  function run(source) {
    const src = URL.createObjectURL(new Blob([source], { type: "text/javascript;charset=utf-8" }));
    const script = add("script", { src, async: false });
    return new Promise((onload, onerror) => Object.assign(script, { onload, onerror })).finally(
      () => script.remove(),
    );
  }
  add("style", { textContent: styles });
  document.body.style.fontFamily = theme.fontFamily; // Labels are measured in it from the start.
  add("script", { type: "importmap", textContent: importMap }).remove();
  await Promise.all(libraries.map(run));
  (await import(entry)).start(blank, theme);
});
