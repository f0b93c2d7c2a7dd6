// Typesets the formulas of a JSON file with KaTeX, as VS Code does, and with MathJax 3, as
// JupyterLab does, each with its default limits. It prints those that fail.
const katex = require('katex');
const {mathjax} = require('mathjax-full/js/mathjax');
const {TeX} = require('mathjax-full/js/input/tex');
const {AllPackages} = require('mathjax-full/js/input/tex/AllPackages');
const {SVG} = require('mathjax-full/js/output/svg');
const {liteAdaptor} = require('mathjax-full/js/adaptors/liteAdaptor');
const {RegisterHTMLHandler} = require('mathjax-full/js/handlers/html');

RegisterHTMLHandler(liteAdaptor());
const page = mathjax.document('', {
  InputJax: new TeX({
    packages: AllPackages.filter(name => !['noerrors', 'noundefined'].includes(name)),
    formatError: (_, error) => { throw error; },
  }),
  OutputJax: new SVG(),
});

const formulas = JSON.parse(require('fs').readFileSync(process.argv[2], 'utf8'));
// KaTeX warns of each letter that it takes from the system's fonts.
console.warn = () => {};
const good = formulas.filter(formula => {
  const display = formula.startsWith('$$'), tex = formula.replace(/^\$+|\$+$/g, '');
  try {
    katex.renderToString(tex, {displayMode: display, strict: false});
    page.convert(tex, {display});
    return true;
  } catch (error) {
    console.log(error.message, 'in', formula.slice(0, 300));
    return false;
  }
});
console.log(`typeset ${good.length} of ${formulas.length}`);
