// The script of the site's program and of the viewer ends with this. It runs the program in a worker, and passes
// messages between it and the page.

let program;
let size;
let written = [];
let turn = null;  // The one that is due, as `{isFrame}` or `{timer}`.

function deliver(message) {
  const json = JSON.stringify(message, (key, value) => typeof value === 'string' ? value.toWellFormed() : value);
  const text = program.stringToNewUTF8(json);
  program._sinew_receive(text);
  program._free(text);
}

/// A canvas is cleared by a change of its size, so that waits for the frame that fills it again.
function takeTurn() {
  turn = null;
  if (size) {
    [program.canvas.width, program.canvas.height] = [size.x, size.y];
    const message = size;
    size = null;
    deliver(message);
  }
  deliver({kind: 'turn'});
}

function planTurn(milliseconds) {
  if (turn?.isFrame) {
    return;
  }
  clearTimeout(turn?.timer);
  turn = milliseconds > 0 ? {timer: setTimeout(planTurn, milliseconds, 0)} : {isFrame: true};
  if (turn.isFrame) {
    requestAnimationFrame(takeTurn);
  }
}

/// Tells of all that the program has written without a pause.
function tellOfWritten() {
  if (written.length > 0) {
    postMessage({kind: 'written', files: written});
    written = [];
  }
}

function start({module, canvas, sources, args, childUrls, neverPauses}) {
  const output = {stdout: [], stderr: []};
  program = {
    canvas,
    childUrls,
    neverPauses,
    planTurn,
    stdout: (byte) => output.stdout.push(byte),
    stderr: (byte) => canvas && output.hasReturned ? null : output.stderr.push(byte),
    compiled: module,
  };
  createProgram(program);
  Object.entries(sources).forEach(([path, source]) => program.files.add(path, source));
  program.files.onWritten = (path, blob) => written.push([path, blob]) === 1 && queueMicrotask(tellOfWritten);
  canvas?.addEventListener('webglcontextlost', () => {
    postMessage(
        {kind: 'stopped', text: 'The browser has taken its graphics away, as it does when it runs out of memory.'});
  });
  const status = program.callMain(args);
  tellOfWritten();
  const text = (bytes) => new TextDecoder().decode(new Uint8Array(bytes));
  postMessage({kind: 'returned', status, stdout: text(output.stdout), stderr: text(output.stderr)});
  output.hasReturned = true;
}

/// Returns what the program is to be told.
function addFiles({sources, paths}) {
  try {
    Object.entries(sources).forEach(([path, source]) => program.files.add(path, source));
    return {paths};
  } catch {
    return {
      kind: 'failed',
      text: 'A file has the name of a folder that was dropped earlier, or a folder that of a file. Rename it.'
    };
  }
}

onmessage = ({data}) => {
  if (data.kind === 'start') {
    start(data);
  } else if (data.kind === 'size') {
    size = data;
    planTurn(0);
  } else if (data.sources || data.kind === 'failed') {
    deliver(data.sources ? {kind: data.kind, ...addFiles(data)} : data);
    deliver({kind: 'redraw'});
  } else {
    deliver(data);
  }
};

onunhandledrejection = ({reason}) => postMessage({kind: 'stopped', text: String(reason)});
