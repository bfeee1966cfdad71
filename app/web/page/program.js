'use strict';
// Starts the program in a worker, and shows it on the page.

/// Says why there is no picture.
function showMessage(title, ...paragraphs) {
  const box = document.getElementById('message');
  const element = (tag, textContent) => Object.assign(document.createElement(tag), {textContent});
  box.replaceChildren(element('h1', title), ...paragraphs.map((text) => element('p', text)));
  box.hidden = false;
}

/// Returns whether this browser can run Sinew, and says so if it cannot.
function checkBrowser() {
  const hasWebGl2 = (canvas) => {
    const context = canvas.getContext('webgl2');
    context?.getExtension('WEBGL_lose_context')?.loseContext();
    return Boolean(context);
  };
  if (!hasWebGl2(document.createElement('canvas'))) {
    showMessage(
        'Sinew needs WebGL 2', 'This browser does not offer it, or it is switched off.',
        'Turn on graphics acceleration in the browser’s settings, or try another browser.');
    return false;
  }
  if (!window.WebAssembly || !window.OffscreenCanvas || !hasWebGl2(new OffscreenCanvas(1, 1)) || !''.toWellFormed) {
    showMessage(
        'Sinew needs a newer browser',
        'This one lacks WebAssembly, or WebGL 2 in a worker. Update it, or try another.');
    return false;
  }
  return true;
}

class Program {
  /// `code` has the `script`'s URL and the compiled `module`, and for the site the importer's `childUrls`.
  constructor(code) {
    this.code = code;
    this.listeners = {};
    this.worker = new Worker(code.script);
    this.worker.onmessage = ({data}) => this.listeners[data.kind]?.forEach((listener) => listener(data));
    this.worker.onerror = ({message}) =>
        this.worker.onmessage({data: {kind: 'stopped', text: message ?? 'Its script did not load.'}});
  }

  on(kind, listener) {
    (this.listeners[kind] ??= []).push(listener);
  }

  send(kind, message = {}, transfers = []) {
    this.worker.postMessage({...message, kind}, transfers);
  }

  /// `sources` are its files, as engine/platform/web/files.js takes them.
  start(args, sources, options = {}) {
    const {module, childUrls} = this.code;
    this.send('start', {module, childUrls, args, sources, ...options}, options.canvas ? [options.canvas] : []);
  }
}

/// The canvas has a pixel for each of the screen's.
function followSize(canvas, program) {
  const tell = (exact) => {
    const {width, height} = canvas.getBoundingClientRect();
    const pixels = (points, known) =>
        Math.abs(known - points * devicePixelRatio) < 1.5 ? known : Math.round(points * devicePixelRatio);
    program.send(
        'size', {x: pixels(width, exact?.inlineSize), y: pixels(height, exact?.blockSize), scale: devicePixelRatio});
  };
  const followDensity = () => matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', () => {
    tell();
    followDensity();
  }, {once: true});
  new ResizeObserver(([entry]) => tell(entry.devicePixelContentBoxSize?.[0])).observe(canvas);
  followDensity();
}

/// With "?ui-report" in the address, `sinew.report` is kept as the flag of that name keeps its file.
function keepReport(program) {
  if (!new URLSearchParams(location.search).has('ui-report')) {
    return [];
  }
  let reading = Promise.resolve();
  program.on('written', ({files}) => {
    for (const [, blob] of files.filter(([path]) => path === '/tmp/report.json')) {
      reading = reading.then(async () => window.sinew.report = JSON.parse(await blob.text()));
    }
  });
  return ['--ui-report', '/tmp/report.json'];
}

/// Returns the running program.
function showProgram(code, args, sources) {
  const canvas = document.getElementById('picture');
  const program = new Program(code);
  const stop = (text) => {
    program.worker.terminate();
    showMessage('Sinew has stopped', text, 'Reload the page to start it again.');
  };
  program.on('stopped', ({text}) => stop(text));
  program.on('returned', ({status, stderr}) => status === 0 ? null : stop(stderr.replace(/^sinew: /, '')));
  program.on('shown', () => document.getElementById('message').hidden = true);
  program.on('about', () => document.getElementById('about').showModal());
  program.start([...args, ...keepReport(program)], sources, {
    canvas: canvas.transferControlToOffscreen(),
    neverPauses: new URLSearchParams(location.search).has('never-pause'),
  });
  followSize(canvas, program);
  connectPointers(canvas, program);
  connectKeyboard(canvas, program);
  connectSound(program);
  return program;
}

window.sinew = {};
