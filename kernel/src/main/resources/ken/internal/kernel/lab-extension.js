// Highlights Ken in JupyterLab 4 and Notebook 7. This is a prebuilt extension with no build: it is
// the module-federation container that a bundler would make, and takes all that it needs from the
// modules that the page shares. LabExtension fills in KEN as it installs this file.
(() => {
  'use strict';
  const KEN = {/* filled in */};
  const MIME_TYPE = 'text/x-ken';

  const keywords = new Set(KEN.keywords);
  const reserved = new Set(KEN.reserved);
  const wantsOperand = new RegExp(`^(?:${KEN.wantsOperand})$`);
  const followsName = new RegExp(`^(?:${KEN.followsName})`);
  const NAME = /^[\p{L}_][\p{L}\p{Nd}\p{Mn}\p{Mc}_]*/u;

  function wordStyle(word, previous, rest) {
    if (KEN.modalities.includes(word) && /^\s*\[/.test(rest)) return 'modality';
    if (KEN.functions.includes(word) && rest.startsWith('(')) return 'function';
    if (word === 'true' || word === 'false') return 'bool';
    const isInPlace = !wantsOperand.test(previous) && !followsName.test(rest);
    return reserved.has(word) || (keywords.has(word) && isInPlace) ? 'keyword' : 'variableName';
  }

  function kenToken(stream, state) {
    if (stream.match(/^(#|\/\/).*/)) return 'comment';
    let style = 'operator';
    if (stream.match(/^(["“”„«»][^"“”„«»]*["“”„«»]?|[‘’][^‘’]*[‘’]?)/)) style = 'string';
    else if (stream.match(/^\d+(\.\d+)?/)) style = 'number';
    else if (stream.match(NAME)) style = wordStyle(stream.current(), state.previous, stream.string.slice(stream.pos));
    else if (stream.match(/^[⊤⊥]/)) style = 'bool';
    else if (stream.match(/^[()[\]{}⟨⟩,;]/)) style = null;
    else stream.match(/^(:=|\.\.|<->|<=>|[-=]>|[<>!=]=|[^])/u);
    state.previous = stream.current();
    return style;
  }

  function javaToken(stream, state) {
    let style = state.open;
    if (!style && stream.match('/*')) style = 'comment';
    if (!style && stream.match('"""')) style = 'string';
    if (style) {
      const isClosed = stream.match(style === 'comment' ? /^.*?\*\// : /^.*?"""/);
      if (!isClosed) stream.skipToEnd();
      state.open = isClosed ? null : style;
      return style;
    }
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match(/^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*')/)) return 'string';
    if (stream.match(/^\d[\w.]*/)) return 'number';
    if (stream.match(NAME)) return KEN.javaKeywords.includes(stream.current()) ? 'keyword' : 'variableName';
    stream.next();
    return null;
  }

  function smcdelToken(stream) {
    if (stream.match(/^--.*/)) return 'comment';
    if (stream.match(/^(VARS|LAW|OBS|[A-Z]+[?!])/)) return 'keyword';
    if (stream.match(/^\d+/)) return 'number';
    if (!stream.match(NAME)) stream.next();
    return null;
  }

  function restToken(stream) {
    stream.skipToEnd();
    return null;
  }

  /** The first token says whether the text is Java, a command, SMCDEL or Ken. */
  function firstToken(stream, state) {
    if (stream.match(/^(%%|:)[a-z]+!?/)) {
      state.read = stream.current().endsWith('java') ? javaToken : restToken;
      return 'meta';
    }
    state.read = stream.match(/^(--|VARS\b)/, false) ? smcdelToken : kenToken;
    return state.read(stream, state);
  }

  function languageSupport({ LanguageSupport, StreamLanguage }, { tags }) {
    return new LanguageSupport(StreamLanguage.define({
      name: 'ken',
      startState: () => ({ read: firstToken, previous: '', open: null, depth: 0 }),
      token(stream, state) {
        if (stream.eatSpace()) return null;
        const style = state.read(stream, state);
        if (style !== 'string' && style !== 'comment') {
          state.depth = Math.max(0, state.depth + /^[([{]$/.test(stream.current()) - /^[)\]}]$/.test(stream.current()));
        }
        return style;
      },
      indent: (state, line, context) => Math.max(0, state.depth - /^\s*[)\]}]/.test(line)) * context.unit,
      // The theme's own colours, so that they suit light and dark alike.
      tokenTable: { modality: tags.definition(tags.function(tags.variableName)), function: tags.standard(tags.variableName) },
      languageData: {
        commentTokens: { line: '//' },
        closeBrackets: { brackets: ['(', '[', '{', '"'] },
        indentOnInput: /^\s*\}$/,
      },
    }));
  }

  let sharedModules;

  /** The copy of a module that the page uses: the one that is loaded, or else the newest. */
  async function shared(name) {
    const offers = Object.entries(sharedModules[name])
      .sort(([a], [b]) => b.localeCompare(a, 'en', { numeric: true }))
      .map(([, offer]) => offer);
    const chosen = offers.find(offer => offer.loaded) ?? offers[0];
    chosen.loaded = 1;
    return (await chosen.get())();
  }

  async function plugin() {
    const [codemirror, components, language, highlight] = await Promise.all(
      ['@jupyterlab/codemirror', '@jupyterlab/ui-components', '@codemirror/language', '@lezer/highlight'].map(shared));
    return {
      id: `${KEN.name}:language`,
      description: 'Highlights Ken.',
      autoStart: true,
      requires: [codemirror.IEditorLanguageRegistry],
      activate(app, languages) {
        const kind = { name: 'ken', displayName: 'Ken' };
        languages.addLanguage({ ...kind, mime: MIME_TYPE, extensions: ['ken'], support: languageSupport(language, highlight) });
        const icon = new components.LabIcon({ name: `${KEN.name}:logo`, svgstr: KEN.logo });
        app.docRegistry.addFileType({ ...kind, mimeTypes: [MIME_TYPE], extensions: ['.ken'], icon });
      },
    };
  }

  (window._JUPYTERLAB ??= {})[KEN.name] = {
    init(scope) {
      sharedModules = scope;
    },
    async get() {
      const module = { __esModule: true, default: await plugin() };
      return () => module;
    },
  };
})();
