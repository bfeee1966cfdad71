// The importer's script ends with this. engine/platform/web/child.js is its parent.

/// Whatever stops the program, such as an abort or a full stack, only ends what is written early.
function runTask({module, name, request, sources}, writeToParent) {
  try {
    const program = {
      writeToParent,
      print() {},
      printErr() {},
      compiled: module,
    };
    createImporter(program);
    Object.entries(sources).forEach(([path, source]) => program.files.add(path, source));
    program.files.add('/request', {blob: new Blob([request])});
    program.callMain([name, '/request']);
  } catch {
    // The parent knows a crash by the lack of a last word.
  }
}

if (self.name === 'child') {
  onmessage = ({data}) => {
    runTask(data, (chunk) => postMessage(chunk, [chunk.buffer]));
    postMessage(null);
  };
}
