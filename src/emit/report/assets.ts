/** The style and the script that every report holds. */

/** KaTeX writes a marked term's colour as a style, and its pure red suits neither a light nor a dark page. */
const FINDINGS_STYLE = `
:root { --tint: #e3edf7; --right: #17633a; --right-tint: #e3f3e9; --wrong: #a3280f; --wrong-tint: #fbece8;
  --open: #755200; --open-tint: #fbf2d9; }
.tally { font-size: 1.1rem; font-weight: 600; }
.headlines, .findings { margin: 0.6rem 0 0; padding: 0; list-style: none; }
.headlines { display: flex; flex-wrap: wrap; gap: 0.4rem; }
.headlines > *, .findings strong { padding: 0.15rem 0.7rem; border-radius: 1rem; background: var(--tint); font-weight: 600; }
.headlines .settings { padding-inline: 0; background: none; font-weight: 400; }
.headlines .right, .findings .right strong { color: var(--right); background: var(--right-tint); }
.headlines .wrong, .findings .wrong strong { color: var(--wrong); background: var(--wrong-tint); }
.findings :is(.open, .skipped) strong { color: var(--open); background: var(--open-tint); }
.findings li { display: grid; grid-template-columns: minmax(7.2rem, max-content) minmax(0, 1fr); column-gap: 0.6rem;
  align-items: baseline; }
.findings p { margin: 0.5rem 0; }
.findings strong { justify-self: start; font-size: 0.85rem; white-space: nowrap; }
.katex [style*='color:red'], .katex [mathcolor], .findings .wrong td:nth-child(2) { color: var(--wrong) !important; }
.findings .wrong td:nth-child(3) { color: var(--right); }
.index { margin: 0.5rem 0; padding-left: 1.4rem; }
.index > li { margin: 0.3rem 0; }
details.method { margin: 0; border-bottom: 1px solid var(--rule); }
details.method[open] { padding-bottom: 0.8rem; }
.method > summary { display: grid; grid-template-columns: 1rem minmax(0, 2fr) minmax(0, 3fr); gap: 0.2rem 0.5rem;
  align-items: baseline; padding: 0.45rem 0; font-size: 0.9rem; }
.method > summary b { display: block; }
.method > summary::-webkit-details-marker { display: none; }
.method > summary::before { content: '\\25b8'; }
.method[open] > summary::before { content: '\\25be'; }
.method > summary .headlines { margin: 0; gap: 0.25rem; font-size: 0.8rem; }
.omitted { padding: 0.5rem 0.8rem; border-left: 4px solid var(--wrong); background: var(--wrong-tint); }
@media (max-width: 36rem) {
  .findings li { display: block; margin-top: 0.8rem; }
  .method > summary { grid-template-columns: 1rem minmax(0, 1fr); }
  .method > summary .headlines { grid-column: 2; }
}
`;

/** Of what this folder writes. The page around it sets the colours --paper, --rule and --soft. */
export const PARTS_STYLE = `${FINDINGS_STYLE}
.scroll, dd { position: relative; overflow: auto hidden; }
.scroll { margin: 0.5rem 0; padding: 0.3rem 0;
  background: linear-gradient(var(--paper), var(--paper)) right / 14px 100% no-repeat local,
    linear-gradient(to right, var(--paper), var(--rule)) right / 12px 100% no-repeat scroll; }
.narrow { display: none; }
.katex { position: relative; font-size: 1.1em; overflow-wrap: normal; }
.scroll .katex-display { margin: 0; }
.scroll .katex-display, .scroll .katex-display > .katex { text-align: left; }
.scroll math[display="block"] { width: max-content; }
table { border-collapse: collapse; white-space: nowrap; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 1.3rem 0.35rem 0; border-bottom: 1px solid var(--rule); text-align: left; }
th { border-bottom-color: var(--soft); }
dl { display: grid; grid-template-columns: 11rem minmax(0, 1fr); gap: 0.4rem 1rem; }
dt { font-weight: 600; }
dd { margin: 0; }
figure { max-width: 640px; margin: 1.2rem 0; break-inside: avoid; }
figure > svg { display: block; width: 100%; height: auto; }
details { margin: 0.5rem 0; }
summary { padding: 0.2rem 0; cursor: pointer; }
@media (max-width: 36rem) {
  dl, .narrow { display: block; }
  .wide { display: none; }
  dd { margin-bottom: 0.6rem; }
  .scroll { font-size: 0.85rem; }
  th, td { padding-right: 0.8rem; }
}
`;

export const STYLE = `${PARTS_STYLE}
:root { color-scheme: light; --paper: #fff; --rule: #ccc; --soft: #555; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 52rem; padding: 1.5rem 1rem 3rem; color: #1a1a1a; background: var(--paper);
  font: 1rem/1.5 system-ui, -apple-system, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.7rem; line-height: 1.2; }
h2 { margin: 2.4rem 0 0.8rem; padding-bottom: 0.2rem; border-bottom: 1px solid var(--rule); font-size: 1.3rem; }
h3 { margin: 1.6rem 0 0.4rem; font-size: 1.05rem; }
a { color: #17456e; }
nav { display: flex; flex-wrap: wrap; gap: 0.2rem 1.1rem; }
.title { margin: 0.3rem 0; font-size: 1.15rem; }
.source, footer, figcaption { color: var(--soft); font-size: 0.9rem; }
footer { margin-top: 3rem; }
figcaption { text-align: right; }
button { margin-top: 0.3rem; padding: 0.35rem 1rem; font: inherit; cursor: pointer; }
pre { max-height: 26rem; margin: 0.4rem 0; padding: 0.7rem; overflow: auto; background: #f5f6f8; font-size: 0.8rem; }
@media print {
  nav, figcaption, button, details:not([open], .method) { display: none; }
  pre { max-height: none; white-space: pre-wrap; }
  .scroll { font-size: 0.85rem; }
}
`;

/**
 * Not every browser unfolds what a link leads to. Where the browser refuses the clipboard, the text is selected for
 * the reader to copy.
 */
export const SCRIPT = `
for (const link of document.querySelectorAll('a[href^="#"]')) {
  link.addEventListener('click', () => {
    document.getElementById(link.hash.slice(1))?.closest('details')?.setAttribute('open', '');
  });
}
for (const button of document.querySelectorAll('button.copy')) {
  button.addEventListener('click', async () => {
    const code = button.nextElementSibling;
    try {
      await navigator.clipboard.writeText(code.textContent);
      button.textContent = 'Copied';
    } catch {
      getSelection().selectAllChildren(code);
      button.textContent = 'Selected: copy it with the keyboard';
    }
    setTimeout(() => (button.textContent = 'Copy'), 3000);
  });
}
`;
