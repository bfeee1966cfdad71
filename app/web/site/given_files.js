'use strict';
// Files that the user drops or picks. All go into one folder of the program's, as if they had been copied there.

const home = '/files/';

/// Returns a list of `[path, file]`.
async function filesOfEntry(entry) {
  if (entry.isFile) {
    return [[entry.fullPath.slice(1), await new Promise((resolve, reject) => entry.file(resolve, reject))]];
  }
  const reader = entry.createReader();
  const found = [];
  for (let some; (some = await new Promise((resolve, reject) => reader.readEntries(resolve, reject))).length > 0;) {
    found.push(await Promise.all(some.map(filesOfEntry)));
  }
  return found.flat(2);
}

/// Decides where in the program's home folder each file goes.
class GivenPaths {
  identities = new Map();  // By path, the latest last.
  asideCount = 0;

  static identityOf(file) {
    return JSON.stringify([file.name, file.size, file.lastModified]);
  }

  /// A scene names its files relative to itself, so it goes to a folder from which its character is found.
  async folderOfScene(file, loose) {
    const character = await file.text().then((text) => JSON.parse(text).files[0]).catch(() => null);
    const known = [...this.identities.keys()].reverse();
    const isFoundFrom = (folder) => known.includes(folder + character);
    const folders = known.flatMap((path) => [...path.matchAll(/\//g)].map(({index}) => path.slice(0, index + 1)));
    return loose.some(({name}) => name === character) ? '' : folders.find(isFoundFrom) ?? '';
  }

  /// Returns a list of `[path, file, isLoose]`. With `keepsEarlier`, loose files that would replace others get a
  /// folder.
  async place(files, keepsEarlier) {
    const placed = files.filter(([path]) => path.includes('/'));
    const loose = files.filter(([path]) => !path.includes('/')).map(([, file]) => file);
    const note = ([path, file]) => {
      this.identities.delete(path);
      this.identities.set(path, GivenPaths.identityOf(file));
    };
    placed.forEach(note);
    const replaces = (file) =>
        (this.identities.get(file.name) ?? GivenPaths.identityOf(file)) !== GivenPaths.identityOf(file);
    const aside = keepsEarlier && loose.some(replaces) ? `other ${++this.asideCount}/` : '';
    // A loose file that came in a folder before is that same file, with its textures around it.
    const byIdentity = new Map([...this.identities].map(([path, identity]) => [identity, path]));
    for (const file of loose) {
      const isScene = /\.json$/i.test(file.name) && !aside;
      const folder = isScene ? await this.folderOfScene(file, loose) : aside;
      const earlier = loose.length === 1 && !isScene ? byIdentity.get(GivenPaths.identityOf(file)) : null;
      placed.push([earlier ?? folder + file.name, file, true]);
      note(placed.at(-1));
    }
    return placed;
  }
}

function connectGivenFiles(program) {
  const given = new GivenPaths();
  const give = async (kind, files, folders = []) => {
    const sources = {};
    const paths = new Set();
    // To drop a file again reloads it. To pick one adds it.
    for (const [path, blob, isLoose] of await given.place(files, kind === 'picked')) {
      sources[home + path] = {blob};
      paths.add(home + (isLoose ? path : path.split('/')[0]));
    }
    if (paths.size > 0) {
      program.send(kind, {sources, paths: [...paths]});
    } else if (folders.length > 0) {
      program.send(
          'failed', {text: `${folders[0]}: there are no files in this folder. Drop a character, or its folder.`});
    }
  };

  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', async (event) => {
    event.preventDefault();
    // These can be asked for only before the first `await`.
    const items = [...event.dataTransfer.items]
                      .filter((item) => item.kind === 'file')
                      .map((item) => ({entry: item.webkitGetAsEntry(), file: item.getAsFile()}));
    try {
      const found = items.map(({entry, file}) => entry?.isDirectory ? filesOfEntry(entry) : [[file.name, file]]);
      await give('dropped', (await Promise.all(found)).flat(), items.map(({entry}) => entry?.name));
    } catch (error) {
      program.send('failed', {text: `What was dropped cannot be read: ${error.message} Try File > Open a folder.`});
    }
  });

  for (const [id, request, answer] of [
           ['pick-files', 'pickFiles', 'picked'], ['pick-folder', 'pickFolder', 'dropped']]) {
    const input = document.getElementById(id);
    let isAsked = false;
    program.on(request, () => {
      isAsked = true;
      input.click();
    });
    input.addEventListener('change', () => {
      give(isAsked ? answer : 'dropped', [...input.files].map((file) => [file.webkitRelativePath || file.name, file]));
      isAsked = false;
      input.value = '';
    });
  }
}
