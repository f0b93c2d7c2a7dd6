// Brings the image of a Kripke model to life. Svg.java writes the classes and data that it reads.
// Every output carries a copy, so it is short. White space is squeezed out of it: end each statement
// with a semicolon, write strings in single quotes, and use no regular expressions.
(() => {
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const add = (parent, tag, properties) => parent.appendChild(Object.assign(document.createElement(tag), properties));
  const set = (node, name, value) => node.setAttribute(name, value);
  const mark = (node, name, on) => node.classList.toggle(name, !!on);
  const texts = (root, selector) => all(root, selector).map(node => node.textContent);
  const name = box => texts(box, 'text').join(': ');
  const place = box => box.transform.baseVal[0].matrix;

  const enliven = host => {
    const bytes = Uint8Array.from(atob(host.firstChild.src.split(',')[1]), letter => letter.charCodeAt());
    const svg = new DOMParser().parseFromString(new TextDecoder().decode(bytes), 'image/svg+xml').firstChild;
    const root = host.attachShadow({mode: 'open'});
    const panels = all(svg, '.p'), agents = texts(svg, '.agent'), hidden = new Set();
    const isTrace = svg.dataset.kind == 'steps' && panels.length > 1;
    // The world stood in goes by its label, so that it is kept from step to step.
    let current = 0, agent = -1, whole = !isTrace, view, drag;
    const standing = panels.map(panel => all(panel, '.here').map(name)[0]);
    const stand = (p, box) => {
      current = p;
      isTrace ? standing.fill(name(box)) : standing[p] = name(box);
      paint();
    };
    const worlds = p => all(panels[p], '[data-i]:has(title)').sort((a, b) => a.dataset.i - b.dataset.i);

    // Keeps JupyterLab from taking the keys.
    set(host, 'data-lm-suppress-shortcuts', true);
    add(root, 'style', {textContent: 'button{font:inherit;color:inherit;background:none;border:1px solid #8888;border-radius:5px;margin:2px;cursor:pointer}button[class]{background:#fcfcfa}button[aria-pressed=true]{background:#e3e3e3;font-weight:bold}button[aria-pressed=true]:not([class]){background:#8885}input{vertical-align:middle}p{margin:3px 0}small{opacity:.8}svg{display:block;max-width:100%;height:auto;background:#fcfcfa;border:1px solid #d0d7de;border-radius:8px;user-select:none}[data-i]{cursor:pointer;touch-action:none}.k,.off{display:none}.dim:not(text){opacity:.2}.w.far text{opacity:.5}.w.lit rect{stroke:var(--c);stroke-width:2}.w.believed rect{fill:color-mix(in srgb,var(--c) 30%,#fff)}.w.here rect{stroke:#1f2328;stroke-width:3.5}'});
    const button = (parent, textContent, title, onclick) => add(parent, 'button', {textContent, title, onclick});
    const bar = add(root, 'p'), steps = add(root, 'p', {hidden: !isTrace});
    root.append(svg);
    const status = add(root, 'div', {role: 'status'});
    add(root, 'small', {textContent: texts(svg, '.n').join(' ')});

    const lights = agents.map((label, a) => {
      add(bar, 'input', {type: 'checkbox', checked: true, title: 'Show ' + label, onchange: () => {
        hidden.delete(a) || hidden.add(a);
        paint();
      }});
      const light = button(bar, label, 'Light up what ' + label + ' thinks', () => {
        agent = agent == a ? -1 : a;
        const real = worlds(current).find(box => !box.matches('.unreal'));
        !real || panels[current].querySelector('.here') ? paint() : stand(current, real);
      });
      // The style sheet of the image colours this too.
      light.className = 'a' + a;
      light.style.cssText = 'margin-right:12px;border-bottom:3px ' + ['solid', 'dashed', 'dotted', 'dashed', 'dashed'][a % 5];
      return light;
    });
    const look = () => set(svg, 'viewBox', view.join(' '));
    const zoom = by => {
      const [x, y, w, h] = view;
      view = [x + (w - w / by) / 2, y + (h - h / by) / 2, w / by, h / by];
      look();
    };
    const fit = () => {
      const boxes = panels.map(panel => JSON.parse(panel.dataset.box));
      const most = measure => Math.max(...boxes.map(measure));
      const [x, y] = boxes[current];
      view = whole ? [0, 0, most(b => b[0] + b[2]) + 12, most(b => b[1] + b[3]) + 12] : [x - 12, y - 12, most(b => b[2]) + 24, most(b => b[3]) + 24];
      set(svg, 'width', view[2]);
      set(svg, 'height', view[3]);
      look();
      paint();
    };
    button(bar, '+', 'Zoom in', () => zoom(1.25));
    button(bar, '−', 'Zoom out', () => zoom(.8));
    button(bar, 'fit', 'Show all of it', fit);
    const slider = add(add(steps, 'label', {textContent: 'step '}), 'input', {type: 'range', max: panels.length - 1, value: 0, oninput: () => {
      current = +slider.value;
      whole = false;
      fit();
    }});
    const every = button(steps, 'all steps', 'Show the steps side by side', () => {
      whole = !whole;
      fit();
    });

    const paint = () => {
      // It never shrinks, so that the page below stays put.
      status.style.minHeight = status.offsetHeight + 'px';
      status.textContent = worlds(current)[0] && !worlds(current).some(box => name(box) == standing[current]) ? 'Pick a world to stand in.' : '';
      slider.value = current;
      slider.ariaValueText = texts(panels[current], '.t').join(' ');
      every.ariaPressed = whole;
      lights.forEach((light, a) => light.ariaPressed = a == agent);
      agent < 0 || svg.style.setProperty('--c', getComputedStyle(lights[agent]).color);
      panels.forEach((panel, p) => {
        const boxes = worlds(p), here = boxes.findIndex(box => name(box) == standing[p]);
        const thinks = a => {
          const [, possible, believed = possible] = JSON.parse(panel.dataset.cells).find(cell => cell[0] == a && cell[1].includes(here)) || [a, [here]];
          return [possible, believed];
        };
        const on = here >= 0 && agent >= 0, [possible, believed] = thinks(agent);
        mark(panel, 'off', !whole && p != current);
        all(panel, '[data-i]').forEach(box => {
          const i = +box.dataset.i;
          mark(box, 'here', i == here);
          mark(box, 'lit', on && possible.includes(i));
          mark(box, 'believed', on && believed.includes(i));
          mark(box, 'far', on && !possible.includes(i));
        });
        all(panel, '[data-a]').forEach(line => {
          const {a, ends} = line.dataset;
          mark(line, 'off', hidden.has(+a));
          mark(line, 'dim', on && (a != agent || ends && !possible.includes(JSON.parse(ends)[0])));
        });
        if (p != current || here < 0) return;
        add(status, 'p', {textContent: 'At ' + texts(boxes[here], 'title') + (boxes[here].matches('.unreal') ? ' (unreal):' : ':')});
        agents.forEach((label, a) => {
          if (agent < 0 ? hidden.has(a) : a != agent) return;
          const [possible, believed] = thinks(a), line = add(status, 'p');
          const list = (words, some) => {
            line.append(words);
            some.forEach(i => button(line, name(boxes[i]), 'Stand here', () => {
              stand(p, boxes[i]);
              svg.focus();
            }));
          };
          list(label + ' considers possible ', possible);
          believed.length < possible.length && list(believed.length ? ' but believes possible only ' : ' but believes none of these', believed);
          name(boxes[here]).includes('…') && line.append(' (among the worlds drawn)');
        });
      });
    };

    // Only a world that has a single box can move. Its lines follow as Curve.java draws them.
    const move = (box, dx, dy) => {
      const panel = box.parentNode, boxes = all(panel, '[data-i]');
      if (panel.querySelector('rect[data-a]')) return;
      set(box, 'transform', 'translate(' + [place(box).e + dx, place(box).f + dy] + ')');
      all(panel, '[data-ends]').forEach(line => {
        const [from, to, bend] = JSON.parse(line.dataset.ends), a = place(boxes[from]), b = place(boxes[to]);
        const aside = bend / (Math.hypot(a.e - b.e, a.f - b.f) || 1), {x, y} = boxes[to].querySelector('rect').getBBox();
        const start = [a.e, a.f], end = [b.e, b.f], control = [(a.e + b.e) / 2 + aside * (a.f - b.f), (a.f + b.f) / 2 + aside * (b.e - a.e)];
        let share = 1;
        const mix = (p, q) => p.map((v, i) => v + (q[i] - v) * share), tip = () => mix(mix(start, control), mix(control, end));
        while (line.hasAttribute('marker-end') && share > .01 && [x, y].every((half, i) => Math.abs(tip()[i] - end[i]) < 2 - half)) share -= .01;
        set(line, 'd', 'M' + start + 'Q' + mix(start, control) + ' ' + tip());
      });
    };
    const shift = (box, dx, dy) => {
      if (box) return move(box, dx, dy);
      view[0] -= dx;
      view[1] -= dy;
      look();
    };
    svg.onpointerdown = event => {
      if (event.button) return;
      const box = event.target.closest('[data-i]');
      drag = [box, event];
      svg.setPointerCapture(event.pointerId);
      box && stand(panels.indexOf(box.parentNode), box);
    };
    svg.onpointermove = event => {
      if (!drag) return;
      const [box, last] = drag, scale = svg.getScreenCTM().a;
      shift(box, (event.x - last.x) / scale, (event.y - last.y) / scale);
      drag[1] = event;
    };
    svg.onlostpointercapture = () => drag = null;
    svg.onwheel = event => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      zoom(event.deltaY < 0 ? 1.1 : 1 / 1.1);
    };
    svg.tabIndex = 0;
    svg.role = 'application';
    svg.ariaLabel = 'Kripke model. Arrow keys pick a world; with Shift they move it, and with Alt the view. Plus and minus zoom.';
    svg.onkeydown = event => {
      const {key} = event, way = {ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1]}[key];
      const boxes = worlds(current), here = boxes.findIndex(box => name(box) == standing[current]);
      if (way && (event.shiftKey || event.altKey)) shift(event.shiftKey && boxes[here], 10 * way[0], 10 * way[1]);
      else if (way) boxes[0] && stand(current, boxes.at((here + way[0] + way[1]) % boxes.length) || boxes[0]);
      else if ('+-'.includes(key) && !event.ctrlKey) zoom(key == '+' ? 1.25 : .8);
      else return;
      event.preventDefault();
    };
    svg.querySelector('title').remove();
    fit();
  };

  // An output that is not trusted has lost its script, and must stay an image.
  [document.currentScript, ...all(document, '.ken-picture>script')].forEach(script => {
    const host = script?.closest('.ken-picture');
    host && !host.shadowRoot && enliven(host);
  });
})();
