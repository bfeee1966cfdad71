'use strict';
// Unpacks the program and the files that are within this page, and starts them.

/// The element holds JSON: each file by its name, as gzip in base 64. Returns a blob for each.
async function unpack(id) {
  const element = document.getElementById(id);
  const entries = Object.entries(JSON.parse(element.textContent)).map(async ([name, text]) => {
    const piece = 1 << 22;
    const pieces = [];
    for (let start = 0; start < text.length; start += piece) {
      const letters = atob(text.slice(start, start + piece));
      const bytes = new Uint8Array(letters.length);
      for (let i = 0; i < bytes.length; ++i) {
        bytes[i] = letters.charCodeAt(i);
      }
      pieces.push(bytes);
    }
    return [name, await new Response(new Blob(pieces).stream().pipeThrough(new DecompressionStream('gzip'))).blob()];
  });
  element.remove();
  return Object.fromEntries(await Promise.all(entries));
}

async function start() {
  const [{script, wasm, licences, ...fonts}, files] = await Promise.all([unpack('program'), unpack('files')]);
  const inFolder = (folder, blobs) => Object.entries(blobs).map(([name, blob]) => [folder + name, {blob}]);
  const code = {
    script: URL.createObjectURL(new Blob([script], {type: 'text/javascript'})),
    module: await WebAssembly.compile(await wasm.arrayBuffer()),
  };
  showProgram(
      code, ['/files/main.scene.json'],
      Object.fromEntries([...inFolder('/share/sinew/', fonts), ...inFolder('/files/', files)]));
  document.getElementById('licences').textContent = await licences.text();
}

// A browser would leave the page for a dropped file.
['dragover', 'drop'].forEach((type) => addEventListener(type, (event) => event.preventDefault()));

if (checkBrowser()) {
  start().catch(
      (error) => showMessage(
          'This page cannot be shown', error.message, 'It may have been cut short on its way. Ask for it again.'));
}
