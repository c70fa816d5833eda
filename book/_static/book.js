// A page opened from disk may not read the files beside it, though it may run them as scripts.
if (location.protocol === "file:") {
  // A search result's excerpt would be fetched from its page.
  DOCUMENTATION_OPTIONS.SHOW_SEARCH_SUMMARY = false;

  // A link to a notebook would show its JSON. static_site.py wraps each in a script that calls this.
  window.saveNotebook = (download, text) => {
    const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
    Object.assign(document.createElement("a"), { href, download }).click();
  };
  addEventListener("click", (event) => {
    const link = event.target.closest(".btn-download-source-button[href$='.ipynb']");
    if (!link) return;
    event.preventDefault();
    document.head.append(Object.assign(document.createElement("script"), { src: `${link.href}.js` }));
  }, true);
}
