// Makes the joined book ready to print, and returns whatever would spoil it.
async () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const place = (node) => node.closest("section, article").id;

  // A character that no font has is drawn as the same box as one that Unicode leaves unassigned.
  const pen = new OffscreenCanvas(32, 32).getContext("2d", { willReadFrequently: true });
  pen.font = `24px ${getComputedStyle(document.body).fontFamily}`;
  function drawn(character) {
    pen.clearRect(0, 0, 32, 32);
    pen.fillText(character, 2, 24);
    return pen.getImageData(0, 0, 32, 32).data.join();
  }
  const box = drawn("\u0378");
  const characters = new Set(document.body.textContent.match(/[^\p{ASCII}\p{Z}\p{C}]/gu));
  const missing = [...characters].filter((character) => drawn(character) === box);
  if (missing.length)
    return [
      `No installed font has ${missing.length} of its characters, such as ${missing.slice(-5).join(" ")}. ` +
        "Install a Traditional Chinese font: on Debian or Ubuntu, fonts-noto-cjk.",
    ];

  const tenMinutes = new Promise((done) => setTimeout(done, 600_000));
  await Promise.race([window.MathJax?.startup.promise, tenMinutes]);
  await document.fonts.ready;

  // What scrolls sideways on the site would be cut off on paper, so it is made smaller.
  const room = (node) => document.body.clientWidth - node.parentElement.getBoundingClientRect().left;
  const width = (node) => Math.max(node.scrollWidth, node.getBoundingClientRect().width);
  const wide = all("table, mjx-container[display] > mjx-math")
    .map((node) => [node, room(node) / width(node)])
    .filter(([, scale]) => scale < 0.999);
  for (const [node, scale] of wide) node.style.zoom = 0.99 * scale;

  // A short table or listing stays on one page. A long one would leave a large gap before it.
  const taller = (selector, height) => all(selector).filter((node) => node.offsetHeight > height);
  const long = [...taller("table, figure:has(table)", 400), ...taller(".cell_input", 170)];
  for (const node of long) node.classList.add("long");

  const lost = all("a[href^='#']").filter((a) => !document.getElementById(a.getAttribute("href").slice(1)));
  return [
    ...wide.filter(([, scale]) => scale < 0.6).map(([node]) => `Too wide to read, in ${place(node)}.`),
    ...lost.map((a) => `The link to ${a.hash} leads nowhere, in ${place(a)}.`),
    ...all("img").filter((img) => !img.naturalWidth).map((img) => `A picture is missing, in ${place(img)}.`),
    ...all("mjx-merror, .math:not(:has(mjx-container))").map((node) => `Math is not set, in ${place(node)}.`),
  ];
}
