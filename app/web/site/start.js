'use strict';
// Loads the site's program and the demo, and starts them. The packager puts `resources` before it: the size of each
// file of share/sinew, and whether the first picture needs it.

const settingsPath = '/settings/settings.json';

/// A browser may refuse a page its storage. The preferences then last until the page is closed.
function useStorage(use) {
  try {
    return use(localStorage);
  } catch {
    return null;
  }
}

function keepSettings(program) {
  program.on('written', async ({files}) => {
    for (const [, blob] of files.filter(([path]) => path === settingsPath)) {
      const {recent, ...settings} = JSON.parse(await blob.text());  // The names of files are not kept.
      useStorage((storage) => storage.setItem('sinew-settings', JSON.stringify(settings)));
    }
  });
}

/// Returns the program's code, and the files that it starts with.
async function load() {
  const urlOf = (name) => new URL(name, document.baseURI).href;
  let [asked, arrived] = [0, 0];
  const get = async (name) => {
    ++asked;
    const response = await fetch(urlOf(name));
    if (!response.ok) {
      throw new Error(`${name} cannot be fetched: the server says ${response.status}.`);
    }
    const blob = await response.blob();
    document.getElementById('progress')?.replaceChildren(`: ${++arrived} of ${asked} files`);
    return blob;
  };
  const [module, ...sources] = await Promise.all([
    get('site.wasm').then((blob) => blob.arrayBuffer()).then(WebAssembly.compile),
    ...Object.entries(resources).map(
        async ([name, {size, isFirst}]) =>
            [`/share/sinew/${name}`,
             isFirst ? {blob: await get(`share/${name}`)} : {url: urlOf(`share/${name}`), size}]),
  ]);
  const childUrls = {script: urlOf('importer.js'), wasm: urlOf('importer.wasm')};
  return {code: {module, script: urlOf('site.js'), childUrls}, sources: Object.fromEntries(sources)};
}

/// Runs a command as the desktop program would, in a worker of its own. `files` has a blob for each path.
function runCommand({code, sources}, args, files = {}) {
  const program = new Program(code);
  const written = {};
  program.on('written', (message) => Object.assign(written, Object.fromEntries(message.files)));
  const given = Object.entries(files).map(([path, blob]) => [path, {blob}]);
  program.start(args, {...sources, ...Object.fromEntries(given)});
  return new Promise((resolve, reject) => {
           program.on('returned', ({status, stdout, stderr}) => resolve({status, stdout, stderr, written}));
           program.on('stopped', ({text}) => reject(new Error(text)));
         })
      .finally(() => program.worker.terminate());
}

function start({code, sources}) {
  const settings = useStorage((storage) => storage.getItem('sinew-settings'));
  const program =
      showProgram(code, [], settings ? {...sources, [settingsPath]: {blob: new Blob([settings])}} : sources);
  program.on('title', ({text}) => document.title = text);
  program.on('unsaved', ({hasWork}) => window.onbeforeunload = hasWork ? (event) => event.preventDefault() : null);
  keepSettings(program);
  connectGivenFiles(program);
  connectDownloads(program);
}

if (location.protocol === 'file:') {
  showMessage(
      'This page needs a file server', 'A browser lets no page on the disk load the files beside it.',
      'Put its folder on any web server, or run “python3 -m http.server” there.');
} else if (checkBrowser()) {
  const loading = load();
  window.sinew.run = async (args, files) => runCommand(await loading, args, files);
  loading.then(
      start, (error) => showMessage('Sinew could not be loaded', error.message, 'Reload the page to try again.'));
}
