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

function connectGivenFiles(program) {
  // A loose file that came in a folder before is that same file, with its textures around it.
  const inFolders = new Map();
  const identity = (file) => JSON.stringify([file.name, file.size, file.lastModified]);
  const give = (kind, files, folders = []) => {
    const sources = {};
    const paths = new Set();
    for (const [path, blob] of files) {
      const isLoose = !path.includes('/');
      const own = home + (isLoose ? inFolders.get(identity(blob)) ?? path : path);
      sources[own] = {blob};
      paths.add(isLoose ? own : home + path.split('/')[0]);
      if (!isLoose) {
        inFolders.set(identity(blob), path);
      }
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
      give('dropped', (await Promise.all(found)).flat(), items.map(({entry}) => entry?.name));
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
